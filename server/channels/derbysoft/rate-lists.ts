import type { Product } from "../contract/terms";

type Rate = Pick<Product, "channelRate">;

const wordsOf = (text: string) => text.split(/[\s,]+/).filter(Boolean);

/** From "ACME: CORPA, CORPB; GOV: STATE", each rate ID with its corporate codes. Null if it is not in that form. */
export function readCorporateRates(text = ""): Map<string, string[]> | null {
  const rates = new Map<string, string[]>();
  for (const entry of text.split(";").filter((part) => part.trim())) {
    const [, rate, list = ""] = /^\s*(\S+?)\s*:([^:]*)$/.exec(entry) ?? [];
    if (!rate || wordsOf(list).length === 0) return null;
    rates.set(rate, [...(rates.get(rate) ?? []), ...wordsOf(list)]);
  }
  return rates;
}

/** Undefined for a public rate. */
export const corpCodesOf = ({ channelRate }: Rate, settings: { corporateRates?: string }) =>
  readCorporateRates(settings.corporateRates)?.get(channelRate);

/** Those of a rate's corporate codes that were asked for, in whatever case. */
export const matchingCodes = (own: string[], asked: (string | undefined)[]) =>
  own.filter((code) => asked.some((one) => one?.toUpperCase() === code.toUpperCase()));

/** Undefined, and so unstated, for a hotel that names no such rate. */
export function earnsLoyaltyPoints({ channelRate }: Rate, settings: { loyaltyRates?: string }) {
  const rates = wordsOf(settings.loyaltyRates ?? "");
  return rates.length > 0 ? rates.includes(channelRate) : undefined;
}
