import { type AgeBucket, MAX_CHILD_AGE } from "@/domain/catalog";
import type { BookingTerms } from "./account";
import { type Ages, learnedOf } from "./learned";

export const MAX_BUCKETS = 3;

const sameAges = (a: Ages, b: Ages) => a.minAge === b.minAge && a.maxAge === b.maxAge;

/** The buckets that hold a child whom the hotel takes. The first one starts at the minimum age or later. */
export function welcomeBuckets({ hotel }: BookingTerms): AgeBucket[] {
  if (!hotel.childrenAllowed) return [];
  return hotel.buckets
    .filter(({ maxAge }) => maxAge >= hotel.minChildAge)
    .map((bucket) => ({ ...bucket, minAge: Math.max(bucket.minAge, hotel.minChildAge) }));
}

export const wantedBuckets = (terms: BookingTerms) => welcomeBuckets(terms).slice(0, MAX_BUCKETS);

/** Ours that Booking.com has too. A price for any other would be refused, and the adults' with it. */
export function sharedBuckets(terms: BookingTerms): AgeBucket[] {
  const wanted = wantedBuckets(terms);
  // Activation sends the policy before any price.
  if (terms.settings.childPolicy === "extranet" || terms.inactive) return wanted;
  return wanted.filter((bucket) => learnedOf(terms).buckets.some((current) => sameAges(bucket, current)));
}

export const takesChildPrices = (terms: BookingTerms) => sharedBuckets(terms).length > 0;

/** Whether Booking.com has the hotel's child policy from Roomwire, or is about to. */
export function holdsPolicy(terms: BookingTerms): boolean {
  return terms.settings.childPolicy === "roomwire" && learnedOf(terms).policyUnsent === null;
}

/** The age from which Booking.com takes guests. Without the policy it may take any. */
export function youngestThere(terms: BookingTerms): number {
  if (!holdsPolicy(terms)) return 0;
  return terms.hotel.childrenAllowed ? (wantedBuckets(terms)[0]?.minAge ?? 0) : MAX_CHILD_AGE + 1;
}
