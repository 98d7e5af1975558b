import { and, arrayOverlaps, eq, inArray, ne, sql } from "drizzle-orm";
import type { Revision } from "@/domain/reservations/revision";
import type { Reading } from "@/server/channels/contract/reservations";
import type { Database } from "@/server/db/database";
import { exchanges } from "@/server/db/schema/connections";
import { inboundMessages, reservations } from "@/server/db/schema/reservations";
import { deliveries } from "@/server/db/schema/sync";
import { cutBookings, ERASED_TEXT, maskGuests, mentions, patternOf } from "./redact-message";

/** Takes these bookings' guests out of a connection's stored messages. `messageIds` are known to hold them. */
export async function eraseFromMessages(
  tx: Database,
  { id: connectionId, read }: { id: string; read(body: string): Promise<Reading> },
  revisions: Revision[],
  messageIds: number[] = [],
): Promise<void> {
  const externalIds = [...new Set(revisions.map(({ externalId }) => externalId))];
  const { id, state } = inboundMessages;
  const candidates = [
    inArray(id, messageIds),
    arrayOverlaps(inboundMessages.externalIds, externalIds),
    eq(state, "received"),
    eq(state, "unreadable"),
  ];
  const messages = await tx
    .select()
    .from(inboundMessages)
    .where(and(eq(inboundMessages.connectionId, connectionId), sql`(${sql.join(candidates, sql` or `)})`));

  for (const message of messages) {
    const { body, fault, faultMessage } = message;
    const named = revisions.filter(({ externalId }) => mentions(body, externalId));
    const masked = fault && maskGuests(fault, named);
    const cleaned =
      message.state === "applied"
        ? { body: await cutBookings(body, externalIds, read) }
        : {
            body: maskGuests(body, named),
            fault: masked,
            faultMessage: masked === fault ? faultMessage : null,
          };
    await tx.update(inboundMessages).set(cleaned).where(eq(id, message.id));
  }
}

const WITHOUT_TEXT = {
  request: ERASED_TEXT,
  reply: ERASED_TEXT,
  note: sql`case when ${exchanges.note} is not null then ${ERASED_TEXT} end`,
  noteMessage: null,
};

/** Of these bookings, takes the erased ones out of the log of each connection that they were forwarded to. */
export async function eraseForwarded(db: Database, reservationIds: string[]): Promise<void> {
  // The lock waits for an erasure that has not committed.
  const found = await db
    .select({ id: reservations.id, erasedAt: reservations.erasedAt })
    .from(reservations)
    .where(inArray(reservations.id, reservationIds))
    .for("share");
  const ids = found.flatMap(({ id, erasedAt }) => (erasedAt ? [id] : []));
  if (ids.length === 0) return;
  const told = db
    .select({ id: deliveries.connectionId })
    .from(deliveries)
    .where(and(eq(deliveries.kind, "booking"), inArray(deliveries.key, ids)));
  await db
    .update(exchanges)
    .set(WITHOUT_TEXT)
    .where(and(inArray(exchanges.connectionId, told), inArray(sql`${exchanges.causes} -> 0 ->> 'id'`, ids)));
}

/** The log is short-lived and nothing is replayed from it, so an entry that names one of them loses its text. */
export async function eraseFromLog(db: Database, connectionId: string, externalIds: string[]): Promise<void> {
  if (externalIds.length === 0) return;
  const { direction, request, reply, outcome } = exchanges;
  const fromChannel = sql`case ${direction} when 'in' then ${request} else ${reply} end`;
  await db
    .update(exchanges)
    .set(WITHOUT_TEXT)
    .where(
      and(
        eq(exchanges.connectionId, connectionId),
        ne(outcome, "quiet"),
        sql`${fromChannel} ~ ${`(^|[^A-Za-z0-9])${patternOf(externalIds)}([^A-Za-z0-9]|$)`}`,
      ),
    );
}
