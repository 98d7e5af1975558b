import { priceForAdults } from "@/domain/calendar";
import { type RateNight, RESTRICTIONS } from "@/domain/fields";
import { decimalsOf } from "@/domain/money";
import { type Party, priceNight } from "@/domain/selling/quote";
import { countOf } from "@/domain/selling/stay-rules";
import type { Product } from "../contract/terms";
import { type Loss, onlyProduct, untoldTaxes } from "../loss";
import type { BookingTerms } from "./account";
import { MAX_ADVANCE_DAYS } from "./advance";
import { asShown } from "./amounts";
import { childLosses } from "./child-losses";
import { fixedRateOf, keyOf, learnedOf } from "./learned";
import { adultPriceThere, adultsThere, expressAdultPrices, hasSinglePrice, pricingOf } from "./pricing";
import { LONGEST_STAY } from "./property-settings";

const OCCUPANCY_PRICING =
  "Have Booking.com switch the hotel to occupancy-based pricing, and choose that as the Pricing model here.";

/** Whether the party's adults, with the children who count as adults, pay another price than the hotel's. */
function adultsPayMore(terms: BookingTerms, night: RateNight, product: Product, party: Party): boolean {
  const { hotel, currency } = terms;
  const { children } = priceNight(night, product, party, { buckets: hotel.buckets, currency });
  const adults = party.adults + party.childAges.length - children.length;
  const there = adultPriceThere(expressAdultPrices(night, product, terms), adults, product, terms);
  return (there ?? 0) > asShown(priceForAdults(night, adults) ?? 0, currency);
}

function pricingLosses(products: Product[], terms: BookingTerms): (Loss | false)[] {
  const loss = (code: string, text: string, isAffected: (product: Product) => boolean): Loss | false =>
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
      "takes, under standard pricing, one price for two or more adults, so they all pay the dearest",
      (product) => product.maxAdults > 2 && hasSinglePrice(product, terms),
    ),
    loss(
      "usual-differences",
      "takes, under derived pricing, only the usual differences per number of adults, so a night with others is raised until no party pays less",
      (product) => product.maxAdults > 1 && pricingOf(product, terms) === "derived",
    ),
    ...products.filter(lacksSingle).map((product): Loss | false => {
      const key = keyOf(product);
      const text = `takes no price for one guest on ${product.roomName}, ${product.rateName}, so every party pays the dearest`;
      const found = loss(`no-single-price:${key}`, text, (other) => keyOf(other) === key);
      const remedy = "Switch that price on in the extranet, enter it there for any night, and run Verify.";
      return found && { ...found, remedy };
    }),
  ];
}

function roomRateLosses(product: Product, terms: BookingTerms): (Loss | false)[] {
  const [key, name] = [keyOf(product), `${product.roomName}, ${product.rateName}`];
  const [fixed, adults] = [fixedRateOf(product, terms), adultsThere(product, terms)];
  const isThis = onlyProduct(product);
  const when =
    (test: (night: RateNight, party: Party) => boolean): Loss["concerns"] =>
    (night, other, party) =>
      isThis(night, other, party) && test(night, party);
  const remedy = "Map a rate that Booking.com does not set by itself, or change this one in the extranet.";
  const limits = RESTRICTIONS.filter((field) => field !== "closed" && field !== "closedToDeparture");
  const occupancy = {
    field: "set-up",
    text: `sells ${name} to at most ${countOf(adults, "adult")}, and the hotel to ${product.maxAdults}`,
    remedy: "Give the room the same number of adults here and in the extranet.",
  } as const;
  return [
    Boolean(fixed?.price) && {
      code: `own-prices:${key}`,
      field: "price",
      text: `sets the prices of ${name} itself`,
      effects: ["cheaper", "dearer", "closes"],
      remedy,
      concerns: isThis,
    },
    Boolean(fixed?.restrictions) && {
      code: `own-restrictions:${key}`,
      field: "set-up",
      text: `sets the stay and arrival restrictions of ${name} itself`,
      effects: ["opens"],
      remedy,
      concerns: when((night) => night.maxAdvanceDays === 0 || limits.some((field) => night[field])),
    },
    Boolean(fixed?.restrictions) && {
      code: `own-departures:${key}`,
      field: "closedToDeparture",
      text: `sets by itself on which days ${name} is closed to departure`,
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
      text: "takes two decimals, so prices are rounded up to them",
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
      text: `sells no stay of more than ${longestStay} nights, so a night with a longer minimum is closed`,
      effects: ["closes"],
      ...(longestStay < LONGEST_STAY && {
        remedy: `Allow longer stays in the extranet, up to ${LONGEST_STAY} nights, and run Verify.`,
      }),
    },
    {
      code: "equal-through-stays",
      field: "maxStayThrough",
      text: "takes no maximum stay through a night that equals its minimum, so a guest who arrives earlier may stay one night longer",
      effects: ["opens"],
      remedy: "Use an exact stay, or limits on arrival.",
      concerns: ({ minStayThrough: min, maxStayThrough: max }) => min !== null && min > 1 && min === max,
    },
    hotel.horizon > MAX_ADVANCE_DAYS &&
      Object.keys(advanceLimited).length > 0 && {
        code: "lifted-advance",
        field: "set-up",
        text: `is told to lift a maximum advance by one of ${MAX_ADVANCE_DAYS} days, so those nights go on sale no earlier`,
        effects: ["closes"],
      },
  ];
  return all.filter((loss) => loss !== false);
}
