import { randomInt } from "node:crypto";
import { z } from "zod";
import { cancel, newRevision, revise } from "../control/sell";
import { formatAmount } from "../core/amounts";
import type { ChannelRequest, Reply, World } from "../core/channel";
import { jsonReply } from "../core/http";
import { daysBetween } from "../core/nights";
import { recountRooms } from "../core/own-calendar";
import { type Booking, type Hotel, nightSchema, type Stay } from "../core/state";
import { COUNTRIES, servicesOf, sourcesOf } from "./lists";
import { instantOf } from "./pushes";
import { errorReply, listReply, NO_CONTENT, withBody } from "./replies";
import { channelCodeSchema } from "./subscriptions";

const personSchema = z.object({
  title: z.enum(["Mr", "Ms", "Mrs", "Dr", "Prof", "Other"]).optional(),
  gender: z.enum(["Female", "Male", "Other"]).optional(),
  birthDate: nightSchema.optional(),
  firstName: z.string().max(64).optional(),
  lastName: z.string().min(1).max(64),
  email: z.string().min(1).max(128).optional(),
  address: z
    .object({ countryCode: z.enum(COUNTRIES, "It is not a country code of ISO 3166.").optional() })
    .optional(),
});

const moneySchema = z.object({ amount: z.number().min(0).max(1e10), currency: z.string() });
const sliceSchema = z.object({ ratePlanId: z.string(), totalAmount: moneySchema });

const serviceSchema = z.object({
  serviceId: z.string(),
  dates: z.array(z.object({ serviceDate: nightSchema, count: z.int().min(1), amount: moneySchema })).min(1),
});

const reservationSchema = z.object({
  id: z.string().optional(),
  externalId: z.string().min(1),
  arrival: nightSchema,
  departure: nightSchema,
  adults: z.int().min(1),
  childrenAges: z.array(z.int().min(0)).default([]),
  primaryGuest: personSchema.optional(),
  additionalGuests: z.array(personSchema).optional(),
  travelPurpose: z.enum(["Business", "Leisure"]).optional(),
  services: z.array(serviceSchema).optional(),
  pricingType: z.enum(["AfterTaxes", "BeforeTaxesWithVat", "BeforeTaxes"]).default("BeforeTaxesWithVat"),
  timeSlices: z.tuple([sliceSchema], sliceSchema),
});
type Sent = z.output<typeof reservationSchema>;

const changeSchema = z.object({
  creditCard: z.never("Card data goes to the secure host only.").optional(),
  booker: personSchema.optional(),
  comment: z.string().optional(),
  reservations: z.array(reservationSchema).default([]),
});
const newSchema = changeSchema.extend({
  channelCode: channelCodeSchema,
  source: z.string().optional(),
  booker: personSchema,
  reservations: z.array(reservationSchema).min(1),
});

type Change = z.output<typeof changeSchema>;

/** The requests that were accepted, and wait for the hotelier. Oldest first. */
const parkedSchema = z.array(z.object({ bookingId: z.string(), body: changeSchema }));
const parkedIn = (hotel: Hotel) => parkedSchema.parse(JSON.parse(hotel.documents?.parked ?? "[]"));

function setParked(hotel: Hotel, parked: z.output<typeof parkedSchema>): void {
  hotel.documents = { ...hotel.documents, parked: JSON.stringify(parked) };
}

// Each reservation is one of the sandbox's bookings, named by apaleo's booking id and a number.
const bookingIdOf = ({ id }: Booking) => id.replace(/-\d+$/, "");
const roomOf = ({ rooms }: Hotel, plan: string) =>
  rooms.find(({ rates }) => rates.some(({ code }) => code === plan));

function whyInvalid(
  hotel: Hotel,
  bookingId: string,
  { id, arrival, departure, timeSlices, services = [] }: Sent,
): string | undefined {
  const nights = daysBetween(arrival, departure);
  if (nights !== timeSlices.length)
    return `${nights} nights need as many time slices, not ${timeSlices.length}.`;
  const unknown = timeSlices.find(({ ratePlanId }) => !roomOf(hotel, ratePlanId));
  if (unknown) return `The rate plan ${unknown.ratePlanId} does not exist.`;
  if (timeSlices.some(({ totalAmount }) => totalAmount.currency !== hotel.currency))
    return `Amounts must be in ${hotel.currency}.`;
  for (const { serviceId, dates } of services) {
    if (!servicesOf(hotel).includes(serviceId)) return `The service ${serviceId} does not exist.`;
    if (dates.some(({ serviceDate }) => serviceDate < arrival || serviceDate > departure))
      return `The service ${serviceId} is outside the stay.`;
  }
  const held = hotel.bookings.find((one) => one.id === id && bookingIdOf(one) === bookingId);
  if (id && (!held || held.latest.kind === "cancelled")) return `The booking has no open reservation ${id}.`;
}

/** Gives each reservation's id: its own, or the booking's next. */
function idsFor(hotel: Hotel, bookingId: string, { reservations }: Change) {
  let last = hotel.bookings.filter((one) => bookingIdOf(one) === bookingId).length;
  return reservations.map(({ id, externalId }) => ({ id: id ?? `${bookingId}-${++last}`, externalId }));
}

/** apaleo confirms a request that it cannot process like any other. Here `asks.bookings` says that it cannot. */
function accept(hotel: Hotel, bookingId: string, body: Change, status: number, world: World): Reply {
  const faults = body.reservations.flatMap((sent) => whyInvalid(hotel, bookingId, sent) ?? []);
  if (faults.length > 0) return errorReply(422, ...faults);
  const reservations = idsFor(hotel, bookingId, body);
  if (hotel.asks?.bookings === "park") setParked(hotel, [...parkedIn(hotel), { bookingId, body }]);
  else upsert(hotel, bookingId, body, world);
  return jsonReply(status, { id: bookingId, reservations });
}

/** The hotelier's mending, which happens once `asks.bookings` is taken away. */
export function resolveParked(hotel: Hotel, world: World): void {
  const parked = parkedIn(hotel);
  if (hotel.asks?.bookings === "park" || parked.length === 0) return;
  for (const { bookingId, body } of parked) upsert(hotel, bookingId, body, world);
  setParked(hotel, []);
  recountRooms(hotel);
  world.store.changed();
}

/** A reservation with no id is added, whatever its external id, and also when no room is left. */
function upsert(hotel: Hotel, bookingId: string, body: Change, world: World): void {
  const ids = idsFor(hotel, bookingId, body);
  for (const [index, sent] of body.reservations.entries()) {
    const {
      externalId,
      arrival: checkIn,
      departure: checkOut,
      adults,
      childrenAges: childAges,
      timeSlices,
    } = sent;
    const held = hotel.bookings.find(({ id }) => id === sent.id);
    const id = ids[index]?.id ?? "";
    const rate = timeSlices[0].ratePlanId;
    // apaleo adds its own city tax to an amount that does not say that it holds it.
    const cityTax = sent.pricingType === "AfterTaxes" ? 0 : Number(hotel.asks?.cityTax ?? 0);
    const nightlyPrices = timeSlices.map(({ totalAmount }) =>
      formatAmount((totalAmount.amount + cityTax).toFixed(3), hotel.currency),
    );
    const stay: Stay = {
      id,
      room: roomOf(hotel, rate)?.code ?? "",
      rate,
      checkIn,
      checkOut,
      adults,
      childAges,
      nightlyPrices,
    };
    // What is left out of a guest stays as it was.
    const {
      address: _,
      title,
      gender,
      birthDate,
      ...given
    } = { ...(sent.primaryGuest ?? (held ? undefined : body.booker)) };
    const guest = {
      lastName: "Unknown",
      ...held?.latest.guest,
      ...given,
      firstName: given.firstName || held?.latest.guest.firstName || "-",
    };
    const remarks = body.comment ?? held?.latest.remarks ?? "";
    const before = held?.latest.desk;
    const profile = {
      title: title ?? before?.profile?.title,
      gender: gender === "Other" ? undefined : (gender ?? before?.profile?.gender),
      birthDate: birthDate ?? before?.profile?.birthDate,
    };
    const companions = sent.additionalGuests?.map(({ firstName = "-", lastName }) => ({
      firstName,
      lastName,
    }));
    const desk = { profile, companions: companions ?? before?.companions };
    const kind = held ? "modified" : "booked";
    const latest = newRevision(world, { kind, guest, remarks, stays: [stay], desk });
    if (held) revise(held, latest);
    else hotel.bookings.push({ id, externalId, bookedAt: latest.at, earlier: [], latest });
  }
}

/** The rate plan says which of the account's properties it is for. */
export function createBooking(request: ChannelRequest, account: Hotel[], world: World): Reply {
  return withBody(request, newSchema, (body) => {
    const plan = body.reservations[0]?.timeSlices[0].ratePlanId ?? "";
    const hotel = account.find((one) => roomOf(one, plan));
    const bookingId = String.fromCharCode(...Array.from({ length: 8 }, () => randomInt(65, 91)));
    if (!hotel) return errorReply(422, `The rate plan ${plan} does not exist.`);
    if (body.channelCode === "ChannelManager" && !sourcesOf(hotel).includes(body.source ?? ""))
      return errorReply(422, "A channel manager must name a source that is on the list.");
    return accept(hotel, bookingId, body, 201, world);
  });
}

export function changeBooking(request: ChannelRequest, account: Hotel[], id: string, world: World): Reply {
  const hotel = account.find(({ bookings }) => bookings.some((one) => bookingIdOf(one) === id));
  if (!hotel) return errorReply(404, `The booking ${id} does not exist.`);
  return withBody(request, changeSchema, (body) => accept(hotel, id, body, 200, world));
}

export function cancelReservation(account: Hotel[], id: string, world: World): Reply {
  for (const hotel of account) {
    const held = hotel.bookings.find((one) => one.id === id);
    if (held?.latest.kind === "cancelled")
      return errorReply(422, `The reservation ${id} is cancelled already.`);
    if (!held) continue;
    cancel(world, hotel, id);
    return NO_CONTENT;
  }
  return errorReply(404, `The reservation ${id} does not exist.`);
}

/** The Core API's search, by the start of the external code. */
export function findReservations(account: Hotel[], query: URLSearchParams): Reply {
  const found = account
    .filter(({ hotelCode }) => (query.get("propertyIds") ?? hotelCode) === hotelCode)
    .flatMap(({ bookings, timezone }) =>
      bookings.flatMap((booking) => {
        const { id, externalId: externalCode = id, latest } = booking;
        const [stay] = latest.stays;
        if (!stay || !externalCode.startsWith(query.get("externalCode") ?? "")) return [];
        return {
          id,
          bookingId: bookingIdOf(booking),
          externalCode,
          status: latest.kind === "cancelled" ? "Canceled" : "Confirmed",
          arrival: instantOf(stay.checkIn, 15, timezone),
          departure: instantOf(stay.checkOut, 11, timezone),
          ratePlan: { id: stay.rate },
          unitGroup: { id: stay.room },
          primaryGuest: latest.guest,
        };
      }),
    );
  return listReply("reservations", found);
}
