import type { RateNight } from "@/domain/fields";
import { type Party, priceNight } from "@/domain/selling/quote";
import type { Product } from "../contract/terms";
import type { Loss } from "../loss";
import type { GoogleTerms } from "./account";
import { takesChildren } from "./child-prices";
import { MAX_CAPACITY } from "./property-data";

function childLosses(terms: GoogleTerms): (Loss | false)[] {
  const { hotel, currency } = terms;
  if (!hotel.products.some((product) => takesChildren(product, terms))) return [];
  const unpriced = (night: RateNight, product: Product, party: Party) =>
    party.childAges.length -
    priceNight(night, product, party, { buckets: hotel.buckets, currency }).children.length;
  const remedy = "Give children of every age a price, which may be 0.";
  const babies = hotel.buckets.find(({ maxAge }) => maxAge === 0 && hotel.minChildAge === 0);
  const hasBuckets = hotel.buckets.length > 0;
  return [
    hasBuckets && {
      code: "one-child-price",
      field: "childPrices",
      text: "takes one price per age bucket, so every child pays the dearest of the first, second and further child's",
      effects: ["dearer"],
      concerns: ({ childPrices }, _, { childAges }) =>
        childAges.length > 0 && Boolean(childPrices?.some(({ nthChild }) => nthChild)),
    },
    hasBuckets && {
      code: "unpriced-ages",
      field: "childPrices",
      text: "needs a price for every age below a priced one, so a child without one pays the most that one more adult adds",
      effects: ["dearer"],
      remedy,
      concerns: (night, product, party) => night.childPrices !== null && unpriced(night, product, party) > 0,
    },
    babies !== undefined && {
      code: "age-zero",
      field: "childPrices",
      text: "takes no price for age 0 alone, so those children and the next ages pay the dearer of their prices",
      effects: ["dearer"],
      remedy: `End the age bucket "${babies.code}" at 1 or later.`,
    },
  ];
}

export function losses(terms: GoogleTerms): Loss[] {
  const all: (Loss | false)[] = [
    ...childLosses(terms),
    terms.hotel.products.some(({ maxOccupancy }) => maxOccupancy > MAX_CAPACITY) && {
      code: "capacity",
      field: "set-up",
      text: `lists a room for at most ${MAX_CAPACITY} guests`,
      effects: ["closes"],
      concerns: (_, __, { adults, childAges }) => adults + childAges.length > MAX_CAPACITY,
    },
    {
      code: "refundable",
      field: "set-up",
      text: "is sent cancellation terms as text only, so it marks no rate as refundable",
      effects: [],
    },
  ];
  return all.filter((loss) => loss !== false);
}
