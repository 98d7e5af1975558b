import { memoize, range } from "es-toolkit";
import type { StoredCalendar } from "@/domain/calendar";
import { NO_RESTRICTIONS } from "@/domain/fields";
import { type Message, msg, nightParam } from "@/domain/message";
import { addDays, type Night, nightsIn, rangeOfStay } from "@/domain/night";
import { describeParty } from "@/domain/selling/parties";
import { type Market, quote, type StayRequest } from "@/domain/selling/quote";
import { USUAL_LONGEST_STAY } from "@/domain/selling/sellability";
import { plainestParty } from "@/server/channels/guest-limits";
import type { Loss } from "@/server/channels/loss";
import { channelMarket } from "../channel-market";
import type { RateRoute, Setup } from "../setup";
import type { SentNight } from "../underselling";
import { lossesBehind, offersOnChannel } from "./guest-offer";
import { affects, partiesToTry, restrictionOf } from "./night-changes";
import { acceptingAll, type NightOn, ratesOnSale } from "./sent-nights";

/** What an example is looked for in. */
export interface Sources {
  setup: Setup;
  calendar: StoredCalendar;
  sent(route: RateRoute): NightOn;
  /** Whether some loss keeps the night closed on the channel. */
  isClosed(route: RateRoute, night: Night): boolean;
}

/** How many room rates, and how many nights of each, are tried for a stay that shows a loss. */
const RATES_TRIED = 6;
const NIGHTS_TRIED = 4;
/** How many nights before one of those such a stay may start. */
const EARLIEST_ARRIVAL = 3;
/** Stays of up to this many nights are tried, or up to the limit that is lost if that is longer. */
const WEEK = 7;

/** The stays that the loss may bear on, the shortest first for each night. */
function staysToTry({ setup, sent }: Sources, loss: Loss, route: RateRoute): StayRequest[] {
  const { window } = setup;
  const [field, nightOn] = [restrictionOf(loss), sent(route)];
  if (loss.field === "set-up" && loss.above !== undefined) {
    const length = loss.above + 1;
    const party = plainestParty(route.rate.product, setup.terms.hotel);
    return nightsIn(window)
      .filter((_, at) => at % length === 0)
      .map((checkIn) => ({ checkIn, checkOut: addDays(checkIn, length), ...party }));
  }

  const parties = partiesToTry(setup, loss, route.rate.product);
  const partyOn = memoize((night: SentNight) => parties.find((party) => affects(setup, loss, night, party)));
  return (
    nightsIn(window)
      .filter((night) => partyOn(nightOn(night)))
      // The edges of each run of such nights, since the rest are like them.
      .filter((night, at, all) => all[at - 1] !== addDays(night, -1) || all[at + 1] !== addDays(night, 1))
      .slice(0, NIGHTS_TRIED)
      .flatMap((night) => {
        const party = partyOn(nightOn(night));
        const limit = field ? Number(nightOn(night).rate[field]) : 0;
        const longest = Math.min(Math.max(WEEK, limit + 1), 2 * USUAL_LONGEST_STAY);
        return range(1, longest + 1).flatMap((length) => {
          const before =
            field === "closedToDeparture" ? [length] : range(Math.min(length, EARLIEST_ARRIVAL + 1));
          return before.flatMap((days) =>
            party
              ? { ...party, checkIn: addDays(night, -days), checkOut: addDays(night, length - days) }
              : [],
          );
        });
      })
  );
}

function exampleAmong(stays: StayRequest[], sources: Sources, loss: Loss, route: RateRoute): Message | null {
  const { setup, calendar, isClosed } = sources;
  const { roomRate } = route.rate;
  const field = restrictionOf(loss);
  const market = channelMarket(setup, route, calendar);
  const unrestricted: Market = {
    ...market,
    rateOn: (rate, night) => ({
      ...market.rateOn(rate, night),
      ...(field && { [field]: NO_RESTRICTIONS[field] }),
    }),
  };
  const sellsUnrestricted = (stay: StayRequest) => quote(unrestricted, roomRate, stay).reasons.length === 0;
  const offerThere = offersOnChannel(acceptingAll(setup), calendar, route);
  // A channel that is sent no prices or limits sells whatever is not closed.
  const sellsThere = (stay: StayRequest) =>
    setup.connector.shopFront ? offerThere(stay).reasons.length === 0 : sellsUnrestricted(stay);
  const closingNothing = {
    ...setup,
    connection: { ...setup.connection, lossDecisions: {}, closesUnaccepted: false },
  };

  for (const stay of stays) {
    const [reason] = quote(market, roomRate, stay).reasons;
    const effect = reason ? "opens" : "closes";
    if (!loss.effects.includes(effect) || sellsThere(stay) !== Boolean(reason)) continue;
    const isThisLoss = field
      ? sellsUnrestricted(stay)
      : lossesBehind(closingNothing, calendar, route, stay, effect).every((other) => other === loss);
    if (!isThisLoss) continue;

    const nights = nightsIn(rangeOfStay(stay));
    const said = {
      roomRate: roomRate.name,
      nights: nights.length,
      night: nightParam(stay.checkIn),
      party: describeParty(stay),
      // The party is named only where it is part of the case.
      byParty: String(stay.adults + stay.childAges.length > 1),
    };
    if (!reason) return msg("loss.exampleCloses", said);
    return nights.some((night) => isClosed(route, night))
      ? msg("loss.exampleOpensIfOpen", { ...said, reason })
      : msg("loss.exampleOpens", { ...said, reason });
  }
  return null;
}

/** A stay that the loss lets the channel sell against the calendar, or keeps it from selling. */
export function stayExample(sources: Sources, loss: Loss): Message | null {
  if (!loss.effects.includes("opens") && !loss.effects.includes("closes")) return null;
  const { from, to } = sources.setup.window;
  let tried = 0;
  for (const route of ratesOnSale(sources.setup)) {
    const stays = staysToTry(sources, loss, route).filter(
      ({ checkIn, checkOut }) => checkIn >= from && checkOut <= to,
    );
    if (stays.length === 0) continue;
    const example = exampleAmong(stays, sources, loss, route);
    if (example || ++tried === RATES_TRIED) return example;
  }
  return null;
}
