import { useLocale, useTranslations } from "use-intl";
import { GUEST_LANGUAGE_COOKIE, LANGUAGE_CODES, LANGUAGES, languageOf } from "@/domain/language";

function choose(language: string) {
  // These let it be set inside a frame on the hotel's site, and need HTTPS.
  // not-prose: a cookie's attributes.
  const inFrames = location.protocol === "https:" ? "; secure; samesite=none; partitioned" : "";
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
  document.cookie = `${GUEST_LANGUAGE_COOKIE}=${language}; path=/${inFrames}`;
  location.reload();
}

export function LanguageChoice() {
  const t = useTranslations();
  return (
    <select
      aria-label={t("book.language")}
      defaultValue={languageOf(useLocale())}
      onChange={({ target }) => choose(target.value)}
      className="ml-auto min-h-11 shrink-0 rounded-lg bg-surface px-1 text-[0.875rem] print:hidden"
    >
      {LANGUAGE_CODES.map((code) => (
        <option key={code} value={code} lang={code}>
          {LANGUAGES[code].name}
        </option>
      ))}
    </select>
  );
}
