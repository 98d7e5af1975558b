import type { RatePlan } from "../catalog";
import { type Minor, sumOf } from "../money";
import { type AgreedTerms, termsOf } from "../plan-terms";
import { cancellationFee, type Moment, type PricedStay } from "../selling/terms-of-stay";
import { totalByNight } from "./agreed-prices";
import { pairStays, sameDates } from "./pair-stays";
import { withSharedTotal } from "./revenue";
import type { Revision, Stay } from "./revision";

/** One for each stay of a booking, in order. Null as a whole where no stay has any. */
export type BookingTerms = (AgreedTerms | null)[] | null;

export type StayOnPlan = Stay & { plan: RatePlan | undefined };

export interface Agreement {
  /** The booking's stays until now, with their terms. */
  before: (StayOnPlan & { agreed: AgreedTerms | null })[];
  /** A channel has just taken the booking over, so its stays are the same ones under other codes. */
  adopted: boolean;
  /** Null for a booking from a file, whose terms are unknown whatever its date. */
  bookedAt: Date | null;
  /** When a stay that is not among those `before` was sold. */
  addedAt: Date | null;
}

/**
 * The terms of each stay: what its channel states, else what it had, else its plan's. A plan's terms are
 * only given to a stay that was sold while they held, so an old booking is better left with none.
 */
export function agreeTerms(stays: StayOnPlan[], agreement: Agreement): BookingTerms {
  const { before, adopted, bookedAt, addedAt } = agreement;
  const samePlan = (old: StayOnPlan, stay: StayOnPlan) =>
    adopted ||
    old.rate === null ||
    stay.rate === null ||
    old.rate === stay.rate ||
    (old.plan !== undefined && old.plan === stay.plan);
  const olds = pairStays(before, stays, [
    (old, stay) => samePlan(old, stay) && sameDates(old, stay) && old.room === stay.room,
    (old, stay) => samePlan(old, stay) && sameDates(old, stay),
    samePlan,
  ]);
  const all = stays.map((stay, position): AgreedTerms | null => {
    const stated = stay.terms && termsOf(stay.terms);
    if (stated) return { ...stated, statedBy: "channel" };
    const old = olds[position];
    return old?.agreed ?? termsAt(stay.plan, old ? bookedAt : addedAt);
  });
  return all.some(Boolean) ? all : null;
}

function termsAt(plan: RatePlan | undefined, soldAt: Date | null): AgreedTerms | null {
  // Channels give their times in whole seconds.
  const second = (time: Date) => Math.floor(time.getTime() / 1000);
  const terms = plan && soldAt && second(soldAt) >= second(new Date(plan.termsSince)) && termsOf(plan);
  return terms ? { ...terms, statedBy: "hotel" } : null;
}

/** A booking's stays as the terms reckon with them. */
export function pricedStays(booking: Pick<Revision, "stays" | "currency" | "total">): PricedStay[] {
  const { currency } = booking;
  return withSharedTotal(booking).map((stay) => ({
    checkIn: stay.checkIn,
    nights: currency === null || stay.total === null ? null : totalByNight(stay),
    currency: currency ?? "",
  }));
}

/** What cancelling a whole booking costs. Null unless that is known for every stay. */
export function bookingCancellationFee(booking: Revision, terms: BookingTerms, moment: Moment): Minor | null {
  if (!terms) return null;
  return sumOf(
    pricedStays(booking).map((stay, position) => {
      const cancellation = terms[position]?.cancellation;
      return cancellation ? cancellationFee(cancellation, stay, moment) : null;
    }),
  );
}
