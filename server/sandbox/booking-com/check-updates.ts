import { findRate } from "../core/calendar";
import { addDays, dateIn } from "../core/nights";
import type { Hotel, Rate, RateNight, Room } from "../core/state";
import { checkNightChildPrices } from "./child-prices";
import { type Pricing, pricingOf } from "./pricing";
import { type Setting, STAY_LIMITS, type Update } from "./read-updates";
import { type Finding, TIME_ZONE } from "./replies";
import { longestStayOf } from "./settings";

// Inference: the minimum price, and the error codes that docs/sandbox.md lists as such.
const MIN_PRICE_EUR = 5;
const MAX_PRICE_EUR = 50_000;
const LONGEST_ADVANCE_DAYS = 360;
const YEARS_AHEAD = 5;

/** Rough, to place the price limits. A currency that is not here has none. */
const UNITS_PER_EURO: Record<string, number> = {
  EUR: 1,
  USD: 1.1,
  GBP: 0.85,
  CHF: 0.95,
  AUD: 1.65,
  NZD: 1.8,
  JPY: 160,
  KWD: 0.33,
};

const error = (code: string, message: string): Finding => ({ code, message });

export const invalidRoom = (room: string) => error("ROOM_ID_INVALID", `Room ID '${room}' is not valid`);

export const inactiveRate = (room: string, rate: string) =>
  error("RATE_NOT_ACTIVE_FOR_ROOM", `Rate '${rate}' is not active for room '${room}'`);

/** From yesterday in Central Europe to five years ahead. */
export function dateWindow(now: Date): { holds(night: string): boolean; error: Finding } {
  const today = dateIn(now, TIME_ZONE);
  const first = addDays(today, -1);
  const last = `${Number(today.slice(0, 4)) + YEARS_AHEAD}${today.slice(4)}`;
  return {
    holds: (night) => night >= first && night <= last,
    error: error(
      "NOT_A_VALID_DATE",
      `Dates should be in YYYY-MM-DD format, not before '${first}', and not be past '${last}'.`,
    ),
  };
}

/** What is wrong with an update on every one of its nights. */
export function checkUpdate(hotel: Hotel, room: Room, update: Update): Finding | undefined {
  const priced = update.settings.some(({ kind }) => kind === "price" || kind === "single-price");
  const restricted = update.settings.some(({ kind }) => kind === "restriction");
  const needsRate = priced || restricted;
  const rate = update.rate === undefined ? undefined : findRate(room, update.rate);

  if (update.rate !== undefined && !rate) return inactiveRate(room.code, update.rate);
  if (needsRate && !rate) return error("RATE_ID_MISSING", "Prices and restrictions need a rate ID");
  // A child rate can still be opened and closed.
  const inherited = (priced && rate?.follows?.price) || (restricted && rate?.follows?.restrictions);
  if (rate && (inherited || (needsRate && rate.readOnly))) {
    return error(
      "CANNOT_EDIT_CHILD_RATE",
      `Rate '${rate.code}' follows its parent rate and cannot be edited`,
    );
  }
  // The table requires a currency throughout, yet the example sends a count without one.
  if (priced && update.currency === undefined) {
    return error("CURRENCY_CODE_MISSING", "A price needs a currencycode");
  }
  if ((update.currency ?? hotel.currency) !== hotel.currency) {
    const message = `Currency '${update.currency}' does not match the hotel's currency '${hotel.currency}'`;
    return error("CURRENCY_CODE_DONT_MATCH_HOTEL_CURRENCY", message);
  }
  const adultPrices = update.settings.flatMap((setting) => (setting.kind === "price" ? setting.amount : []));
  return update.settings
    .map((setting) =>
      setting.kind === "children"
        ? checkNightChildPrices(hotel, pricingOf(hotel, room, update.rate ?? ""), setting.prices, adultPrices)
        : checkSetting(hotel, room, rate, setting),
    )
    .find(Boolean);
}

function checkSetting(
  hotel: Hotel,
  room: Room,
  rate: Rate | undefined,
  setting: Setting,
): Finding | undefined {
  const pricing = pricingOf(hotel, room, rate?.code ?? "");
  switch (setting.kind) {
    case "price":
      return checkGuests(pricing, room, setting.guests) ?? checkAmount(hotel, setting.amount);
    case "single-price":
      return pricing === "standard" && room.maxAdults > 1 && rate?.singlePrice !== false
        ? checkAmount(hotel, setting.amount)
        : error("CANNOT_SET_SINGLE_USE_RATE", "This room rate has no price for one guest");
    case "restriction":
      return checkRestriction(setting.key, setting.values, longestStayOf(hotel));
    default:
      return undefined;
  }
}

function checkGuests(pricing: Pricing, room: Room, guests: number | undefined): Finding | undefined {
  if (pricing !== "occupancy") {
    if (guests === undefined) return undefined;
    return error("OBP_PRICING_PASSED_FOR_DEFAULT_RATE", "OBP format sent for Standard room-rate");
  }
  if (guests === undefined) {
    return error("DEFAULT_PRICING_PASSED_FOR_OBP_RATE", "Standard format sent for OBP room-rate");
  }
  if (guests >= 1 && guests <= room.maxAdults) return undefined;
  return error("OCCUPANCY_EXCEEDS_MAX_PERSONS", `numberofguests should be from 1 to ${room.maxAdults}`);
}

function checkAmount({ currency }: Hotel, amount: string): Finding | undefined {
  const euros = Number(amount) / (UNITS_PER_EURO[currency] ?? Number.NaN);
  if (euros > MAX_PRICE_EUR) {
    return error("PRICE_EXCEEDS_MAX_PRICE", `Price ${amount} ${currency} is above the maximum price`);
  }
  if (euros > 0 && euros < MIN_PRICE_EUR) {
    return error("PRICE_BELOW_MIN_PRICE", `Price ${amount} ${currency} is below the minimum price`);
  }
  return undefined;
}

function checkRestriction(
  name: string,
  values: Partial<RateNight>,
  longestStay: number,
): Finding | undefined {
  if (Object.values(STAY_LIMITS).some((field) => (values[field] ?? 0) > longestStay)) {
    return error("LENGTH_OF_STAY_TOO_LONG", `${name} can be at most ${longestStay}`);
  }
  if ((values.minAdvanceDays ?? values.maxAdvanceDays ?? 0) > LONGEST_ADVANCE_DAYS) {
    return error("ADVANCE_RESERVATION_TOO_LONG", `${name} can be at most ${LONGEST_ADVANCE_DAYS}D`);
  }
  return undefined;
}

/** Both minimums must be less than both maximums. Inference: limits set earlier count too. */
export function checkStayLimits(night: RateNight): Finding | undefined {
  const min = Math.max(night.minStayThrough ?? 0, night.minStayArrival ?? 0);
  const max = Math.min(night.maxStayThrough ?? Infinity, night.maxStayArrival ?? Infinity);
  if (min < max) return undefined;
  return error("MIN_STAY_EXCEEDS_MAX_STAY", `Minimum stay ${min} is not less than maximum stay ${max}`);
}
