import type { z } from "zod";
import { resolveRoom } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import { msg, nightsParam } from "@/domain/message";
import { formatIfKnown } from "@/domain/money";
import { type Night, nightsIn, rangeOfStay, span } from "@/domain/night";
import { describeWarnings } from "@/domain/render-message";
import { statusOf } from "@/domain/reservations/reservation";
import { Ambiguity } from "@/domain/typed/notation";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { calendarFileInput, importCalendarInput } from "@/server/calendar/import-calendar";
import { type Database, inSnapshot } from "@/server/db/database";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadCatalog, withProperty } from "@/server/store/load-catalog";
import { loadSources } from "@/server/store/reservations/match-imported";
import { leaveOutKnown } from "./leave-out-known";
import { type FileBooking, readBookings } from "./read-bookings";
import { placeBooking, writeBookings } from "./write-bookings";

const SHOWN = 20;

// The same options settle the same doubts, whichever kind of file it is.
export const bookingsFileInput = calendarFileInput;
export const importReservationsInput = importCalendarInput;

/** Brings in a running hotel's bookings, all or none. They are already sold, so no rule refuses them. */
export async function importReservations(
  caller: Caller,
  input: z.output<typeof importReservationsInput>,
  file: Uint8Array,
) {
  const { db, user } = caller;
  const { property, today } = await authorize(caller, input.property, "edit-reservations");
  // Read before the lock is taken, so that bookings do not wait for it. Codes never change.
  const [known, sources] = await Promise.all([loadCatalog(db, property.id), loadSources(db, property.id)]);
  const { bookings, warnings } = await readBookings(file, known, sources, input);

  const plan = async (tx: Database, catalog: Catalog) => {
    const fresh = await leaveOutKnown(tx, property.id, sources, bookings);
    const overbookings = await overbookingsBy(tx, catalog, today, fresh);
    if (!input.dryRun && fresh.length) await writeBookings(tx, catalog, fresh, user.name, caller.now());
    return {
      added: fresh.length,
      /** Already here, and left as they are. */
      known: bookings.length - fresh.length,
      ...describeWarnings([...overbookings, ...warnings]),
      first: fresh.slice(0, SHOWN).map(outlineOf),
    };
  };
  return input.dryRun ? inSnapshot(db, (tx) => plan(tx, known)) : withProperty(db, property.id, plan);
}

/** What importing the file would do, or the question that its author must answer first. */
export async function previewReservationsImport(
  caller: Caller,
  input: z.output<typeof bookingsFileInput>,
  file: Uint8Array,
) {
  try {
    return { ambiguous: null, ...(await importReservations(caller, { ...input, dryRun: true }, file)) };
  } catch (error) {
    if (error instanceof Ambiguity) return error.question;
    throw error;
  }
}

function outlineOf({ row, channel, details }: FileBooking) {
  const { externalId, guest, stays, total, currency } = details;
  return {
    row,
    externalId,
    channel,
    status: statusOf(details),
    guestName: guest?.name ?? null,
    total: formatIfKnown(total, currency),
    currency,
    stays: stays.map(({ room, rate, checkIn, checkOut, adults, children, childAges }) => {
      return { roomType: room, ratePlan: rate, checkIn, checkOut, adults, children, childAges };
    }),
  };
}

async function overbookingsBy(db: Database, catalog: Catalog, today: Night, bookings: FileBooking[]) {
  const stays = bookings
    .flatMap((booking) => placeBooking(catalog, booking))
    .filter(({ counted, checkOut }) => counted && checkOut > today);
  const range = span(stays.map(rangeOfStay));
  if (!range) return [];
  const calendar = await loadCalendar(db, catalog, range);

  return catalog.roomTypes.flatMap((roomType) => {
    const taken = new Map<Night, number>();
    for (const stay of stays.filter(({ roomTypeId }) => roomTypeId === roomType.id))
      for (const night of nightsIn(rangeOfStay(stay))) taken.set(night, (taken.get(night) ?? 0) + 1);
    const oversold = [...taken]
      .filter(([night, rooms]) => night >= today && rooms > resolveRoom(calendar, roomType, night).available)
      .map(([night]) => night);
    return oversold.length
      ? [msg("file.overbooks", { name: roomType.name, nights: nightsParam(oversold) })]
      : [];
  });
}
