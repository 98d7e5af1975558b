import { z } from "zod";
import { MEAL_PLANS } from "@/domain/catalog";
import { PROBLEM_KINDS } from "@/domain/problem";
import { CARD_STATES } from "@/domain/reservations/card-to-charge";
import { ORIGINS, RESERVATION_STATUSES, TIMELINE_EVENTS } from "@/domain/reservations/reservation";
import { EFFECTS } from "@/server/channels/loss";
import {
  connectionOutput,
  count,
  listOf,
  lossOutput,
  maybeText,
  messageOutput,
  reasonFields,
  termsFields,
  text,
  wordingFields,
} from "./outputs";
import { profilesOutput } from "./profile-outputs";

const charges = z.array(z.object({ name: text, amount: maybeText, included: z.boolean() }));
const optionalText = text.optional();

const stayTerms = z.object({
  ...termsFields,
  /** The structured terms in words, with this stay's date. */
  summary: maybeText,
  summaryMessage: messageOutput.nullable(),
  /** The first moment at which cancelling is no longer free. */
  freeUntil: maybeText,
  depositDue: maybeText,
});

export const virtualCardOutput = z.object({
  balance: maybeText,
  currency: maybeText,
  chargeableFrom: maybeText,
  expiresOn: maybeText,
});

export const cardChargeOutput = z.object({
  state: z.enum(CARD_STATES),
  /** Left to charge, in the card's currency. Negative when the balance has fallen since the tick. */
  amount: maybeText,
  /** Oldest first, each with the balance that the card then had. */
  ticks: z.array(z.object({ by: text, at: text, balance: maybeText, currency: maybeText })),
  version: text,
});

export const reservationOutput = z.object({
  id: text,
  externalId: text,
  references: z.array(text),
  status: z.enum(RESERVATION_STATUSES),
  /** Its calendar calls it tentative. It takes its room all the same. */
  tentative: z.boolean(),
  origin: z.enum(ORIGINS),
  connection: z.object({ id: text, channel: text, name: text }).nullable(),
  channelName: text,
  /** The site that the guest used. */
  source: maybeText,
  block: maybeText,
  guestName: maybeText,
  phone: maybeText,
  arrivalTime: maybeText,
  collectedBy: z.enum(["hotel", "channel"]).nullable(),
  prepaid: maybeText,
  virtualCard: virtualCardOutput.nullable(),
  /** From the guest, for the whole booking. Null where that is unknown, or the booking does not stand. */
  toCollect: maybeText,
  /** The hotel has taxes on top of its prices, and the channel or file listed none: `toCollect` may lack them. */
  taxesUnstated: z.boolean(),
  requests: z.array(text),
  erased: z.boolean(),
  total: maybeText,
  currency: maybeText,
  checkIn: maybeText,
  checkOut: maybeText,
  bookedAt: text,
  /** Its file did not say when it was made, so `bookedAt` is the time of the import. */
  undated: z.boolean(),
  cancelledAt: maybeText,
  stays: z.array(
    z.object({
      roomType: maybeText,
      ratePlan: maybeText,
      checkIn: text,
      checkOut: text,
      adults: count,
      children: count,
      childAges: z.array(count),
      /** The booking's own, else its rate plan's. */
      meals: z.enum(MEAL_PLANS).nullable(),
    }),
  ),
  problems: z.array(
    z.object({
      kind: z.enum(PROBLEM_KINDS),
      /** For a possible duplicate: the id by which it is merged or kept. */
      duplicate: optionalText,
      ...wordingFields,
    }),
  ),
});

export const reservationDetailOutput = reservationOutput.extend({
  version: text,
  /** The site that an imported booking came from, which is not told of changes here. */
  onOwnPage: z.boolean(),
  importedFrom: maybeText,
  mergedInto: maybeText,
  guest: z
    .object({
      name: text,
      email: optionalText,
      phone: optionalText,
      address: optionalText,
      country: optionalText,
      company: optionalText,
    })
    .nullable(),
  stays: z.array(
    reservationOutput.shape.stays.element.extend({
      channelRoom: maybeText,
      channelRate: maybeText,
      moved: z.boolean(),
      /** Only what the booking itself states. */
      bookedMeals: z.enum(MEAL_PLANS).nullable(),
      guestName: maybeText,
      total: maybeText,
      nights: z.array(z.object({ night: text, price: maybeText })),
      /** Those under which it was sold. */
      terms: stayTerms.extend({ statedBy: z.enum(["hotel", "channel"]) }).nullable(),
    }),
  ),
  /** What cancelling costs now, or cost when it was cancelled. Null where the terms do not say. */
  cancellationFee: maybeText,
  taxes: charges,
  extras: z.array(
    charges.element.extend({
      quantity: count.optional(),
      stay: count.optional(),
      dates: z.object({ from: text, to: text }).optional(),
    }),
  ),
  commission: maybeText,
  promotionCode: maybeText,
  /** A partner of the channel, on whose site the guest booked. */
  affiliate: maybeText,
  travelAgent: z.object({ name: text, id: optionalText }).nullable(),
  memberships: z.array(z.object({ programme: text, number: text, expiresOn: optionalText })),
  profiles: profilesOutput.nullable(),
  journeys: z.array(
    z.object({
      direction: z.enum(["arrival", "departure"]),
      mode: optionalText,
      number: optionalText,
      at: optionalText,
    }),
  ),
  cardCharge: cardChargeOutput.nullable(),
  card: z.object({ brand: maybeText, lastFour: text }).nullable(),
  notes: z.array(z.object({ id: count, author: text, text, at: text })),
  timeline: z.array(
    z.object({
      event: z.enum(TIMELINE_EVENTS),
      at: text,
      by: maybeText,
      changes: z.array(
        z.object({
          what: text,
          before: maybeText,
          after: maybeText,
          messages: z.object({
            what: messageOutput,
            before: messageOutput.nullable(),
            after: messageOutput.nullable(),
          }),
        }),
      ),
      override: z.object({ why: maybeText, ...reasonFields }).nullable(),
      messageId: count.nullable(),
    }),
  ),
});

const guestOffer = z.object({ bookable: z.boolean(), total: maybeText, ...reasonFields });

export const channelQuotesOutput = listOf(
  connectionOutput.pick({ id: true, name: true, state: true }).extend({
    currency: text,
    offers: z.array(
      guestOffer.extend({
        ...{ roomType: text, ratePlan: text, channelRoom: text, channelRate: text },
        calendar: guestOffer,
        markup: z.object({ percent: z.number().nullable(), amount: maybeText }).nullable(),
        untoldTaxes: z.array(z.object({ name: text, amount: maybeText })),
        effect: z.enum(EFFECTS).nullable(),
        losses: z.array(lossOutput),
      }),
    ),
  }),
);

/** The tier that the prices hold, and the amount that it has taken off. */
const stayDiscount = z.object({ nights: count, percent: z.number(), amount: text }).optional();

export const quoteOutput = z.object({
  currency: text,
  offers: z.array(
    z.object({
      roomType: text,
      ratePlan: text,
      bookable: z.boolean(),
      total: maybeText,
      ...reasonFields,
      roomsLeft: count,
      promotions: z.array(z.object({ name: text, percent: z.number() })),
      stayDiscount,
      terms: stayTerms.optional(),
      subtotal: maybeText,
      nights: z.array(
        z.object({
          night: text,
          room: maybeText,
          children: z.array(z.object({ age: count, amount: text })),
          price: maybeText,
        }),
      ),
      taxes: charges,
    }),
  ),
  notes: z.array(text),
  noteMessages: z.array(messageOutput),
});

export const bookingPreviewOutput = z.object({
  currency: text,
  total: maybeText,
  taxes: z.array(z.object({ name: text, amount: maybeText })),
  stays: z.array(z.object({ total: maybeText, stayDiscount, terms: stayTerms.optional(), ...reasonFields })),
});

export const moveOutput = z.object({ roomType: text, roomsLeft: count, ...reasonFields });

export const retentionOutput = z.object({ days: count.nullable(), version: text });
