import type { RateNight } from "@/domain/fields";
import { mapText, msg } from "@/domain/message";
import { repeating } from "@/domain/repeating";
import { type Party, priceNight } from "@/domain/selling/quote";
import { bucketForAge } from "@/domain/set-up/child-policy";
import { statement } from "../contract/statement";
import type { Product } from "../contract/terms";
import { highestChildPrice } from "../express";
import { type Loss, PRICE_EVERY_AGE, untoldChildPolicy } from "../loss";
import type { BookingTerms } from "./account";
import { holdsPolicy, MAX_BUCKETS, sharedBuckets, wantedBuckets, welcomeBuckets } from "./buckets";
import { learnedOf } from "./learned";
import { expressAdultPrices } from "./pricing";

function policyLosses(terms: BookingTerms): (Loss | false)[] {
  const { hotel, settings } = terms;
  const [first] = wantedBuckets(terms);
  const sendsPolicy = settings.childPolicy === "roomwire" && (first !== undefined || !hotel.childrenAllowed);
  const { policyUnsent, policyUnsentMessage } = learnedOf(terms);
  const unsent = sendsPolicy && policyUnsent !== null ? (policyUnsentMessage ?? policyUnsent) : null;
  const youngest = first?.minAge ?? 0;
  return [
    unsent !== null && {
      code: "child-policy-unsent",
      field: "set-up",
      text: statement("bookingComLosses.policyUnsent", {
        why: mapText(unsent, (text) => text.replace(/\.$/, "")),
      }),
      effects: [],
      remedy: { text: msg("bookingComLosses.enterBuckets"), at: "connection" },
    },
    ...(sendsPolicy && unsent === null ? [] : untoldChildPolicy(hotel)),
    holdsPolicy(terms) &&
      youngest > hotel.minChildAge && {
        code: "youngest-bucket",
        field: "set-up",
        text: statement("bookingComLosses.youngestBucket", { age: youngest }),
        effects: ["closes"],
        remedy: { text: msg("bookingComLosses.startBucket", { age: hotel.minChildAge }), at: "children" },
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
        text: statement("bookingComLosses.childPricesUnsent"),
        ...asAdults((age) => Boolean(bucketForAge(wanted, age)) && !bucketForAge(shared, age)),
      },
    welcome.length > MAX_BUCKETS && {
      code: "three-buckets",
      text: statement("bookingComLosses.threeBuckets", {
        most: MAX_BUCKETS,
        age: welcome[MAX_BUCKETS]?.minAge ?? 0,
      }),
      remedy: { text: msg("bookingComLosses.keepToBuckets", { most: MAX_BUCKETS }), at: "children" },
      ...asAdults((age) => !bucketForAge(wanted, age)),
    },
    welcome.length > 0 && {
      code: "child-above-adult",
      field: "childPrices",
      text: statement("bookingComLosses.childAboveAdult"),
      effects: ["cheaper"],
      remedy: { text: msg("bookingComLosses.lowerChildPrices"), at: "calendar" },
      concerns(night, product, party) {
        const most = exceeded(night, product);
        return most !== null && priced(night, product, party).some(({ amount }) => amount > most);
      },
    },
    hotel.childrenAllowed &&
      hotel.products.some(({ maxChildren }) => maxChildren > 0) && {
        code: "children-as-adults",
        field: "childPrices",
        text: statement("bookingComLosses.childrenAsAdults"),
        effects: ["closes"],
        remedy: PRICE_EVERY_AGE,
        concerns: (night, product, party) =>
          party.adults + party.childAges.length - priced(night, product, party).length > product.maxAdults,
      },
  ];
}
