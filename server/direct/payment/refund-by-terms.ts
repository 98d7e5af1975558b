import { roundDown } from "@/domain/direct/payment";
import type { Minor } from "@/domain/money";
import { bookingCancellationFee } from "@/domain/reservations/agreed-terms";
import type { Moment } from "@/domain/selling/terms-of-stay";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { chargeableIn } from "@/server/stripe/amounts";
import { type Payment, refundableOf } from "./payment-rows";

/** Of cancelling now, or as of its cancellation. Null where the terms name none. */
export function feeOf({ details, terms, cancelledAt }: Reservation, { timezone, now }: Moment): Minor | null {
  return bookingCancellationFee(details, terms, { timezone, now: cancelledAt ?? now });
}

/** What is left of the payment after the fee. Null where the hotel must decide. */
export function refundByTerms(payment: Payment, reservation: Reservation, moment: Moment): Minor | null {
  const [left, fee] = [refundableOf(payment), feeOf(reservation, moment)];
  if (left === 0 || fee === 0) return left;
  if (fee === null || reservation.currency !== payment.currency) return null;
  return roundDown(Math.max(0, left - fee), chargeableIn(payment.currency).step);
}

/** A booking that was merged into another lives on in that one, so its money stays. */
export const isCancelled = ({ status, mergedInto }: Reservation) => status === "cancelled" && !mergedInto;

export function awaitsDecision({ decidedFor }: Payment, reservation: Reservation): boolean {
  return isCancelled(reservation) && decidedFor?.getTime() !== reservation.cancelledAt?.getTime();
}
