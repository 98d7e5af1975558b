import clsx from "clsx";
import { useTranslations } from "use-intl";
import { guestPaths } from "@/domain/direct/selection";
import type { Views } from "./api";
import { Bill } from "./bill";
import { Link } from "./link";
import { Notice, PRIMARY, Title } from "./parts";
import { RoomCard } from "./search/room-card";

export function OfferPage({ view: { hotel, state, open, bookingLink } }: { view: Views["offer"] }) {
  const t = useTranslations();
  const paths = guestPaths(hotel.code);
  return (
    <div className="mx-auto grid w-full max-w-2xl gap-4">
      <Title hotel={hotel}>
        {open ? t("book.offerFor", { name: open.guestName }) : t("book.offerTitle")}
      </Title>
      {open ? (
        <>
          {open.note && <p className="whitespace-pre-line">{open.note}</p>}
          <p className="text-muted">
            {open.until} {t(open.holds ? "book.offerHeld" : "book.offerNotHeld")}
          </p>
          <h2 className="sr-only">{t("book.ourRooms")}</h2>
          {open.options.map(({ room, bill, selection }) => (
            <RoomCard
              key={`${room.code} ${bill.rooms[0]?.plan}`}
              room={room}
              note={selection ? null : t("book.unavailable")}
            >
              <div className="grid gap-3 border-t p-4">
                <Bill bill={bill} />
                {selection && (
                  <Link
                    href={paths.details(selection)}
                    aria-label={t("book.chooseWhat", {
                      room: room.name,
                      plan: bill.rooms[0]?.plan ?? "",
                      total: bill.total,
                    })}
                    className={PRIMARY}
                  >
                    {t("book.choose")}
                  </Link>
                )}
              </div>
            </RoomCard>
          ))}
        </>
      ) : (
        <Notice>
          {t(state === "over" ? "book.offerOver" : "book.offerTaken")}
          <a
            href={bookingLink ? paths.booking(bookingLink) : paths.home}
            className={clsx(PRIMARY, "sm:w-fit")}
          >
            {t(bookingLink ? "book.yourBooking" : "book.seeOthers")}
          </a>
        </Notice>
      )}
    </div>
  );
}
