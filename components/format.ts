import type { Adjustment } from "@/domain/adjustment";
import { LANGUAGES, type Language, languageOf } from "@/domain/language";
import { decimalsOf, formatMoney, type Minor } from "@/domain/money";
import { addDays, type Night, type NightRange, WEEKDAYS } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { type Notation, notationOf } from "@/domain/typed/notation";

// All in the browser's locale, which the server does not know: the shell renders pages in the browser only.

export function pageLanguage(): Language {
  return typeof document === "undefined" ? "en" : languageOf(document.documentElement.lang);
}

/**
 * English is also what people read whose language Roomwire lacks, so it leaves them their browser's dates and
 * numbers. Somebody who has chosen another language than their browser's gets that language's.
 */
export function browserLocale(language = pageLanguage()): string {
  const { locale } = LANGUAGES[language];
  if (typeof document === "undefined") return locale;
  const isBrowsers = language === "en" || languageOf(navigator.language) === language;
  return isBrowsers ? navigator.language : locale;
}

/** Making an Intl formatter costs far more than using one, and a grid uses thousands. */
function remembered<Options, Made>(make: (options: Options) => Made) {
  const made = new Map<string, Made>();
  return (options: Options): Made => {
    const key = JSON.stringify(options);
    const found = made.get(key) ?? make(options);
    made.set(key, found);
    return found;
  };
}

const dates = remembered(
  (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(browserLocale(), { calendar: "gregory", numberingSystem: "latn", ...options }),
);
const numbers = remembered(
  (options: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(browserLocale(), { numberingSystem: "latn", ...options }),
);
const notations = remembered(notationOf);

/** How this user writes dates and decimals, for the readers in domain/typed. */
export function browserNotation(): Notation {
  return notations(browserLocale());
}

const NIGHT_STYLES = {
  /** 12 Mar 2027 */
  medium: { day: "numeric", month: "short", year: "numeric" },
  /** 12 March 2027 */
  long: { dateStyle: "long" },
  /** Fri 12 Mar */
  short: { weekday: "short", day: "numeric", month: "short" },
  /** Friday 12 March 2027 */
  full: { dateStyle: "full" },
  /** 12 Mar */
  day: { day: "numeric", month: "short" },
  /** March 2027 */
  month: { month: "long", year: "numeric" },
  /** Mar */
  monthName: { month: "short" },
  /** Fri */
  weekday: { weekday: "short" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

type NightStyle = keyof typeof NIGHT_STYLES;

// Read and written as UTC, so that the browser's time zone cannot move a night.
const nightFormat = (style: NightStyle) => dates({ ...NIGHT_STYLES[style], timeZone: "UTC" });
const startOf = (night: Night) => Date.parse(`${night}T00:00:00Z`);

export function formatNight(night: Night, style: NightStyle = "medium"): string {
  return nightFormat(style).format(startOf(night));
}

/** "Fri 12 Mar 2027" */
export function formatWeekdayAndNight(night: Night): string {
  return `${formatNight(night, "weekday")} ${formatNight(night)}`;
}

const A_MONDAY = "2024-01-01";

export function weekdayOptions() {
  return WEEKDAYS.map((value, index) => ({ value, label: formatNight(addDays(A_MONDAY, index), "weekday") }));
}

/** "12–14 Mar 2027" */
export function formatRange({ from, to }: NightRange, style: NightStyle = "medium"): string {
  return nightFormat(style).formatRange(startOf(from), startOf(to));
}

/** A moment on the property's clock. */
export function formatInstant(instant: string, timeZone: string, precision?: "seconds"): string {
  return dates({ dateStyle: "medium", timeStyle: precision ? "medium" : "short", timeZone }).format(
    new Date(instant),
  );
}

export function formatNumber(value: number): string {
  return numbers({ maximumFractionDigits: 4 }).format(value);
}

/** "+3", "−2" and "0". */
export function formatChange(value: number): string {
  return `${value > 0 ? "+" : value < 0 ? "−" : ""}${formatNumber(Math.abs(value))}`;
}

/** "253.0" beside "173.1", so that a column's digits line up. */
export function formatTenths(value: number): string {
  return numbers({ minimumFractionDigits: 1, maximumFractionDigits: 1 }).format(value);
}

/** "1250" and "13K": a whole number in four or five characters. */
export function formatCompact(value: number): string {
  const isLong = value >= 10_000;
  return numbers(isLong ? { notation: "compact" } : { maximumFractionDigits: 0, useGrouping: false }).format(
    value,
  );
}

/** "62%" from 0.62, and a dash for a share of nothing. */
export function formatShare(share: number | null): string {
  return share === null ? "–" : numbers({ style: "percent" }).format(share);
}

function formatMinor(amount: Minor, currency: string, options: Intl.NumberFormatOptions): string {
  const digits = decimalsOf(currency);
  return numbers({ minimumFractionDigits: digits, maximumFractionDigits: digits, ...options }).format(
    amount / 10 ** digits,
  );
}

/** "€120.50" */
export function formatPrice(amount: Minor, currency: string): string {
  return formatMinor(amount, currency, { style: "currency", currency });
}

/** A dash for an average of nothing. */
export function formatAverage(amount: Minor | null, currency: string): string {
  return amount === null ? "–" : formatPrice(amount, currency);
}

/** "120.50" and "120": for cells whose row names the currency. */
export function formatAmount(amount: Minor, currency: string): string {
  return formatMinor(amount, currency, { trailingZeroDisplay: "stripIfInteger" });
}

/** "€" */
export function currencySign(currency: string): string {
  const parts = numbers({ style: "currency", currency }).formatToParts(0);
  return parts.find(({ type }) => type === "currency")?.value ?? currency;
}

/** "−10%", "+€15.00", or both. */
export function formatAdjustment({ percent, amount }: Adjustment, currency: string): string {
  const sign = (value: number) => (value < 0 ? "−" : "+");
  return [
    percent ? `${sign(percent)}${formatNumber(Math.abs(percent))}%` : "",
    amount ? `${sign(amount)}${formatPrice(Math.abs(amount), currency)}` : "",
  ]
    .join(" ")
    .trim();
}

/** A plain decimal as this user would type it, to fill an input. */
export function typedNumber(value: string | number | null | undefined): string {
  const text = String(value ?? "");
  return browserNotation().decimalSeparator === "comma" ? text.replace(".", ",") : text;
}

export function typedAmount(amount: Minor | null | undefined, currency: string): string {
  return amount == null ? "" : typedNumber(formatMoney(amount, currency));
}

/** "€120.50" from the decimal string that the API gives. */
export function formatDecimalPrice(amount: string, currency: string): string {
  return formatPrice(parseMoney(amount, currency, "round"), currency);
}

/** "12–14 Mar 2027", from check-in to check-out. */
export function formatStay({ checkIn, checkOut }: { checkIn: Night; checkOut: Night }): string {
  return formatRange({ from: checkIn, to: checkOut });
}
