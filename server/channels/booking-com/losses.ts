import { priceForAdults } from "@/domain/calendar";
import { type RateNight, RESTRICTIONS } from "@/domain/fields";
import { msg } from "@/domain/message";
import { decimalsOf } from "@/domain/money";
import { type Party, priceNight } from "@/domain/selling/quote";
import { statement } from "../contract/statement";
import type { Product } from "../contract/terms";
import { shortestStay } from "../express";
import { type Loss, onlyProduct, type Remedy, roomRateName, untoldTaxes } from "../loss";
import type { BookingTerms } from "./account";
import { MAX_ADVANCE_DAYS } from "./advance";
import { asShown } from "./amounts";
import { childLosses } from "./child-losses";
import { fixedRateOf, keyOf, learnedOf } from "./learned";
import { adultPriceThere, adultsThere, expressAdultPrices, hasSinglePrice, pricingOf } from "./pricing";
import { LONGEST_STAY } from "./property-settings";

const OCCUPANCY_PRICING: Remedy = { text: msg("bookingComLosses.occupancyPricing"), at: "connection" };

/** Whether the party's adults, with the children who count as adults, pay another price than the hotel's. */
function adultsPayMore(terms: BookingTerms, night: RateNight, product: Product, party: Party): boolean {
  const { hotel, currency } = terms;
  const { children } = priceNight(night, product, party, { buckets: hotel.buckets, currency });
  const adults = party.adults + party.childAges.length - children.length;
  const there = adultPriceThere(expressAdultPrices(night, product, terms), adults, product, terms);
  return (there ?? 0) > asShown(priceForAdults(night, adults) ?? 0, currency);
}

function pricingLosses(products: Product[], terms: BookingTerms): (Loss | false)[] {
  const loss = (code: string, text: Loss["text"], isAffected: (product: Product) => boolean): Loss | false =>
    products.some(isAffected) && {
      code,
      field: "adultPrices",
      text,
      effects: ["dearer"],
      remedy: OCCUPANCY_PRICING,
      concerns: (night, product, party) => isAffected(product) && adultsPayMore(terms, night, product, party),
    };
  const lacksSingle = (product: Product) =>
    pricingOf(product, terms) === "standard" && learnedOf(terms).withoutSinglePrice.includes(keyOf(product));
  return [
    loss(
      "one-room-price",
      statement("bookingComLosses.oneRoomPrice"),
      (product) => product.maxAdults > 2 && hasSinglePrice(product, terms),
    ),
    loss(
      "usual-differences",
      statement("bookingComLosses.usualDifferences"),
      (product) => product.maxAdults > 1 && pricingOf(product, terms) === "derived",
    ),
    ...products.filter(lacksSingle).map((product): Loss | false => {
      const key = keyOf(product);
      const text = statement("bookingComLosses.noSinglePrice", { name: roomRateName(product) });
      const found = loss(`no-single-price:${key}`, text, (other) => keyOf(other) === key);
      const remedy = { text: msg("bookingComLosses.switchOnSinglePrice") };
      return found && { ...found, remedy };
    }),
  ];
}

function roomRateLosses(product: Product, terms: BookingTerms): (Loss | false)[] {
  const [key, name] = [keyOf(product), roomRateName(product)];
  const [fixed, adults] = [fixedRateOf(product, terms), adultsThere(product, terms)];
  const isThis = onlyProduct(product);
  const when =
    (test: (night: RateNight, party: Party) => boolean): Loss["concerns"] =>
    (night, other, party) =>
      isThis(night, other, party) && test(night, party);
  const remedy: Remedy = { text: msg("bookingComLosses.mapOtherRate"), at: "mappings" };
  const limits = RESTRICTIONS.filter((field) => field !== "closed" && field !== "closedToDeparture");
  const occupancy = {
    field: "set-up",
    text: statement("bookingComLosses.otherOccupancy", { name, adults, own: product.maxAdults }),
    remedy: { text: msg("bookingComLosses.matchOccupancy"), at: "rooms" },
  } as const;
  return [
    Boolean(fixed?.price) && {
      code: `own-prices:${key}`,
      field: "price",
      text: statement("bookingComLosses.ownPrices", { name }),
      effects: ["cheaper", "dearer", "closes"],
      remedy,
      concerns: isThis,
    },
    Boolean(fixed?.restrictions) && {
      code: `own-restrictions:${key}`,
      field: "set-up",
      text: statement("bookingComLosses.ownRestrictions", { name }),
      effects: ["opens"],
      remedy,
      concerns: when((night) => night.maxAdvanceDays === 0 || limits.some((field) => night[field])),
    },
    Boolean(fixed?.restrictions) && {
      code: `own-departures:${key}`,
      field: "closedToDeparture",
      text: statement("bookingComLosses.ownDepartures", { name }),
      effects: ["opens"],
      remedy,
      concerns: when((night) => night.closedToDeparture),
    },
    adults < product.maxAdults && {
      code: `fewer-adults:${key}`,
      ...occupancy,
      effects: ["closes"],
      concerns: when((_, party) => party.adults + party.childAges.length > adults),
    },
    // Under the other pricing types, a party that is sent no price cannot book.
    adults > product.maxAdults &&
      pricingOf(product, terms) === "standard" && {
        code: `more-adults:${key}`,
        ...occupancy,
        effects: ["opens"],
        concerns: when((_, party) => party.adults > product.maxAdults),
        unavoidable: true,
      },
  ];
}

export function losses(terms: BookingTerms): Loss[] {
  const { hotel, currency } = terms;
  const { longestStay, advanceLimited } = learnedOf(terms);
  const selling = hotel.products.filter((product) => product.selling);
  const all: (Loss | false)[] = [
    decimalsOf(currency) > 2 && {
      code: "two-decimals",
      field: "price",
      text: statement("bookingComLosses.twoDecimals"),
      effects: ["dearer"],
    },
    ...pricingLosses(
      selling.filter((product) => !fixedRateOf(product, terms)?.price),
      terms,
    ),
    ...childLosses(terms),
    ...untoldTaxes(hotel),
    ...selling.flatMap((product) => roomRateLosses(product, terms)),
    {
      code: "longest-stay",
      field: "set-up",
      text: statement("bookingComLosses.longestStay", { nights: longestStay }),
      effects: ["closes"],
      above: longestStay,
      concerns: (night, _, { nights = 1 }) => Math.max(nights, shortestStay(night) ?? 0) > longestStay,
      ...(longestStay < LONGEST_STAY && {
        remedy: { text: msg("bookingComLosses.allowLongerStays", { nights: LONGEST_STAY }) },
      }),
    },
    {
      code: "equal-through-stays",
      field: "maxStayThrough",
      text: statement("bookingComLosses.equalThroughStays"),
      effects: ["opens"],
      remedy: { text: msg("bookingComLosses.useExactStay"), at: "calendar" },
      concerns: ({ minStayThrough: min, maxStayThrough: max }) => min !== null && min > 1 && min === max,
    },
    hotel.horizon > MAX_ADVANCE_DAYS &&
      Object.keys(advanceLimited).length > 0 && {
        code: "lifted-advance",
        field: "set-up",
        text: statement("bookingComLosses.liftedAdvance", { days: MAX_ADVANCE_DAYS }),
        effects: ["closes"],
      },
  ];
  return all.filter((loss) => loss !== false);
}
