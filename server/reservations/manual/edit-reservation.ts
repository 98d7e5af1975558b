import { uniqWith } from "es-toolkit";
import { z } from "zod";
import { sameValue } from "@/domain/fields";
import { textInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { type Message, msg, sentences } from "@/domain/message";
import type { Night } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import type { Override } from "@/domain/reservations/reservation";
import type { Revision } from "@/domain/reservations/revision";
import { may, type Standing, whyNot } from "@/domain/roles";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { removeCards } from "@/server/channels/cards";
import { withBookings } from "@/server/store/load-catalog";
import { followUpOrder } from "@/server/store/orders";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { checkVersion } from "@/server/version";
import { findReservation, type InReservationAsRead, reservationVersion } from "../find-reservation";
import { addRevision } from "../ingest/record-revision";
import { readerOf } from "../search/describe-reservations";
import { detailOf } from "../search/get-reservation";

/** Free text about a booking. Guests read their card numbers out on the telephone. */
export const remarkInput = textInput(2000)
  .min(1, asIssue(msg("input.textNeeded")))
  .transform(removeCards);

export const overrideInput = z.strictObject({
  why: remarkInput,
  /** The reasons that the manager saw, as the API gave them in English. With it, one that has come up since is not overridden. */
  reasons: z.array(z.string()).optional(),
});

type Exceptions = { override?: object; stays?: { nightlyPrice?: string }[] };

/** The front desk sells what the calendar offers, at the calendar's prices. */
export function checkExceptions(role: Standing, { override, stays = [] }: Exceptions): void {
  if (may(role, "manage-reservations")) return;
  const priced = stays.findIndex(({ nightlyPrice }) => nightlyPrice !== undefined);
  if (priced < 0 && !override) return;
  const path = priced < 0 ? "override" : `stays[${priced}].nightlyPrice`;
  throw new Refusal(faultAt(path, whyNot(role, "manage-reservations")), "forbidden");
}

/** Refuses what cannot be sold, unless a manager overrides it, and gives what is to be recorded of that. */
export function judge(
  byStay: Message[][],
  override: z.output<typeof overrideInput> | undefined,
): Override | null {
  const standing = (reason: Message) => !override || override.reasons?.includes(inEnglish(reason)) === false;
  const faults = byStay.flatMap((all, index) => {
    const reasons = all.filter(standing);
    if (reasons.length === 0) return [];
    return byStay.length > 1
      ? msg("booking.ofRoom", { number: index + 1, text: sentences(reasons) })
      : sentences(reasons);
  });
  if (faults.length)
    throw new Refusal(msg("booking.unsellable", { reasons: sentences(faults.slice(0, 5)) }), "conflict");
  const reasons = uniqWith(byStay.flat(), sameValue);
  return override && reasons.length ? { why: override.why, reasons } : null;
}

/** The frame of every change to a reservation by hand. It answers with the reservation as it then is. */
export async function editReservation(
  caller: Caller,
  input: InReservationAsRead & Exceptions,
  write: (context: BookingContext, reservation: Reservation, today: Night) => Promise<void>,
) {
  const { property, role, today } = await authorize(caller, input.property, "edit-reservations");
  checkExceptions(role, input);
  return withBookings(caller.db, property.id, async (tx, catalog) => {
    const reservation = await findReservation(tx, property.id, input.id);
    if (input.version !== undefined) checkVersion(input.version, await reservationVersion(tx, reservation));
    await write(
      await bookingContextOf(tx, catalog, reservation.connectionId, caller.now()),
      reservation,
      today,
    );
    return detailOf(await readerOf(tx, catalog, role), input.id, caller.now());
  });
}

/** Records the next revision of one of the hotel's own bookings. */
export async function revise(
  context: BookingContext,
  reservation: Reservation,
  changes: Partial<Revision>,
  source: { author: string; override?: Override | null },
): Promise<void> {
  const { cancelledAt: _, ...details } = reservation.details;
  const revision = { ...details, ...changes, byHand: true, sequence: (details.sequence ?? 0) + 1 };
  await addRevision(context, reservation.id, { revision, receipt: 0 }, source);
  if (details.onOwnPage) await followUpOrder(context.tx, reservation.id, context.now);
}

/** A change made here alone would leave the guest, and the channel's invoice, with the old booking. */
export function refuseIfChannels({ connection }: BookingContext, { details }: Reservation): void {
  if (!connection || details.onOwnPage) return;
  throw new Refusal(msg("booking.changeThere", { connection: connection.name }), "conflict");
}

export function refuseUnlessConfirmed({ status }: Reservation): void {
  if (status === "confirmed") return;
  throw new Refusal(msg(status === "no-show" ? "booking.isNoShow" : "booking.isCancelled"), "conflict");
}

export function refuseIfErased({ erasedAt }: Reservation, field: string): void {
  if (erasedAt) throw new Refusal(faultAt(field, msg("booking.guestErased")), "conflict");
}
