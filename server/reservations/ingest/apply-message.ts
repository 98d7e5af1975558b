import { and, eq, inArray, isNotNull, lt } from "drizzle-orm";
import { union } from "es-toolkit";
import { revisionsOf } from "@/domain/feeds/entry";
import { type Message, mapText, msg, sentences } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Revision } from "@/domain/reservations/revision";
import { receiveBlock } from "@/server/blocks/receive-block";
import { removeCards } from "@/server/channels/cards";
import type { BlockNotice } from "@/server/channels/contract/reservations";
import { messageReader, type Occasion, type ReadMessage } from "@/server/connections/reading/read-message";
import { type Database, isBadData, only, storable } from "@/server/db/database";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { inboundMessages, reservations } from "@/server/db/schema/reservations";
import type { Runtime } from "@/server/runtime";
import { withBookings } from "@/server/store/load-catalog";
import { forgetSentCounts } from "@/server/store/mark-dirty";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import { eraseFromMessages } from "../privacy/erase-from-messages";
import { compareSnapshot } from "./compare-snapshot";
import { concludeMessage } from "./conclude-message";
import { recordRevisions } from "./record-revision";

interface Applied {
  reservations: { externalId: string; id: string }[];
  /** Why some or all of the message could not be used. */
  fault: Message | null;
  wrongHotel: boolean;
  /** Those of its bookings whose guest was erased, and who must not stay in the log. */
  erased: string[];
}

/** The first thing that happens to a channel's message. From here on it cannot be lost. */
export function storeMessage(db: Database, connectionId: string, text: string, now: Date): Promise<number> {
  return storeWithoutCards(db, connectionId, removeCards(text), now);
}

/** The same for a text whose card data is gone already, which for a long one is work for a thread. */
export async function storeWithoutCards(
  db: Database,
  connectionId: string,
  text: string,
  now: Date,
): Promise<number> {
  const row = { connectionId, body: storable(text), state: "received" as const, receivedAt: now };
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

/**
 * Parses a stored message, unless the caller `hasRead` it, and applies it in one transaction. Doing so again
 * changes nothing.
 */
export async function applyMessage(
  runtime: Runtime,
  id: number,
  { occasion = "automatic", hasRead }: { occasion?: Occasion; hasRead?: ReadMessage } = {},
): Promise<Applied> {
  const { db } = runtime;
  const [found] = await db
    .select({ body: inboundMessages.body, connection: connections, property: properties })
    .from(inboundMessages)
    .innerJoin(connections, eq(connections.id, inboundMessages.connectionId))
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .where(eq(inboundMessages.id, id));
  if (!found) return { reservations: [], fault: null, wrongHotel: false, erased: [] };

  const { connection, property } = found;
  const reading = hasRead ?? (await messageReader(runtime, connection, property, occasion)(found.body));
  const { overlapping, setAside } = reading;
  if (overlapping && reading.faults.length > 0 && (await dropIfRepeated(db, connection.id, id, found.body)))
    return { reservations: [], fault: null, wrongHotel: false, erased: [] };
  const strays = reading.revisions.filter(
    ({ hotelCode }) => hotelCode !== null && hotelCode !== connection.hotelCode,
  );
  const ours = reading.revisions.filter((revision) => !strays.includes(revision));
  const isOurs = ({ hotelCode }: BlockNotice) => hotelCode === null || hotelCode === connection.hotelCode;
  const { blocks = [], snapshot } = reading;
  const faults = [
    ...reading.faults,
    ...blocks
      .filter((notice) => !isOurs(notice))
      .map(({ code, hotelCode }) =>
        msg("reading.blockOfOtherHotel", { code, theirs: hotelCode ?? "", ours: connection.hotelCode }),
      ),
    ...strays.map(({ externalId, hotelCode }) =>
      msg("reading.bookingOfOtherHotel", { externalId, theirs: hotelCode ?? "", ours: connection.hotelCode }),
    ),
  ];
  const worded = () =>
    faults.length ? mapText(sentences(faults.slice(0, 5)), (text) => storable(text.slice(0, 500))) : null;
  const unread = () => (reading.unread?.length === faults.length ? reading.unread : null);
  const wrongHotel = strays.length > 0 || !blocks.every(isOurs);
  const result: Applied = { reservations: [], fault: worded(), wrongHotel, erased: [] };

  if (ours.length === 0 && !blocks.some(isOurs) && !snapshot) {
    await db.transaction((tx) =>
      concludeMessage(tx, connection, id, { fault: result.fault, unread: unread(), setAside }, runtime.now()),
    );
    return result;
  }
  try {
    return await withBookings(db, property.id, async (tx, catalog) => {
      const read = messageReader({ ...runtime, db: tx }, connection, property, "asked");
      const context = await bookingContextOf(tx, catalog, connection.id, runtime.now());
      // Another process may have applied it as a duplicate, and dropped it, while this one waited.
      const messageId = (await tx.$count(inboundMessages, eq(inboundMessages.id, id))) ? id : null;
      const compared = snapshot && (await compareSnapshot(context, connection, snapshot, id));
      const news = compared?.revisions ?? ours.map(({ hotelCode: _, ...revision }) => revision);
      const repeats = new Set<string>();
      const added: Revision[] = [];
      const received = news.map((revision) => ({ revision, receipt: id }));
      for (const recorded of await recordRevisions(context, received, { messageId, overlapping })) {
        const { revision } = recorded;
        if (recorded.added && !revision.partial) added.push(revision);
        if (overlapping && !recorded.added) repeats.add(revision.externalId);
        else result.reservations.push({ externalId: revision.externalId, id: recorded.id });
        if (recorded.erasedAt) result.erased.push(revision.externalId);
      }
      for (const notice of blocks.filter(isOurs)) {
        await receiveBlock(context, connection, notice, id).catch((error) => {
          if (!(error instanceof Refusal)) throw error;
          faults.push(error.said);
        });
      }
      result.fault = worded();
      if (ours.some(({ kind, externalId }) => kind !== "new" && !repeats.has(externalId)))
        await forgetSentCounts(tx, connection.id);
      const entryIds = snapshot?.flatMap(({ entries }) => entries.map((entry) => entry.id));
      const externalIds = entryIds ?? ours.map(({ externalId }) => externalId);
      await concludeMessage(
        tx,
        connection,
        id,
        {
          fault: result.fault,
          externalIds,
          unread: unread(),
          added,
          setAside,
          isSnapshot: Boolean(snapshot),
        },
        context.now,
      );
      if (compared)
        result.erased = union(await erasedAmong(tx, connection.id, externalIds), compared.erasedEntries);
      const stated = snapshot && result.erased.length > 0 ? revisionsOf(snapshot) : ours;
      const erased = stated.filter(({ externalId }) => result.erased.includes(externalId));
      if (erased.length) await eraseFromMessages(tx, { id: connection.id, read }, erased);
      return result;
    });
  } catch (error) {
    // Left waiting, it would fail for ever and hold up the messages behind it.
    if (!isBadData(error)) throw error;
    runtime.log.error({ err: error, message: id }, "A booking could not be stored");
    const why = msg("reading.unstorable");
    await db.transaction((tx) => concludeMessage(tx, connection, id, { fault: why }, runtime.now()));
    return { reservations: [], fault: why, wrongHotel: false, erased: [] };
  }
}

/**
 * Deletes this message if an earlier unreadable one has the same text. Polls that overlap in time bring the
 * same reply again, and one problem is enough for it.
 */
async function dropIfRepeated(
  db: Database,
  connectionId: string,
  id: number,
  body: string,
): Promise<boolean> {
  const same = and(
    eq(inboundMessages.connectionId, connectionId),
    eq(inboundMessages.state, "unreadable"),
    lt(inboundMessages.id, id),
    eq(inboundMessages.body, body),
  );
  if ((await db.$count(inboundMessages, same)) === 0) return false;
  const itself = and(eq(inboundMessages.id, id), eq(inboundMessages.state, "received"));
  return (await db.delete(inboundMessages).where(itself).returning({ id: inboundMessages.id })).length > 0;
}

/**
 * Which of these bookings have had their guest erased. A snapshot repeats unchanged bookings too, and their
 * guests must not be stored again.
 */
async function erasedAmong(tx: Database, connectionId: string, externalIds: string[]): Promise<string[]> {
  const { externalId, erasedAt } = reservations;
  const rows = await tx
    .select({ externalId })
    .from(reservations)
    .where(
      and(eq(reservations.connectionId, connectionId), inArray(externalId, externalIds), isNotNull(erasedAt)),
    );
  return rows.map((row) => row.externalId);
}
