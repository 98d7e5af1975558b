import type { Minor } from "../money";

/** What a guest pays online when they book: nothing, their plans' deposit, or the whole price. */
export const PAYMENT_MODES = ["hotel", "deposit", "whole"] as const;
export type PaymentMode = (typeof PAYMENT_MODES)[number];

/** The amounts that can be charged in a currency: multiples of `step`, from `least` upwards. */
export interface Chargeable {
  step: Minor;
  least: Minor;
}

/** All that decides what is due for a booking, apart from the extras that the guest may yet choose. */
export interface PaymentRule extends Chargeable {
  mode: PaymentMode;
  deposit: Minor;
}

export const roundDown = (amount: Minor, step: Minor): Minor => amount - (amount % step);

/** What is paid online of a booking that costs `total`. What cannot be charged is left for the hotel. */
export function dueNow({ mode, deposit, step, least }: PaymentRule, total: Minor): Minor {
  const due = roundDown({ hotel: 0, deposit: Math.min(deposit, total), whole: total }[mode], step);
  return due < least ? 0 : due;
}

/**
 * "open" while the guest may pay, and "processing" once they have finished but their bank has not.
 * The other two are final.
 */
export const PAYMENT_STATES = ["open", "processing", "paid", "unpaid"] as const;

/** In the only order in which they can follow each other. Stripe has not heard of one that is "waiting". */
export const REFUND_STATES = ["waiting", "pending", "succeeded", "failed"] as const;
export type RefundState = (typeof REFUND_STATES)[number];

/** "unbooked": the payment made no booking. "elsewhere": Roomwire found the refund at Stripe. */
export const REFUND_REASONS = ["cancellation", "unbooked", "desk", "elsewhere"] as const;
