import { useTranslations } from "use-intl";
import type { Views } from "./api";
import { HotelText, Title } from "./parts";

export function TermsPage({ view: { hotel, terms, privacy } }: { view: Views["terms"] }) {
  const t = useTranslations();
  return (
    <div className="grid max-w-2xl gap-4">
      <Title hotel={hotel}>{t(terms || !privacy ? "book.termsTitle" : "book.privacyTitle")}</Title>
      <HotelText text={terms} />
      {terms && privacy && (
        <h2 id="privacy" className="pt-4 font-semibold text-xl">
          {t("book.privacyTitle")}
        </h2>
      )}
      <HotelText text={privacy} />
    </div>
  );
}
