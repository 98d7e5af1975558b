import type { RateNight } from "@/domain/fields";
import { msg } from "@/domain/message";
import { type Party, priceNight } from "@/domain/selling/quote";
import { statement } from "../contract/statement";
import type { Product } from "../contract/terms";
import { dearerAbove, type Loss, PRICE_EVERY_AGE } from "../loss";
import { type GoogleTerms, pricesByLength } from "./account";
import { takesChildren } from "./child-prices";
import { MAX_CAPACITY } from "./property-data";
import { LONGEST_STAY } from "./stay-prices";
import { extraTaxes } from "./taxes";

function childLosses(terms: GoogleTerms): (Loss | false)[] {
  const { hotel, currency } = terms;
  if (!hotel.products.some((product) => takesChildren(product, terms))) return [];
  const unpriced = (night: RateNight, product: Product, party: Party) =>
    party.childAges.length -
    priceNight(night, product, party, { buckets: hotel.buckets, currency }).children.length;
  const babies = hotel.buckets.find(({ maxAge }) => maxAge === 0 && hotel.minChildAge === 0);
  const hasBuckets = hotel.buckets.length > 0;
  return [
    hasBuckets && {
      code: "one-child-price",
      field: "childPrices",
      text: statement("googleLosses.oneChildPrice"),
      effects: ["dearer"],
      remedy: { text: msg("googleLosses.samePriceInBucket"), at: "defaults" },
      concerns: ({ childPrices }, _, { childAges }) =>
        childAges.length > 0 && Boolean(childPrices?.some(({ nthChild }) => nthChild)),
    },
    hasBuckets && {
      code: "unpriced-ages",
      field: "childPrices",
      text: statement("googleLosses.unpricedAges"),
      effects: ["dearer"],
      remedy: PRICE_EVERY_AGE,
      concerns: (night, product, party) => night.childPrices !== null && unpriced(night, product, party) > 0,
    },
    babies !== undefined && {
      code: "age-zero",
      field: "childPrices",
      text: statement("googleLosses.ageZero"),
      effects: ["dearer"],
      remedy: { text: msg("googleLosses.endBucketLater", { bucket: babies.code }), at: "children" },
    },
  ];
}

/** See `taxedDates`. A stay that it concerns has a night out of season, and more than the most in season. */
function seasonLosses(terms: GoogleTerms): Loss[] {
  const limits = extraTaxes(terms).flatMap(({ season, maxNights }) => (season && maxNights) ?? []);
  if (limits.length === 0) return [];
  const text = statement("googleLosses.intoTaxSeason");
  return [{ code: "into-tax-season", text, ...dearerAbove(Math.min(...limits) + 1) }];
}

function lengthLosses(terms: GoogleTerms): (Loss | false)[] {
  const { products, buckets } = terms.hotel;
  const remedy = { text: msg("googleLosses.sendNightly"), at: "connection" } as const;
  return [
    {
      code: "long-stays",
      field: "set-up",
      text: statement("googleLosses.longStays", { nights: LONGEST_STAY }),
      effects: ["closes"],
      remedy,
      above: LONGEST_STAY,
      concerns: (_, __, { nights = 1 }) => nights > LONGEST_STAY,
    },
    buckets.length > 0 &&
      products.some((product) => takesChildren(product, terms)) && {
        code: "child-in-stay",
        field: "childPrices",
        text: statement("googleLosses.childInStay"),
        effects: ["dearer"],
      },
    extraTaxes(terms).some(({ percent, season, maxNights }) => percent && (season ?? maxNights)) && {
      code: "average-night",
      field: "set-up",
      text: statement("googleLosses.averageNight"),
      effects: ["cheaper", "dearer"],
      remedy,
      concerns: (_, __, { nights = 1 }) => nights > 1,
      unavoidable: true,
    },
  ];
}

export function losses(terms: GoogleTerms): Loss[] {
  const all: (Loss | false)[] = [
    ...(pricesByLength(terms) ? lengthLosses(terms) : childLosses(terms)),
    ...seasonLosses(terms),
    terms.hotel.products.some(({ maxOccupancy }) => maxOccupancy > MAX_CAPACITY) && {
      code: "capacity",
      field: "set-up",
      text: statement("googleLosses.capacity", { most: MAX_CAPACITY }),
      effects: ["closes"],
      concerns: (_, __, { adults, childAges }) => adults + childAges.length > MAX_CAPACITY,
    },
    terms.hotel.products.some(({ selling, cancellation }) => selling && !cancellation) && {
      code: "refundable",
      field: "set-up",
      text: statement("googleLosses.refundable"),
      effects: [],
    },
  ];
  return all.filter((loss) => loss !== false);
}
