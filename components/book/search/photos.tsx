import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useRef } from "react";
import { useTranslations } from "use-intl";
import { ROUND } from "../parts";

interface Props {
  name: string;
  photos: { url: string; caption: string | null }[];
  className: string;
}

/** A strip that is swiped, or moved by its buttons or the arrow keys. */
export function Photos({ name, photos, className }: Props) {
  const t = useTranslations();
  const strip = useRef<HTMLElement>(null);
  if (photos.length === 0) return null;
  const move = (by: number, label: string, Icon: typeof ChevronLeft) => (
    <button
      type="button"
      aria-label={label}
      tabIndex={-1}
      className={clsx(ROUND, "absolute top-1/2 -translate-y-1/2 opacity-90", by < 0 ? "left-2" : "right-2")}
      onClick={() => strip.current?.scrollBy({ left: by * strip.current.clientWidth })}
    >
      <Icon aria-hidden className="size-5" />
    </button>
  );
  return (
    <div className={clsx("relative overflow-hidden bg-subtle", className)}>
      <section
        ref={strip}
        aria-label={t("book.photosOf", { name })}
        tabIndex={photos.length > 1 ? 0 : undefined}
        className="absolute inset-0 flex snap-x snap-mandatory overflow-x-auto -outline-offset-2 [scrollbar-width:none] motion-safe:scroll-smooth"
      >
        {photos.map(({ url, caption }, index) => (
          // biome-ignore lint/performance/noImgElement: it was resized when it was uploaded.
          <img
            key={url}
            src={url}
            loading="lazy"
            alt={caption ?? t("book.photoOf", { name, number: index + 1, count: photos.length })}
            className="size-full shrink-0 snap-center object-cover"
          />
        ))}
      </section>
      {photos.length > 1 && move(-1, t("book.earlierPhoto"), ChevronLeft)}
      {photos.length > 1 && move(1, t("book.laterPhoto"), ChevronRight)}
    </div>
  );
}
