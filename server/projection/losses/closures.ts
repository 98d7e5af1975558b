import { groupBy, memoize } from "es-toolkit";
import { type Night, nightsIn, rangesOf } from "@/domain/night";
import { type Loss, undersells } from "@/server/channels/loss";
import { keepsClosed } from "../loss-decisions";
import type { RateRoute, Setup } from "../setup";
import { type NightOn, ratesOnSale, undersoldNights } from "./sent-nights";

/** Which nights of which room rates the losses would undersell, and which of those are closed for it. */
export function findClosures(setup: Setup, sent: (route: RateRoute) => NightOn) {
  const [routes, nights] = [ratesOnSale(setup), nightsIn(setup.window)];
  const undersoldBy = memoize((loss: Loss) =>
    memoize((route: RateRoute) =>
      undersells(loss) && !loss.unavoidable ? nights.filter(undersoldNights(setup, loss, sent(route))) : [],
    ),
  );
  const nightsOf = (losses: Loss[], route: RateRoute) =>
    new Set(losses.flatMap((loss) => undersoldBy(loss)(route)));

  // Activating in the browser closes what has not been accepted, so until then this is what it would close.
  const { connection } = setup;
  const closesUnaccepted = connection.closesUnaccepted || connection.state === "inactive";
  const closing = setup.losses.filter((loss) =>
    keepsClosed({ ...setup, connection: { ...connection, closesUnaccepted } }, loss),
  );
  const closedOn = memoize((route: RateRoute) => nightsOf(closing, route));

  /** The room rates that these losses would undersell, and on how many different nights. */
  function extentOf(losses: Loss[]) {
    const found = routes
      .map((route) => ({ route, dates: nightsOf(losses, route) }))
      .filter(({ dates }) => dates.size > 0);
    return {
      nights: new Set(found.flatMap(({ dates }) => [...dates])).size,
      roomRates: found.map(({ route, dates }) => ({
        roomName: route.rate.product.roomName,
        rateName: route.rate.product.rateName,
        nights: dates.size,
      })),
    };
  }

  /** The nights on which a loss leaves a room with no rate on sale. */
  function closedRooms() {
    return Object.entries(groupBy(routes, ({ channelRoom }) => channelRoom)).flatMap(
      ([channelRoom, rates]) => {
        const closed = nights.filter(
          (night) =>
            rates.some((route) => closedOn(route).has(night)) &&
            rates.every((route) => closedOn(route).has(night) || sent(route)(night).rate.closed),
        );
        return closed.length > 0 ? { channelRoom, ranges: rangesOf(closed) } : [];
      },
    );
  }

  return {
    extentOf,
    isClosed: (route: RateRoute, night: Night) => closedOn(route).has(night),
    describe: () => ({ ...extentOf(closing), rooms: closedRooms() }),
  };
}
