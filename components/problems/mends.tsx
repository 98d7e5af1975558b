import { useState } from "react";
import { DISMISSIBLE } from "@/domain/problem";
import { blockPath } from "../blocks/block";
import { useProperty } from "../property";
import { MessageDialog } from "../reservations/message-dialog";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button, ButtonLink } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import type { Problem } from "./problem";

const BEFORE_DISMISSING: Partial<Record<Problem["kind"], string>> = {
  "channel-notice":
    "Do this once you have seen to it on the channel. It returns if the channel reports it again.",
  "corrected-prices": "The corrected prices stay on the channel.",
};

/** What the reader's role can do about a problem, the likeliest mend first. */
export function Mends({ problem }: { problem: Problem }) {
  const { id, kind, connectionId, reservationId, messageId, roomType, ratePlan, from } = problem;
  const { code: property, href, can } = useProperty();
  const trpc = useTRPC();
  const retry = useSave(trpc.connections.retry.mutationOptions());
  const resume = useSave(trpc.connections.activate.mutationOptions());
  const dismiss = useSave(trpc.problems.dismiss.mutationOptions());
  const confirm = useConfirm();
  const [reading, setReading] = useState(false);

  const link = (label: string, page: string) => (
    <ButtonLink size="sm" href={href(page)}>
      {label}
    </ButtonLink>
  );
  const act = (label: string, action: () => Promise<unknown>) => (
    <ActionButton size="sm" action={action}>
      {label}
    </ActionButton>
  );
  const channel = connectionId && { property, id: connectionId };
  const cell =
    roomType &&
    from &&
    new URLSearchParams({ room: roomType, ...(ratePlan && { rate: ratePlan }), date: from });
  const moves = kind === "overbooking" && can("edit-reservations");

  async function askToDismiss() {
    const description =
      BEFORE_DISMISSING[kind] ??
      "Do this once any booking concerned is in Roomwire. Its room is on sale until then.";
    if (await confirm({ title: "Dismiss this problem?", description, action: "Dismiss" }))
      await dismiss({ property, id });
  }

  return (
    <div className="flex flex-wrap gap-2 max-sm:pl-6">
      {kind === "unmapped-booking" &&
        can("administer") &&
        link("Map and repair", `/channels/${connectionId}/mappings`)}
      {kind === "unaccepted-loss" &&
        link(can("administer") ? "See it and decide" : "See it", `/channels/${connectionId}#losses`)}
      {kind === "corrected-prices" && link("See what it cannot show", `/channels/${connectionId}#losses`)}
      {reservationId &&
        link(
          moves ? "Move to another room type" : "Open the booking",
          `/reservations/${reservationId}${moves ? "?move" : ""}`,
        )}
      {kind === "overbooking" &&
        !reservationId &&
        link(
          "See the bookings",
          `/reservations?${new URLSearchParams({ roomType: roomType ?? "", stayOn: from ?? "" })}`,
        )}
      {kind === "failing-webhook" && can("administer") && link("Open the webhooks", "/settings/webhooks")}
      {(kind === "bookings-not-listed" || kind === "unconfirmed-booking") &&
        link("Go to reservations", "/reservations")}
      {messageId !== null && can("see-guests") && (
        <Button size="sm" onClick={() => setReading(true)}>
          See and replay
        </Button>
      )}
      {problem.block &&
        link(kind === "block-cut-off" ? "Confirm what is left" : "Open the block", blockPath(problem.block))}
      {cell && link("Open the cell", `/calendar?${cell}`)}
      {channel &&
        kind === "refused-update" &&
        can("edit-calendar") &&
        act("Retry", () => retry(channel).then(() => toast("Sending the refused cells again")))}
      {channel &&
        (kind.endsWith("-connection") || kind === "unapplied-push" || kind === "channel-notice") &&
        link("Open the channel", `/channels/${connectionId}`)}
      {channel && kind === "paused-connection" && can("administer") && act("Resume", () => resume(channel))}
      {DISMISSIBLE.includes(kind) && can("edit-reservations") && act("Dismiss", askToDismiss)}
      {reading && messageId !== null && <MessageDialog id={messageId} onClose={() => setReading(false)} />}
    </div>
  );
}
