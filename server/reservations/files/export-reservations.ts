import { z } from "zod";
import { msg } from "@/domain/message";
import { daysBetween, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { describeProfiles } from "@/domain/reservations/profiles";
import { statusLabel } from "@/domain/reservations/reservation";
import { reservationFilters } from "@/domain/reservations/reservation-filters";
import { may } from "@/domain/roles";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { WrittenCell } from "@/server/tables/table";
import { TABLE_FORMATS, type TableFile, writeTable } from "@/server/tables/write-table";
import {
  type DescribedReservation,
  describeReservations,
  readReservations,
} from "../search/describe-reservations";
import { selectReservations } from "../search/filter-reservations";
import { COLUMNS, type Column, headerOf } from "./columns";
import { MAX_ROOMS_IN_FILE } from "./read-bookings";

const BATCH = 2000;
/** The import knows no such column, and passes it over. */
const GUEST_DETAILS = "Profile notes";
const NEVER_WRITTEN: Column[] = ["firstName", "lastName", "rooms"];
const OF_GUESTS: Column[] = ["guest", "email", "phone", "address", "country", "company", "requests"];

export const exportReservationsInput = inProperty.extend({
  ...reservationFilters.shape,
  format: z.enum(TABLE_FORMATS).default("csv"),
});

/** What the list shows under the same filters, a row for each room. The import reads it back. */
export async function exportReservations(
  caller: Caller,
  input: z.output<typeof exportReservationsInput>,
): Promise<TableFile> {
  const { table, name } = await readReservations(caller, input.property, async (reader) => {
    const { code, timezone } = reader.catalog.property;
    const left = may(reader.role, "see-guests") ? NEVER_WRITTEN : [...NEVER_WRITTEN, ...OF_GUESTS];
    const columns = COLUMNS.filter((column) => !left.includes(column));
    const rows: WrittenCell[][] = [];
    let after: number | undefined;
    do {
      const batch = await selectReservations(reader, input, { after, limit: BATCH });
      for (const reservation of await describeReservations(reader, batch)) {
        const details = guestDetailsOf(reservation);
        for (const cells of rowsOf(reservation, timezone))
          rows.push([...columns.map((column) => cells[column] ?? null), details]);
      }
      if (rows.length > MAX_ROOMS_IN_FILE) throw new Refusal(msg("file.bookingsExportTooLarge"), "too-large");
      after = batch[BATCH - 1]?.position;
    } while (after);
    // Most hotels' channels give none, and their files keep the columns that they have always had.
    const hasDetails = rows.some((row) => row.at(-1) !== null);
    if (!hasDetails) for (const row of rows) row.pop();
    const headers = [...columns.map(headerOf), ...(hasDetails ? [GUEST_DETAILS] : [])];
    return {
      table: { title: "Reservations", headers, rows },
      name: `${code}-reservations-${todayIn(timezone, caller.now())}`,
    };
  });
  return writeTable(table, input.format, name);
}

function guestDetailsOf({ profiles, guest, stays }: DescribedReservation): string | null {
  const roomNames = stays.map(({ guestName }) => guestName ?? undefined);
  const line = profiles && describeProfiles(profiles, guest?.name, roomNames);
  return line && inEnglish(line);
}

type Cells = Partial<Record<Column, WrittenCell | undefined>>;

function rowsOf(reservation: DescribedReservation, timezone: string): Cells[] {
  const { name, ...contacts } = reservation.guest ?? {};
  const money = (amount: string | null) => (amount === null ? null : { amount });
  const dayOf = (instant: string) => ({ night: todayIn(timezone, new Date(instant)) });
  const night = (day: string | null | undefined) => (day ? { night: day } : null);
  const card = reservation.virtualCard;
  const ofBooking: Cells = {
    reference: reservation.externalId,
    channel: reservation.source ?? reservation.channelName,
    status: inEnglish(statusLabel(reservation.status)),
    bookedOn: reservation.undated ? null : dayOf(reservation.bookedAt),
    cancelledOn: reservation.cancelledAt && dayOf(reservation.cancelledAt),
    guest: name,
    ...contacts,
    currency: reservation.currency,
    collectedBy: reservation.collectedBy,
    arrivalTime: reservation.arrivalTime,
  };
  // On the first row alone, so that the column adds up.
  const once: Cells = {
    bookingTotal: money(reservation.total),
    commission: money(reservation.commission),
    requests: reservation.requests.join("\n") || null,
    prepaid: money(reservation.prepaid),
    cardBalance: money(card?.balance ?? null),
    cardCurrency: card?.currency,
    cardFrom: night(card?.chargeableFrom),
    cardExpiry: night(card?.expiresOn),
  };
  const [first, ...others] = reservation.stays.map(
    (stay): Cells => ({
      roomType: stay.roomType ?? stay.channelRoom,
      ratePlan: stay.ratePlan,
      checkIn: { night: stay.checkIn },
      checkOut: { night: stay.checkOut },
      nights: daysBetween(stay.checkIn, stay.checkOut),
      adults: stay.adults,
      children: stay.children,
      childAges: stay.childAges.join(", ") || null,
      total: money(stay.total),
      meals: stay.bookedMeals && inEnglish(msg(`desk.meals-${stay.bookedMeals}`)),
    }),
  );
  return [{ ...first, ...once }, ...others].map((cells) => ({ ...ofBooking, ...cells }));
}
