import type { z } from "zod";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { askChannel } from "@/server/connections/list-channels";
import { connectorFor } from "@/server/projection/setup";
import { findConnection } from "@/server/store/connection-rows";
import { checkVersion } from "@/server/version";
import { findReservation, inReservationAsRead, reservationVersion } from "../find-reservation";
import { editReservation, remarkInput, revise } from "./edit-reservation";

export const cancelOnChannelInput = inReservationAsRead.extend({ reason: remarkInput.optional() });

/** The rooms are released only once the channel has agreed. Sending it twice changes nothing. */
export async function cancelOnChannel(
  caller: Caller,
  { version, ...input }: z.output<typeof cancelOnChannelInput>,
) {
  const { property } = await authorize(caller, input.property, "edit-reservations");
  const found = await findReservation(caller.db, property.id, input.id);
  const { connectionId, externalId, status } = found;
  // Checked before the channel is asked and not after, since its cancellation cannot be taken back.
  if (status !== "cancelled") checkVersion(version, await reservationVersion(caller.db, found));
  if (!connectionId) throw new Refusal(msg("booking.notFromChannel"), "conflict");
  const connection = await findConnection(caller.db, property.id, connectionId);
  const cancel = connectorFor(caller, connection.channel).reservations?.cancel;
  if (!cancel) throw new Refusal(msg("booking.cancelThere", { connection: connection.name }), "conflict");

  if (status !== "cancelled") {
    await askChannel(
      caller,
      { property: input.property, id: connectionId },
      "connection.failedCancellation",
      (_, link) => cancel(externalId, input.reason, link),
      "edit-reservations",
    );
  }
  return editReservation(caller, input, async (context, reservation) => {
    // The channel's own notice may have come meanwhile.
    if (reservation.status === "cancelled") return;
    await revise(
      context,
      reservation,
      { kind: "cancelled", partial: undefined },
      { author: caller.user.name },
    );
  });
}
