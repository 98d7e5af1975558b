import { formatAmount } from "../core/amounts";
import type { AgePrice, Hotel } from "../core/state";
import { findAll, type XmlElement } from "../xml/read-xml";
import type { Pricing } from "./pricing";
import { type Finding, schemaError } from "./replies";
import { bucketsOf } from "./settings";

/** As the request has it. It names its bucket by id or by ages. */
export type SentChildPrice = Partial<Record<"bucket" | "from" | "to" | "nth" | "amount" | "percent", string>>;

export function readChildPrices(additionalGuests: XmlElement | undefined): SentChildPrice[] {
  return findAll(additionalGuests, "price").map(({ attributes }) => {
    const { type, age_bucket_id: bucket, from_age: from, to_age: to, additional: amount } = attributes;
    if (type !== "child") throw schemaError("The type of an additional guest should be 'child'");
    if (amount !== undefined && !/^\d{1,11}(\.\d\d)?$/.test(amount))
      throw schemaError(`additional should be an amount with two decimals, not '${amount}'`);
    return {
      bucket,
      from,
      to,
      amount,
      nth: attributes.additional_guest_number,
      percent: attributes.percentage,
    };
  });
}

function bucketOf(hotel: Hotel, { bucket, from, to }: SentChildPrice) {
  return bucketsOf(hotel).find(({ id, minAge, maxAge }) =>
    bucket === undefined ? `${minAge} ${maxAge}` === `${from} ${to}` : id === bucket,
  );
}

// Inference: the rules are published, the code is not.
const invalid = (message: string): Finding => ({ code: "CHILD_PRICE_INVALID", message });

export function checkChildPrices(
  hotel: Hotel,
  pricing: Pricing,
  prices: SentChildPrice[],
): Finding | undefined {
  for (const price of prices) {
    const { amount, percent } = price;
    if (!bucketOf(hotel, price)) return invalid("The age bucket does not exist");
    if ((amount === undefined) === (percent === undefined)) return invalid("Use an amount or a percentage");
    if (percent === undefined) continue;
    if (!/^(100|\d\d?)$/.test(percent)) return invalid("A percentage is a whole number from 0 to 100");
    if (pricing === "occupancy") return invalid("Occupancy-based pricing takes no percentages");
  }
  return undefined;
}

/** Booking.com would overlay the adult price with nothing. Refusing shows the mistake sooner. */
export function checkNightChildPrices(
  hotel: Hotel,
  pricing: Pricing,
  prices: SentChildPrice[],
  adultPrices: string[],
) {
  if (adultPrices.length === 0) return invalid("Child prices need the adult price beside them");
  const most = Math.max(...adultPrices.map(Number));
  if (prices.some(({ amount }) => Number(amount) > most))
    return invalid("A child price exceeds the adult price");
  return checkChildPrices(hotel, pricing, prices);
}

export function toAgePrices(hotel: Hotel, prices: SentChildPrice[]): AgePrice[] | null {
  const held = prices.flatMap((price) => {
    const bucket = bucketOf(hotel, price);
    if (!bucket) return [];
    const { nth, amount, percent } = price;
    return {
      minAge: bucket.minAge,
      maxAge: bucket.maxAge,
      ...(Number(nth) > 0 && { nthChild: Number(nth) }),
      ...(amount === undefined
        ? { percent: Number(percent) }
        : { amount: formatAmount(amount, hotel.currency) }),
    };
  });
  return held.length > 0 ? held : null;
}
