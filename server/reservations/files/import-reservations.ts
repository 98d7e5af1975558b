import type { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import type { Message } from "@/domain/message";
import { formatIfKnown } from "@/domain/money";
import { describeWarnings } from "@/domain/render-message";
import { statusOf } from "@/domain/reservations/reservation";
import { Ambiguity } from "@/domain/typed/notation";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { calendarFileInput, importCalendarInput } from "@/server/calendar/import-calendar";
import { type Database, inSnapshot } from "@/server/db/database";
import { withImport } from "@/server/db/lock-imports";
import { lockBookings } from "@/server/db/lock-property";
import { finishChange } from "@/server/store/finish-change";
import { loadCatalog } from "@/server/store/load-catalog";
import { queueForOwners } from "@/server/store/queue-deliveries";
import { recount } from "@/server/store/recount";
import { loadSources } from "@/server/store/reservations/match-imported";
import { changedFromNow, knownFinder } from "./find-known";
import { type FileBooking, readBookings } from "./read-bookings";
import { RoomsTaken } from "./rooms-taken";
import { takeBack, writeBookings } from "./write-bookings";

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
  const { property, today } = await authorize(caller, input.property, "edit-reservations");
  const read = async (db: Database) => {
    // Codes never change, so this catalog places the stays as a later one would.
    const [catalog, sources] = await Promise.all([
      loadCatalog(db, property.id),
      loadSources(db, property.id),
    ]);
    return { catalog, ...(await readBookings(file, catalog, sources, input)) };
  };

  if (input.dryRun) {
    const contents = await read(caller.db);
    return inSnapshot(caller.db, async (tx) => {
      const { fresh, taken } = await leaveOutKnown(tx, contents);
      return outcomeOf(contents, fresh, await taken.overbookings(tx, contents.catalog, today));
    });
  }

  return withImport(caller.db, property.id, async (tx) => {
    const contents = await read(tx);
    const changedMeanwhile = await changedFromNow(tx, property.id);
    const { fresh, taken } = await leaveOutKnown(tx, contents);
    if (fresh.length === 0) return outcomeOf(contents, [], []);
    const written = await writeBookings(tx, contents.catalog, fresh, caller.user.name, caller.now());
    const findKnown = knownFinder(tx, property.id, written);

    // The property's other writes wait only from here on.
    await lockBookings(tx, property.id);
    const catalog = await loadCatalog(tx, property.id);
    const overtaken = await findKnown(changedMeanwhile);
    await takeBack(tx, [...overtaken]);
    await taken.count([...overtaken], -1);
    const overbookings = await taken.overbookings(tx, catalog, today);

    const nights = taken.spans();
    const recounted = nights.map(({ roomTypeId }) => roomTypeId);
    await recount(tx, nights);
    await queueForOwners(tx, property.id, today, caller.now());
    await finishChange(tx, catalog, caller.now(), { subject: "reservations", nights, recounted });
    return outcomeOf(
      contents,
      written.filter((booking) => !overtaken.has(booking)),
      overbookings,
    );
  });
}

type Contents = { catalog: Catalog; bookings: FileBooking[]; warnings: Message[] };

/** The file's bookings that were neither imported before nor delivered by a channel, and the rooms they take. */
async function leaveOutKnown(db: Database, { catalog, bookings }: Contents) {
  const known = await knownFinder(db, catalog.property.id, bookings)();
  const fresh = bookings.filter((booking) => !known.has(booking));
  const taken = new RoomsTaken(catalog);
  await taken.count(fresh);
  return { fresh, taken };
}

function outcomeOf({ bookings, warnings }: Contents, added: FileBooking[], overbookings: Message[]) {
  return {
    added: added.length,
    /** Already here, and left as they are. */
    known: bookings.length - added.length,
    ...describeWarnings([...overbookings, ...warnings]),
    first: added.slice(0, SHOWN).map(outlineOf),
  };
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
