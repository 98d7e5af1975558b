import { MAX_CHILD_AGE } from "@/domain/catalog";
import { RATE_FIELDS, type RateNight } from "@/domain/fields";
import type { Party, Quote } from "@/domain/quote";
import { upTo } from "@/domain/up-to";
import type { ChannelField, Surroundings, Values } from "../connector";
import type { Loss } from "../loss";
import type { Hotel, Product } from "../terms";
import { type DerbyTerms, MEAL_CODES } from "./account";
import { type Amount, amountOf, isChargedOnce, NOTHING } from "./amounts";
import { isPushed, type Listing, listingOf } from "./room-rates";

/** A product's night is always stated whole. */
export const RECORD: ChannelField[] = ["available", ...RATE_FIELDS, "derived"];

/** One night under the daily model; one length of stay under the other. */
export interface Priced {
  rooms: number;
  parties: { adultCount: number; childCount?: number; amount: Amount }[];
  bands: { minAge: number; maxAge: number; amount: Amount }[];
}

/** With all that shapes a push, so that a new tax or a new wish of the distributor's sends it again. */
export interface Derived extends Pick<Listing, "ariType" | "rateType"> {
  meal: string;
  stays: Priced[];
  pattern?: string;
}

type Quoter = NonNullable<Surroundings["quote"]>;

const ONE_ADULT: Party = { adults: 1, childAges: [] };

function priceParties(
  product: Product,
  hotel: Hotel,
  priceOf: (party: Party) => Amount,
): Omit<Priced, "rooms"> {
  const { maxAdults, maxOccupancy } = product;
  const maxChildren = hotel.childrenAllowed ? Math.min(product.maxChildren, maxOccupancy - 1) : 0;
  const alone = upTo(Math.min(maxAdults, maxOccupancy)).map((adults) => ({
    adultCount: adults,
    amount: priceOf({ adults, childAges: [] }),
  }));
  if (maxChildren === 0) return { parties: alone, bands: [] };

  if (hotel.buckets.length === 0) {
    const parties = alone.flatMap(({ adultCount: adults, amount }) => [
      { adultCount: adults, childCount: 0, amount },
      ...upTo(Math.min(maxChildren, maxOccupancy - adults)).map((childCount) => ({
        adultCount: adults,
        childCount,
        amount: priceOf({ adults, childAges: Array(childCount).fill(MAX_CHILD_AGE) }),
      })),
    ]);
    return { parties, bands: [] };
  }

  // A band has one price whatever the party, so it is what a child adds to the fullest one.
  const adults = Math.min(maxAdults, maxOccupancy - 1);
  const [before, after] = alone[adults - 1]?.amount ?? NOTHING;
  const bands = hotel.buckets
    .filter(({ maxAge }) => maxAge >= hotel.minChildAge)
    .map(({ minAge, maxAge }) => {
      const family = priceOf({ adults, childAges: [maxAge] });
      const amount: Amount = [Math.max(0, family[0] - before), Math.max(0, family[1] - after)];
      return { minAge: Math.max(minAge, hotel.minChildAge), maxAge, amount };
    });
  return { parties: alone, bands };
}

function daily(night: RateNight, product: Product, terms: DerbyTerms, quote: Quoter, rooms: number) {
  const { hotel, settings } = terms;
  const once = hotel.taxes.map(isChargedOnce);
  const nightly = ({ subtotal, taxes }: Quote) =>
    amountOf(
      subtotal ?? 0,
      taxes.filter((_, index) => !once[index]),
    );
  // The advance limits have their own fields. In the pattern they would change it every day.
  const sells = (nights: number) =>
    !night.closed &&
    !night.closedToArrival &&
    quote(nights, ONE_ADULT, { arrived: true }).reasons.length === 0;
  return {
    stays: [{ rooms, ...priceParties(product, hotel, (party) => nightly(quote(1, party))) }],
    pattern: upTo(settings.longestStay)
      .map((nights) => (sells(nights) ? 1 : 0))
      .join(""),
  };
}

function byLength(product: Product, { hotel, settings }: DerbyTerms, quote: Quoter) {
  const whole = ({ subtotal, taxes }: Quote) => amountOf(subtotal ?? 0, taxes);
  const stays = upTo(settings.longestStay).map((nights) => {
    const { reasons, roomsLeft } = quote(nights, ONE_ADULT);
    const open = reasons.length === 0;
    const priced = priceParties(product, hotel, (party) => (open ? whole(quote(nights, party)) : NOTHING));
    return { rooms: open ? roomsLeft : 0, ...priced };
  });
  return { stays };
}

export function expressRate(
  night: RateNight,
  product: Product,
  terms: DerbyTerms,
  around: Surroundings,
): Values {
  const { quote } = around;
  if (!quote || !isPushed(product, terms)) return {};
  const { ariType, rateType } = listingOf(terms);
  const available = Math.max(0, around.available);
  const derived: Derived = {
    ariType,
    rateType,
    meal: MEAL_CODES[product.mealPlan],
    ...(ariType === "LOS"
      ? byLength(product, terms, quote)
      : daily(night, product, terms, quote, night.price === null ? 0 : available)),
  };
  return { ...night, closed: night.closed || night.price === null, available, derived };
}

export function losses(terms: DerbyTerms): Loss[] {
  const { hotel, settings } = terms;
  const isDaily = listingOf(terms).ariType === "Daily";
  const unsent = hotel.products.filter((product) => product.selling && !isPushed(product, terms));
  const once = hotel.taxes.filter(isChargedOnce).map(({ name }) => name);
  const all: (Loss | false)[] = [
    ...unsent.map(({ roomName, rateName }) => ({
      field: "set-up" as const,
      text: `has not activated ${roomName}, ${rateName}, so it is not sent: run a full sync once it has`,
    })),
    hotel.buckets.length > 0 && {
      field: "childPrices",
      text: "is sent one price for each age bucket: a second child's own price, or that of a child who pays as an adult, shows only in its live check",
    },
    isDaily &&
      once.length > 0 && {
        field: "set-up",
        text: `is sent nightly prices, which leave out what is charged once a stay (${once.join(", ")}) until its live check`,
      },
    isDaily && {
      field: "maxAdvanceDays",
      text: "reads 0 maximum advance days as no limit, so it is sent 1, and Roomwire declines an earlier booking",
    },
    !isDaily && {
      field: "set-up",
      text: `is sent prices for stays of up to ${settings.longestStay} nights, and finds longer ones only by a live check`,
    },
  ];
  return all.filter((loss) => loss !== false);
}
