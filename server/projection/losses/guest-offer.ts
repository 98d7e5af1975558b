import { memoize, range, sumBy } from "es-toolkit";
import type { StoredCalendar } from "@/domain/calendar";
import { NO_RESTRICTIONS } from "@/domain/fields";
import { msg, nightsParam } from "@/domain/message";
import { sumOf } from "@/domain/money";
import { type Night, nightsIn, rangeOfStay } from "@/domain/night";
import { type Quote, type StayRequest, whyTooMany } from "@/domain/selling/quote";
import { brokenRules } from "@/domain/selling/stay-rules";
import { isDue } from "@/domain/selling/taxes";
import type { Values } from "@/server/channels/contract/values";
import { concerns, type Effect, type Loss } from "@/server/channels/loss";
import type { GuestOffer } from "@/server/channels/shop-front";
import { keepsClosed } from "../loss-decisions";
import { offeredRates } from "../offered";
import { projector } from "../project";
import { whyBeyondHorizon } from "../quote-arrivals";
import type { Setup } from "../setup";
import { isRate, type RateRoute } from "../setup";
import { pricesFor } from "../underselling";
import { sentNights, undersoldNights } from "./sent-nights";

/**
 * Gives what a guest is offered on the channel for stays in one room rate, from the values that the
 * connector would send. The calendar must hold each stay's nights, its check-out day, and `nightsAheadOf` more.
 */
export function offersOnChannel(setup: Setup, calendar: StoredCalendar, route: RateRoute) {
  const { connector, terms, routes, window } = setup;
  const { product } = route.rate;
  const room = routes.find((other) => !isRate(other) && other.channelRoom === route.channelRoom);
  const sentOn = memoize(projector(setup, calendar, route));
  const roomOn = memoize(room ? projector(setup, calendar, room) : (_: Night): Values => ({}));

  return (stay: StayRequest): GuestOffer => {
    const nights = nightsIn(rangeOfStay(stay));
    const prices = nights.map(
      (night) => connector.shopFront?.priceNight(sentOn(night), stay, product, terms) ?? null,
    );
    const unpriced = nights.filter((_, at) => prices[at] === null);
    const full = nights.filter(
      (night) => roomOn(night).closed || (sentOn(night).available ?? roomOn(night).available) === 0,
    );
    const usual = {
      total: sumOf(prices),
      reasons: [
        ...(stay.checkIn < window.from ? [msg("reason.pastArrival")] : []),
        ...whyBeyondHorizon(setup, stay),
        // A channel sells each bed as a room for one.
        ...whyTooMany({ ...route.roomType, soldBy: "room" }, stay.adults, stay.childAges.length),
        ...(connector.shopFront?.mayOffer?.(stay, product, terms) === false
          ? [msg("reason.partyNotThere")]
          : []),
        ...(full.length ? [msg("reason.noRoomThere", { nights: nightsParam(full) })] : []),
        ...(unpriced.length ? [msg("reason.noPriceThere", { nights: nightsParam(unpriced) })] : []),
        ...brokenRules((night) => ({ ...NO_RESTRICTIONS, ...sentOn(night) }), stay, window.from),
      ],
    };
    const sent = {
      product,
      today: window.from,
      nights: nights.map(sentOn),
      departure: sentOn(stay.checkOut),
    };
    return connector.shopFront?.sellStay?.(usual, { ...stay, ...sent }, terms) ?? usual;
  };
}

/** The hotel's own offer, less the taxes that the channel is known to leave out. Each accounts for its own amount, and no more. */
export function withoutUntoldTaxes(
  { losses }: Setup,
  { total, reasons, taxes }: Pick<Quote, "total" | "reasons" | "taxes">,
) {
  const untold = taxes.filter(
    (one) => isDue(one) && !one.included && losses.some(({ tax }) => tax === one.name),
  );
  return { total: total && total - sumBy(untold, ({ amount }) => amount), reasons, untold };
}

/** How the channel's offer differs from the hotel's own; null if a guest could not tell them apart. */
export function effectOf(own: GuestOffer, there: GuestOffer): Effect | null {
  const [sellsOwn, sellsThere] = [own.reasons.length === 0, there.reasons.length === 0];
  if (sellsOwn !== sellsThere) return sellsThere ? "opens" : "closes";
  if (!sellsOwn || own.total === there.total) return null;
  return (there.total ?? 0) < (own.total ?? 0) ? "cheaper" : "dearer";
}

/** The listed losses that can account for this effect on a stay. */
export function lossesBehind(
  setup: Setup,
  calendar: StoredCalendar,
  route: RateRoute,
  stay: StayRequest,
  effect: Effect,
): Loss[] {
  const { product } = route.rate;
  const rateOn = offeredRates(setup, calendar, route);
  const nights = nightsIn(rangeOfStay(stay));
  // The check-out day is also closed there with its room, or by a loss.
  const departure = () => ({
    ...rateOn(stay.checkOut),
    closed: projector(setup, calendar, route)(stay.checkOut).closed === true,
  });
  const guests = { ...stay, nights: nights.length };
  const nightOn = sentNights(setup, calendar)(route);
  /** Its children may count as adults, so any number of adults up to the party's size may be the one that is off. */
  const mispricesAdults = (night: Night) =>
    range(stay.adults, Math.min(stay.adults + stay.childAges.length, product.maxAdults) + 1).some(
      (adults) => {
        const prices = pricesFor(setup, nightOn(night), { adults, childAges: [] });
        return prices?.own !== prices?.there;
      },
    );
  return setup.losses.filter((loss) => {
    // A night is closed for every party, once the loss would undersell it to any.
    if (keepsClosed(setup, loss) && effect === "closes") {
      const undersells = undersoldNights(setup, loss, nightOn);
      if (nights.some(undersells)) return true;
    }
    if (!loss.effects.includes(effect)) return false;
    if (loss.field === "adultPrices" && !loss.concerns && !nights.some(mispricesAdults)) return false;
    const asked = loss.field === "closedToDeparture" ? [departure()] : nights.map(rateOn);
    return asked.some((night) => concerns(loss, night, product, guests));
  });
}
