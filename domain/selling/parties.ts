import { range } from "es-toolkit";
import type { AgeBucket, Property, RoomType } from "../catalog";
import { listParam, type Message, msg } from "../message";
import { bucketGaps } from "../set-up/child-policy";
import { upTo } from "../up-to";
import type { Party } from "./quote";

/** More children than this are tried at one age each, since their mixes grow too many. */
const MOST_MIXED = 3;

type ChildRules = Pick<Property, "childrenAllowed" | "minChildAge"> & { buckets: AgeBucket[] };

/** The children whom the hotel takes, in groups that are priced alike: every bucket, and every gap between them. */
export function ageGroupsOf({ childrenAllowed, minChildAge, buckets }: ChildRules) {
  return (childrenAllowed ? [...buckets, ...bucketGaps(buckets, minChildAge)] : [])
    .filter(({ maxAge }) => maxAge >= minChildAge)
    .map(({ minAge, maxAge }) => ({ minAge: Math.max(minAge, minChildAge), maxAge }))
    .sort((a, b) => a.minAge - b.minAge);
}

function mixesOf(ages: number[], count: number): number[][] {
  if (count === 0) return [[]];
  if (count > MOST_MIXED) return ages.map((age) => Array(count).fill(age));
  return ages.flatMap((age, at) => mixesOf(ages.slice(at), count - 1).map((rest) => [age, ...rest]));
}

/** The kinds of party that a room takes, those with the fewest children first. */
export function partiesOf(
  { maxAdults, maxChildren, maxOccupancy }: Pick<RoomType, "maxAdults" | "maxChildren" | "maxOccupancy">,
  rules: ChildRules,
): Party[] {
  const ages = ageGroupsOf(rules)
    .map(({ maxAge }) => maxAge)
    .reverse();
  return range(maxChildren + 1).flatMap((children) =>
    mixesOf(ages, children).flatMap((childAges) =>
      upTo(Math.max(0, Math.min(maxAdults, maxOccupancy - children))).map((adults) => ({
        adults,
        childAges,
      })),
    ),
  );
}

/** "2 adults", or "1 adult and 2 children (aged 11 and 2)". */
export function describeParty({ adults, childAges }: Party): Message {
  const ages = listParam(childAges, "and");
  return msg("common.party", { adults, children: childAges.length, ages });
}
