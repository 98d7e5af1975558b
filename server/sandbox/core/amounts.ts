import { memoize, range, sumBy } from "es-toolkit";

/** No currency has more than three decimals, so whole thousandths add up exactly. */
function thousandths(amount: string): number {
  return Math.round(Number(amount) * 1000);
}

const decimalsOf = memoize(
  (currency: string) =>
    new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2,
);

/** The sum with the currency's decimals, or with more where rounding would hide what was sent. */
export function sumAmounts(amounts: string[], currency: string): string {
  const total = sumBy(amounts, thousandths);
  const fraction = String(total % 1000)
    .padStart(3, "0")
    .replace(/0+$/, "")
    .padEnd(decimalsOf(currency), "0");
  return `${Math.floor(total / 1000)}${fraction && `.${fraction}`}`;
}

export function formatAmount(amount: string, currency: string): string {
  return sumAmounts([amount], currency);
}

/** Equal parts in the currency's decimals, the first taking what is left over. */
export function divideAmount(amount: string, parts: number, currency: string): string[] {
  const unit = 10 ** decimalsOf(currency);
  const whole = Math.round(Number(amount) * unit);
  const part = Math.floor(whole / parts);
  return range(parts).map((at) =>
    formatAmount(String((at ? part : whole - part * (parts - 1)) / unit), currency),
  );
}

/** Parts that differ by the currency's smallest unit at most, the larger ones first. */
export function spreadAmount(amount: string, parts: number, currency: string): string[] {
  const unit = 10 ** decimalsOf(currency);
  const whole = Math.round(Number(amount) * unit);
  return range(parts).map((at) => formatAmount(String(Math.ceil((whole - at) / parts) / unit), currency));
}

/** Rounded to the currency's decimals. */
export function scaleAmount(amount: string, factor: number, currency: string): string {
  return (Number(amount) * factor).toFixed(decimalsOf(currency));
}

/** Rounded half up to the currency's decimals, in whole numbers so that no binary fraction tips it. */
export function percentOfAmount(amount: string, percent: number, currency: string): string {
  const decimals = decimalsOf(currency);
  const exact = BigInt(thousandths(amount)) * BigInt(Math.round(percent * 10_000));
  const unit = 10n ** BigInt(9 - decimals);
  return (Number((exact + unit / 2n) / unit) / 10 ** decimals).toFixed(decimals);
}
