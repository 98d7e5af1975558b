import { decimalsOf, formatMoney, type Minor } from "@/domain/money";
import { parseMoney } from "@/domain/parse-money";

/** ISO 4217's code for no currency, which counts in hundredths. */
const HUNDREDTHS = "XXX";

/** Rounded up, so that no guest pays less than the hotel asks. */
export function inHundredths(price: Minor, currency: string): number {
  const extraDecimals = decimalsOf(currency) - 2;
  return extraDecimals > 0 ? Math.ceil(price / 10 ** extraDecimals) : price * 10 ** -extraDecimals;
}

/** Prices always have two decimals, whatever the currency has. */
export function writePrice(price: Minor, currency: string): string {
  return formatMoney(inHundredths(price, currency), HUNDREDTHS);
}

/** What is left of a price once it has been written. */
export function asShown(price: Minor, currency: string): Minor {
  return decimalsOf(currency) > 2 ? parseMoney(writePrice(price, currency), currency) : price;
}
