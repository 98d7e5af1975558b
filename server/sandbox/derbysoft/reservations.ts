import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { z } from "zod";
import { formatAmount, sumAmounts } from "../core/amounts";
import { TEST_CARD, testCardExpiryYear } from "../core/bookings";
import type { World } from "../core/channel";
import { cardNumberOf, channelCollects, virtualCardOf } from "../core/desk";
import { addDays, dateIn } from "../core/nights";
import { Refusal } from "../core/refusal";
import type { Booking, Guest, Hotel, Stay } from "../core/state";
import { type LiveRate, liveRateSchema, shownAmounts } from "./messages";
import { rateTypeOf } from "./updates";

const ATTEMPTS = 3;
const REPLY_TIMEOUT_MS = 20_000;
const STATUSES = { booked: "Confirmed", modified: "Modified", cancelled: "Cancelled" };

const idsSchema = z.object({
  distributorResId: z.string(),
  derbyResId: z.string(),
  supplierResId: z.string(),
});
const receiptSchema = z.object({ reservationIds: idsSchema });
const ratesSchema = z.object({ roomRates: z.array(liveRateSchema.extend({ inventory: z.int() })) });
const foundSchema = z.object({
  reservations: z.array(receiptSchema.extend({ status: z.string(), result: z.literal("Successful") })),
});

type Ask = <T>(path: string, message: object, schema: z.ZodType<T>) => Promise<T>;

/** A request that got no reply is sent again as it was. */
function askerFor(hotel: Hotel, { log, faults, now }: World): Ask {
  const { inbound, credentials, hotelCode } = hotel;
  if (!inbound || !hotel.online)
    throw new Refusal("The distributor cannot reach the hotel, which must confirm each booking.", 409);

  return async (path, message, schema) => {
    const { supplierId, distributorId } = credentials;
    const header = { supplierId, distributorId, version: "v4", token: randomUUID() };
    const body = JSON.stringify({ header, ...message });
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const about = { channel: hotel.channel, hotelCodes: [hotelCode], operation: "push" as const };
      const record = log.add({ ...about, at: now().toISOString(), path, body, notes: [] });
      record.fault = faults.take(record)?.kind ?? null;
      if (record.fault === "drop") continue;
      const reply = await fetch(inbound.url + path, {
        method: "POST",
        headers: {
          authorization: inbound.password,
          "content-encoding": "gzip",
          "content-type": "application/json;charset=utf-8",
        },
        body: new Uint8Array(gzipSync(body)),
        // A redirect could lead off this machine.
        redirect: "manual",
        signal: AbortSignal.timeout(REPLY_TIMEOUT_MS),
      })
        .then(async (response) => ({ status: response.status, json: await response.json() }))
        .catch(() => null);
      if (!reply || record.fault === "lose-reply") continue;

      const { status, json } = reply;
      log.answered(record, { status, body: JSON.stringify(json) });
      if (status !== 200)
        throw new Refusal(`The hotel declined: ${json.errorMessage ?? json.error ?? status}`, 409);
      const read = schema.safeParse(json);
      if (read.success && json.header?.token === header.token) return read.data;
      throw new Refusal(`The hotel's reply to ${path} is not as the documents say.`, 409);
    }
    throw new Refusal("The hotel did not answer.", 409);
  };
}

function criteriaOf(hotel: Hotel, stay: Stay, roomCount: number) {
  const { adults, childAges } = stay;
  return {
    hotelId: hotel.hotelCode,
    stayRange: { checkin: stay.checkIn, checkout: stay.checkOut },
    roomCriteria: { roomCount, adultCount: adults, childCount: childAges.length, childAges },
  };
}

function guestEntry(guest: Guest & { gender?: string; birthDate?: string }, index: number) {
  const { firstName, lastName, email, phone, gender, birthDate: birthday } = guest;
  return { firstName, lastName, email, phone, gender, birthday, type: "Adult", index };
}

function orderOf(hotel: Hotel, booking: Booking, stay: Stay, live: LiveRate) {
  const { amountBeforeTax, amountAfterTax, guarantee, fees, cancelPolicy } = live;
  const { guest, remarks, stays, desk } = booking.latest;
  const virtual = virtualCardOf(hotel, booking.latest);
  const paymentType = channelCollects(booking.latest) ? "PayNow" : desk?.collectedBy && "PayLater";
  const { currency } = hotel;
  const total = (nightly: number[] | undefined) =>
    nightly &&
    Number(
      sumAmounts(
        stays.flatMap(() => nightly.map(String)),
        currency,
      ),
    );
  return {
    ...criteriaOf(hotel, stay, stays.length),
    corpCode: hotel.asks?.corpCode,
    contactPerson: guest,
    guests: [
      ...stays.map((_, room) => guestEntry({ ...guest, ...desk?.profile }, room + 1)),
      ...(desk?.companions ?? []).map((one) => guestEntry(one, 1)),
    ],
    comments: remarks ? [remarks] : [],
    total: { amountBeforeTax: total(amountBeforeTax), amountAfterTax: total(amountAfterTax) },
    roomRates: [
      {
        roomId: stay.room,
        rateId: stay.rate,
        currency,
        amountBeforeTax,
        amountAfterTax,
        paymentType,
        guarantee,
        fees,
        cancelPolicy,
      },
    ],
    payment: {
      cardCode: "VI",
      cardNumber: cardNumberOf(booking.latest),
      cardHolderName: TEST_CARD.holder,
      expireDate: `12${testCardExpiryYear(booking) % 100}`,
      securityCode: TEST_CARD.securityCode,
      ...(virtual && {
        cardType: "VCC",
        vccAmountOnCard: Number(virtual.balance),
        vccCurrency: virtual.currency,
        vccEffectiveDate: virtual.chargeableFrom,
        vccInvalidDate: virtual.expiresOn,
      }),
    },
  };
}

/** Sells at the live check's prices. A change that it does not find, as when it needs its own room, keeps the pushed ones. */
async function priceLive(
  ask: Ask,
  hotel: Hotel,
  { latest, earlier }: Booking,
  stay: Stay,
): Promise<LiveRate> {
  const side = rateTypeOf(hotel) === "AmountBeforeTax" ? "amountBeforeTax" : "amountAfterTax";
  const known = { [side]: stay.nightlyPrices.map(Number) };
  if (isDeepStrictEqual(latest.stays, earlier.at(-1)?.stays)) return known;

  const productCandidate = { roomId: stay.room, rateId: stay.rate };
  const corpCodes = hotel.asks?.corpCode && [hotel.asks.corpCode];
  const enquiry = { ...criteriaOf(hotel, stay, latest.stays.length), productCandidate, corpCodes };
  const [live] = (await ask("/availability", enquiry, ratesSchema)).roomRates;
  if (!live) return known;
  const nightlyPrices = shownAmounts(live).map((amount) => formatAmount(String(amount), hotel.currency));
  latest.stays = latest.stays.map((room) => ({ ...room, nightlyPrices }));
  return live;
}

/** It keeps none of the hotel's ids, and so looks them up. */
async function findIds(ask: Ask, hotel: Hotel, booking: Booking, now: Date) {
  const day = (instant: Date, by: number) => addDays(dateIn(instant, hotel.timezone), by);
  const dateRange = { startDate: day(new Date(booking.bookedAt), -1), endDate: day(now, 1) };
  const { reservations } = await ask("/reservations", { dateRange, hotelId: hotel.hotelCode }, foundSchema);
  const found = reservations.find(({ reservationIds }) => reservationIds.distributorResId === booking.id);
  if (!found) throw new Refusal(`The hotel does not list booking ${booking.id}.`, 409);
  return found.reservationIds;
}

async function confirm(ask: Ask, hotel: Hotel, booking: Booking, now: Date): Promise<void> {
  const { kind, stays } = booking.latest;
  const [stay] = stays;
  const alike = (other: Stay) =>
    isDeepStrictEqual({ ...other, id: "", nightlyPrices: [] }, { ...stay, id: "", nightlyPrices: [] });
  if (!stay || !stays.every(alike))
    throw new Refusal("The rooms of a DerbySoft booking share one room type, rate, stay and party.", 409);

  const reservationIds =
    kind === "booked" ? { distributorResId: booking.id } : await findIds(ask, hotel, booking, now);
  if (kind === "cancelled") {
    await ask(
      "/reservation/cancel",
      { reservationIds },
      receiptSchema.extend({ cancellationId: z.string() }),
    );
  } else {
    const order = {
      reservationIds,
      ...orderOf(hotel, booking, stay, await priceLive(ask, hotel, booking, stay)),
    };
    const token =
      kind === "booked" && (await ask("/reservation/prebook", order, z.object({ bookingToken: z.string() })));
    await ask(token ? "/reservation/book" : "/reservation/modify", { ...order, ...token }, receiptSchema);
  }

  const [detail] = (await ask("/reservations", { reservationIds }, foundSchema)).reservations;
  // A change that changes nothing leaves the status as it was.
  const expected = [STATUSES[kind], kind === "modified" && STATUSES.booked];
  if (!detail || !expected.includes(detail.status))
    throw new Refusal(`The hotel confirmed, but shows the booking as ${detail?.status ?? "missing"}.`, 409);
}

/** Its own counts stay as they are, until the hotel pushes new ones. */
export async function sellThrough(
  hotel: Hotel,
  sell: (hotel: Hotel) => Booking,
  world: World,
): Promise<Booking> {
  const ask = askerFor(hotel, world);
  const booking = sell({
    ...hotel,
    roomNights: { ...hotel.roomNights },
    bookings: structuredClone(hotel.bookings),
  });
  await confirm(ask, hotel, booking, world.now());
  Object.assign(booking.latest, { delivered: true, attempts: 1 });
  const known = hotel.bookings.findIndex(({ id }) => id === booking.id);
  hotel.bookings[known < 0 ? hotel.bookings.length : known] = booking;
  world.store.changed();
  return booking;
}
