import { maxBy, range } from "es-toolkit";
import type { StoredCalendar } from "@/domain/calendar";
import { NO_RESTRICTIONS, RESTRICTIONS, type Restriction } from "@/domain/fields";
import { describeMoney } from "@/domain/money";
import { addDays, daysBetween, describeNight, type Night, nightsIn } from "@/domain/night";
import { inEnglish } from "@/domain/render-message";
import { describeParty } from "@/domain/selling/parties";
import { type Market, type Party, quote } from "@/domain/selling/quote";
import { USUAL_LONGEST_STAY } from "@/domain/selling/sellability";
import { countOf, type StayDates } from "@/domain/selling/stay-rules";
import { concerns, type Loss } from "@/server/channels/loss";
import { channelMarket } from "../channel-market";
import type { RateRoute, Setup } from "../setup";
import { partiesFor, pricesFor, type SentNight } from "../underselling";
import { effectOf, offersOnChannel } from "./guest-offer";
import { acceptingAll, type NightOn, ratesOnSale } from "./sent-nights";

/** How many of a room rate's nights are tried for a stay that shows a lost restriction. */
const NIGHTS_TRIED = 4;
/** How many nights before one of those such a stay may start. */
const EARLIEST_ARRIVAL = 3;

/** A case from the hotel's own calendar in which the loss makes a difference; null if none is found. */
export function exampleOf(
  setup: Setup,
  calendar: StoredCalendar,
  loss: Loss,
  sent: (route: RateRoute) => NightOn,
): string | null {
  const restriction = RESTRICTIONS.find((field) => field === loss.field);
  const movesPrices = loss.effects.some((effect) => effect === "cheaper" || effect === "dearer");
  if (loss.unavoidable || !loss.effects.length || !(restriction || movesPrices)) return null;
  const nights = nightsIn(setup.window);
  for (const route of ratesOnSale(setup)) {
    const nightOn = sent(route);
    const example = restriction
      ? stayExample(setup, calendar, route, { ...loss, field: restriction }, nightOn)
      : priceExample(setup, loss, nights, nightOn);
    if (example) return `${route.rate.roomRate.name}: ${example}`;
  }
  return null;
}

function priceExample(setup: Setup, loss: Loss, nights: Night[], nightOn: NightOn) {
  const money = (amount: number) => describeMoney(amount, setup.terms.currency);
  const tried = new Set<SentNight>();
  for (const night of nights) {
    const sent = nightOn(night);
    if (tried.has(sent) || sent.rate.closed) continue;
    tried.add(sent);
    const gap = (party: Party) => {
      const prices = pricesFor(setup, sent, party);
      return prices ? prices.there - prices.own : 0;
    };
    const differing = partiesFor(sent.product, setup.terms).filter((party) => {
      if (loss.field === "adultPrices" && party.childAges.length > 0) return false;
      if (!concerns(loss, sent.rate, sent.product, party)) return false;
      const more = gap(party);
      // A difference that the adults alone have too is another loss's.
      const isOthers = loss.field === "childPrices" && more === gap({ ...party, childAges: [] });
      return more !== 0 && !isOthers && loss.effects.includes(more < 0 ? "cheaper" : "dearer");
    });
    // Selling too cheaply is the graver case, and the smallest party the easiest to follow.
    const cheaper = differing.filter((party) => gap(party) < 0);
    const graver = cheaper.length > 0 ? cheaper : differing;
    const simplest = graver.filter(({ childAges }) => childAges.length === graver[0]?.childAges.length);
    const party = simplest.find(({ adults }) => adults === 2) ?? maxBy(simplest, (one) => Math.abs(gap(one)));
    const prices = party && pricesFor(setup, sent, party);
    if (!prices) continue;
    const pay = party.adults + party.childAges.length === 1 ? "pays" : "pay";
    return `on ${describeNight(night)}, ${inEnglish(describeParty(party))} ${pay} ${money(prices.there)} here, not ${money(prices.own)}.`;
  }
  return null;
}

/** The stays that a restriction on this night bears on, the shortest first. */
function staysAround(night: Night, field: Restriction, today: Night): StayDates[] {
  return range(1, 2 * USUAL_LONGEST_STAY).flatMap((length) => {
    const before = field === "closedToDeparture" ? [length] : range(Math.min(length, EARLIEST_ARRIVAL + 1));
    return before
      .map((days) => ({ checkIn: addDays(night, -days), checkOut: addDays(night, length - days) }))
      .filter(({ checkIn }) => checkIn >= today);
  });
}

function stayExample(
  setup: Setup,
  calendar: StoredCalendar,
  route: RateRoute,
  loss: Loss & { field: Restriction },
  nightOn: NightOn,
) {
  const { window } = setup;
  const { field } = loss;
  const party = { adults: 1, childAges: [] };
  const tried = nightsIn(window)
    .filter((night) => concerns(loss, nightOn(night).rate, route.rate.product, party))
    // The edges of each run of such nights, since the rest are like them.
    .filter((night, at, all) => all[at - 1] !== addDays(night, -1) || all[at + 1] !== addDays(night, 1))
    .slice(0, NIGHTS_TRIED);
  if (tried.length === 0) return null;

  const market = channelMarket(setup, route, { calendar, range: window });
  const unrestricted: Market = {
    ...market,
    rateOn: (roomRate, night) => ({ ...market.rateOn(roomRate, night), [field]: NO_RESTRICTIONS[field] }),
  };
  const offerThere = offersOnChannel(acceptingAll(setup), calendar, route);
  for (const dates of tried.flatMap((night) => staysAround(night, field, window.from))) {
    if (dates.checkOut > window.to) continue;
    const stay = { ...dates, ...party };
    const own = quote(market, route.rate.roomRate, stay);
    const effect = effectOf(own, offerThere(stay));
    if (!effect || !loss.effects.includes(effect)) continue;
    const subject = `${countOf(daysBetween(stay.checkIn, stay.checkOut), "night")} from ${describeNight(stay.checkIn)}`;
    if (effect === "closes") return `${subject} cannot be booked here, though your calendar sells that stay.`;
    if (effect === "opens" && quote(unrestricted, route.rate.roomRate, stay).reasons.length === 0)
      return `${subject} can be booked here, though your calendar says: ${inEnglish(own.reasons[0] ?? "")}`;
  }
  return null;
}
