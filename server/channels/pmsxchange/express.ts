import type { RateNight } from "@/domain/fields";
import { upTo } from "@/domain/up-to";
import { statement } from "../contract/statement";
import type { Product, Terms } from "../contract/terms";
import type { Values } from "../contract/values";
import { dearestAdultPrice } from "../express";
import type { Loss } from "../loss";
import { otaCalendar, otaLosses } from "../ota/express";
import { priceLosses } from "../ota/price-losses";
import { MODELS, type Settings } from "./account";

/** SiteMinder refuses a price for more adults. */
export const MOST_ADULTS_PRICED = 5;

/** Inference: a larger party pays the price of five, which is therefore the dearest of theirs. */
export function expressRate(night: RateNight, product: Product, terms: Terms<Settings>): Values {
  if (night.price === null || product.maxAdults <= MOST_ADULTS_PRICED)
    return otaCalendar.expressRate(night, product, terms);
  const large = upTo(product.maxAdults).filter((adults) => adults >= MOST_ADULTS_PRICED);
  const dearest = dearestAdultPrice(night, product.maxAdults, MOST_ADULTS_PRICED);
  const adultPrices = {
    ...night.adultPrices,
    ...Object.fromEntries(large.map((adults) => [adults, dearest])),
  };
  return otaCalendar.expressRate({ ...night, adultPrices }, product, terms);
}

const LARGE_PARTIES: Loss = {
  code: "five-adult-prices",
  field: "adultPrices",
  text: statement("pmsxchangeLosses.fiveAdultPrices"),
  effects: ["dearer"],
  concerns: (_, { maxAdults }, { adults }) => maxAdults > MOST_ADULTS_PRICED && adults >= MOST_ADULTS_PRICED,
};

export function losses(terms: Terms<Settings>): Loss[] {
  const { settings, hotel } = terms;
  const hasLargeRoom = hotel.products.some(({ maxAdults }) => maxAdults > MOST_ADULTS_PRICED);
  return [
    ...priceLosses(settings, MODELS),
    ...(settings.pricing === "occupancy" && hasLargeRoom ? [LARGE_PARTIES] : []),
    ...otaLosses(terms),
  ];
}
