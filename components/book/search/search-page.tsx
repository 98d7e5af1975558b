import clsx from "clsx";
import Router from "next/router";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { guestPaths, MAX_ROOMS, type Search } from "@/domain/direct/selection";
import type { Views } from "../api";
import { Bill } from "../bill";
import { Link } from "../link";
import { CARD, HotelText, Notice, PRIMARY, SECONDARY, SMALL, Title } from "../parts";
import { useLoading } from "../use-loading";
import { HOTEL, HotelFacts } from "./microdata";
import { Photos } from "./photos";
import { Plan, RoomCard } from "./room-card";
import { SearchBar, type SearchPart } from "./search-bar";

type View = Views["search"];

export function SearchPage({ view }: { view: View }) {
  const t = useTranslations();
  const { hotel, search, notices, about } = view;
  const [open, setOpen] = useState<SearchPart | null>(null);
  const isLoading = useLoading();
  const onSearch = (change: Partial<Search>) =>
    Router.push(guestPaths(hotel.code).search({ ...search, ...change }), undefined, { scroll: false });
  return (
    <>
      <Title listed hotel={hotel}>
        {t("book.title")}
      </Title>
      {hotel.isClosed ? (
        <Notice>{t("book.closed")}</Notice>
      ) : (
        <SearchBar {...{ view, open, onSearch }} onOpen={setOpen} />
      )}
      {notices.map((notice) => (
        <Notice key={notice}>{notice}</Notice>
      ))}
      <div {...HOTEL} aria-busy={isLoading} className="grid gap-4 transition-opacity aria-busy:opacity-50">
        <HotelFacts view={view} />
        <Chosen view={view} />
        <Offered view={view} />
        {about && <About view={view} about={about} onChooseDates={() => setOpen("dates")} />}
      </div>
    </>
  );
}

function About({
  view: { hotel },
  about,
  onChooseDates,
}: {
  view: View;
  about: NonNullable<View["about"]>;
  onChooseDates(): void;
}) {
  const t = useTranslations();
  return (
    <>
      {!hotel.isClosed && (
        <button type="button" className={clsx(PRIMARY, "sm:w-fit")} onClick={onChooseDates}>
          {t("book.seePrices")}
        </button>
      )}
      <Photos name={hotel.name} photos={about.photos} className="aspect-video rounded-xl sm:aspect-3/1" />
      <HotelText text={about.description} />
      {about.amenities.length > 0 && <p className={SMALL}>{about.amenities.join(" · ")}</p>}
      {about.rooms.length > 0 && <h2 className="pt-2 font-semibold text-xl">{t("book.ourRooms")}</h2>}
      {about.rooms.map((room) => (
        <RoomCard key={room.code} room={room} />
      ))}
    </>
  );
}

/** The rooms so far, for a guest who is adding another. */
function Chosen({ view: { hotel, search, chosen } }: { view: View }) {
  const t = useTranslations();
  const { checkIn, checkOut, rooms } = search;
  if (!chosen || !checkIn || !checkOut) return null;
  const paths = guestPaths(hotel.code);
  return (
    <section aria-label={t("book.yourBooking")} className={clsx(CARD, "grid gap-3 p-4")}>
      <h2 className="font-semibold text-lg">{t("book.yourBooking")}</h2>
      <Bill
        bill={chosen}
        actionFor={(position) => (
          <Link
            href={paths.search({ ...search, rooms: rooms.toSpliced(position, 1) })}
            aria-label={t("book.removeWhat", { room: chosen.rooms[position]?.name ?? "" })}
            className="w-fit py-1.5 text-[0.875rem] underline"
          >
            {t("book.remove")}
          </Link>
        )}
      />
      <Link href={paths.details({ ...search, checkIn, checkOut })} className={clsx(SECONDARY, "sm:w-fit")}>
        {t("book.continueWith", { rooms: rooms.length })}
      </Link>
    </section>
  );
}

function Offered({ view: { hotel, search, asked, offered } }: { view: View }) {
  const t = useTranslations();
  const { checkIn, checkOut, adults, childAges, rooms } = search;
  if (!offered || !asked.dates || !checkIn || !checkOut) return null;
  if (rooms.length >= MAX_ROOMS) return <Notice>{t("book.mostRooms")}</Notice>;
  const paths = guestPaths(hotel.code);
  const { nights } = asked.dates;
  const { firstRoom } = offered;
  const detailsWith = (roomType: string, ratePlan: string) =>
    paths.details({
      ...search,
      checkIn,
      checkOut,
      rooms: [...rooms, { roomType, ratePlan, adults, childAges }],
    });
  return (
    <>
      <h2 aria-live="polite" className="font-semibold text-xl">
        {t(rooms.length > 0 ? "book.anotherRoomFor" : "book.roomsFor", { party: asked.party, nights })}
      </h2>
      {firstRoom ? (
        <Notice>
          {t("book.mustSplit")}
          <Link href={paths.search({ ...search, ...firstRoom })} className={clsx(PRIMARY, "sm:w-fit")}>
            {t("book.split", { guests: firstRoom.adults + firstRoom.childAges.length })}
          </Link>
        </Notice>
      ) : (
        !offered.found && (
          <Notice>
            <p>
              {t("book.nothingFound")} {t(offered.nearest.length > 0 ? "book.nearest" : "book.askUs")}
            </p>
            <div className="grid gap-2 empty:hidden sm:grid-cols-2">
              {offered.nearest.map(({ dates, lowest, ...stay }) => (
                <Link
                  key={stay.checkIn}
                  href={paths.search({ ...search, ...stay })}
                  className={clsx(CARD, "px-4 py-2 hover:bg-hover")}
                >
                  <span className="block font-medium">{t("book.dateRange", dates)}</span>{" "}
                  <span className={SMALL}>
                    {t("book.nearestFrom", { nights: dates.nights, price: lowest })}
                  </span>
                </Link>
              ))}
            </div>
          </Notice>
        )
      )}
      {offered.rooms.map((room) => (
        <RoomCard key={room.code} room={room} note={room.why ?? room.left}>
          {room.plans.map((plan) => (
            <Plan
              key={plan.code}
              room={room.name}
              plan={plan}
              nights={nights}
              href={detailsWith(room.code, plan.code)}
            />
          ))}
        </RoomCard>
      ))}
    </>
  );
}
