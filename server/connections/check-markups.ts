import { rateResolver } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { sameValue } from "@/domain/fields";
import { moneyParam, msg, nightParam } from "@/domain/message";
import { nightsIn } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { repeating } from "@/domain/repeating";
import type { Database } from "@/server/db/database";
import { findSetup } from "@/server/projection/load-setup";
import { markUp } from "@/server/projection/pricing";
import { isRate, type Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import { loadCalendar } from "@/server/store/load-calendar";

/**
 * Refuses a new markup that takes a price to zero or below, which would close the night on the channel.
 * `before` is the set-up as it was until this transaction wrote the markups.
 */
export async function checkMarkups(runtime: Runtime, tx: Database, before: Setup): Promise<void> {
  const { catalog, connection, routes, window } = await findSetup(
    runtime,
    tx,
    before.catalog,
    before.connection.id,
  );
  const earlier = new Map(before.routes.map(({ key, rate }) => [key, rate?.pricing.markup]));
  const changed = routes
    .filter(isRate)
    .filter(
      ({ key, rate, selling, reservationsOnly }) =>
        selling &&
        !reservationsOnly &&
        rate.pricing.markup &&
        !sameValue(rate.pricing.markup, earlier.get(key)),
    );
  if (changed.length === 0) return;

  const { currency } = catalog.property;
  const calendar = await loadCalendar(tx, catalog, window);
  for (const { roomRate, pricing } of changed.map(({ rate }) => rate)) {
    const rateOn = rateResolver(calendar, roomRate, currency);
    const lostPrice = repeating((own: RateNight) => (markUp(own, pricing).price === null ? own.price : null));
    for (const night of nightsIn(window)) {
      const price = lostPrice(rateOn(night));
      if (price === null) continue;
      throw new Refusal(
        faultAt(
          "markup",
          msg("connection.markupTooLow", {
            name: roomRate.name,
            connection: connection.name,
            night: nightParam(night),
            price: moneyParam(price, currency),
          }),
        ),
      );
    }
  }
}
