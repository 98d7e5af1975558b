import { LRUCache } from "lru-cache";
import Negotiator from "negotiator";
import { createTranslator } from "use-intl/core";
import { createRenderer } from "@/domain/create-renderer";
import { chooseLocale, ENGLISH, LANGUAGES, type Language, languageOf } from "@/domain/language";
import type { Param } from "@/domain/message";
import { decimalsOf, type Minor } from "@/domain/money";
import type { Night } from "@/domain/night";
import { inEnglish } from "@/domain/render-message";
import { CATALOGUES } from "@/messages/catalogues";

/** How one reader's sentences, dates and amounts are written. */
export interface Wording {
  locale: string;
  say(message: Param): string;
  /** "€120.50" */
  price(amount: Minor, currency: string): string;
  /** "Fri, 12 Mar 2027" */
  day(night: Night): string;
  country(code: string): string;
}

/** The tags that a browser asks for, best first, each cut down to its language and region. */
export function wantedLocales(acceptLanguage: string | null): string[] {
  const tags = new Negotiator({ headers: { "accept-language": acceptLanguage ?? "" } }).languages();
  return tags.flatMap((tag) => /^[a-z]{2,3}(?:-[A-Z]{2})?(?=-|$)/.exec(tag) ?? []);
}

/** The language of somebody who has chosen none. */
export function browserLanguage(headers: Pick<Headers, "get">): Language {
  return languageOf(chooseLocale(wantedLocales(headers.get("accept-language"))));
}

function createWording(locale: string): Wording {
  const dates = (options: Intl.DateTimeFormatOptions) => {
    const format = new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory", timeZone: "UTC" });
    return (night: Night) => format.format(Date.parse(night));
  };
  const prices = new Map<string, Intl.NumberFormat>();
  function price(amount: number, currency: string): string {
    const digits = decimalsOf(currency);
    const exact = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    const format =
      prices.get(currency) ?? new Intl.NumberFormat(locale, { style: "currency", currency, ...exact });
    prices.set(currency, format);
    return format.format(amount);
  }
  const say = createRenderer(createTranslator({ locale, messages: CATALOGUES[languageOf(locale)] }), locale, {
    night: dates({ dateStyle: "long" }),
    field: (field): string => say({ code: `field.${field}` }),
    money: (amount, currency) => price(Number(amount), currency),
  });
  const countries = new Intl.DisplayNames(locale, { type: "region" });
  return {
    locale,
    country: (code) => countries.of(code) ?? code,
    say,
    price: (amount, currency) => price(amount / 10 ** decimalsOf(currency), currency),
    day: dates({ weekday: "short", day: "numeric", month: "short", year: "numeric" }),
  };
}

// Making the formatters costs more than a whole search.
const wordings = new LRUCache<string, Wording>({ max: 100, memoMethod: createWording });

export const wordingFor = (locale: string) => wordings.memo(locale);

export type Say = Wording["say"];

/** For what the server words for one of the hotel's people. Their English is the same as the API's. */
export function sayIn(language: Language): Say {
  const { locale } = LANGUAGES[language];
  return locale === ENGLISH ? inEnglish : wordingFor(locale).say;
}
