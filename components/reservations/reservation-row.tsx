import { daysBetween } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import { nameRoomRate } from "../catalog/wording";
import { formatCount, formatDecimalPrice, formatInstant, formatParty, formatStay } from "../format";
import { useProperty } from "../property";
import { Notice } from "../ui/notice";
import { Note, Td } from "../ui/table";
import { StatusBadge } from "./status-badge";

type Reservation = RouterOutputs["reservations"]["list"]["items"][number];

export function ReservationRow({ reservation }: { reservation: Reservation }) {
  const { catalog } = useProperty();
  const { guestName, externalId, checkIn, checkOut, stays, total, currency, problems } = reservation;
  const rooms = stays
    .map(({ roomType, ratePlan }) =>
      roomType ? nameRoomRate(catalog, { roomType, ratePlan }) : "Unmapped room",
    )
    .join("; ");
  const sum = (field: "adults" | "children") => stays.reduce((count, stay) => count + stay[field], 0);
  const price = total && currency && formatDecimalPrice(total, currency);
  const source = reservation.connection?.name ?? "Direct";

  return (
    <>
      <tr>
        <Td className="wrap-anywhere">
          <span className="font-medium">{guestName ?? externalId}</span>
          {guestName && <Note>{externalId}</Note>}
          <Note className="md:hidden">{source}</Note>
        </Td>
        <Td>
          {checkIn && checkOut && (
            <>
              {formatStay({ checkIn, checkOut })}
              <Note className="max-md:hidden">{formatCount(daysBetween(checkIn, checkOut), "night")}</Note>
            </>
          )}
          <Note className="md:hidden">{rooms}</Note>
        </Td>
        <Td className="max-w-72 max-md:hidden">
          {rooms}
          {stays.length > 0 && <Note>{formatParty(sum("adults"), sum("children"))}</Note>}
        </Td>
        <Td className="max-md:hidden">
          {source}
          <Note>{formatInstant(reservation.bookedAt, catalog.property.timezone)}</Note>
        </Td>
        <Td numeric className="max-md:hidden">
          {price}
        </Td>
        <Td>
          <StatusBadge status={reservation.status} />
          <Note className="md:hidden">{price}</Note>
        </Td>
      </tr>
      {problems.map(({ message }) => (
        <tr key={message} className="border-t-0!">
          <td colSpan={6} className="px-3 pb-2">
            <Notice tone="warn">{message}</Notice>
          </td>
        </tr>
      ))}
    </>
  );
}
