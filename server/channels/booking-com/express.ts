import { CLOSURES, type RateNight, STAY_LIMITS } from "@/domain/fields";
import { decimalsOf, formatMoney, type Minor, parseMoney } from "@/domain/money";
import type { Loss, Values } from "../connector";
import { priceFor } from "../price-for";
import type { Occupancy, Terms } from "../terms";
import type { Settings } from "./account";

/** 255 would mean unlimited. */
const MAX_ROOMS = 254;
const MAX_ADVANCE_DAYS = 360;

/** ISO 4217's code for no currency, which counts in hundredths. */
const HUNDREDTHS = "XXX";

/** Prices always have two decimals, whatever the currency has. */
export function writePrice(price: Minor, currency: string): string {
  return formatMoney(parseMoney(formatMoney(price, currency), HUNDREDTHS, "round"), HUNDREDTHS);
}

export function expressRoom({ available, closed }: { available: number; closed: boolean }): Values {
  return { available: Math.min(Math.max(0, available), MAX_ROOMS), closed };
}

function expressPrices(
  night: RateNight,
  occupancy: Occupancy,
  { currency, settings }: Terms<Settings>,
): Values {
  // A price cannot be removed, so a night that has lost it is closed and keeps the old one.
  if (night.price === null) return {};
  const shown = (adults: number) => parseMoney(writePrice(priceFor(adults, night) ?? 0, currency), currency);
  const price = shown(occupancy.baseOccupancy);
  if (settings.pricing === "occupancy") {
    const parties = Array.from({ length: occupancy.maxAdults }, (_, index) => index + 1);
    return { price, adultPrices: Object.fromEntries(parties.map((adults) => [adults, shown(adults)])) };
  }
  // Nor can price1 be removed, so it is always kept current. A single room must not have one.
  return occupancy.maxAdults > 1 ? { price, adultPrices: { 1: shown(1) } } : { price };
}

export function expressRate(night: RateNight, occupancy: Occupancy, terms: Terms<Settings>): Values {
  const { minAdvanceDays: min, maxAdvanceDays: max } = night;
  return {
    ...expressPrices(night, occupancy, terms),
    ...Object.fromEntries([...CLOSURES, ...STAY_LIMITS].map((field) => [field, night[field]])),
    closed: night.closed || night.price === null,
    // Capping alone would sell at shorter notice than the hotel allows.
    closedToArrival: night.closedToArrival || (min ?? 0) > MAX_ADVANCE_DAYS,
    minAdvanceDays: min ? Math.min(min, MAX_ADVANCE_DAYS) : null,
    // Counted to the end of the arrival day, so "on the day only" is one day.
    maxAdvanceDays: max === null ? null : Math.min(Math.max(max, 1), MAX_ADVANCE_DAYS),
  };
}

export function losses({ currency, settings }: Terms<Settings>): Loss[] {
  const above = MAX_ADVANCE_DAYS;
  const limit = `takes at most ${above} advance days`;
  const all: (Loss | false)[] = [
    decimalsOf(currency) > 2 && { field: "price", text: "takes two decimals, so prices are rounded to them" },
    settings.pricing === "standard" && {
      field: "adultPrices",
      text: "takes, under standard pricing, a price for one adult and one room price that every larger party pays",
    },
    { field: "childPrices", text: "is sent no child prices" },
    { field: "minAdvanceDays", text: `${limit}: a night with a longer minimum is closed to arrival`, above },
    { field: "maxAdvanceDays", text: `${limit}: a longer maximum is shortened to that`, above },
  ];
  return all.filter((loss) => loss !== false);
}
