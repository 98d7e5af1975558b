import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { reservations, revisions, stays } from "@/server/db/schema/reservations";

// The statements that every booking runs. Channels are not updated until they finish, so each is prepared.

export type Reservation = typeof reservations.$inferSelect;
type NewReservation = typeof reservations.$inferInsert;
type Identity = Pick<Reservation, "propertyId" | "externalId" | "connectionId">;
type StayRow = typeof stays.$inferSelect;

const recorded = { id: reservations.id, erasedAt: reservations.erasedAt };

export const selectReservation = prepared<{ id: string; propertyId: number }>()(({ id, propertyId }, db) =>
  db
    .select()
    .from(reservations)
    .where(and(eq(reservations.id, id), eq(reservations.propertyId, propertyId))),
);

/** The property's reservations with this reference, from any source. */
export const selectByReference = prepared<Omit<Identity, "connectionId">>()(
  ({ propertyId, externalId }, db) =>
    db
      .select({ ...recorded, connectionId: reservations.connectionId, origin: reservations.origin })
      .from(reservations)
      .where(and(eq(reservations.propertyId, propertyId), eq(reservations.externalId, externalId))),
);

/** The columns that are worked out from a reservation's revisions. */
function derived(given: Record<keyof Derived, SQL>) {
  const { status, guestName, checkIn, checkOut, searchText, sortName, total, currency } = given;
  const { details, bookedAt, updatedAt } = given;
  return {
    status,
    guestName,
    checkIn,
    checkOut,
    searchText,
    sortName,
    total,
    currency,
    details,
    bookedAt,
    updatedAt,
  };
}

type Derived = Omit<
  Reservation,
  keyof Identity | "id" | "position" | "origin" | "importedChannel" | "blockId" | "erasedAt"
>;

export const insertReservation = prepared<Identity & Derived & Pick<NewReservation, "origin" | "blockId">>()(
  (given, db) => {
    const { propertyId, externalId, connectionId, origin, blockId } = given;
    return db
      .insert(reservations)
      .values({ propertyId, externalId, connectionId, origin, blockId, ...derived(given) })
      .returning(recorded);
  },
);

export const updateReservation = prepared<Derived & { id: string }>()((given, db) =>
  db.update(reservations).set(derived(given)).where(eq(reservations.id, given.id)),
);

const selectRevisions = prepared<{ id: string }>()(({ id }, db) =>
  db.select().from(revisions).where(eq(revisions.reservationId, id)).orderBy(desc(revisions.id)),
);

/** Newest row first, so that of two revisions in one message the later wins. */
export const loadRevisions = (db: Database, id: string) => selectRevisions(db, { id });

export const insertRevision = prepared<typeof revisions.$inferInsert>()(
  ({ reservationId, messageId, receipt, revision, author, override, receivedAt }, db) =>
    db
      .insert(revisions)
      .values({ reservationId, messageId, receipt, revision, author, override, receivedAt }),
);

const selectStays = prepared<{ id: string }>()(({ id }, db) =>
  db.select().from(stays).where(eq(stays.reservationId, id)).orderBy(stays.position),
);

export const loadStays = (db: Database, id: string) => selectStays(db, { id });

const deleteStays = prepared<{ id: string }>()(({ id }, db) =>
  db.delete(stays).where(eq(stays.reservationId, id)),
);

const insertStays = prepared<{ rows: StayRow[] }>()(
  ({ rows }) => sql`
    insert into stays (reservation_id, position, room_type_id, room_rate_id, moved_to, picked_up_as, check_in, check_out, counted)
    select * from json_to_recordset(${rows}::json) as s("reservationId" uuid, position int, "roomTypeId" int,
      "roomRateId" int, "movedTo" int, "pickedUpAs" int, "checkIn" date, "checkOut" date, counted boolean)`,
);

export async function replaceStays(db: Database, id: string, rows: StayRow[]): Promise<void> {
  await deleteStays(db, { id });
  await insertStays(db, { rows });
}
