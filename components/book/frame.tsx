import type { CSSProperties, ReactNode } from "react";
import { useTranslations } from "use-intl";
import { guestPaths } from "@/domain/direct/selection";
import type { Hotel } from "./api";
import { LanguageChoice } from "./language-choice";
import { Link } from "./link";
import { Notice } from "./parts";

/** The hotel's name and colour above every page, and how to reach it below. */
export function Frame({ hotel, children }: { hotel: Hotel; children: ReactNode }) {
  const t = useTranslations();
  const { name, logo, colours, address, phone, email, website, times } = hotel;
  const paths = guestPaths(hotel.code);
  const brand = {
    "--brand": colours?.main ?? "var(--color-accent)",
    "--on-brand": colours?.text ?? "var(--color-on-accent)",
  } as CSSProperties;
  return (
    <div style={brand} className="flex min-h-dvh flex-col text-base normal-nums [overflow-wrap:anywhere]">
      <header className="border-t-(--brand) border-t-4 border-b bg-surface">
        <div className="mx-auto flex max-w-5xl items-center gap-3 px-4 py-2">
          <Link href={paths.home} className="flex items-center gap-3 font-semibold text-lg">
            {logo && (
              // biome-ignore lint/performance/noImgElement: it was resized when it was uploaded.
              <img
                {...{ src: logo.url, width: logo.width, height: logo.height }}
                alt=""
                className="h-10 w-auto max-w-40 rounded-sm bg-[#fff] object-contain"
              />
            )}
            {name}
          </Link>
          <LanguageChoice />
        </div>
      </header>
      <main className="mx-auto flex w-full max-w-5xl grow flex-col gap-5 px-4 py-5">
        {hotel.isPreview && <Notice>{t("book.preview")}</Notice>}
        {children}
      </main>
      <footer className="border-t bg-surface text-[0.875rem] text-muted">
        <div className="mx-auto grid max-w-5xl gap-1 px-4 py-5">
          <p>
            <span className="font-medium text-ink">{name}</span>
            {address && ` · ${address}`}
          </p>
          {times.length > 0 && <p>{times.join(" · ")}</p>}
          <p className="flex flex-wrap gap-x-5 *:py-1.5 *:underline">
            {phone && <a href={`tel:${phone.replace(/[^+\d]/g, "")}`}>{phone}</a>}
            {email && <a href={`mailto:${email}`}>{email}</a>}
            {website && (
              <a href={website} target="_top">
                {t("book.website")}
              </a>
            )}
            {hotel.hasTerms && <a href={paths.terms}>{t("book.termsTitle")}</a>}
            {hotel.hasPrivacy && <a href={`${paths.terms}#privacy`}>{t("book.privacyTitle")}</a>}
          </p>
        </div>
      </footer>
    </div>
  );
}
