import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { uniqBy } from "es-toolkit";
import type { z } from "zod";
import type { Property } from "@/domain/catalog";
import { flagInput } from "@/domain/input";
import { todayIn } from "@/domain/night";
import { bareRevision, withoutGuest } from "@/domain/reservations/revision";
import { audit } from "@/server/access/audit";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { messageReader } from "@/server/connections/reading/read-message";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { orders } from "@/server/db/schema/direct";
import { offers } from "@/server/db/schema/offers";
import { reservationNotes, reservations, revisions, stayMoves } from "@/server/db/schema/reservations";
import { announce } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import { withProperty } from "@/server/store/load-catalog";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { summaryOf } from "@/server/store/reservations/settle-reservation";
import { findReservation, inReservation } from "../find-reservation";
import { eraseAsContacts } from "./erase-contacts";
import { answerWithoutGuest, eraseFromAnswers } from "./erase-from-answers";
import { eraseFromFeed } from "./erase-from-feeds";
import { eraseForwarded, eraseFromLog, eraseFromMessages } from "./erase-from-messages";

export const eraseGuestInput = inReservation.extend({
  /** Also erases every other booking that has this one's e-mail address. */
  sameEmail: flagInput.default(false),
});

/** Dates, rooms, amounts and references stay, so counts and reports do not move. */
export async function eraseGuest(caller: Caller, input: z.output<typeof eraseGuestInput>) {
  const { property } = await authorize(caller, input.property, "administer");
  return withProperty(caller.db, property.id, async (tx) => {
    const reservation = await findReservation(tx, property.id, input.id);
    const email = input.sameEmail && reservation.details.guest?.email;
    const sameEmail = sql`lower(${reservations.details} #>> '{guest,email}') = lower(${email})`;
    const all = email
      ? await tx
          .select()
          .from(reservations)
          .where(and(eq(reservations.propertyId, property.id), sameEmail))
      : [reservation];
    await eraseReservations(caller, tx, property, all);
    const guests = all.flatMap(({ details }) => details.guest ?? []);
    await eraseAsContacts(caller, tx, property.id, guests);
    const subject = all
      .map(({ externalId }) => externalId)
      .sort()
      .join(", ");
    await audit(tx, caller, "Erase a guest", { property: property.code, details: { subject } });
    return { erased: all.length };
  });
}

/** The transaction holds the property's lock. */
export async function eraseReservations(
  runtime: Runtime,
  tx: Database,
  property: Property,
  asked: Reservation[],
) {
  const mergedIn = inArray(
    reservations.mergedInto,
    asked.map(({ id }) => id),
  );
  const rows = uniqBy([...asked, ...(await tx.select().from(reservations).where(mergedIn))], ({ id }) => id);
  const ids = rows.map(({ id }) => id);
  const history = await tx.select().from(revisions).where(inArray(revisions.reservationId, ids));

  for (const connection of await tx
    .select()
    .from(connections)
    .where(eq(connections.propertyId, property.id))) {
    // A channel's message about an imported booking may have come, and been unreadable.
    const own = rows.filter((row) => row.connectionId === connection.id || row.origin === "import");
    const told = history.filter((row) => own.some(({ id }) => id === row.reservationId));
    if (told.length === 0) continue;
    const entryIds = await eraseFromFeed(tx, connection, own, todayIn(property.timezone, runtime.now()));
    const entries = entryIds.map((externalId) => bareRevision({ externalId, kind: "new", sequence: null }));
    await eraseFromMessages(
      tx,
      { id: connection.id, read: messageReader({ ...runtime, db: tx }, connection, property, "asked") },
      [...told.map(({ revision }) => revision), ...entries],
      told.flatMap(({ messageId }) => messageId ?? []),
    );
    await eraseFromLog(tx, connection.id, [...own.map(({ externalId }) => externalId), ...entryIds]);
  }

  const withoutWhy = sql`override || '{"why": null}'`;
  await Promise.all([
    ...history.map(({ id, revision }) =>
      tx
        .update(revisions)
        .set({ revision: withoutGuest(revision), override: withoutWhy })
        .where(eq(revisions.id, id)),
    ),
    ...rows.map(({ id, details }) =>
      tx
        .update(reservations)
        .set(summaryOf(withoutGuest(details)))
        .where(eq(reservations.id, id)),
    ),
    tx.update(stayMoves).set({ override: withoutWhy }).where(inArray(stayMoves.reservationId, ids)),
    tx
      .delete(offers)
      .where(
        inArray(
          offers.orderId,
          tx.select({ id: orders.id }).from(orders).where(inArray(orders.reservationId, ids)),
        ),
      ),
    tx.delete(reservationNotes).where(inArray(reservationNotes.reservationId, ids)),
    tx
      .update(reservations)
      .set({ erasedAt: runtime.now() })
      .where(and(inArray(reservations.id, ids), isNull(reservations.erasedAt))),
  ]);
  await eraseForwarded(tx, ids);
  await eraseFromAnswers(runtime, tx, (answer) =>
    "guestName" in answer && ids.some((id) => id === answer.id) ? answerWithoutGuest(answer) : undefined,
  );
  await announce(tx, { propertyId: property.id, topic: "reservations" });
}
