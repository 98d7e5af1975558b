import type { RateNight, Restrictions, RoomNight } from "../fields";
import { type Message, msg, sentences } from "../message";
import { addDays, daysBetween, type Night } from "../night";
import { allowsNotice, brokenRules } from "./stay-rules";

/** Longer stays are too rare to count as a way of selling a night, unless a minimum demands them. */
export const USUAL_LONGEST_STAY = 28;

export interface NightOnSale {
  room: RoomNight;
  rate: RateNight;
}

/** Gives undefined for a night that is not known, which gets the benefit of the doubt. */
type NightLookup = (night: Night) => NightOnSale | undefined;

export interface Unsellable {
  /** A booking window passes by itself, and is usually what the hotel meant. */
  cause: "no-price" | "restrictions" | "booking-window";
  message: Message;
}

const isOpen = ({ room, rate }: NightOnSale) => !room.closed && !rate.closed && room.available > 0;

/** Why nobody can book a night that is open and has rooms left; null for every other night. */
export function whyUnsellable(on: NightLookup, night: Night, today: Night): Unsellable | null {
  const own = on(night);
  if (night < today || !own || !isOpen(own)) return null;
  if (own.rate.price === null) {
    return {
      cause: "no-price",
      message: msg("reason.unpricedNight"),
    };
  }

  if (fitsSomeStay(on, night, today, allowsNotice)) return null;

  const oneNight = { checkIn: night, checkOut: addDays(night, 1) };
  const reasons = sentences(brokenRules((other) => (on(other) ?? own).rate, oneNight, today));
  return fitsSomeStay(on, night, today, () => true)
    ? { cause: "booking-window", message: msg("reason.outsideWindow", { reasons }) }
    : { cause: "restrictions", message: msg("reason.noStayFits", { reasons }) };
}

function fitsSomeStay(
  on: NightLookup,
  night: Night,
  today: Night,
  mayBook: (arrival: Restrictions, notice: number) => boolean,
): boolean {
  const ahead = daysBetween(today, night);
  for (let before = 0; before <= ahead; before++) {
    const checkIn = before === 0 ? night : addDays(night, -before);
    const arrival = on(checkIn);
    if (!arrival) return true;
    if (!isOpen(arrival) || arrival.rate.price === null) return false;
    if (before >= Math.max(USUAL_LONGEST_STAY, shortestFrom(arrival.rate))) return false;
    if (arrival.rate.closedToArrival || !mayBook(arrival.rate, ahead - before)) continue;
    if (canLeave(on, checkIn, arrival, before + 1)) return true;
  }
  return false;
}

function shortestFrom({ minStayArrival, minStayThrough, exactStay }: Restrictions): number {
  return Math.max(minStayArrival ?? 1, minStayThrough ?? 1, exactStay ?? 1);
}

/**
 * Whether a stay of at least `atLeast` nights can end somewhere. It narrows the allowed lengths night
 * by night, since putting every stay to `brokenRules` is too slow for a screenful of cells.
 */
function canLeave(on: NightLookup, checkIn: Night, arrival: NightOnSale, atLeast: number): boolean {
  let shortest = shortestFrom(arrival.rate);
  let longest = Math.min(arrival.rate.maxStayArrival ?? Infinity, arrival.rate.exactStay ?? Infinity);
  let last = arrival;
  for (let length = 1; isOpen(last) && last.rate.price !== null; length++) {
    shortest = Math.max(shortest, last.rate.minStayThrough ?? 1);
    longest = Math.min(longest, last.rate.maxStayThrough ?? Infinity);
    if (Math.max(length, shortest, atLeast) > Math.min(longest, Math.max(USUAL_LONGEST_STAY, shortest)))
      return false;
    const next = on(addDays(checkIn, length));
    if (!next || (length >= Math.max(shortest, atLeast) && !next.rate.closedToDeparture)) return true;
    last = next;
  }
  return false;
}
