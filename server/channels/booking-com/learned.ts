import { z } from "zod";
import { repeating } from "@/domain/repeating";
import type { Target } from "../contract/target";
import { storedMessage } from "../stored-words";
import type { BookingTerms } from "./account";

const ages = z.object({ minAge: z.int(), maxAge: z.int() });
export type Ages = z.infer<typeof ages>;

const fixedRate = z.object({
  channelRoom: z.string(),
  channelRate: z.string(),
  price: z.boolean(),
  restrictions: z.boolean(),
  /** The rates that open and close it. */
  closesWith: z.array(z.string()),
});
/** A rate of which Booking.com sets some or all by itself. */
export type FixedRate = z.infer<typeof fixedRate>;

const listedRate = z.object({
  pricing: z.enum(["standard", "occupancy", "derived"]).optional(),
  maxAdults: z.int().min(1).optional(),
});
export type ListedRate = z.infer<typeof listedRate>;

/** In nights, for a hotel that has not allowed long stays. */
export const USUAL_LONGEST_STAY = 30;

/** Names a room rate in what is learned. */
export const keyOf = ({ channelRoom, channelRate }: Target) => `${channelRoom}/${channelRate}`;

const schema = z.object({
  /** What the list of room rates says of each. */
  listed: z.record(z.string(), listedRate).catch({}),
  /** The room rates whose price for one guest was refused. */
  withoutSinglePrice: z.array(z.string()).catch([]),
  /** For each room rate, the nights within which Booking.com may hold a maximum advance. */
  advanceLimited: z.record(z.string(), z.object({ from: z.string(), to: z.string() })).catch({}),
  longestStay: z.int().min(1).catch(USUAL_LONGEST_STAY),
  fixedRates: z.array(fixedRate).catch([]),
  /** Those that Booking.com holds. */
  buckets: z.array(ages).catch([]),
  /** What Roomwire last set out to write, and so the only policy that it may take away. */
  ownPolicy: z
    .object({ adultsOnly: z.boolean(), buckets: z.array(ages) })
    .nullable()
    .catch(null),
  /** Why the child policy could not be sent. */
  policyUnsent: z.string().nullable().catch(null),
  /** The same as data. An earlier release stored none. */
  policyUnsentMessage: storedMessage.nullable().catch(null),
  /** A new value sends the child policy again. */
  policyRetriedAt: z.string().nullable().catch(null),
  /** A new value sends the derived prices again. */
  derivedDifferedAt: z.string().nullable().catch(null),
});
type Learned = z.infer<typeof schema>;

// Every night of every rate asks, so each object is parsed once for as long as its facts stand.
const parsed = new WeakMap<object, { facts: Record<string, unknown>; learned: Learned }>();

// Each call to the channel has its own copy of the facts, mostly with what the last one had.
const parse = repeating((facts: unknown) => schema.parse(facts));

export function learnedOf({ learned: given }: BookingTerms): Learned {
  const known = parsed.get(given);
  if (known && addsNothing(given, known.facts)) return known.learned;
  const facts = { ...given };
  const learned = parse(facts);
  parsed.set(given, { facts, learned });
  return learned;
}

/** Learning adds a fact or replaces one, and never takes one away. */
function addsNothing(given: Record<string, unknown>, facts: Record<string, unknown>): boolean {
  for (const name in given) if (given[name] !== facts[name]) return false;
  return true;
}

export function fixedRateOf({ channelRoom, channelRate }: Target, terms: BookingTerms) {
  return learnedOf(terms).fixedRates.find(
    (rate) => rate.channelRoom === channelRoom && rate.channelRate === channelRate,
  );
}
