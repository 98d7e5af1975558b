import clsx from "clsx";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Views } from "../api";
import { Link } from "../link";
import { CARD, HotelText, PRIMARY, SMALL } from "../parts";
import { Photos } from "./photos";

type Room = NonNullable<Views["search"]["about"]>["rooms"][number];
export type OfferedRoom = NonNullable<Views["search"]["offered"]>["rooms"][number];

export function RoomCard({
  room,
  note,
  children,
}: {
  room: Room;
  note?: string | null;
  children?: ReactNode;
}) {
  const t = useTranslations();
  const { name, photos, facts, description, amenities } = room;
  return (
    <article aria-label={name} className={clsx(CARD, "overflow-hidden")}>
      <div className="sm:flex">
        <Photos
          name={name}
          photos={photos}
          className="aspect-video shrink-0 sm:aspect-3/2 sm:w-64 sm:self-start"
        />
        <div className="grid content-start gap-1 p-4">
          <h3 className="font-semibold text-lg">{name}</h3>
          <p className={SMALL}>{facts.join(" · ")}</p>
          {note && <p className="font-medium text-[0.875rem] text-warn">{note}</p>}
          {(description || amenities.length > 0) && (
            <details className="text-[0.875rem]">
              <summary className="w-fit py-1.5">{t("book.aboutRoom")}</summary>
              <HotelText text={description} />
              <p className="pt-1 text-muted">{amenities.join(" · ")}</p>
            </details>
          )}
        </div>
      </div>
      {children}
    </article>
  );
}

interface PlanProps {
  room: string;
  plan: OfferedRoom["plans"][number];
  nights: string;
  href: string;
}

export function Plan({ room, plan, nights, href }: PlanProps) {
  const t = useTranslations();
  const { name, meals, description, photos, terms, cancelsFree, discounts, total, taxes } = plan;
  return (
    <div className="grid gap-3 border-t p-4 sm:grid-cols-[1fr_auto] sm:gap-6">
      <div className="grid content-start gap-0.5 text-[0.875rem]">
        <h4 className="font-medium text-base">{name}</h4>
        {meals !== name && <p>{meals}</p>}
        <HotelText text={description} />
        {terms.map((text, index) => (
          <p key={text} className={cancelsFree && index === 0 ? "text-good" : "text-muted"}>
            {text}
          </p>
        ))}
        {discounts.map((text) => (
          <p key={text} className="font-medium text-good">
            {text}
          </p>
        ))}
        {photos.length > 0 && (
          <details>
            <summary className="w-fit py-1.5">{t("book.planPhotos")}</summary>
            <Photos name={name} photos={photos} className="aspect-3/2 max-w-80 rounded-lg" />
          </details>
        )}
      </div>
      <div className="flex items-end justify-between gap-4 sm:items-start sm:text-right">
        <div>
          <p className="font-semibold text-xl">{total}</p>
          <p className="text-muted text-xs">{t("book.wholePrice", { nights })}</p>
          {taxes.map((tax) => (
            <p key={tax.name} className="text-muted text-xs">
              {t("book.includes", tax)}
            </p>
          ))}
        </div>
        <Link
          href={href}
          aria-label={t("book.chooseWhat", { room, plan: name, total })}
          className={clsx(PRIMARY, "shrink-0")}
        >
          {t("book.choose")}
        </Link>
      </div>
    </div>
  );
}
