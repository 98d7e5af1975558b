import { groupBy } from "es-toolkit";
import type { Database } from "@/server/db/database";
import {
  insertRevisions,
  type Reservation,
  type RevisionRow,
  replaceStays,
  type StayRow,
  selectRevisions,
  selectStays,
  updateRevisions,
  upsertReservations,
} from "./reservation-rows";

export type KnownRevision = Pick<RevisionRow, "receipt" | "revision"> & Partial<Pick<RevisionRow, "id">>;

/** A reservation with all that it is worked out from. Any number are changed in memory, and saved together. */
export interface Booking {
  row: Omit<Reservation, "position">;
  /** The last to be added comes first, so that of two in one message the later wins. */
  revisions: KnownRevision[];
  stays: StayRow[];
}

export async function loadBookings(tx: Database, rows: Reservation[]): Promise<Booking[]> {
  if (rows.length === 0) return [];
  const ids = rows.map(({ id }) => id);
  const byReservation = <Row extends { reservationId: string }>(found: Row[]) =>
    groupBy(found, ({ reservationId }) => reservationId);
  const [revisions, stays] = await Promise.all([
    selectRevisions(tx, { ids }).then(byReservation),
    selectStays(tx, { ids }).then(byReservation),
  ]);
  return rows.map((row) => ({ row, revisions: revisions[row.id] ?? [], stays: stays[row.id] ?? [] }));
}

export interface Unsaved {
  /** Those whose row or stays have changed, new ones among them. */
  bookings: Set<Booking>;
  added?: Parameters<typeof insertRevisions>[1]["rows"];
  amended?: Set<KnownRevision>;
}

export async function saveBookings(tx: Database, unsaved: Unsaved): Promise<void> {
  const { added = [] } = unsaved;
  const bookings = [...unsaved.bookings];
  const amended = [...(unsaved.amended ?? [])].filter(({ id }) => id !== undefined);
  if (amended.length > 0) await updateRevisions(tx, amended);
  if (bookings.length === 0) return;
  const rows = bookings.map(({ row }) => row);
  await upsertReservations(tx, { rows });
  await Promise.all([
    added.length > 0 && insertRevisions(tx, { rows: added }),
    replaceStays(
      tx,
      rows.map(({ id }) => id),
      bookings.flatMap(({ stays }) => stays),
    ),
  ]);
}
