import type { RateNight } from "@/domain/fields";
import { repeating } from "@/domain/repeating";
import { type Party, priceNight } from "@/domain/selling/quote";
import { bucketForAge } from "@/domain/set-up/child-policy";
import type { Product } from "../contract/terms";
import { highestChildPrice } from "../express";
import { type Loss, untoldChildPolicy } from "../loss";
import type { BookingTerms } from "./account";
import { holdsPolicy, MAX_BUCKETS, sharedBuckets, wantedBuckets, welcomeBuckets } from "./buckets";
import { learnedOf } from "./learned";
import { expressAdultPrices } from "./pricing";

function policyLosses(terms: BookingTerms): (Loss | false)[] {
  const { hotel, settings } = terms;
  const [first] = wantedBuckets(terms);
  const sendsPolicy = settings.childPolicy === "roomwire" && (first !== undefined || !hotel.childrenAllowed);
  const unsent = sendsPolicy ? learnedOf(terms).policyUnsent : null;
  const youngest = first?.minAge ?? 0;
  return [
    unsent !== null && {
      code: "child-policy-unsent",
      field: "set-up",
      text: `did not let Roomwire send the child policy (${unsent.replace(/\.$/, "")})`,
      effects: [],
      remedy: "Enter the same age buckets in the extranet, and set Child policy to “Kept in the extranet”.",
    },
    ...(sendsPolicy && unsent === null ? [] : untoldChildPolicy(hotel)),
    holdsPolicy(terms) &&
      youngest > hotel.minChildAge && {
        code: "youngest-bucket",
        field: "set-up",
        text: `takes no child younger than the first age bucket, which starts at ${youngest}`,
        effects: ["closes"],
        remedy: `Start the first age bucket at ${hotel.minChildAge}.`,
        concerns: (_, __, { childAges }) => childAges.some((age) => age < youngest),
      },
  ];
}

export function childLosses(terms: BookingTerms): (Loss | false)[] {
  const { hotel, currency } = terms;
  const [welcome, wanted, shared] = [welcomeBuckets(terms), wantedBuckets(terms), sharedBuckets(terms)];
  const { policyUnsent, ownPolicy } = learnedOf(terms);
  /** The children of the party who have a price of their own at the hotel. */
  const priced = (night: RateNight, product: Product, party: Party) =>
    priceNight(night, product, party, { buckets: hotel.buckets, currency }).children;
  /** The adult price, where some child price is above it. Every party of a night asks, so it is worked out once. */
  const exceeded = repeating((night: RateNight, product: Product) => {
    if (!night.childPrices || night.price === null) return null;
    const { price } = expressAdultPrices(night, product, terms);
    return highestChildPrice(night.childPrices, night.price, currency) > price ? price : null;
  });
  const asAdults = (isLost: (age: number) => boolean): Pick<Loss, "field" | "effects" | "concerns"> => ({
    field: "childPrices",
    effects: ["cheaper", "dearer", "closes"],
    concerns: (...asked) => priced(...asked).some(({ age }) => isLost(age)),
  });

  return [
    ...policyLosses(terms),
    shared.length < wanted.length &&
      (policyUnsent !== null || ownPolicy !== null) && {
        code: "child-prices-unsent",
        text: "is sent no child prices without the child policy",
        ...asAdults((age) => Boolean(bucketForAge(wanted, age)) && !bucketForAge(shared, age)),
      },
    welcome.length > MAX_BUCKETS && {
      code: "three-buckets",
      text: `takes ${MAX_BUCKETS} age buckets, so children from ${welcome[MAX_BUCKETS]?.minAge} pay as adults`,
      remedy: `Keep to ${MAX_BUCKETS} age buckets.`,
      ...asAdults((age) => !bucketForAge(wanted, age)),
    },
    welcome.length > 0 && {
      code: "child-above-adult",
      field: "childPrices",
      text: "takes no child price above the adult price, so a higher one is lowered to it",
      effects: ["cheaper"],
      concerns(night, product, party) {
        const most = exceeded(night, product);
        return most !== null && priced(night, product, party).some(({ amount }) => amount > most);
      },
    },
    hotel.childrenAllowed &&
      hotel.products.some(({ maxChildren }) => maxChildren > 0) && {
        code: "children-as-adults",
        field: "childPrices",
        text: "counts a child who has no price towards the room's most adults",
        effects: ["closes"],
        remedy: "Give children of every age a price, which may be 0.",
        concerns: (night, product, party) =>
          party.adults + party.childAges.length - priced(night, product, party).length > product.maxAdults,
      },
  ];
}
