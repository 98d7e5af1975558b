/** One text in several languages, by tags such as "en" and "pt-BR". None is empty. */
export type Texts = Record<string, string>;

const LANGUAGE_TAG = /^[a-z]{2,3}(-[A-Z]{2}|-[A-Z][a-z]{3})?$/;

/** "German" for "de". Undefined for what is no language's tag. */
export function languageName(tag: string, readers = "en"): string | undefined {
  if (!LANGUAGE_TAG.test(tag)) return undefined;
  return new Intl.DisplayNames(readers, { type: "language", fallback: "none" }).of(tag);
}

/** The text in the wanted language, else in another form of that, else in English, else in any. */
export function inLanguage(texts: Texts, wanted: string): { language: string; text: string } | undefined {
  const all = Object.entries(texts).map(([language, text]) => ({ language, text }));
  const like = (tag: string) => all.find(({ language }) => language.split("-")[0] === tag.split("-")[0]);
  return all.find(({ language }) => language === wanted) ?? like(wanted) ?? like("en") ?? all[0];
}

/** For a channel that holds one text and names no language. */
export const inOneLanguage = (texts: Texts = {}) => inLanguage(texts, "en")?.text;
