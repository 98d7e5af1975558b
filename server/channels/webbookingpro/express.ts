import { priceForAdults } from "@/domain/calendar";
import type { AdultPrices, RateNight } from "@/domain/fields";
import type { Values } from "../connector";
import { expressArrival, expressCount, highestChildPrice, shortestStay } from "../express";
import type { Loss } from "../loss";
import type { Product } from "../terms";
import type { WbpTerms } from "./account";
import { isDeleted } from "./set-up";

/** The mapped rates that the room still has there. Its count is stated on each. */
export function ratesOf(room: string, terms: WbpTerms): Product[] {
  return terms.hotel.products.filter((product) => product.channelRoom === room && !isDeleted(product, terms));
}

export function expressRoom(
  night: { available: number; closed: boolean },
  room: string,
  terms: WbpTerms,
): Values {
  return ratesOf(room, terms).length > 0 ? expressCount(night) : {};
}

/** A rate cannot be removed, so a night that has lost its price is closed and keeps the old one. */
function expressPrices(night: RateNight, product: Product, { currency }: WbpTerms): Values {
  const { price: base, childPrices } = night;
  if (base === null) return {};
  const own = (adults: number) => priceForAdults(night, adults) ?? base;
  const price = own(product.baseOccupancy);
  const adultPrices: AdultPrices = { 1: own(1) };
  for (let adults = 2; adults <= product.maxAdults; adults++) {
    // A further adult's charge cannot be negative.
    adultPrices[adults] =
      adults <= product.baseOccupancy ? price : Math.max(own(adults), adultPrices[adults - 1] ?? 0);
  }
  const amount = highestChildPrice(childPrices ?? [], base, currency);
  const charged = product.maxChildren > 0 ? childPrices : null;
  return {
    price,
    adultPrices,
    childPrices: charged?.map(({ percent: _, ...child }) => ({ ...child, amount })) ?? null,
  };
}

export function expressRate(night: RateNight, product: Product, terms: WbpTerms): Values {
  if (isDeleted(product, terms)) return {};
  const minimum = shortestStay(night) ?? 1;
  return {
    ...expressPrices(night, product, terms),
    closed: night.closed || night.price === null,
    ...expressArrival(night),
    closedToDeparture: night.closedToDeparture,
    minStayArrival: minimum > 1 ? minimum : null,
    minAdvanceDays: night.minAdvanceDays || null,
    // There, 0 lifts the limit.
    maxAdvanceDays: night.maxAdvanceDays === 0 ? 1 : night.maxAdvanceDays,
  };
}

const oneLimit = (kind: string) =>
  `has one ${kind} stay, and is sent the strictest, so a stay that starts earlier may still be sold`;

export function losses({ hotel: { products, taxes } }: WbpTerms): Loss[] {
  const all: (Loss | false)[] = [
    products.some(({ baseOccupancy }) => baseOccupancy > 2) && {
      field: "adultPrices",
      text: "has a lower price for one adult only: other parties below the base occupancy pay the full price",
    },
    products.some(({ baseOccupancy, maxAdults }) => maxAdults > baseOccupancy) && {
      field: "adultPrices",
      text: "never charges a larger party less, and passes further adults’ charges only to sites that price by occupancy",
    },
    {
      field: "childPrices",
      text: "knows no ages: every child pays your highest child price, and nothing on a night that has none",
    },
    { field: "minStayThrough", text: oneLimit("minimum") },
    { field: "maxStayThrough", text: oneLimit("maximum") },
    { field: "exactStay", text: "takes no exact stay: it is sent as an equal minimum and maximum" },
    {
      field: "set-up",
      text: "cannot keep a night for same-day bookings: a maximum of 0 advance days is sent as 1",
    },
    taxes.some(({ included }) => !included) && {
      field: "set-up",
      text: "is not sent the taxes and fees that come on top of your prices: enter them there",
    },
  ];
  return all.filter((loss) => loss !== false);
}
