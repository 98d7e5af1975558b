import type { z } from "zod";
import type { StoredCalendar } from "@/domain/calendar";
import { formatIfKnown } from "@/domain/money";
import { addDays, type Night, nightsIn, rangeOfStay } from "@/domain/night";
import { at } from "@/domain/refusal";
import { describeReasons } from "@/domain/render-message";
import { checkStayDates } from "@/domain/reservations/stay-input";
import { quote, type StayRequest } from "@/domain/selling/quote";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { inSnapshot } from "@/server/db/database";
import { channelMarket } from "@/server/projection/channel-market";
import { loadSetups } from "@/server/projection/load-setup";
import { describeLoss } from "@/server/projection/loss-decisions";
import {
  effectOf,
  lossesBehind,
  offersOnChannel,
  withoutUntoldTaxes,
} from "@/server/projection/losses/guest-offer";
import { ratesOnSale } from "@/server/projection/losses/sent-nights";
import { ownNightOf } from "@/server/projection/offered";
import { whyBeyondHorizon } from "@/server/projection/quote-arrivals";
import { nightsAheadOf, type Setup } from "@/server/projection/setup";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadCatalog } from "@/server/store/load-catalog";
import { quoteStayInput } from "./quote-stay";

export const quoteChannelsInput = quoteStayInput.omit({ connection: true });

/** A stay as a guest finds it on each channel that takes prices, from what its connector sends. */
export async function quoteChannels(caller: Caller, input: z.output<typeof quoteChannelsInput>) {
  const { property } = await authorize(caller, input.property, "view");
  at("checkOut", () => checkStayDates(input));
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const setups = (await loadSetups(caller, tx, catalog)).filter(
      ({ connector }) => connector.shopFront || connector.bookingPage,
    );
    const ahead = Math.max(0, ...setups.map(nightsAheadOf));
    const calendar = await loadCalendar(tx, catalog, {
      from: input.checkIn,
      to: addDays(input.checkOut, ahead),
    });
    const items = setups.map((setup) => {
      const { id, name, state } = setup.connection;
      return {
        id,
        name,
        state,
        currency: setup.terms.currency,
        offers: compareOffers(setup, calendar, input),
      };
    });
    return { items };
  });
}

/** Each room rate as the channel offers it, beside what the calendar means there, after the markup and the rules. */
function compareOffers(setup: Setup, calendar: StoredCalendar, stay: StayRequest) {
  const money = (amount: number | null) => formatIfKnown(amount, setup.terms.currency);
  return ratesOnSale(setup).map((route) => {
    const { roomRate, mapping } = route.rate;
    const isOwn = (night: Night) => ownNightOf(setup, calendar, route, night)?.price !== undefined;
    const markup = nightsIn(rangeOfStay(stay)).every(isOwn) ? null : route.rate.pricing.markup;
    const quoted = quote(channelMarket(setup, route, calendar), roomRate, stay);
    const reasons = [...quoted.reasons, ...whyBeyondHorizon(setup, stay)];
    const meant = withoutUntoldTaxes(setup, { ...quoted, reasons });
    const there = setup.connector.bookingPage ? meant : offersOnChannel(setup, calendar, route)(stay);
    const effect = effectOf(meant, there);
    const losses = effect ? lossesBehind(setup, calendar, route, stay, effect) : [];
    return {
      roomType: roomRate.roomType.code,
      ratePlan: roomRate.ratePlan.code,
      channelRoom: mapping.channelRoom,
      channelRate: mapping.channelRate,
      bookable: there.reasons.length === 0,
      total: money(there.total),
      ...describeReasons(there.reasons),
      calendar: {
        bookable: meant.reasons.length === 0,
        total: money(meant.total),
        ...describeReasons(meant.reasons),
      },
      markup: markup && { percent: markup.percent ?? null, amount: money(markup.amount ?? null) },
      untoldTaxes: meant.untold.map(({ name, amount }) => ({ name, amount: money(amount) })),
      effect,
      losses: losses.map((loss) => describeLoss(setup, loss)),
    };
  });
}
