import { uniqBy } from "es-toolkit";
import { useId, useState } from "react";
import { useTranslations } from "use-intl";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Checkbox } from "../ui/field";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { useConnection } from "./connection";
import { type Loss, useLosses } from "./loss";

type Decision = NonNullable<Loss["decision"]>;

/** Activating in the browser closes what has not been accepted, so before that the page says so already. */
function useDecision({ decision, keptClosed, unavoidable }: Loss): Decision | null {
  const { state } = useConnection().connection;
  return decision ?? (keptClosed || (state === "inactive" && !unavoidable) ? "close" : null);
}

function Standing({ loss }: { loss: Loss }) {
  const t = useTranslations();
  const decision = useDecision(loss);

  if (decision === "accept")
    return (
      <Badge>
        {loss.nights > 0 ? t("losses.acceptedNights", { count: loss.nights }) : t("losses.accepted")}
      </Badge>
    );
  if (loss.unavoidable) return <Badge tone="warn">{t("losses.toAccept")}</Badge>;
  if (loss.nights === 0) return <Badge>{t("losses.noNights")}</Badge>;
  return (
    <Badge tone="warn">
      {decision === "close"
        ? t("losses.closesNights", { count: loss.nights })
        : t("losses.undersellsNights", { count: loss.nights })}
    </Badge>
  );
}

function Choice({ loss, describedBy }: { loss: Loss; describedBy: string }) {
  const t = useTranslations();
  const { target } = useConnection();
  const save = useSave(useTRPC().connections.decideLoss.mutationOptions());
  const [saving, setSaving] = useState<Decision>();
  const saved = useDecision(loss);
  const name = useId();

  function decide(decision: Decision) {
    setSaving(decision);
    save({ ...target, code: loss.code, decision })
      .catch(toastError)
      .finally(() => setSaving(undefined));
  }
  const option = (decision: Decision, label: string) => (
    <Checkbox
      type="radio"
      name={name}
      label={label}
      checked={(saving ?? saved) === decision}
      // A click, since confirming the choice that stands by default is a decision too.
      onClick={() => loss.decision !== decision && decide(decision)}
      readOnly
    />
  );
  return (
    <div role="radiogroup" aria-labelledby={describedBy} className="mt-1 flex flex-wrap gap-x-5 gap-y-1">
      {!loss.unavoidable && option("close", t("losses.keepClosed"))}
      {option("accept", loss.unavoidable ? t("losses.accept") : t("losses.acceptAndSell"))}
    </div>
  );
}

function LossItem({ loss }: { loss: Loss }) {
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
      {loss.example && <p className="font-medium">{loss.example}</p>}
      {loss.remedyMessage && (
        <p className="text-muted">
          <Said message={loss.remedyMessage} />
        </p>
      )}
      {loss.undersells && can("administer") && <Choice loss={loss} describedBy={id} />}
    </li>
  );
}

function LossSection({ losses, ...header }: { title: string; description: string; losses: Loss[] }) {
  if (losses.length === 0) return null;
  const counts = ({ unavoidable, nights, example }: Loss) =>
    Number(unavoidable || nights > 0 || example !== null);
  return (
    <Section {...header}>
      <ul className="divide-y rounded-lg border bg-surface">
        {losses
          .toSorted((a, b) => counts(b) - counts(a))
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
              // One sentence may stand for several fields.
              losses={uniqBy(
                items.filter(({ undersells }) => !undersells),
                ({ text }) => text,
              )}
            />
          </>
        )}
      </Loaded>
    </div>
  );
}
