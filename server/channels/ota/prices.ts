import { z } from "zod";
import { priceForAdults } from "@/domain/calendar";
import type { ChildPrice, RateNight } from "@/domain/fields";
import { formatMoney, type Minor } from "@/domain/money";
import { upTo } from "@/domain/up-to";
import type { FormField, Target, Values } from "../connector";
import { highestChildPrice } from "../express";
import type { Loss } from "../loss";
import type { Occupancy, Product, Terms } from "../terms";
import { type Content, nest, tag } from "../xml/write";

type Pricing = "standard" | "included" | "occupancy";

/** The models that a channel offers, the default first. */
export type Models = readonly ["standard", ...Pricing[]];

export function pricingSchema(models: Models) {
  return z
    .enum(models, `Pricing is ${models.map((model) => `"${model}"`).join(" or ")}.`)
    .default("standard");
}

export const inclusionsSchema = z.enum(["no", "yes"], 'Inclusions are "yes" or "no".').default("no");

/** A channel that lacks one of these settings has its default. */
export interface PriceSettings {
  pricing?: Pricing;
  inclusions?: z.infer<typeof inclusionsSchema>;
}

const PRICING_LABELS: Record<Pricing, string> = {
  standard: "One price for the room",
  included: "A price for the guests included, with a single rate and extra guests",
  occupancy: "A price for each number of adults, with extra children",
};

export function pricingField(offered: Models): FormField {
  return {
    name: "pricing",
    label: "Pricing model",
    help: "Must be the model that the channel has agreed to for this hotel.",
    choices: offered.map((value) => ({ value, label: PRICING_LABELS[value] })),
  };
}

export const inclusionsField: FormField = {
  name: "inclusions",
  label: "Inclusions",
  help: "Replaces the text on the channel that says what each rate includes.",
  choices: [
    { value: "no", label: "Leave them to the channel" },
    { value: "yes", label: "Send each rate plan's meals" },
  ],
};

const INCLUSIONS: Record<Product["mealPlan"], string> = {
  "room-only": "Room only",
  breakfast: "Breakfast included",
  "half-board": "Half board",
  "full-board": "Full board",
  "all-inclusive": "All inclusive",
};

const ONE_CHILD_PRICE: Loss = {
  field: "childPrices",
  text: "takes one price for every child: it is sent the night's highest, and 0 where none is set",
};

export const PRICE_LOSSES: Record<Pricing, Loss[]> = {
  standard: [
    { field: "adultPrices", text: "takes one price per night, whatever the number of adults" },
    { field: "childPrices", text: "is sent no child prices" },
  ],
  included: [
    {
      field: "adultPrices",
      text: "takes a discount for one adult only, and one charge for each extra adult, set so that no party pays less than your price",
    },
    ONE_CHILD_PRICE,
  ],
  occupancy: [ONE_CHILD_PRICE],
};

/** What each number of adults pays where a price, a single guest's discount and one extra charge say it all. */
function includedPrices(own: (adults: number) => Minor, room: Occupancy): (adults: number) => Minor {
  const { baseOccupancy: included } = room;
  const price = own(included);
  const steps = upTo(room.maxAdults)
    .filter((adults) => adults > included)
    .map((adults) => Math.ceil((own(adults) - price) / (adults - included)));
  const extra = Math.max(0, ...steps);
  return (adults) =>
    adults === 1 ? Math.min(own(1), price) : price + extra * Math.max(0, adults - included);
}

function oneChildPrice(prices: ChildPrice[], base: Minor, { hotel, currency }: Terms<unknown>): ChildPrice[] {
  const amount = highestChildPrice(prices, base, currency);
  const buckets = new Set([...hotel.buckets.map(({ code }) => code), ...prices.map(({ bucket }) => bucket)]);
  return [...buckets].map((bucket) => ({ bucket, amount }));
}

/** What the channel will charge each party. Nothing for a night with no price. */
export function expressPrices(night: RateNight, room: Occupancy, terms: Terms<PriceSettings>): Values {
  const { pricing = "standard" } = terms.settings;
  const { price: base, childPrices } = night;
  if (base === null) return {};
  const own = (adults: number) => priceForAdults(night, adults) ?? base;
  const price = own(room.baseOccupancy);
  if (pricing === "standard") return { price };

  const charged = pricing === "included" ? includedPrices(own, room) : own;
  return {
    price,
    adultPrices: Object.fromEntries(upTo(room.maxAdults).map((adults) => [adults, charged(adults)])),
    childPrices: childPrices?.length && room.maxChildren > 0 ? oneChildPrice(childPrices, base, terms) : null,
  };
}

export function productAt(
  { channelRoom, channelRate }: Target,
  { hotel }: Terms<unknown>,
): Product | undefined {
  return hotel.products.find(
    (product) => product.channelRoom === channelRoom && product.channelRate === channelRate,
  );
}

type Prices = Pick<Values, "adultPrices" | "childPrices"> & { price: Minor };

export function pricesIn({ price, adultPrices, childPrices }: Values): Prices | undefined {
  return price ? { price, adultPrices, childPrices } : undefined;
}

const [ADULT, CHILD] = ["10", "8"];

/** The content of a Rate. A discount or charge that is gone is sent as none, so that it cannot linger. */
export function rateContent(prices: Prices, target: Target, terms: Terms<PriceSettings>): Content {
  const { currency, settings } = terms;
  const { price, adultPrices, childPrices } = prices;
  const product = productAt(target, terms);
  const money = (name: string, amount: Minor) => ({
    [name]: formatMoney(amount, currency),
    CurrencyCode: currency,
  });
  const priceOf = (adults: number) => adultPrices?.[adults] ?? price;
  const forAdults = (adults: number) =>
    tag("BaseByGuestAmt", {
      ...money("AmountAfterTax", priceOf(adults)),
      NumberOfGuests: adults,
      AgeQualifyingCode: ADULT,
    });
  const extra = (AgeQualifyingCode: string, amount: Minor) =>
    tag("AdditionalGuestAmount", { AgeQualifyingCode, ...money("Amount", amount) });

  let bases = [tag("BaseByGuestAmt", money("AmountAfterTax", price))];
  const extras = [];
  if (product && adultPrices) {
    const { baseOccupancy: included, maxAdults, maxChildren } = product;
    const each = settings.pricing === "occupancy";
    bases = (each ? upTo(maxAdults) : [...new Set([1, included])]).map(forAdults);
    if (!each && maxAdults > included) extras.push(extra(ADULT, priceOf(included + 1) - price));
    if (maxChildren > 0) extras.push(extra(CHILD, childPrices?.[0]?.amount ?? 0));
  }
  return [
    nest("BaseByGuestAmts", bases),
    extras.length > 0 && nest("AdditionalGuestAmounts", extras),
    product && settings.inclusions === "yes" && nest("RateDescription/Text", INCLUSIONS[product.mealPlan]),
  ];
}
