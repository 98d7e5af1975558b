import { fold } from "./text";

/** What people write at home and Intl does not give. */
const LOCAL_MARKS: Record<string, string> = {
  AED: "Dh Dhs",
  AUD: "AU$",
  BGN: "лв",
  BHD: "BD",
  CAD: "C$",
  CHF: "Fr SFr",
  CNY: "元 RMB",
  EUR: "euro euros",
  INR: "Rs",
  JOD: "JD",
  JPY: "円 yen",
  KRW: "원",
  KWD: "KD",
  PEN: "S/",
  RUB: "руб р",
  SGD: "S$",
  THB: "บาท baht",
  TND: "DT",
  TRY: "TL",
  UAH: "грн",
};

const known = new Map<string, string[]>();

/** The code, signs and abbreviations that stand for a currency. */
export function marksOf(currency: string): string[] {
  let marks = known.get(currency);
  if (!marks) {
    const signs = (["symbol", "narrowSymbol"] as const).flatMap((currencyDisplay) =>
      new Intl.NumberFormat("en-001", { style: "currency", currency, currencyDisplay })
        .formatToParts(1)
        .flatMap(({ type, value }) => (type === "currency" ? [value] : [])),
    );
    marks = [currency, ...signs, ...(LOCAL_MARKS[currency]?.split(" ") ?? [])];
    known.set(currency, marks);
  }
  return marks;
}

export function isMarkOf(currency: string, text: string): boolean {
  const mark = fold(text).replace(/\.$/, "");
  return marksOf(currency).some((other) => fold(other) === mark);
}

/** Whether the text stands for any currency at all. The "k" of "12k" is not taken for the kyat's sign. */
export function isCurrencyMark(text: string): boolean {
  if (/^[a-z]$/i.test(text)) return false;
  return Intl.supportedValuesOf("currency").some((currency) => isMarkOf(currency, text));
}
