import { resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import type { Catalog, RoomRate } from "@/domain/catalog";
import { msg, nightParam } from "@/domain/message";
import { addDays, type Night, nightsIn, todayIn } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { loadCalendar } from "./load-calendar";
import { closeProblem, listOpen, raiseProblem } from "./problems";

/** Guests commonly book this far ahead. */
const LOOK_AHEAD = 90;
/** A room rate with no price in this many past nights or any to come is not in use. */
const LOOK_BACK = 30;
const URGENT_WITHIN = 7;

/** Keeps one open problem for each rate plan whose prices end while there are still rooms to sell. */
export async function reviewPrices(tx: Database, catalog: Catalog, now: Date): Promise<void> {
  const { property } = catalog;
  const today = todayIn(property.timezone, now);
  const range = {
    from: addDays(today, -LOOK_BACK),
    to: addDays(today, Math.min(LOOK_AHEAD, property.horizon) - 1),
  };
  const calendar = await loadCalendar(tx, catalog, range);
  const nights = nightsIn(range);

  for (const plan of catalog.ratePlans) {
    const key = { propertyId: property.id, kind: "prices-running-out" as const, subject: String(plan.id) };
    const ending = catalog.roomRates
      .filter((rate) => rate.ratePlan === plan && rate.live && !rate.parent)
      .flatMap((rate) => {
        const night = firstUnpriced(calendar, rate, nights, today, property.currency);
        return night ? [{ rate, night }] : [];
      })
      .sort((a, b) => a.night.localeCompare(b.night));
    const [first] = ending;
    if (!first) {
      await closeProblem(tx, key, now);
      continue;
    }
    const message = msg("problem.pricesEnd", {
      name: first.rate.name,
      night: nightParam(first.night),
      others: ending.length - 1,
    });
    const cell = {
      roomTypeId: first.rate.roomTypeId,
      roomRateId: first.rate.id,
      firstNight: first.night,
      lastNight: range.to,
    };
    await raiseProblem(
      tx,
      { ...key, ...cell, message, urgent: first.night < addDays(today, URGENT_WITHIN) },
      now,
    );
  }
}

/**
 * For use after an edit, which may have supplied the missing prices. Finding new problems is left to the
 * worker's housekeeping.
 */
export async function reviewPricesIfOpen(tx: Database, catalog: Catalog, now: Date): Promise<void> {
  const open = await listOpen(tx, { propertyId: catalog.property.id, kind: "prices-running-out" });
  if (open.length > 0) await reviewPrices(tx, catalog, now);
}

/** The first night after the last price on which the room could otherwise be sold. */
function firstUnpriced(
  calendar: StoredCalendar,
  rate: RoomRate,
  nights: Night[],
  today: Night,
  currency: string,
) {
  const last = nights.findLastIndex((night) => resolveRate(calendar, rate, night, currency).price !== null);
  if (last < 0) return undefined;
  return nights.slice(last + 1).find((night) => {
    const { available, closed } = resolveRoom(calendar, rate.roomType, night);
    return night >= today && available > 0 && !closed && !resolveRate(calendar, rate, night, currency).closed;
  });
}
