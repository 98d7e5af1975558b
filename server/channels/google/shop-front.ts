import { sumBy } from "es-toolkit";
import { asMessage, msg } from "@/domain/message";
import { type Minor, splitEvenly, sumOf } from "@/domain/money";
import { addDays } from "@/domain/night";
import { guestsIn } from "@/domain/selling/guest-limits";
import { earnedPromotions, promote } from "@/domain/selling/promotion";
import type { Party } from "@/domain/selling/quote";
import { discounted, tierFor } from "@/domain/selling/stay-discount";
import { taxesOn } from "@/domain/selling/taxes";
import type { Product } from "../contract/terms";
import type { SentStay, ShopFront } from "../shop-front";
import { type GoogleTerms, pricesByLength, type Settings } from "./account";
import { bracketsOf, standingPrices, takesChildren } from "./child-prices";
import { fewestInRoom, MAX_CAPACITY } from "./property-data";
import { LONGEST_STAY, type StayPrices, staysOf } from "./stay-prices";
import { taxesFrom } from "./taxes";

function priceOf(prices: StayPrices | undefined, party: Party, product: Product, terms: GoogleTerms) {
  const { adults, childAges } = party;
  const isUnwelcome = (age: number) => !takesChildren(product, terms) || age < terms.hotel.minChildAge;
  if (!prices || childAges.some(isUnwelcome) || adults + childAges.length > MAX_CAPACITY) return null;
  const children = childAges.flatMap(
    (age) => prices.brackets.find(({ maxAge }) => age <= maxAge)?.amount ?? [],
  );
  return sumOf([prices.guests[adults + childAges.length - children.length - 1] ?? null, ...children]);
}

const priceNight: ShopFront<Settings>["priceNight"] = (sent, party, product, terms) => {
  if (pricesByLength(terms)) return priceOf(staysOf(sent)[0], party, product, terms);
  const brackets = bracketsOf(sent.childPrices ?? standingPrices(product, terms), terms);
  return priceOf({ guests: Object.values(sent.adultPrices ?? {}), brackets }, party, product, terms);
};

/** With the stay's discount. By length of stay, Google knows only the average night. */
function priceNights(stay: SentStay, terms: GoogleTerms): Minor[] | null {
  const { product, nights } = stay;
  if (pricesByLength(terms)) {
    const total = priceOf(staysOf(nights[0])[nights.length - 1], stay, product, terms);
    return total === null ? null : splitEvenly(total, nights.length);
  }
  const tier = tierFor(product.stayDiscounts ?? [], nights.length);
  const prices = nights.flatMap((sent) => priceNight(sent, stay, product, terms) ?? []);
  return prices.length < nights.length
    ? null
    : prices.map((price) => discounted(price, tier, terms.currency));
}

export const shopFront: ShopFront<Settings> = {
  // A child with a charge of their own needs no price for a larger party, so only the adults are sure to count.
  mayOffer: (party, product, terms) =>
    guestsIn(party) >= fewestInRoom(product, terms) &&
    party.adults <= (product.guestLimits?.most ?? Infinity),
  priceNight,
  hasStayDiscounts: () => true,
  sellStay(usual, stay, terms) {
    const { hotel, currency } = terms;
    const { product, nights, today } = stay;
    if (pricesByLength(terms) && nights.length > LONGEST_STAY)
      return { total: null, reasons: [msg("googleLosses.stayUnlisted", { nights: LONGEST_STAY })] };
    const prices = priceNights(stay, terms);
    if (!prices) return usual;
    const onRate = hotel.promotions.filter(
      ({ channelRates }) => channelRates?.includes(product.channelRate) ?? true,
    );
    const earned = earnedPromotions(onRate, stay, today);
    const priced = prices.map((price, at) => ({
      night: addDays(stay.checkIn, at),
      price: promote(price, earned, currency),
    }));
    const subtotal = sumBy(priced, ({ price }) => price);
    const taxes = taxesOn(priced, stay, { taxes: taxesFrom(stay.checkIn, terms), property: { currency } });
    // A stay has its own price, although one of its nights alone may have none for this party.
    const reasons = usual.reasons.filter((reason) => asMessage(reason).code !== "reason.noPriceThere");
    return { reasons, total: subtotal + sumBy(taxes, ({ amount }) => amount) };
  },
};
