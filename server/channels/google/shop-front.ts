import { sumBy } from "es-toolkit";
import { sumOf } from "@/domain/money";
import { earnedPromotions, promote } from "@/domain/selling/promotion";
import { taxesOn } from "@/domain/selling/quote";
import type { ShopFront } from "../shop-front";
import type { Settings } from "./account";
import { bracketsOf, standingPrices, takesChildren } from "./child-prices";
import { MAX_CAPACITY } from "./property-data";
import { extraTaxes } from "./taxes";

const priceNight: ShopFront<Settings>["priceNight"] = (sent, { adults, childAges }, product, terms) => {
  const isUnwelcome = (age: number) => !takesChildren(product, terms) || age < terms.hotel.minChildAge;
  if (childAges.some(isUnwelcome) || adults + childAges.length > MAX_CAPACITY) return null;
  const brackets = bracketsOf(sent.childPrices ?? standingPrices(product, terms), terms);
  const children = childAges.flatMap((age) => brackets.find(({ maxAge }) => age <= maxAge)?.amount ?? []);
  return sumOf([sent.adultPrices?.[adults + childAges.length - children.length] ?? null, ...children]);
};

export const shopFront: ShopFront<Settings> = {
  priceNight,
  sellStay(usual, stay, terms) {
    const { hotel, currency } = terms;
    const { product, nights, today } = stay;
    const onRate = hotel.promotions.filter(
      ({ channelRates }) => channelRates?.includes(product.channelRate) ?? true,
    );
    const earned = earnedPromotions(onRate, stay, today);
    const prices = nights.map((sent) => priceNight(sent, stay, product, terms));
    const subtotal = sumOf(prices.map((price) => price && promote(price, earned, currency)));
    if (subtotal === null) return usual;
    const taxes = taxesOn(subtotal, nights.length, stay, {
      taxes: extraTaxes(terms),
      property: { currency },
    });
    return { ...usual, total: subtotal + sumBy(taxes, ({ amount }) => amount) };
  },
};
