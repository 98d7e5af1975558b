import { useInfiniteQuery } from "@tanstack/react-query";
import { RotateCw, ScrollText, Send } from "lucide-react";
import { indentMessage } from "../channels/indent-message";
import { formatCount, formatInstant } from "../format";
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

const STATES = {
  waiting: <Badge tone="accent">Waiting</Badge>,
  delivered: <Badge tone="good">Delivered</Badge>,
  failed: <Badge tone="bad">Failed</Badge>,
};

export function WebhookLog({
  webhook: { id, name, active },
  onClose,
}: {
  webhook: Webhook;
  onClose(): void;
}) {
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
      title={`Deliveries to ${name}`}
      description={!active && "It is paused, so nothing is sent."}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <Loaded query={log} what="the deliveries">
          {({ pages }) =>
            pages[0]?.items.length ? (
              <Table
                label="Deliveries"
                head={
                  <>
                    <Th>Event</Th>
                    <Th>Outcome</Th>
                    <ActionsTh />
                  </>
                }
              >
                {pages
                  .flatMap(({ items }) => items)
                  .map(({ id: delivery, event, body, state, attempts, error, dueAt, createdAt }) => (
                    <tr key={delivery} className="align-top">
                      <Td className="w-3/5">
                        <details>
                          <summary>
                            {EVENT_LABELS[event] ?? "Test"}{" "}
                            <span className="text-muted">{when(createdAt)}</span>
                          </summary>
                          <pre className="wrap-anywhere mt-1 whitespace-pre-wrap text-xs">
                            {indentMessage(body)}
                          </pre>
                        </details>
                      </Td>
                      <Td>
                        {STATES[state]}
                        <Note>
                          {error &&
                            `${error} ${formatCount(attempts, "attempt")}${state === "waiting" ? `; the next at ${when(dueAt)}` : ""}.`}
                        </Note>
                      </Td>
                      <ActionsTd>
                        <IconButton
                          icon={RotateCw}
                          label="Send again"
                          onClick={() => replay({ property, id, delivery }).catch(toastError)}
                        />
                      </ActionsTd>
                    </tr>
                  ))}
              </Table>
            ) : (
              <EmptyState icon={ScrollText} title="Nothing has been sent yet" />
            )
          }
        </Loaded>
        <ShowMore query={log} />
      </div>
      <DialogActions cancel="Done">
        <ActionButton icon={Send} action={() => test({ property, id })}>
          Send a test event
        </ActionButton>
      </DialogActions>
    </Dialog>
  );
}
