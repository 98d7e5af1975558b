import { type AgeBucket, MAX_CHILD_AGE, sameCode } from "../catalog";
import { type Message, msg } from "../message";

export function describeAges({ minAge, maxAge }: Omit<AgeBucket, "code">): string {
  return minAge === maxAge ? `${minAge}` : `${minAge}–${maxAge}`;
}

export function bucketForAge(buckets: AgeBucket[], age: number): AgeBucket | undefined {
  return buckets.find(({ minAge, maxAge }) => minAge <= age && age <= maxAge);
}

/** A new bucket, and the old one that most of its ages were in. Both are codes. */
export interface Succession {
  from: string;
  to: string;
  /** They have the very same ages. */
  renamed: boolean;
}

export function successions(before: AgeBucket[], after: AgeBucket[]): Succession[] {
  return after.flatMap(({ code, minAge, maxAge }) => {
    if (before.some((old) => old.code === code)) return [];
    const sharedWith = (old: AgeBucket) => Math.min(old.maxAge, maxAge) - Math.max(old.minAge, minAge) + 1;
    const old = before.find((bucket) => 2 * sharedWith(bucket) > maxAge - minAge + 1);
    return old ? { from: old.code, to: code, renamed: old.minAge === minAge && old.maxAge === maxAge } : [];
  });
}

/** Why these buckets cannot be saved; empty when they can. */
export function bucketFaults(buckets: AgeBucket[]): Message[] {
  return buckets.flatMap((bucket, index) => {
    if (bucket.minAge > bucket.maxAge)
      return [msg("catalog.bucketReversed", { code: bucket.code, age: bucket.minAge })];
    return buckets.slice(0, index).flatMap((other) => {
      if (sameCode(other.code, bucket.code)) return [msg("catalog.bucketTwice", { code: bucket.code })];
      const shared = {
        minAge: Math.max(other.minAge, bucket.minAge),
        maxAge: Math.min(other.maxAge, bucket.maxAge),
      };
      if (shared.minAge > shared.maxAge) return [];
      return [
        msg("catalog.bucketsOverlap", { first: other.code, second: bucket.code, ages: describeAges(shared) }),
      ];
    });
  });
}

/** The allowed ages that no bucket covers. Those children are priced as adults. */
export function bucketGaps(buckets: AgeBucket[], minChildAge: number): Omit<AgeBucket, "code">[] {
  const gaps: Omit<AgeBucket, "code">[] = [];
  for (let age = minChildAge; age <= MAX_CHILD_AGE; age++) {
    if (bucketForAge(buckets, age)) continue;
    const last = gaps.at(-1);
    if (last?.maxAge === age - 1) last.maxAge = age;
    else gaps.push({ minAge: age, maxAge: age });
  }
  return gaps;
}
