import { decimalsOf } from "@/domain/money";
import type { Loss } from "../loss";
import type { BookingTerms } from "./account";
import { MAX_BUCKETS, takesChildPrices, welcomeBuckets } from "./buckets";
import { MAX_ADVANCE_DAYS } from "./express";
import { fixedRateOf, learnedOf } from "./learned";

const ADULT_PRICES = {
  standard:
    "takes, under standard pricing, a price for one adult and one room price that every larger party pays",
  derived:
    "takes, under derived pricing, each room rate's usual differences per number of adults, and not those of single nights",
  occupancy: null,
};

function childLosses(terms: BookingTerms): (Loss | false)[] {
  const { hotel, settings } = terms;
  const buckets = welcomeBuckets(terms);
  const sendsPolicy = settings.childPolicy === "roomwire" && (buckets.length > 0 || !hotel.childrenAllowed);
  const unsent = sendsPolicy ? learnedOf(terms).policyUnsent : null;
  const youngest = buckets[0]?.minAge ?? 0;
  const prices = (text: string): Loss => ({ field: "childPrices", text });
  return [
    unsent !== null && {
      field: "set-up",
      text: `did not let Roomwire send the child policy (${unsent.replace(/\.$/, "")}): keep it in the extranet, and say so in this connection's settings`,
    },
    unsent !== null && !takesChildPrices(terms) && prices("is sent no child prices without the child policy"),
    buckets.length > 0 &&
      prices("takes no child price above the adult price, so a higher one is lowered to it"),
    buckets.length > MAX_BUCKETS &&
      prices(
        `takes ${MAX_BUCKETS} age buckets, so children from ${buckets[MAX_BUCKETS]?.minAge} pay as adults`,
      ),
    sendsPolicy &&
      youngest > hotel.minChildAge && {
        field: "set-up",
        text: `takes no child younger than the first age bucket, which starts at ${youngest}`,
      },
    hotel.childrenAllowed &&
      buckets.length === 0 &&
      hotel.minChildAge > 0 && {
        field: "set-up",
        text: "is told the minimum age for children only together with age buckets",
      },
  ];
}

function fixedRateLosses(terms: BookingTerms): Loss[] {
  return terms.hotel.products.flatMap((product) => {
    const fixed = product.selling ? fixedRateOf(product, terms) : undefined;
    const sets = (what: string) => `sets the ${what} of ${product.roomName}, ${product.rateName} itself`;
    return [
      ...(fixed?.price ? [{ field: "price" as const, text: sets("prices") }] : []),
      ...(fixed?.restrictions
        ? [{ field: "set-up" as const, text: sets("stay, arrival and departure restrictions") }]
        : []),
    ];
  });
}

export function losses(terms: BookingTerms): Loss[] {
  const above = MAX_ADVANCE_DAYS;
  const limit = `takes at most ${above} advance days`;
  const adults = ADULT_PRICES[terms.settings.pricing];
  const all: (Loss | false)[] = [
    decimalsOf(terms.currency) > 2 && {
      field: "price",
      text: "takes two decimals, so prices are rounded to them",
    },
    adults !== null && { field: "adultPrices", text: adults },
    ...childLosses(terms),
    ...fixedRateLosses(terms),
    { field: "minAdvanceDays", text: `${limit}: a night with a longer minimum is closed to arrival`, above },
    { field: "maxAdvanceDays", text: `${limit}: a longer maximum is shortened to that`, above },
  ];
  return all.filter((loss) => loss !== false);
}
