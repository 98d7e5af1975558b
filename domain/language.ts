/** Those in which Roomwire has its words: each with its own name, and the locale of a reader who names no country. */
export const LANGUAGES = {
  en: { name: "English", locale: "en-GB" },
  de: { name: "Deutsch", locale: "de-DE" },
  es: { name: "Español", locale: "es-ES" },
  fr: { name: "Français", locale: "fr-FR" },
  it: { name: "Italiano", locale: "it-IT" },
  pt: { name: "Português", locale: "pt-PT" },
} as const;

export type Language = keyof typeof LANGUAGES;
export const LANGUAGE_CODES = Object.keys(LANGUAGES) as [Language, ...Language[]];

export const ENGLISH = LANGUAGES.en.locale;

const knownIn = (tag: string) => LANGUAGE_CODES.find((code) => code === tag.split("-")[0]);

/** Of a tag such as "de-AT". English where Roomwire lacks it. */
export const languageOf = (tag: string): Language => knownIn(tag) ?? "en";

/** The first of a reader's tags whose language Roomwire has, with a country. */
export function chooseLocale(wanted: string[]): string {
  const tag = wanted.find(knownIn) ?? ENGLISH;
  return tag.includes("-") ? tag : LANGUAGES[languageOf(tag)].locale;
}

/** The booking pages' only cookie, which is set when a guest chooses another language than their browser's. */
export const GUEST_LANGUAGE_COOKIE = "roomwire-guest-language";
