import { adjust } from "@/domain/adjustment";
import { aboveZero, resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import { baseOccupancyOf } from "@/domain/catalog";
import type { RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import type { Night } from "@/domain/night";
import type { Values } from "@/server/channels/connector";
import type { Mapping, Route, Setup } from "./setup";

/** What the channel should show on one route for one night. */
export function project(
  { connector, terms }: Setup,
  calendar: StoredCalendar,
  route: Route,
  night: Night,
): Values {
  if (!route.selling) return route.rate ? { closed: true } : { available: 0 };

  const room = resolveRoom(calendar, route.roomType, night);
  const closesEachRate = room.closed && !connector.closesRooms;
  if (!route.rate) {
    return connector.expressRoom({
      available: closesEachRate ? 0 : Math.max(0, room.available),
      closed: room.closed,
    });
  }

  const { roomRate, mapping } = route.rate;
  const rate = markUp(resolveRate(calendar, roomRate, night, terms.currency), mapping, terms.currency);
  const { maxAdults, maxChildren } = route.roomType;
  return connector.expressRate(
    { ...rate, closed: rate.closed || rate.price === null || closesEachRate },
    { maxAdults, maxChildren, baseOccupancy: baseOccupancyOf(roomRate) },
    terms,
  );
}

/** A mapping's amount and rounding are per room, so a child's amount takes its percent alone. */
export function markUp(night: RateNight, mapping: Mapping, currency: string): RateNight {
  const { markupPercent: percent, markupAmount: amount, rounding } = mapping;
  if (percent === null && amount === null && rounding === "none") return night;
  const raise = (price: Minor) => aboveZero(adjust(price, { percent, amount, rounding }, currency));

  const adultPrices = Object.entries(night.adultPrices ?? {}).flatMap(([adults, price]) => {
    const raised = raise(price);
    return raised === null ? [] : [[adults, raised] as const];
  });
  return {
    ...night,
    price: night.price && raise(night.price),
    adultPrices: adultPrices.length ? Object.fromEntries(adultPrices) : null,
    childPrices:
      night.childPrices?.map((child) =>
        child.amount ? { ...child, amount: adjust(child.amount, { percent }, currency) } : child,
      ) ?? null,
  };
}
