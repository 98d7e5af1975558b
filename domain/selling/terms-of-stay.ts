import { sumBy } from "es-toolkit";
import { percentOf } from "../adjustment";
import { type Message, msg, nightParam, sentences } from "../message";
import type { Minor } from "../money";
import { addDays, type Night, startOfDay } from "../night";
import {
  type Cancellation,
  type Deposit,
  type FreeCancellation,
  isRefundable,
  type PlanTerms,
} from "../plan-terms";
import { fromWallClock } from "../wall-clock";

/** `nights` are in order, at what the guest pays without the taxes that come on top. Null: not known. */
export interface PricedStay {
  checkIn: Night;
  nights: { price: Minor }[] | null;
  currency: string;
}

/** The hotel's time zone, and the moment in question. */
export interface Moment {
  timezone: string;
  now: Date;
}

/** The first moment at which cancelling is no longer free. Null if it never is. */
export function freeUntil(cancellation: Cancellation, checkIn: Night, timezone: string): Date | null {
  if (!isRefundable(cancellation)) return null;
  const { freeUntilDays, freeUntilTime } = cancellation;
  const lastDay = addDays(checkIn, -freeUntilDays);
  return freeUntilTime
    ? fromWallClock(new Date(`${lastDay}T${freeUntilTime}:00Z`), timezone)
    : startOfDay(addDays(lastDay, 1), timezone);
}

function isFreeAt(cancellation: Cancellation, checkIn: Night, { timezone, now }: Moment): boolean {
  const end = freeUntil(cancellation, checkIn, timezone);
  return end !== null && now < end;
}

/** A penalty is measured in the same ways as a deposit. */
function penaltyOf(cancellation: Cancellation): Deposit {
  if (!isRefundable(cancellation)) return { percent: 100 };
  const { penaltyNights: nights, penaltyPercent: percent = 100 } = cancellation;
  return nights === undefined ? { percent } : { nights };
}

function amountOf(share: Deposit, { nights, currency }: PricedStay): Minor | null {
  if (!nights) return null;
  const priceOf = (some: typeof nights) => sumBy(some, ({ price }) => price);
  return "nights" in share
    ? priceOf(nights.slice(0, share.nights))
    : percentOf(priceOf(nights), share.percent, currency);
}

/** Null where it is not free and the stay's price is not known. */
export function cancellationFee(cancellation: Cancellation, stay: PricedStay, moment: Moment): Minor | null {
  return isFreeAt(cancellation, stay.checkIn, moment) ? 0 : amountOf(penaltyOf(cancellation), stay);
}

export function depositDue(deposit: Deposit | null, stay: PricedStay): Minor | null {
  return deposit ? amountOf(deposit, stay) : 0;
}

export function describeShare(share: Deposit): Message {
  if ("nights" in share) return msg("terms.firstNights", share);
  return share.percent === 100 ? msg("terms.wholePrice") : msg("terms.percentOfPrice", share);
}

function describeDeadline({ freeUntilDays: days, freeUntilTime: time }: FreeCancellation, checkIn?: Night) {
  const day = checkIn ? nightParam(addDays(checkIn, -days)) : msg("terms.daysBefore", { days });
  return time ? msg("terms.timeOnDay", { time, day }) : msg("terms.endOfDay", { day });
}

/** With a `stay`, it names the date. If its `moment` is past that, it no longer promises anything free. */
export function describeCancellation(
  cancellation: Cancellation,
  stay?: { checkIn: Night; moment?: Moment },
): Message {
  if (!isRefundable(cancellation)) return msg("terms.notRefundable");
  const params = {
    deadline: describeDeadline(cancellation, stay?.checkIn),
    penalty: describeShare(penaltyOf(cancellation)),
  };
  const isOver = stay?.moment && !isFreeAt(cancellation, stay.checkIn, stay.moment);
  return isOver ? msg("terms.noLongerFree", params) : msg("terms.freeUntil", params);
}

export function describeDeposit(deposit: Deposit): Message {
  return msg("terms.deposit", { share: describeShare(deposit) });
}

/** The structured terms in words, without the free text. Null where there are none. */
export function describeTerms(
  { cancellation, deposit }: Pick<PlanTerms, "cancellation" | "deposit">,
  stay?: Parameters<typeof describeCancellation>[1],
): Message | null {
  const parts = [
    cancellation && describeCancellation(cancellation, stay),
    deposit && describeDeposit(deposit),
  ];
  return cancellation || deposit ? sentences(parts.filter((part) => part !== null)) : null;
}
