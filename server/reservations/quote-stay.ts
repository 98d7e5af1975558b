import type { z } from "zod";
import type { RoomRate } from "@/domain/catalog";
import { idInput } from "@/domain/input";
import { formatMoney, type Minor } from "@/domain/money";
import { describeNight, rangeOfStay } from "@/domain/night";
import { type Market, quote, type StayRequest } from "@/domain/quote";
import { at } from "@/domain/refusal";
import { checkStayDates, stayRequestFields } from "@/domain/stay-input";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { findConnection } from "@/server/connections/find-connection";
import { inSnapshot } from "@/server/db/database";
import { markUp } from "@/server/sync/project";
import { loadSetup, type Setup } from "@/server/sync/setup";
import { loadMarket } from "./load-market";

export const quoteStayInput = inProperty.extend({
  ...stayRequestFields,
  /** Quotes as this connection's channel would. */
  connection: idInput("connection").optional(),
});

/** Every room rate's price for a stay, or why it cannot be booked. */
export async function quoteStay(caller: Caller, input: z.output<typeof quoteStayInput>) {
  const { property, today } = await authorize(caller, input.property, "view");
  at("checkOut", () => checkStayDates(input));
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const market = await loadMarket(tx, catalog, today, [input]);
    const { currency } = property;
    if (!input.connection) {
      const offers = catalog.roomRates.filter(({ live }) => live).map((rate) => offerOf(market, rate, input));
      return { currency, offers, notes: [] };
    }
    const connection = await findConnection(tx, property.id, input.connection);
    return { currency, ...asChannel(await loadSetup(caller, tx, connection, catalog), market, input) };
  });
}

function asChannel(
  { connection, connector, terms, routes, window }: Setup,
  market: Market,
  stay: StayRequest,
) {
  const { name, state } = connection;
  const beyond =
    rangeOfStay(stay).to > window.to
      ? [`${name} is told of no night after ${describeNight(window.to)}.`]
      : [];
  const offers = routes.flatMap(({ rate, selling }) => {
    if (!rate || !selling) return [];
    const marked: Market = {
      ...market,
      rateOn: (roomRate, night) => markUp(market.rateOn(roomRate, night), rate.mapping, terms.currency),
    };
    return [offerOf(marked, rate.roomRate, stay, beyond)];
  });
  const notes = [
    ...(state === "active" ? [] : [`${name} is ${state}, so it may not have these prices.`]),
    ...new Set(connector.losses(terms).map(({ text }) => `${name} ${text}.`)),
  ];
  return { offers, notes };
}

function offerOf(market: Market, roomRate: RoomRate, stay: StayRequest, moreReasons: string[] = []) {
  const { nights, subtotal, taxes, total, roomsLeft, ...found } = quote(market, roomRate, stay);
  const reasons = [...found.reasons, ...moreReasons];
  const money = (amount: Minor) => formatMoney(amount, market.catalog.property.currency);
  const maybe = (amount: Minor | null) => (amount === null ? null : money(amount));
  return {
    roomType: roomRate.roomType.code,
    ratePlan: roomRate.ratePlan.code,
    bookable: reasons.length === 0,
    total: maybe(total),
    reasons,
    roomsLeft,
    subtotal: maybe(subtotal),
    nights: nights.map(({ night, room, children, price }) => ({
      night,
      room: maybe(room),
      children: children.map(({ age, amount }) => ({ age, amount: money(amount) })),
      price: maybe(price),
    })),
    taxes: taxes.map((tax) => ({ ...tax, amount: money(tax.amount) })),
  };
}
