import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { sameCode } from "@/domain/catalog";
import { addDays } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatDecimalPrice, formatRange } from "../format";
import { useProperty } from "../property";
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
      <GuestList
        title="Arrivals"
        none="Nobody arrives today."
        filters={{ arrivalFrom: today, arrivalTo: today, status: "confirmed" }}
      />
      <GuestList
        title="Departures"
        none="Nobody leaves today."
        filters={{ departureFrom: today, departureTo: today, status: "confirmed" }}
      />
      <GuestList
        title="New bookings"
        none="None today or yesterday."
        filters={{ bookedFrom: addDays(today, -1) }}
      />
      <GuestList
        title="Cancellations"
        none="None today or yesterday."
        filters={{ status: "cancelled", changedFrom: addDays(today, -1) }}
      />
    </div>
  );
}

function GuestList({
  title,
  none,
  filters,
}: {
  title: string;
  none: string;
  filters: Record<string, string>;
}) {
  const { code: property, href } = useProperty();
  const list = useQuery(useTRPC().reservations.list.queryOptions({ property, limit: SHOWN, ...filters }));
  const all = (
    <Link className="link" href={href(`/reservations?${new URLSearchParams(filters)}`)}>
      See all<span className="sr-only"> {title.toLowerCase()}</span>
    </Link>
  );
  return (
    <Section title={title} actions={list.data?.nextCursor && all}>
      <Loaded query={list} what={title.toLowerCase()}>
        {({ items }) =>
          items.length === 0 ? (
            <p className="grid flex-1 place-items-center rounded-lg border bg-surface p-6 text-muted">
              {none}
            </p>
          ) : (
            <ul className="flex-1 divide-y overflow-hidden rounded-lg border bg-surface">
              {items.map((reservation) => (
                <Guest key={reservation.id} reservation={reservation} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}

function Guest({ reservation }: { reservation: Reservation }) {
  const {
    id,
    guestName,
    externalId,
    stays,
    checkIn,
    checkOut,
    total,
    currency,
    channelName,
    status,
    problems,
  } = reservation;
  const { catalog, href } = useProperty();
  const room =
    catalog.roomTypes.find(({ code }) => sameCode(code, stays[0]?.roomType ?? ""))?.name ?? "Unmapped room";
  return (
    <li>
      <Link
        href={href(`/reservations/${id}`)}
        className="flex gap-3 px-3 py-2 -outline-offset-2 hover:bg-hover"
      >
        <span className="min-w-0 flex-1">
          <span className="block truncate font-medium">{guestName ?? externalId}</span>
          {checkIn && checkOut && (
            <Note className="truncate">
              {formatRange({ from: checkIn, to: checkOut }, "day")},{" "}
              {stays.length > 1 ? `${stays.length} rooms` : room}
            </Note>
          )}
        </span>
        <span className="max-w-32 text-right">
          {status === "cancelled" ? (
            <Badge>Cancelled</Badge>
          ) : problems.length > 0 ? (
            <Badge tone="bad">Problem</Badge>
          ) : (
            total && currency && formatDecimalPrice(total, currency)
          )}
          <Note className="truncate">{channelName}</Note>
        </span>
      </Link>
    </li>
  );
}
