import { z } from "zod";
import { isTimeZone } from "./nights";
import { stripeAccountsSchema } from "./stripe-state";

export const nightSchema = z.iso.date("must be a date such as 2030-03-01");
export const amountSchema = z.string().regex(/^\d{1,11}(\.\d{1,3})?$/, 'must be an amount such as "120.50"');
export const codeSchema = z.string().regex(/^[^\p{Cc}]+$/u, "must be a code on one line");
export const offlineModeSchema = z.enum(["unavailable", "drop"]);

const nameSchema = z.string().min(1).max(64);

export const guestSchema = z.object({
  firstName: nameSchema,
  lastName: nameSchema,
  email: z.string().min(1).max(128).optional(),
  phone: z.string().min(1).max(32).optional(),
});

const rateSchema = z.object({
  code: codeSchema,
  name: nameSchema,
  description: z.string().optional(),
  /** Listed, but managed on the channel, which refuses updates to it. */
  readOnly: z.boolean().default(false),
  /** What the channel manages itself on a rate that takes the rest. */
  manages: z.array(z.enum(["prices", "availability"])).optional(),
  /** Where it is not the hotel's. */
  pricing: z.enum(["standard", "occupancy"]).optional(),
  /** False where the channel has a price for one guest, and the hotel has not switched it on. */
  singlePrice: z.boolean().optional(),
  /** What it takes from another rate of its room. */
  follows: z
    .object({ parent: codeSchema, price: z.boolean(), restrictions: z.boolean(), closed: z.boolean() })
    .optional(),
});

const roomSchema = z.object({
  code: codeSchema,
  name: nameSchema,
  description: z.string().optional(),
  maxAdults: z.int().min(1).max(50),
  /** Without these two, the room takes any number of children. */
  maxChildren: z.int().min(0).max(50).optional(),
  maxOccupancy: z.int().min(1).max(100).optional(),
  rates: z.array(rateSchema),
});

export const loopbackUrlSchema = z.url({
  protocol: /^https?$/,
  hostname: /^(localhost|127(\.\d+){3}|\[::1\])$/,
  error: "must be an address on this machine, since the sandbox calls nothing else",
});

const inboundSchema = z.object({
  url: loopbackUrlSchema,
  username: z.string(),
  password: z.string(),
});

export const hotelSetupSchema = z.object({
  channel: z.string(),
  hotelCode: codeSchema,
  name: z.string().min(1).max(128),
  currency: z.string().regex(/^[A-Z]{3}$/, "must be a currency code such as EUR"),
  timezone: z.string().refine(isTimeZone, "must be a time zone such as Europe/Lisbon").default("UTC"),
  credentials: z.record(z.string(), z.string()),
  rooms: z.array(roomSchema),
  /** One price for the room, or one for each number of adults. */
  pricing: z.enum(["standard", "occupancy"]).default("standard"),
  /** In nights, where the hotel has chosen another than the channel's usual one. */
  longestStay: z.int().min(1).optional(),
  /** What the channel asks of the hotel's system, in its protocol's words. */
  asks: z.record(z.string(), z.string()).optional(),
  /** A property system then pushes nothing by itself, and its pushes are fetched with `takePushes`. */
  holdsPushes: z.boolean().optional(),
  /** Where a pushing channel delivers. Null forgets the address. */
  inbound: inboundSchema.nullish(),
});

const roomNightSchema = z.object({
  /** Rooms to sell; null until the channel is told. */
  available: z.int().nullable(),
  /** Selling does not lower the count. */
  unlimited: z.boolean(),
  /** In a property system: the rooms that it has, booked or not. */
  units: z.int().optional(),
  closed: z.boolean(),
});

const limitSchema = z.number().nullable();

/** For a child of these ages, both included: an amount or a percent. */
const agePriceSchema = z.object({
  minAge: z.int(),
  maxAge: z.int(),
  nthChild: z.int().optional(),
  amount: amountSchema.optional(),
  percent: z.number().optional(),
});

export const rateNightSchema = z.object({
  /** Under occupancy pricing, the price for the room's most adults. */
  price: amountSchema.nullable(),
  adultPrices: z.record(z.string(), amountSchema).nullable(),
  /** Set where the protocol says that the prices hold every tax. */
  afterTax: z.boolean().optional(),
  /** How many adults `price` covers, where the protocol says so. */
  includedAdults: limitSchema,
  extraAdultPrice: amountSchema.nullable(),
  extraChildPrice: amountSchema.nullable(),
  inclusions: z.string().nullish(),
  agePrices: z.array(agePriceSchema).nullable(),
  closed: z.boolean(),
  closedToArrival: z.boolean(),
  closedToDeparture: z.boolean(),
  minStayArrival: limitSchema,
  minStayThrough: limitSchema,
  maxStayArrival: limitSchema,
  maxStayThrough: limitSchema,
  exactStay: limitSchema,
  /** Counted back from the end of the arrival day; hours are a fraction. */
  minAdvanceDays: limitSchema,
  maxAdvanceDays: limitSchema,
  /** Where each rate has its own count. */
  rooms: z.int().optional(),
  /** By the numbers of adults and children, as "2+1", where children are not priced by age. */
  familyPrices: z.record(z.string(), amountSchema).optional(),
  /** A stay that has begun pays for this night what it paid for the one before. */
  keepsPrice: z.boolean().optional(),
  /** A 1 or 0 for each length of stay from this night. */
  pattern: z.string().optional(),
  /** The rooms, and the whole stay's prices per number of adults, by the length of the stay. */
  stays: z
    .record(
      z.string(),
      z.object({
        rooms: z.int(),
        prices: z.record(z.string(), amountSchema),
        familyPrices: z.record(z.string(), amountSchema).optional(),
        agePrices: z.array(agePriceSchema).nullish(),
      }),
    )
    .optional(),
});

const staySchema = z.object({
  /** Names this room of the booking across revisions. */
  id: z.string(),
  room: z.string(),
  rate: z.string(),
  checkIn: nightSchema,
  checkOut: nightSchema,
  adults: z.int(),
  childAges: z.array(z.int()),
  nightlyPrices: z.array(amountSchema),
});

const traitsSchema = z
  .object({
    title: nameSchema,
    middleName: nameSchema,
    gender: z.enum(["Female", "Male"]),
    birthDate: nightSchema,
  })
  .partial();

const firmSchema = z.object({ name: nameSchema, id: codeSchema, phone: codeSchema.optional() });

/** What a booking tells the front desk. Each channel sends the parts that its protocol has a place for. */
export const deskSchema = z.object({
  collectedBy: z.enum(["hotel", "channel"]).optional(),
  prepaid: amountSchema.optional(),
  /** Without more, it holds the booking's total, from the day of arrival until 30 days after departure. */
  virtualCard: z
    .object({
      balance: amountSchema,
      currency: z.string().regex(/^[A-Z]{3}$/, "must be a currency code such as EUR"),
      chargeableFrom: nightSchema,
      expiresOn: nightSchema,
    })
    .partial()
    .optional(),
  arrivalTime: z.iso.time({ precision: -1, error: "must be a time such as 15:30" }).optional(),
  meals: z.enum(["room-only", "breakfast", "half-board", "full-board", "all-inclusive"]).optional(),
  /** Each costs a percent of the stay, from so many days before arrival. */
  penalties: z
    .array(z.object({ daysBefore: z.int().min(0), percent: z.number().min(0).max(100) }))
    .optional(),
  promotionCode: nameSchema.optional(),
  affiliate: nameSchema.optional(),
  travelAgent: firmSchema.optional(),
  company: firmSchema.optional(),
  /** More about the booking's guest. */
  profile: traitsSchema
    .extend({
      vip: z.boolean().optional(),
      address: z
        .object({ line: nameSchema, postalCode: codeSchema, city: nameSchema, country: codeSchema })
        .optional(),
    })
    .optional(),
  /** They share the first room. */
  companions: z.array(guestSchema.extend(traitsSchema.shape)).optional(),
  membership: z
    .object({ programme: nameSchema, number: codeSchema, expiresOn: nightSchema.optional() })
    .optional(),
  /** The flight by which the guest arrives. */
  flight: z.object({ number: codeSchema, at: z.iso.datetime({ local: true, precision: 0 }) }).optional(),
});

const revisionSchema = z.object({
  kind: z.enum(["booked", "modified", "cancelled"]),
  at: z.string(),
  guest: guestSchema,
  remarks: z.string(),
  stays: z.array(staySchema),
  desk: deskSchema.optional(),
  /** Orders revisions across bookings. */
  sequence: z.int(),
  delivered: z.boolean(),
  attempts: z.int(),
  error: z.string().nullable(),
});

const bookingSchema = z.object({
  id: z.string(),
  /** In a property system: the id given by whoever sent it. */
  externalId: z.string().optional(),
  /** The site behind the channel on which it was made. */
  site: z.string().optional(),
  bookedAt: z.string(),
  /** Oldest first. */
  earlier: z.array(revisionSchema),
  latest: revisionSchema,
});

const groupBlockSchema = z.object({
  code: z.string(),
  name: z.string(),
  cutOff: z.string().nullable(),
  released: z.boolean(),
  /** How many have been made against it on the channel. */
  reservations: z.int(),
  contacts: z.array(z.string()).optional(),
  /** The attributes of its MethodInfo. */
  method: z.record(z.string(), z.string().optional()).optional(),
  nights: z.array(
    z.object({
      room: z.string(),
      night: nightSchema,
      rooms: z.number(),
      rate: z.string().nullable(),
      price: z.string().nullable(),
      extraAdult: z.string().optional(),
      extraChild: z.string().optional(),
      compRooms: z.int().optional(),
      compFactor: z.int().optional(),
    }),
  ),
});

const hotelSchema = hotelSetupSchema.extend({
  online: z.boolean(),
  offlineAs: offlineModeSchema,
  roomNights: z.record(z.string(), roomNightSchema.partial()),
  rateNights: z.record(z.string(), rateNightSchema.partial()),
  bookings: z.array(bookingSchema),
  blocks: z.array(groupBlockSchema).optional(),
  /** What the channel holds whole, such as policies or taxes, as the XML or JSON that it keeps. */
  documents: z.record(z.string(), z.string()).optional(),
});

const tokenSchema = z.object({
  value: z.string(),
  channel: z.string(),
  credentials: z.record(z.string(), z.string()),
  /** What must be shown with it, such as the return address of an authorisation code. */
  boundTo: z.string().optional(),
  issuedAt: z.number(),
  expiresAt: z.number(),
});

export const stateSchema = z.object({
  hotels: z.array(hotelSchema),
  tokens: z.array(tokenSchema),
  lastSequence: z.int(),
  stripe: stripeAccountsSchema.optional(),
});

export type State = z.output<typeof stateSchema>;
export type HotelSetup = z.output<typeof hotelSetupSchema>;
export type Hotel = z.output<typeof hotelSchema>;
export type Inbound = z.output<typeof inboundSchema>;
export type Room = z.output<typeof roomSchema>;
export type Rate = z.output<typeof rateSchema>;
export type RoomNight = z.output<typeof roomNightSchema>;
export type RateNight = z.output<typeof rateNightSchema>;
export type AgePrice = z.output<typeof agePriceSchema>;
export type Guest = z.output<typeof guestSchema>;
export type Stay = z.output<typeof staySchema>;
export type Revision = z.output<typeof revisionSchema>;
export type GroupBlock = z.output<typeof groupBlockSchema>;
export type Booking = z.output<typeof bookingSchema>;

export function newHotel(setup: HotelSetup): Hotel {
  return { ...setup, online: true, offlineAs: "unavailable", roomNights: {}, rateNights: {}, bookings: [] };
}
