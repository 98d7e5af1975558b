import { and, eq, isNotNull, ne, notExists } from "drizzle-orm";
import { sameValue } from "@/domain/fields";
import { msg } from "@/domain/message";
import type { RevisionIdentity } from "@/domain/reservations/revision";
import type { Database } from "@/server/db/database";
import { inboundMessages, problems, revisions } from "@/server/db/schema/reservations";
import type { Connection } from "@/server/store/connection-rows";
import { closeProblem, openIn, raiseProblem } from "@/server/store/problems";

interface Outcome {
  fault: string | null;
  /** The bookings that were read. */
  externalIds?: string[];
  /** Those that were not, where that accounts for every fault. */
  unread?: RevisionIdentity[] | null;
  /** The revisions that were news. */
  added?: RevisionIdentity[];
}

const problemOfMessage = ({ propertyId }: Connection, id: number) => ({
  propertyId,
  kind: "unreadable-message" as const,
  subject: String(id),
});

/** Records what came of a stored message, and brings the problems of unreadable ones up to date. */
export async function concludeMessage(
  tx: Database,
  connection: Connection,
  id: number,
  outcome: Outcome,
  now: Date,
): Promise<void> {
  const { fault, externalIds = [], unread = null, added = [] } = outcome;
  await tx
    .update(inboundMessages)
    .set({ state: fault ? "unreadable" : "applied", fault, externalIds, unread })
    .where(eq(inboundMessages.id, id));
  const earlier = unread || added.length > 0 ? await loadUnread(tx, connection, id) : [];
  for (const message of earlier) await closeIfMended(tx, connection, message, added, now);

  const key = problemOfMessage(connection, id);
  if (!fault) {
    await closeProblem(tx, key, now);
    return dropUnlessUsed(tx, id);
  }
  const repeated =
    unread && earlier.find((message) => message.fault === fault && sameValue(message.unread, unread));
  if (repeated) {
    // The channel has sent the same bad bookings again. Their problem stands, and now shows the latest text.
    const itsProblem = and(openIn(connection.propertyId), eq(problems.messageId, repeated.id));
    await closeProblem(tx, key, now);
    const moved = await tx
      .update(problems)
      .set({ subject: key.subject, messageId: id })
      .where(itsProblem)
      .returning({ id: problems.id });
    if (moved.length > 0) return dropUnlessUsed(tx, repeated.id);
  }
  // The fault may quote a guest, so it stays with the message, which not every role may open.
  const message = msg("problem.unreadableMessage", { connection: connection.name });
  await raiseProblem(tx, { ...key, connectionId: connection.id, messageId: id, message, urgent: true }, now);
}

/** The connection's other messages with an open problem, of which it is known what they kept out. */
function loadUnread(tx: Database, connection: Connection, except: number) {
  const { id, fault, unread, connectionId, state } = inboundMessages;
  return tx
    .select({ id, fault, unread })
    .from(inboundMessages)
    .innerJoin(problems, and(eq(problems.messageId, id), openIn(connection.propertyId)))
    .where(and(eq(connectionId, connection.id), eq(state, "unreadable"), isNotNull(unread), ne(id, except)));
}

/** Whether a revision states the booking as the unread one did, or later. An earlier state mends nothing. */
function replaces(revision: RevisionIdentity, unread: RevisionIdentity): boolean {
  if (revision.externalId !== unread.externalId) return false;
  if (revision.sequence !== null && unread.sequence !== null) return revision.sequence >= unread.sequence;
  return unread.kind === "new" || revision.kind !== "new";
}

async function closeIfMended(
  tx: Database,
  connection: Connection,
  message: { id: number; unread: RevisionIdentity[] | null },
  added: RevisionIdentity[],
  now: Date,
) {
  const unread = message.unread?.filter((one) => !added.some((revision) => replaces(revision, one)));
  if (!unread || unread.length === message.unread?.length) return;
  await tx.update(inboundMessages).set({ unread }).where(eq(inboundMessages.id, message.id));
  if (unread.length === 0) await closeProblem(tx, problemOfMessage(connection, message.id), now);
}

/** A message that added no revision, such as an empty poll or a duplicate, is not kept: the log has it. */
async function dropUnlessUsed(tx: Database, id: number): Promise<void> {
  const unused = notExists(tx.select().from(revisions).where(eq(revisions.messageId, id)));
  await tx.delete(inboundMessages).where(and(eq(inboundMessages.id, id), unused));
}
