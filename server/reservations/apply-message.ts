import { and, eq, notExists } from "drizzle-orm";
import { withProperty } from "@/server/catalog/load-catalog";
import { removeCards } from "@/server/channels/cards";
import type { Reading } from "@/server/channels/connector";
import { type Database, isBadData, only, storable } from "@/server/db/database";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { inboundMessages, revisions } from "@/server/db/schema/reservations";
import { closeProblem, raiseProblem } from "@/server/problems/problems";
import type { Runtime } from "@/server/runtime";
import { doubtSentCounts } from "@/server/sync/mark-dirty";
import { type Connection, connectorFor, loadMappings, termsOf } from "@/server/sync/setup";
import { channelPlacer } from "./place-stays";
import { recordRevision } from "./record-revision";

export interface Applied {
  reservations: { externalId: string; id: string }[];
  /** Why some or all of the message could not be used. */
  fault: string | null;
  wrongHotel: boolean;
}

/** The first thing that happens to a channel's message. From here on it cannot be lost. */
export async function storeMessage(
  db: Database,
  connectionId: string,
  text: string,
  now: Date,
): Promise<number> {
  const row = {
    connectionId,
    body: storable(removeCards(text)),
    state: "received" as const,
    receivedAt: now,
  };
  return only(await db.insert(inboundMessages).values(row).returning({ id: inboundMessages.id })).id;
}

/** Applies the messages that were stored by a process that then died. */
export async function applyWaitingMessages(runtime: Runtime, connectionId: string): Promise<void> {
  const waiting = await runtime.db
    .select({ id: inboundMessages.id })
    .from(inboundMessages)
    .where(and(eq(inboundMessages.connectionId, connectionId), eq(inboundMessages.state, "received")))
    .orderBy(inboundMessages.id);
  for (const { id } of waiting) await applyMessage(runtime, id);
}

/** Parses a stored message and applies it in one transaction. Doing so again changes nothing. */
export async function applyMessage(runtime: Runtime, id: number): Promise<Applied> {
  const { db } = runtime;
  const [found] = await db
    .select({ body: inboundMessages.body, connection: connections, property: properties })
    .from(inboundMessages)
    .innerJoin(connections, eq(connections.id, inboundMessages.connectionId))
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .where(eq(inboundMessages.id, id));
  if (!found) return { reservations: [], fault: null, wrongHotel: false };

  const { connection, property } = found;
  const connector = connectorFor(runtime, connection.channel);
  const reading: Reading = connector.reservations?.read(
    found.body,
    termsOf(connection, connector, property),
  ) ?? { revisions: [], faults: [] };
  const strays = reading.revisions.filter(
    ({ hotelCode }) => hotelCode !== null && hotelCode !== connection.hotelCode,
  );
  const ours = reading.revisions.filter((revision) => !strays.includes(revision));
  const faults = [
    ...reading.faults,
    ...strays.map(
      ({ externalId, hotelCode }) =>
        `Booking ${externalId} is for hotel "${hotelCode}", not "${connection.hotelCode}".`,
    ),
  ];
  const fault = faults.length ? storable(faults.slice(0, 5).join(" ").slice(0, 2000)) : null;
  const result: Applied = { reservations: [], fault, wrongHotel: strays.length > 0 };

  if (ours.length === 0) {
    await db.transaction((tx) => conclude(tx, connection, id, fault, runtime.now()));
    return result;
  }
  try {
    return await withProperty(db, property.id, async (tx, catalog) => {
      const place = channelPlacer(catalog, await loadMappings(tx, connection.id));
      const desk = { tx, catalog, connection, place, now: runtime.now() };
      // Another process may have applied it as a duplicate, and dropped it, while this one waited.
      const messageId = (await tx.$count(inboundMessages, eq(inboundMessages.id, id))) ? id : null;
      for (const { hotelCode: _, ...revision } of ours) {
        const reservationId = await recordRevision(desk, { revision, receipt: id }, messageId);
        result.reservations.push({ externalId: revision.externalId, id: reservationId });
      }
      if (ours.some(({ kind }) => kind !== "new")) await doubtSentCounts(tx, connection);
      await conclude(tx, connection, id, fault, desk.now);
      return result;
    });
  } catch (error) {
    // Left waiting, it would fail for ever and hold up the messages behind it.
    if (!isBadData(error)) throw error;
    runtime.log.error({ err: error, message: id }, "A booking could not be stored");
    const why = "A booking in it holds a value that cannot be stored.";
    await db.transaction((tx) => conclude(tx, connection, id, why, runtime.now()));
    return { reservations: [], fault: why, wrongHotel: false };
  }
}

async function conclude(tx: Database, connection: Connection, id: number, fault: string | null, now: Date) {
  const itself = eq(inboundMessages.id, id);
  const key = { propertyId: connection.propertyId, kind: "unreadable-message" as const, subject: String(id) };
  await tx
    .update(inboundMessages)
    .set({ state: fault ? "unreadable" : "applied", fault })
    .where(itself);
  if (fault) {
    const message = `A message from ${connection.name} could not be read, and may hold a booking. ${fault}`;
    return raiseProblem(
      tx,
      { ...key, connectionId: connection.id, messageId: id, message, urgent: true },
      now,
    );
  }
  await closeProblem(tx, key, now);
  // An empty poll or a duplicate is in the log already.
  await tx
    .delete(inboundMessages)
    .where(and(itself, notExists(tx.select().from(revisions).where(eq(revisions.messageId, id)))));
}
