import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { MessageBody } from "@/components/status/message-body";
import { BY_GUEST } from "@/domain/direct/page";
import type { Difference } from "@/domain/reservations/revision-changes";
import { formatInstant } from "../../format";
import { useSay } from "../../messages";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Card, Section } from "../../ui/page";
import { Loaded } from "../../ui/states";
import { Reasons } from "../reasons";
import type { Reservation } from "../wording";

function Change({ what, before, after }: Difference) {
  const say = useSay();
  return (
    <p>
      <span className="text-muted">{say(what)}: </span>
      {before && <del className="text-muted">{say(before)}</del>}
      {before && after && " → "}
      {after && <ins className="no-underline">{say(after)}</ins>}
    </p>
  );
}

export function Timeline({ entries }: { entries: Reservation["timeline"] }) {
  const t = useTranslations();
  const { timezone } = useProperty().catalog.property;
  const [reading, setReading] = useState<number | null>(null);
  return (
    <Section title={t("reservationPage.history")}>
      <Card>
        <ol className="flex flex-col gap-3 *:not-first:border-t *:not-first:pt-3">
          {entries.map(({ event, at, by, changes, override, messageId }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: an entry holds no state.
            <li key={index} className="wrap-anywhere flex break-inside-avoid flex-col gap-1">
              <div className="flex flex-wrap justify-between gap-x-4">
                <p className="font-medium">
                  {by
                    ? t(`reservationPage.eventBy-${event}`, {
                        by: by === BY_GUEST ? t("direct.byGuest") : by,
                      })
                    : t(`reservationPage.event-${event}`)}
                </p>
                <time dateTime={at} className="text-muted">
                  {formatInstant(at, timezone)}
                </time>
              </div>
              {changes.map((change, line) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: two like rooms may go at once.
                <Change key={line} {...change.messages} />
              ))}
              {override && (
                <div className="rounded-md bg-warn-soft px-3 py-2">
                  <p className="font-medium">
                    {override.why
                      ? t("reservationPage.overriddenBecause", { why: override.why })
                      : t("reservationPage.overridden")}
                  </p>
                  <Reasons reasons={override.reasonMessages} />
                </div>
              )}
              {messageId !== null && (
                <button
                  type="button"
                  className="link self-start print:hidden"
                  onClick={() => setReading(messageId)}
                >
                  {t("reservationPage.originalMessage")}
                </button>
              )}
            </li>
          ))}
        </ol>
      </Card>
      {reading !== null && <OriginalMessage id={reading} onClose={() => setReading(null)} />}
    </Section>
  );
}

function OriginalMessage({ id, onClose }: { id: number; onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const message = useQuery(useTRPC().reservations.message.queryOptions({ property, id }));
  return (
    <Dialog
      size="lg"
      title={t("reservationPage.originalMessage")}
      description={t("reservationPage.originalDescription")}
      onClose={onClose}
    >
      <Loaded query={message} what="loading.message">
        {({ body, connection }) => (
          <MessageBody label={t("reservations.messageFrom", { connection })} body={body} />
        )}
      </Loaded>
      <DialogActions cancel={t("ui.done")} />
    </Dialog>
  );
}
