import Link from "next/link";
import { useTranslations } from "use-intl";
import { daysBetween } from "@/domain/night";
import { requestsBeside } from "@/domain/reservations/requests";
import {
  asksForArrivals,
  datesOf,
  type ReservationFilters,
  staysAskedFor,
} from "@/domain/reservations/reservation-filters";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatInstant, formatStay } from "../../format";
import { Said } from "../../messages";
import { useProperty } from "../../property";
import { Notice } from "../../ui/notice";
import { Note, Td } from "../../ui/table";
import { StatusBadge } from "../status-badge";
import { nameSite, nameStays, priceOrDash } from "../wording";
import { Meals, ToCollect } from "./desk-cells";

type Reservation = RouterOutputs["reservations"]["list"]["items"][number];

type Props = { reservation: Reservation; filters: ReservationFilters };

/** The classes of the last two columns. Where arrivals all have one status, paper and phones need its room. */
export const lastColumnsOf = (filters: ReservationFilters) =>
  asksForArrivals(filters) && filters.status
    ? { status: "max-md:hidden print:hidden" }
    : { price: "not-print:max-md:hidden" };

/** In a list of arrivals or departures, it shows only the rooms that come or go then. Arrivals add what the desk needs. */
export function ReservationRow({ reservation, filters }: Props) {
  const t = useTranslations();
  const { catalog, href } = useProperty();
  const { id, guestName, externalId, problems } = reservation;
  const site = nameSite(reservation, t);
  const stays = staysAskedFor(reservation.stays, filters);
  const dates = datesOf(stays);
  const others = reservation.stays.length - stays.length;
  const rooms = nameStays(catalog, stays, t);
  const sum = (field: "adults" | "children") => stays.reduce((count, stay) => count + stay[field], 0);
  const arrives = asksForArrivals(filters);
  const price = arrives ? (
    <ToCollect reservation={reservation} isPart={others > 0} />
  ) : (
    priceOrDash(reservation.total, reservation.currency)
  );
  const arrivalTime = arrives && dates?.checkIn === reservation.checkIn ? reservation.arrivalTime : null;
  const columns = lastColumnsOf(filters);
  const requests = requestsBeside(arrivalTime, reservation.requests);

  return (
    <>
      <tr className="relative break-inside-avoid hover:bg-subtle">
        <Td className="wrap-anywhere min-w-28">
          {/* The whole row is the link's target. */}
          <Link
            href={href(`/reservations/${id}`)}
            prefetch={false}
            className="font-medium after:absolute after:inset-0 hover:underline"
          >
            {guestName ?? externalId}
          </Link>
          {guestName ? (
            <Note>{externalId}</Note>
          ) : (
            reservation.erased && <Note>{t("reservations.guestErased")}</Note>
          )}
          {arrives && reservation.phone && <Note className="sm:whitespace-nowrap">{reservation.phone}</Note>}
          <Note className="md:hidden print:hidden">{site}</Note>
          {requests.length > 0 && (
            <Note className="max-w-64 italic not-print:hidden">{requests.join("; ")}</Note>
          )}
        </Td>
        <Td className="print:whitespace-nowrap">
          {dates && (
            <>
              {formatStay(dates)}
              <Note className="not-print:max-md:hidden">
                {t("ui.nights", { count: daysBetween(dates.checkIn, dates.checkOut) })}
              </Note>
            </>
          )}
          {arrivalTime && (
            <span className="block font-medium text-xs">
              {t("frontDesk.arrivesAt", { time: arrivalTime })}
            </span>
          )}
          <Note className="md:hidden print:hidden">{rooms}</Note>
          {others > 0 && <Note>{t("reservations.otherRooms", { count: others })}</Note>}
        </Td>
        <Td className="max-w-72 not-print:max-md:hidden">
          {rooms}
          {stays.length > 0 && (
            <Note>{t("ui.party", { adults: sum("adults"), children: sum("children") })}</Note>
          )}
          {arrives && <Meals stays={stays} />}
        </Td>
        <Td className="not-print:max-md:hidden">
          {site}
          {!reservation.undated && (
            <Note className="print:hidden">
              {formatInstant(reservation.bookedAt, catalog.property.timezone)}
            </Note>
          )}
        </Td>
        <Td numeric className={columns.price}>
          {price}
          {columns.status && reservation.tentative && (
            <Note className="md:hidden print:hidden">
              <StatusBadge status={reservation.status} tentative />
            </Note>
          )}
        </Td>
        <Td className={columns.status}>
          <StatusBadge status={reservation.status} tentative={reservation.tentative} />
          <Note className="md:hidden print:hidden">
            {arrives && reservation.status === "confirmed" && <Note>{t("frontDesk.toCollect")}</Note>}
            {price}
          </Note>
        </Td>
      </tr>
      {problems.map(({ message, ...problem }) => (
        <tr key={message} className="border-t-0!">
          <td colSpan={6} className="px-3 pb-2">
            <Notice tone="warn">
              <Said message={problem} />
            </Notice>
          </td>
        </tr>
      ))}
    </>
  );
}
