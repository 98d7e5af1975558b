import { z } from "zod";
import { inOneLanguage } from "@/domain/content/texts";
import { asIssue } from "@/domain/issues";
import { listParam, type Message, msg } from "@/domain/message";
import { formatMoney, type Minor } from "@/domain/money";
import { upTo } from "@/domain/up-to";
import type { FormField } from "../contract/form";
import type { Target } from "../contract/target";
import type { Product, Terms } from "../contract/terms";
import type { Values } from "../contract/values";
import { type Content, cut, type Markup, nest, tag } from "../xml/write";

export type Pricing = "standard" | "included" | "occupancy";

/** The models that a channel offers, the default first. */
export type Models = readonly ["standard", ...Pricing[]];

export function pricingSchema(models: Models) {
  return z
    .enum(
      models,
      asIssue(
        msg("ota.badPricing", {
          models: listParam(
            models.map((model) => `"${model}"`),
            "or",
          ),
        }),
      ),
    )
    .default("standard");
}

export const inclusionsSchema = z
  .enum(["no", "yes", "description"], asIssue(msg("setting.inclusions")))
  .default("no");

/** A channel that lacks one of these settings has its default. */
export interface PriceSettings {
  pricing?: Pricing;
  inclusions?: z.infer<typeof inclusionsSchema>;
}

const PRICING_LABELS: Record<Pricing, Message> = {
  standard: msg("ota.pricingStandard"),
  included: msg("ota.pricingIncluded"),
  occupancy: msg("ota.pricingOccupancy"),
};

export function pricingField(offered: Models): FormField {
  return {
    name: "pricing",
    label: msg("setting.pricingModel"),
    help: msg("ota.pricingHelp"),
    choices: offered.map((value) => ({ value, label: PRICING_LABELS[value] })),
  };
}

export const inclusionsField: FormField = {
  name: "inclusions",
  label: msg("ota.inclusions"),
  help: msg("ota.inclusionsHelp"),
  choices: [
    { value: "no", label: msg("ota.inclusionsNo") },
    { value: "yes", label: msg("ota.inclusionsYes") },
    { value: "description", label: msg("ota.inclusionsDescription") },
  ],
};

const INCLUSIONS: Record<Product["mealPlan"], string> = {
  "room-only": "Room only",
  breakfast: "Breakfast included",
  "half-board": "Half board",
  "full-board": "Full board",
  "all-inclusive": "All inclusive",
};

const MAX_INCLUSIONS_LENGTH = 255;

/** What a rate is said to include, on one line. A plan with no description falls back on its meals. */
export function inclusionsOf({ rateId, mealPlan }: Product, { hotel, settings }: Terms<PriceSettings>) {
  if (!settings.inclusions || settings.inclusions === "no") return undefined;
  const texts = settings.inclusions === "description" ? hotel.content?.ratePlan(rateId).descriptions : {};
  const description = inOneLanguage(texts);
  return cut(description?.replace(/\s+/g, " ").trim(), MAX_INCLUSIONS_LENGTH) || INCLUSIONS[mealPlan];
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

export const AGE_CODE = { adult: "10", child: "8", infant: "7" };

export function extraGuestAmount(AgeQualifyingCode: string, amount: Minor, currency: string): Markup {
  return tag("AdditionalGuestAmount", {
    AgeQualifyingCode,
    Amount: formatMoney(amount, currency),
    CurrencyCode: currency,
  });
}

/** The content of a Rate. A discount or charge that is gone is sent as none, so that it cannot linger. */
export function rateContent(
  prices: Prices,
  target: Target,
  terms: Terms<PriceSettings>,
  mostAdultsPriced = Infinity,
): Content {
  const { currency, settings } = terms;
  const { price, adultPrices, childPrices } = prices;
  const product = productAt(target, terms);
  const money = (amount: Minor) => ({
    AmountAfterTax: formatMoney(amount, currency),
    CurrencyCode: currency,
  });
  const priceOf = (adults: number) => adultPrices?.[adults] ?? price;
  const forAdults = (adults: number) =>
    tag("BaseByGuestAmt", {
      ...money(priceOf(adults)),
      NumberOfGuests: adults,
      AgeQualifyingCode: AGE_CODE.adult,
    });

  const inclusions = product && inclusionsOf(product, terms);
  let bases = [tag("BaseByGuestAmt", money(price))];
  const extras = [];
  if (product && adultPrices) {
    const { baseOccupancy: included, maxAdults, maxChildren } = product;
    const each = settings.pricing === "occupancy";
    bases = (each ? upTo(Math.min(maxAdults, mostAdultsPriced)) : [...new Set([1, included])]).map(forAdults);
    if (!each && maxAdults > included)
      extras.push(extraGuestAmount(AGE_CODE.adult, priceOf(included + 1) - price, currency));
    if (maxChildren > 0)
      extras.push(extraGuestAmount(AGE_CODE.child, childPrices?.[0]?.amount ?? 0, currency));
  }
  return [
    nest("BaseByGuestAmts", bases),
    extras.length > 0 && nest("AdditionalGuestAmounts", extras),
    inclusions && nest("RateDescription/Text", inclusions),
  ];
}
