import { useId } from "react";
import { useTranslations } from "use-intl";
import { Said } from "../messages";
import { useProperty } from "../property";
import { Badge } from "../ui/badge";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { useConnection } from "./connection";
import { type Loss, useLosses } from "./loss";
import { LossChoice } from "./loss-choice";
import { LossRemedy } from "./loss-remedy";
import { RoomRateList } from "./room-rate-list";

function Standing({ loss: { decision, nights } }: { loss: Loss }) {
  const t = useTranslations();
  if (decision === null) return <Badge tone="warn">{t("losses.undecided")}</Badge>;
  if (decision === "accept")
    return <Badge>{nights > 0 ? t("losses.acceptedNights", { count: nights }) : t("losses.accepted")}</Badge>;
  if (nights === 0) return <Badge>{t("losses.closesNone")}</Badge>;
  return <Badge tone="warn">{t("losses.closesNights", { count: nights })}</Badge>;
}

/** What happens for as long as nobody decides. */
function Meanwhile({ loss: { unavoidable, keptClosed, nights: count } }: { loss: Loss }) {
  const t = useTranslations();
  const inactive = useConnection().connection.state === "inactive";
  if (unavoidable) return inactive ? t("losses.acceptBeforeActivating") : t("losses.sellsRegardless");
  if (inactive) return t("losses.closesOnActivating", { count });
  return keptClosed ? t("losses.closedMeanwhile", { count }) : t("losses.sellsMeanwhile", { count });
}

function LossItem({ loss }: { loss: Loss }) {
  const t = useTranslations();
  const { can } = useProperty();
  const id = useId();
  return (
    <li className="wrap-anywhere flex flex-col gap-1 px-4 py-3">
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-1">
        <p id={id} className="min-w-0 flex-1 basis-64">
          <Said message={loss.textMessage} />
        </p>
        {loss.undersells && <Standing loss={loss} />}
      </div>
      {loss.exampleMessage && (
        <p className="font-medium">
          <Said message={loss.exampleMessage} />
        </p>
      )}
      {loss.idle && <p className="text-muted">{t("losses.idle")}</p>}
      <LossRemedy loss={loss} />
      {loss.undersells && loss.decision === null && (
        <p className="text-warn">
          <Meanwhile loss={loss} />
        </p>
      )}
      {loss.roomRates.length > 0 && (
        <details>
          <summary className="link w-fit">
            {t("losses.roomRatesAffected", { count: loss.roomRates.length })}
          </summary>
          <RoomRateList roomRates={loss.roomRates} />
        </details>
      )}
      {loss.undersells && can("administer") && <LossChoice loss={loss} describedBy={id} />}
    </li>
  );
}

function LossSection({ losses, ...header }: { title: string; description: string; losses: Loss[] }) {
  if (losses.length === 0) return null;
  return (
    <Section {...header}>
      <ul className="divide-y rounded-lg border bg-surface">
        {losses
          .toSorted((a, b) => Number(a.idle) - Number(b.idle))
          .map((loss) => (
            <LossItem key={loss.code} loss={loss} />
          ))}
      </ul>
    </Section>
  );
}

export function Losses() {
  const t = useTranslations();
  const { losses } = useConnection().connection;
  const query = useLosses();
  if (losses.length === 0) return null;
  return (
    <div id="losses" className="flex scroll-mt-4 flex-col gap-5">
      <Loaded query={query} what="loading.losses">
        {({ items }) => (
          <>
            <LossSection
              title={t("losses.undersellingTitle")}
              description={t("losses.undersellingDescription")}
              losses={items.filter(({ undersells }) => undersells)}
            />
            <LossSection
              title={t("losses.othersTitle")}
              description={t("losses.othersDescription")}
              losses={items.filter(({ undersells }) => !undersells)}
            />
          </>
        )}
      </Loaded>
    </div>
  );
}
