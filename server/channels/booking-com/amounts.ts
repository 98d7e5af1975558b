import { formatMoney, type Minor, parseMoney } from "@/domain/money";

/** ISO 4217's code for no currency, which counts in hundredths. */
const HUNDREDTHS = "XXX";

export function inHundredths(price: Minor, currency: string): number {
  return parseMoney(formatMoney(price, currency), HUNDREDTHS, "round");
}

/** Prices always have two decimals, whatever the currency has. */
export function writePrice(price: Minor, currency: string): string {
  return formatMoney(inHundredths(price, currency), HUNDREDTHS);
}

/** What is left of a price once it has been written. */
export function asShown(price: Minor, currency: string): Minor {
  return parseMoney(writePrice(price, currency), currency);
}
