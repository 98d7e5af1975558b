import { z } from "zod";
import { MEAL_PLANS, SOLD_BY } from "@/domain/catalog";
import type { Field } from "@/domain/fields";
import { CLOSURES, LIMITS, STAY_LIMITS } from "@/domain/fields";
import { roundingInput } from "@/domain/input";
import type { MessageCode, Param } from "@/domain/message";
import { WEEKDAYS } from "@/domain/night";
import { EFFECTS, LOSS_DECISIONS, REMEDY_PLACES } from "@/server/channels/loss";
import { HEALTHS } from "@/server/connections/health";

// What REST promises. A field that is not named here is not sent.

export const text = z.string();
export const maybeText = text.nullable();
export const count = z.number();
export const instant = z.date();

const code = text as unknown as z.ZodType<MessageCode>;
const params = z.record(text, z.unknown()) as z.ZodType<Record<string, Param>>;
/** A sentence as data, for a program or a page to word by itself. */
export const messageOutput = z.object({ code, params: params.optional() });
export const wordingFields = { message: text, code, params };
export const reasonFields = { reasons: z.array(text), reasonMessages: z.array(messageOutput) };

export const listOf = <T extends z.ZodType>(item: T) => z.object({ items: z.array(item) });
export const pageOf = <T extends z.ZodType>(item: T) => listOf(item).extend({ nextCursor: maybeText });

/** For a route with nothing to say, since an empty body would not be JSON. */
export const doneOutput = z.object({ ok: z.literal(true) });
export const done = () => ({ ok: true }) as const;

export const propertyOutput = z.object({ code: text, name: text, timezone: text, currency: text });

const adjustment = { percent: count.nullable(), amount: maybeText, rounding: roundingInput };

export const roomTypeOutput = z.object({
  code: text,
  name: text,
  units: count,
  maxAdults: count,
  maxChildren: count,
  maxOccupancy: count,
  minOccupancy: count.nullable(),
  soldBy: z.enum(SOLD_BY),
  priceFrom: z.object({ roomType: text, ...adjustment }).nullable(),
  parts: z.array(z.object({ roomType: text, count })),
  retired: z.boolean(),
});

export const termsFields = {
  cancellation: z
    .union([
      z.object({
        freeUntilDays: count,
        freeUntilTime: text.optional(),
        penaltyPercent: z.number().optional(),
        penaltyNights: count.optional(),
      }),
      z.object({ refundable: z.literal(false) }),
    ])
    .nullable(),
  deposit: z.union([z.object({ percent: z.number() }), z.object({ nights: count })]).nullable(),
  cancellationTerms: text,
};

export const ratePlanOutput = z.object({
  code: text,
  name: text,
  roomTypes: z.array(text),
  parent: z
    .object({
      ratePlan: text,
      ...adjustment,
      inheritsRestrictions: z.boolean(),
      perAdult: maybeText,
      perChild: z.array(z.object({ bucket: text, amount: text })),
    })
    .nullable(),
  perPerson: z.boolean(),
  stayDiscounts: z.array(z.object({ nights: count, percent: z.number() })),
  minOccupancy: count.nullable(),
  maxOccupancy: count.nullable(),
  mealPlan: z.enum(MEAL_PLANS),
  ...termsFields,
  retired: z.boolean(),
});

export const bucketOutput = z.object({ code: text, minAge: count, maxAge: count });

export const childPolicyOutput = z.object({
  childrenAllowed: z.boolean(),
  minChildAge: count,
  buckets: z.array(bucketOutput),
  affected: z.array(
    z.object({
      bucket: text,
      effect: z.enum(["removed", "other-ages"]),
      roomRates: z.array(
        z.object({ roomType: text, ratePlan: text, nights: count, hasDefault: z.boolean() }),
      ),
    }),
  ),
  warnings: z.array(text),
  warningMessages: z.array(messageOutput),
});

export const changeOutput = z.object({
  id: maybeText,
  cells: count,
  warnings: z.array(
    z.object({
      kind: text,
      roomType: text,
      ratePlan: maybeText,
      connection: text.optional(),
      from: text,
      to: text,
      ...wordingFields,
    }),
  ),
});

function arraysOf<F extends string, T extends z.ZodType>(fields: readonly F[], value: T) {
  return Object.fromEntries(fields.map((field) => [field, z.array(value)])) as Record<F, z.ZodArray<T>>;
}

export const childPriceOutput = z.object({
  bucket: text,
  nthChild: count.optional(),
  amount: text.optional(),
  percent: count.optional(),
});

export const roomRateOutput = z.object({
  roomType: text,
  ratePlan: text,
  retired: z.boolean(),
  baseOccupancy: count,
  defaults: z.object({
    price: maybeText,
    childPrices: z.array(childPriceOutput),
    ...Object.fromEntries(CLOSURES.map((field) => [field, z.boolean().optional()])),
    ...Object.fromEntries(LIMITS.map((field) => [field, count.optional()])),
  }),
  adultOffsets: z.record(text, text),
  adultPercents: z.record(text, count),
  floor: maybeText,
  ceiling: maybeText,
});

export const taxOutput = z.object({
  name: text,
  percent: count.nullable(),
  amount: maybeText,
  basis: text,
  included: z.boolean(),
  minAge: count.optional(),
  season: z.object({ from: text, to: text }).optional(),
  maxNights: count.optional(),
});

/** Null where the channel follows the hotel. */
const channelNightsOutput = z.object({
  connection: text,
  name: text,
  currency: text,
  rooms: z.array(
    z.object({ roomType: text, cap: z.array(count.nullable()), closed: z.array(z.boolean().nullable()) }),
  ),
  rates: z.array(
    z.object({
      roomType: text,
      ratePlan: text,
      price: z.array(maybeText),
      adultPrices: z.array(z.record(text, text).nullable()),
      ...arraysOf(CLOSURES, z.boolean().nullable()),
      ...arraysOf(STAY_LIMITS, count.nullable()),
    }),
  ),
});

export const calendarOutput = z.object({
  from: text,
  to: text,
  currency: text,
  rooms: z.array(
    z.object({
      roomType: text,
      ...arraysOf(["inventory", "available", "sold", "held"], count),
      closed: z.array(z.boolean()),
    }),
  ),
  rates: z.array(
    z.object({
      roomType: text,
      ratePlan: text,
      price: z.array(maybeText),
      adultPrices: z.array(z.record(text, text).nullable()),
      childPrices: z.array(z.array(childPriceOutput).nullable()),
      ...arraysOf(CLOSURES, z.boolean()),
      ...arraysOf(LIMITS, count.nullable()),
      pinned: z.array(z.boolean()),
    }),
  ),
  channels: z.array(channelNightsOutput).optional(),
});

export const messagesOutput = z.object({ messageCount: count, messages: z.array(text) });

export const inboundOutput = z.object({ url: text, username: text, password: text });

const salesTerms = {
  markup: z.object(adjustment),
  rules: z.object({
    cap: count.nullable(),
    holdBack: count.nullable(),
    closures: z.array(z.object({ from: text, to: text, weekdays: z.array(z.enum(WEEKDAYS)).optional() })),
    reservationsOnly: z.boolean(),
  }),
};
const cell = { roomType: text, ratePlan: maybeText, night: text, field: text as unknown as z.ZodType<Field> };

export const lossOutput = z.object({
  code: text,
  field: text,
  text,
  textMessage: messageOutput,
  effects: z.array(z.enum(EFFECTS)),
  remedy: maybeText,
  remedyMessage: messageOutput.nullable(),
  remedyAt: z.enum(REMEDY_PLACES).nullable(),
  undersells: z.boolean(),
  unavoidable: z.boolean(),
  decision: z.enum(LOSS_DECISIONS).nullable(),
  keptClosed: z.boolean(),
});

const lossExtent = z.object({
  nights: count,
  roomRates: z.array(z.object({ roomName: text, rateName: text, nights: count })),
});

export const lossesOutput = listOf(
  lossOutput.extend({
    example: maybeText,
    exampleMessage: messageOutput.nullable(),
    idle: z.boolean(),
    version: text,
    ...lossExtent.shape,
  }),
).extend({
  closed: lossExtent.extend({
    rooms: z.array(z.object({ channelRoom: text, ranges: z.array(z.object({ from: text, to: text })) })),
  }),
});

export const connectionOutput = z.object({
  id: text,
  version: text,
  mappingsVersion: text,
  /** Set where an admin must let Roomwire in on the channel's own page. */
  consent: z.object({ given: z.boolean(), returnUrl: text }).nullable(),
  channel: text,
  channelName: text,
  takesUpdates: z.boolean(),
  addsRoomRates: z.boolean(),
  name: text,
  hotelCode: text,
  endpoint: maybeText,
  inbound: inboundOutput
    .omit({ password: true })
    .extend({
      signIn: z.enum(["password", "token", "address"]),
      addresses: z.array(z.object({ label: text, labelMessage: messageOutput, url: text })),
    })
    .nullable(),
  /** Null unless the channel swaps calendar links. */
  listings: z
    .array(
      z.object({
        channelRoom: text,
        version: text,
        roomType: maybeText,
        ratePlans: z.array(text),
        host: maybeText,
        feedUrl: maybeText,
        fetched: z.boolean(),
      }),
    )
    .nullable(),
  settings: z.record(text, z.unknown()),
  state: z.enum(["inactive", "active", "paused"]),
  pausedBecause: maybeText,
  pausedBecauseMessage: messageOutput.nullable(),
  closure: z.enum(["closed", "disconnecting"]).nullable(),
  ...salesTerms,
  exchange: z.object({ currency: text, rate: z.number() }).nullable(),
  health: z.enum(HEALTHS),
  fullSyncWarning: maybeText,
  fullSyncWarningMessage: messageOutput.nullable(),
  verification: z
    .object({
      running: z.boolean(),
      startedAt: maybeText,
      compared: count,
      differing: count,
      differences: z.array(
        z.object({
          ...cell,
          ours: text,
          theirs: text,
          messages: z.object({ ours: messageOutput, theirs: messageOutput }),
        }),
      ),
      undatedDifferences: z.array(
        z.object({
          what: text,
          ours: text,
          theirs: text,
          messages: z.object({ what: messageOutput, ours: messageOutput, theirs: messageOutput }),
        }),
      ),
      error: maybeText,
      errorMessage: messageOutput.nullable(),
    })
    .nullable(),
  pending: count,
  rejected: count,
  error: maybeText,
  errorMessage: messageOutput.nullable(),
  lastConfirmedAt: maybeText,
  lastPolledAt: maybeText,
  losses: z.array(lossOutput),
  refusals: z.array(z.object({ ...cell, reason: text, reasonMessage: messageOutput })),
  mappings: z.array(
    z.object({
      roomType: text,
      ratePlan: text,
      channelRoom: text,
      channelRate: text,
      ...salesTerms,
      closing: z.boolean(),
    }),
  ),
});
