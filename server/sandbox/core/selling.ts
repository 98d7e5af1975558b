import { sumAmounts } from "./amounts";
import { findRate, findRoom, rateNight, roomNight, setRoomNight } from "./calendar";
import { addDays, DAY_MS, dateIn, nightsUntil, wallClock } from "./nights";
import type { Hotel, RateNight, Room, Stay } from "./state";

export type WantedStay = Omit<Stay, "id" | "nightlyPrices">;

export const nightsOf = (stay: WantedStay) => nightsUntil(stay.checkIn, stay.checkOut);

const counted = (count: number, unit: string) => `${count} ${unit}${count === 1 ? "" : "s"}`;

/** Why nobody can sleep in this room on this rate that night; null if somebody can. */
export function whyNightIsOff(hotel: Hotel, room: string, rate: string, night: string): string | null {
  const stock = roomNight(hotel, room, night);
  if (stock.closed) return `the room is closed on ${night}`;
  if (stock.available === null) return `the channel has been given no rooms to sell on ${night}`;
  if (stock.available === 0) return `no room is left on ${night}`;
  if (rateNight(hotel, room, rate, night).closed) return `the rate is closed on ${night}`;
  return null;
}

/** What the party pays for that night; null if the channel has no price for it. */
export function priceOf(hotel: Hotel, night: RateNight, adults: number, children: number): string | null {
  const forAdults = adultAmounts(hotel, night, adults);
  if (!forAdults) return null;
  const forChildren = Array<string>(children).fill(night.extraChildPrice ?? "0");
  return sumAmounts([...forAdults, ...forChildren], hotel.currency);
}

function adultAmounts(hotel: Hotel, night: RateNight, adults: number): string[] | null {
  if (hotel.pricing === "occupancy") {
    // Inference: a party with no price of its own pays that of the next larger one.
    const fitting = Object.entries(night.adultPrices ?? {}).find(([size]) => Number(size) >= adults);
    return fitting ? [fitting[1]] : null;
  }
  if (night.price === null) return null;
  const own = night.adultPrices?.[adults];
  if (own) return [own];
  const extraAdults = Math.max(0, adults - (night.includedAdults ?? adults));
  return [night.price, ...Array<string>(extraAdults).fill(night.extraAdultPrice ?? "0")];
}

/** The first thing the channel was told that rules the stay out, prices aside; null if nothing does. */
export function whyStayIsOff(
  hotel: Hotel,
  stay: WantedStay,
  now: Date,
  notice = daysOfNotice(hotel, stay, now),
): string | null {
  const room = findRoom(hotel, stay.room);
  if (!room) return "the channel does not list this room";
  if (!findRate(room, stay.rate)) return "the channel does not list this rate for the room";
  const tooMany = whyPartyIsOff(room, stay);
  if (tooMany) return tooMany;
  if (stay.checkIn < dateIn(now, hotel.timezone)) return `${stay.checkIn} is in the past`;

  const nights = nightsOf(stay);
  const terms = (night: string) => rateNight(hotel, stay.room, stay.rate, night);
  for (const night of nights) {
    const { minStayThrough, maxStayThrough } = terms(night);
    const reason =
      whyNightIsOff(hotel, stay.room, stay.rate, night) ??
      whyLengthIsOff(`a stay that includes ${night}`, nights.length, minStayThrough, maxStayThrough);
    if (reason) return reason;
  }

  const arrival = terms(stay.checkIn);
  if (arrival.closedToArrival) return `${stay.checkIn} is closed to arrival`;
  if (terms(stay.checkOut).closedToDeparture) return `${stay.checkOut} is closed to departure`;
  const subject = `a stay from ${stay.checkIn}`;
  if (arrival.pattern !== undefined && arrival.pattern[nights.length - 1] !== "1")
    return `${subject} cannot be ${counted(nights.length, "night")}`;
  if (arrival.exactStay !== null && nights.length !== arrival.exactStay) {
    return `${subject} must be exactly ${counted(arrival.exactStay, "night")}`;
  }
  return (
    whyLengthIsOff(subject, nights.length, arrival.minStayArrival, arrival.maxStayArrival) ??
    whyNoticeIsOff(subject, notice, arrival)
  );
}

function whyPartyIsOff(room: Room, { adults, childAges }: WantedStay): string | null {
  const { maxAdults, maxChildren = Infinity, maxOccupancy = Infinity } = room;
  if (adults > maxAdults) return `the room takes at most ${counted(maxAdults, "adult")}`;
  if (childAges.length > maxChildren) return "the room does not take so many children";
  if (adults + childAges.length > maxOccupancy)
    return `the room takes at most ${counted(maxOccupancy, "guest")}`;
  return null;
}

function whyLengthIsOff(subject: string, length: number, min: number | null, max: number | null) {
  if (min !== null && length < min) return `${subject} must be at least ${counted(min, "night")}`;
  if (max !== null && length > max) return `${subject} may be at most ${counted(max, "night")}`;
  return null;
}

function daysOfNotice(hotel: Hotel, stay: WantedStay, now: Date): number {
  const hotelTime = Date.parse(`${wallClock(now, hotel.timezone).replace(" ", "T")}Z`);
  return (Date.parse(addDays(stay.checkIn, 1)) - hotelTime) / DAY_MS;
}

function whyNoticeIsOff(subject: string, notice: number, { minAdvanceDays, maxAdvanceDays }: RateNight) {
  const span = (days: number) =>
    Number.isInteger(days) ? counted(days, "day") : counted(Math.round(days * 24), "hour");
  if (minAdvanceDays !== null && notice < minAdvanceDays) {
    return `${subject} must be booked at least ${span(minAdvanceDays)} ahead`;
  }
  if (maxAdvanceDays !== null && notice > maxAdvanceDays) {
    return `${subject} may be booked at most ${span(maxAdvanceDays)} ahead`;
  }
  return null;
}

/** A channel lowers its own count when it sells (-1) and raises it when it gives a room back (+1). */
export function moveCount(hotel: Hotel, stay: WantedStay, by: 1 | -1): void {
  for (const night of nightsOf(stay)) {
    const { available, unlimited } = roomNight(hotel, stay.room, night);
    if (available === null || unlimited) continue;
    setRoomNight(hotel, stay.room, night, { available: Math.max(0, available + by) });
  }
}
