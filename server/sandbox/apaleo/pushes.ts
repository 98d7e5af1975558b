import { chunk, range } from "es-toolkit";
import { rateNight, roomNight } from "../core/calendar";
import type { CalendarPush, World } from "../core/channel";
import { addDays, dateIn, nightsUntil, wallClock } from "../core/nights";
import { priceOf } from "../core/selling";
import type { Hotel, Room } from "../core/state";
import { type Subscription, subscriptionsOf } from "./subscriptions";

const SLICES_PER_PUSH = 90;

/** What each subscription has acknowledged, by slice and part. A restart therefore pushes everything. */
const acknowledged = new WeakMap<Hotel, Map<string, { round: number; parts: Map<string, string> }>>();

/** That hour at the property, in UTC. */
export function instantOf(date: string, hour: number, timezone: string): string {
  const asUtc = Date.parse(date) + hour * 3_600_000;
  const offset = Date.parse(`${wallClock(new Date(asUtc), timezone).replace(" ", "T")}Z`) - asUtc;
  return new Date(asUtc - offset).toISOString().replace(".000", "");
}

const period = (days: number | null) => (days === null ? undefined : `P${days}D`);

/** A night with no rate has no prices, and is closed. */
function partsOf(hotel: Hotel, room: Room, rate: string, night: string) {
  const held = rateNight(hotel, room.code, rate, night);
  const prices = range(1, room.maxAdults + 1).flatMap((adults) => {
    const amount = priceOf(hotel, held, adults, 0);
    return amount === null
      ? []
      : [{ adults, price: { grossAmount: Number(amount), currency: hotel.currency } }];
  });
  return {
    available: roomNight(hotel, room.code, night).available ?? 0,
    prices: prices.length > 0 ? prices : undefined,
    restrictions: {
      closed: held.closed || prices.length === 0,
      closedOnArrival: held.closedToArrival,
      closedOnDeparture: held.closedToDeparture,
      minLengthOfStay: held.minStayArrival ?? undefined,
      maxLengthOfStay: held.maxStayArrival ?? undefined,
      minAdvanceBookingPeriod: period(held.minAdvanceDays),
      maxAdvanceBookingPeriod: period(held.maxAdvanceDays),
    },
  };
}

function pushesFor(hotel: Hotel, subscription: Subscription, today: string): CalendarPush[] {
  const { id, round, ratePlanIds, numberOfDays, endpointUrl: url } = subscription;
  const rounds = acknowledged.get(hotel) ?? new Map<string, { round: number; parts: Map<string, string> }>();
  const last = rounds.get(id);
  const known = last?.round === round ? last.parts : new Map<string, string>();
  acknowledged.set(hotel, rounds.set(id, { round, parts: known }));

  const changes = hotel.rooms.flatMap((room) =>
    room.rates.flatMap(({ code: rate }) =>
      (ratePlanIds.includes(rate) ? nightsUntil(today, addDays(today, numberOfDays)) : []).flatMap(
        (night) => {
          const parts = Object.entries(partsOf(hotel, room, rate, night))
            .map(([name, value]) => ({
              name,
              value,
              key: `${rate} ${night} ${name}`,
              text: JSON.stringify(value ?? null),
            }))
            .filter(({ key, text }) => (known.get(key) ?? "null") !== text);
          return parts.length > 0 ? [{ room: room.code, rate, night, parts }] : [];
        },
      ),
    ),
  );

  return chunk(changes, SLICES_PER_PUSH).map((slices) => {
    const timeSlices = slices.map(({ room, rate, night, parts }) => ({
      from: instantOf(night, 15, hotel.timezone),
      to: instantOf(addDays(night, 1), 11, hotel.timezone),
      ratePlanId: rate,
      unitGroupId: room,
      ...Object.fromEntries(parts.map(({ name, value }) => [name, value])),
    }));
    return {
      url,
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ accountId: "SNDB", propertyId: hotel.hotelCode, timeSlices }),
      whyUndelivered: ({ status }) =>
        status >= 200 && status < 300 ? null : `It answered with HTTP ${status}.`,
      delivered() {
        for (const { key, text } of slices.flatMap(({ parts }) => parts)) known.set(key, text);
      },
    };
  });
}

/** What has changed since each subscription's last acknowledged push: at first, everything. */
export function pushesDue(hotel: Hotel, { now }: World): CalendarPush[] {
  const today = dateIn(now(), hotel.timezone);
  return subscriptionsOf(hotel).flatMap((subscription) =>
    subscription.enabled ? pushesFor(hotel, subscription, today) : [],
  );
}
