import { difference, mapValues, uniq } from "es-toolkit";
import { baseOccupancyOf, type Catalog, type RoomRate } from "@/domain/catalog";
import type { Night } from "@/domain/night";
import { guestLimitsOf } from "@/domain/selling/guest-limits";
import { markUpChildren, markUpExtra, type Pricing, pricingOf } from "@/domain/selling/markup";
import type { Promotion } from "@/domain/selling/promotion";
import { usualNightOf, usualOffsetsOf } from "@/domain/selling/room-terms";
import type { Hotel, Product } from "@/server/channels/contract/terms";
import type { Connection, Mapping } from "@/server/store/connection-rows";
import type { Route } from "./setup";

/** `currency` is the hotel's own. */
export function productOf(
  roomRate: RoomRate,
  { channelRoom, channelRate }: Pick<Mapping, "channelRoom" | "channelRate">,
  pricing: Pricing,
  selling: boolean,
  currency: string,
): Product {
  const { name: roomName, units, maxAdults, maxChildren, maxOccupancy } = roomRate.roomType;
  const {
    name: rateName,
    mealPlan,
    cancellation,
    deposit,
    cancellationTerms,
    stayDiscounts,
  } = roomRate.ratePlan;
  const guestLimits = guestLimitsOf(roomRate);
  return {
    channelRoom,
    roomName,
    units,
    ...(roomRate.roomType.soldBy === "bed" && { soldByBed: true }),
    maxAdults,
    maxChildren,
    maxOccupancy,
    ...(guestLimits && { guestLimits }),
    channelRate,
    rateName,
    mealPlan,
    cancellationTerms,
    ...(cancellation && { cancellation }),
    ...(deposit && { deposit }),
    ...(stayDiscounts.length > 0 && { stayDiscounts }),
    selling,
    roomId: roomRate.roomTypeId,
    rateId: roomRate.ratePlanId,
    retired: { room: roomRate.roomType.retired, rate: roomRate.ratePlan.retired },
    baseOccupancy: baseOccupancyOf(roomRate),
    defaultChildPrices: markUpChildren(usualNightOf(roomRate, currency).childPrices, pricing),
    adultOffsets: mapValues(usualOffsetsOf(roomRate, currency), (offset) => markUpExtra(offset, pricing)),
  };
}

/** The hotel's set-up in one channel's codes and currency. */
export function describeHotel(
  { property, buckets, taxes }: Catalog,
  connection: Connection,
  routes: Route[],
  promotions: Promotion[],
  today: Night,
): Hotel {
  const { id, name, horizon, childrenAllowed, minChildAge } = property;
  const { exchange } = pricingOf(property, connection);
  const rates = routes.flatMap(({ rate, reservationsOnly }) => (rate && !reservationsOnly ? [rate] : []));
  const codesOf = (some: typeof rates) => uniq(some.map(({ product }) => product.channelRate));
  return {
    id,
    name,
    horizon,
    year: Number(today.slice(0, 4)),
    childrenAllowed,
    minChildAge,
    buckets,
    taxes: taxes.map((tax) => ({ ...tax, amount: tax.amount && exchange(tax.amount) })),
    products: rates.map(({ product }) => product),
    promotions: promotions.flatMap(({ ratePlanIds, connectionIds: _, ...promotion }) => {
      const named = rates.filter(({ roomRate }) => ratePlanIds.includes(roomRate.ratePlanId));
      // A promotion names rate codes, not rooms. If another plan uses the same code in another room, a
      // discount would lower that plan too, so such a code is left out.
      const spared = promotion.percent < 0 ? difference(rates, named) : [];
      const channelRates = ratePlanIds.length ? difference(codesOf(named), codesOf(spared)) : null;
      return channelRates?.length === 0 ? [] : [{ ...promotion, channelRates }];
    }),
  };
}
