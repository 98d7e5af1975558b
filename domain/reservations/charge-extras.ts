import { sumBy } from "es-toolkit";
import type { Minor } from "../money";
import { daysBetween } from "../night";
import { type Extra, guestsOf, type Stay } from "./revision";

/** What an extra comes to for a booking with these stays. */
export function amountAt({ amount, basis }: NonNullable<Extra["rate"]>, stays: Stay[]): Minor {
  const nightsOf = ({ checkIn, checkOut }: Stay) => daysBetween(checkIn, checkOut);
  const times = {
    stay: 1,
    night: Math.max(0, ...stays.map(nightsOf)),
    guest: sumBy(stays, guestsOf),
    "guest-night": sumBy(stays, (stay) => guestsOf(stay) * nightsOf(stay)),
  };
  return amount * times[basis];
}

/** The extras of a booking whose stays have changed. One that has no rate keeps its amount. */
export function chargeAgain(extras: Extra[], stays: Stay[]): Extra[] {
  return extras.map((extra) => (extra.rate ? { ...extra, amount: amountAt(extra.rate, stays) } : extra));
}
