import Link from "next/link";
import { useTranslations } from "use-intl";
import { daysBetween } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatInstant, formatStay } from "../../format";
import { Said } from "../../messages";
import { useProperty } from "../../property";
import { Notice } from "../../ui/notice";
import { Note, Td } from "../../ui/table";
import { StatusBadge } from "../status-badge";
import { nameStays, priceOrDash } from "../wording";

type Reservation = RouterOutputs["reservations"]["list"]["items"][number];

export function ReservationRow({ reservation }: { reservation: Reservation }) {
  const t = useTranslations();
  const { catalog, href } = useProperty();
  const { id, guestName, externalId, channelName, checkIn, checkOut, stays, problems } = reservation;
  const rooms = nameStays(catalog, stays, t);
  const sum = (field: "adults" | "children") => stays.reduce((count, stay) => count + stay[field], 0);
  const price = priceOrDash(reservation.total, reservation.currency);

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
          <Note className="md:hidden print:hidden">{channelName}</Note>
          {reservation.requests.length > 0 && (
            <Note className="max-w-64 italic not-print:hidden">{reservation.requests.join("; ")}</Note>
          )}
        </Td>
        <Td>
          {checkIn && checkOut && (
            <>
              {formatStay({ checkIn, checkOut })}
              <Note className="not-print:max-md:hidden">
                {t("ui.nights", { count: daysBetween(checkIn, checkOut) })}
              </Note>
            </>
          )}
          <Note className="md:hidden print:hidden">{rooms}</Note>
        </Td>
        <Td className="max-w-72 not-print:max-md:hidden">
          {rooms}
          {stays.length > 0 && (
            <Note>{t("ui.party", { adults: sum("adults"), children: sum("children") })}</Note>
          )}
        </Td>
        <Td className="not-print:max-md:hidden">
          {channelName}
          <Note className="print:hidden">
            {formatInstant(reservation.bookedAt, catalog.property.timezone)}
          </Note>
        </Td>
        <Td numeric className="not-print:max-md:hidden">
          {price}
        </Td>
        <Td>
          <StatusBadge status={reservation.status} />
          <Note className="md:hidden print:hidden">{price}</Note>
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
