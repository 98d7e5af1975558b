import { useInfiniteQuery } from "@tanstack/react-query";
import { RotateCw, ScrollText, Send } from "lucide-react";
import { useTranslations } from "use-intl";
import { indentMessage } from "@/components/status/indent-message";
import { formatInstant } from "../format";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Badge } from "../ui/badge";
import { IconButton } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { EVENT_LABELS, type Webhook } from "./webhook-dialog";

const TONES = { waiting: "accent", delivered: "good", failed: "bad" } as const;

export function WebhookLog({
  webhook: { id, name, active },
  onClose,
}: {
  webhook: Webhook;
  onClose(): void;
}) {
  const say = useSay();
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const { webhooks } = useTRPC();
  const log = useInfiniteQuery(
    webhooks.deliveries.infiniteQueryOptions(
      { property, id },
      { getNextPageParam: ({ nextCursor }) => nextCursor },
    ),
  );
  const test = useSave(webhooks.test.mutationOptions());
  const replay = useSave(webhooks.replay.mutationOptions());
  const when = (instant: string) => formatInstant(instant, catalog.property.timezone, "seconds");

  return (
    <Dialog
      size="lg"
      title={t("webhooks.deliveriesTo", { name })}
      description={!active && t("webhooks.pausedLog")}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <Loaded query={log} what="loading.deliveries">
          {({ pages }) =>
            pages[0]?.items.length ? (
              <Table
                label={t("webhooks.deliveries")}
                head={
                  <>
                    <Th>{t("webhooks.event")}</Th>
                    <Th>{t("webhooks.outcome")}</Th>
                    <ActionsTh />
                  </>
                }
              >
                {pages
                  .flatMap(({ items }) => items)
                  .map(({ id: delivery, event, body, state, attempts, errorMessage, dueAt, createdAt }) => (
                    <tr key={delivery} className="align-top">
                      <Td className="w-3/5">
                        <details>
                          <summary>
                            {say({ code: EVENT_LABELS[event] ?? "webhooks.testEvent" })}{" "}
                            <span className="text-muted">{when(createdAt)}</span>
                          </summary>
                          <pre className="wrap-anywhere mt-1 whitespace-pre-wrap text-xs">
                            {indentMessage(body)}
                          </pre>
                        </details>
                      </Td>
                      <Td>
                        <Badge tone={TONES[state]}>{t(`webhooks.state-${state}`)}</Badge>
                        <Note>
                          {errorMessage &&
                            (state === "waiting"
                              ? t("webhooks.retrying", {
                                  error: say(errorMessage),
                                  count: attempts,
                                  time: when(dueAt),
                                })
                              : t("webhooks.gaveUp", { error: say(errorMessage), count: attempts }))}
                        </Note>
                      </Td>
                      <ActionsTd>
                        <IconButton
                          icon={RotateCw}
                          label={t("webhooks.replay")}
                          onClick={() => replay({ property, id, delivery }).catch(toastError)}
                        />
                      </ActionsTd>
                    </tr>
                  ))}
              </Table>
            ) : (
              <EmptyState icon={ScrollText} title={t("webhooks.noDeliveries")} />
            )
          }
        </Loaded>
        <ShowMore query={log} />
      </div>
      <DialogActions cancel={t("ui.done")}>
        <ActionButton icon={Send} action={() => test({ property, id })}>
          {t("webhooks.sendTest")}
        </ActionButton>
      </DialogActions>
    </Dialog>
  );
}
