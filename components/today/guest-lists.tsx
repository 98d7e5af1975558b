import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { sameCode } from "@/domain/catalog";
import { addDays } from "@/domain/night";
import { datesOf, staysAskedFor } from "@/domain/reservations/reservation-filters";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatDecimalPrice, formatRange } from "../format";
import { useProperty } from "../property";
import { saySite } from "../reservations/wording";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { Note } from "../ui/table";

const SHOWN = 6;

type Reservation = RouterOutputs["reservations"]["list"]["items"][number];

export function GuestLists() {
  const { today } = useProperty();
  return (
    <div className="grid gap-x-3 gap-y-5 *:min-w-0 md:grid-cols-2 xl:grid-cols-4">
      <GuestList kind="arrivals" filters={{ arrivalFrom: today, arrivalTo: today, status: "confirmed" }} />
      <GuestList
        kind="departures"
        filters={{ departureFrom: today, departureTo: today, status: "confirmed" }}
      />
      <GuestList kind="bookings" filters={{ bookedFrom: addDays(today, -1) }} />
      <GuestList kind="cancellations" filters={{ status: "cancelled", changedFrom: addDays(today, -1) }} />
    </div>
  );
}

type ListProps = {
  kind: "arrivals" | "departures" | "bookings" | "cancellations";
  filters: Record<string, string>;
};

function GuestList({ kind, filters }: ListProps) {
  const t = useTranslations();
  const { code: property, href } = useProperty();
  const list = useQuery(
    useTRPC().reservations.list.queryOptions({ property, limit: SHOWN, ...filters, datesBy: "room" }),
  );
  const all = (
    <Link className="link" href={href(`/reservations?${new URLSearchParams(filters)}`)}>
      {t.rich(`today.seeAll-${kind}`, { unseen: (text) => <span className="sr-only">{text}</span> })}
    </Link>
  );
  return (
    <Section title={t(`today.list-${kind}`)} actions={list.data?.nextCursor && all}>
      <Loaded query={list} what={`loading.guests-${kind}`}>
        {({ items }) =>
          items.length === 0 ? (
            <p className="grid flex-1 place-items-center rounded-lg border bg-surface p-6 text-muted">
              {t(`today.none-${kind}`)}
            </p>
          ) : (
            <ul className="flex-1 divide-y overflow-hidden rounded-lg border bg-surface">
              {items.map((reservation) => (
                <Guest key={reservation.id} reservation={reservation} kind={kind} filters={filters} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}

/** Beside a guest at the desk, a bare total would be read as what they owe. */
function Amount({ reservation, kind }: { reservation: Reservation } & Pick<ListProps, "kind">) {
  const t = useTranslations();
  const { total, toCollect, currency } = reservation;
  if (!currency) return null;
  if (toCollect === null || (kind !== "arrivals" && kind !== "departures"))
    return total && formatDecimalPrice(total, currency);
  return Number(toCollect) > 0
    ? t("today.toCollect", { amount: formatDecimalPrice(toCollect, currency) })
    : t("today.nothingToCollect");
}

function Guest({ reservation, kind, filters }: { reservation: Reservation } & ListProps) {
  const t = useTranslations();
  const { id, guestName, externalId, source, channelName, status, problems } = reservation;
  const stays = staysAskedFor(reservation.stays, filters);
  const dates = datesOf(stays);
  const { catalog, href } = useProperty();
  const room =
    catalog.roomTypes.find(({ code }) => sameCode(code, stays[0]?.roomType ?? ""))?.name ??
    t("today.unmappedRoom");
  return (
    <li>
      <Link
        href={href(`/reservations/${id}`)}
        className="flex gap-3 px-3 py-2 -outline-offset-2 hover:bg-hover"
      >
        <span className="min-w-0 flex-1">
          <span className="wrap-anywhere block font-medium">{guestName ?? externalId}</span>
          {dates && (
            <Note>
              {formatRange({ from: dates.checkIn, to: dates.checkOut }, "day")},{" "}
              {stays.length > 1 ? t("today.roomCount", { count: stays.length }) : room}
            </Note>
          )}
        </span>
        <span className="max-w-32 text-right">
          {status === "cancelled" ? (
            <Badge>{t("today.cancelled")}</Badge>
          ) : problems.length > 0 ? (
            <Badge tone="bad">{t("today.problem")}</Badge>
          ) : (
            <Amount reservation={reservation} kind={kind} />
          )}
          <Note className="wrap-anywhere">{saySite(source ?? channelName, t)}</Note>
        </span>
      </Link>
    </li>
  );
}
