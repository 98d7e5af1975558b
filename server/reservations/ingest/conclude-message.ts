import { and, eq, isNotNull, lt, ne, notExists, type SQL } from "drizzle-orm";
import { sameValue } from "@/domain/fields";
import { type Message, msg } from "@/domain/message";
import { describeWords } from "@/domain/render-message";
import type { RevisionIdentity } from "@/domain/reservations/revision";
import type { Database } from "@/server/db/database";
import { inboundMessages, problems, revisions } from "@/server/db/schema/reservations";
import type { Connection } from "@/server/store/connection-rows";
import { closeProblem, openIn, raiseProblem } from "@/server/store/problems";

interface Outcome {
  fault: Message | null;
  /** The bookings that were read. */
  externalIds?: string[];
  /** Those that were not, where that accounts for every fault. */
  unread?: RevisionIdentity[] | null;
  /** The revisions that were news. */
  added?: RevisionIdentity[];
  /** Why it ended its reader. */
  setAside?: Message;
  /** It states all that the channel holds, and so outdates every earlier one. */
  isSnapshot?: boolean;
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
  const { externalIds = [], unread = null, added = [], setAside, isSnapshot } = outcome;
  const { fault, faultMessage } = describeWords("fault", outcome.fault);
  await tx
    .update(inboundMessages)
    .set({ state: fault ? "unreadable" : "applied", fault, faultMessage, externalIds, unread })
    .where(eq(inboundMessages.id, id));
  const earlier =
    unread || added.length > 0
      ? await loadUnread(tx, connection, and(isNotNull(inboundMessages.unread), ne(inboundMessages.id, id)))
      : [];
  for (const message of earlier) await closeIfMended(tx, connection, message, added, now);

  const key = problemOfMessage(connection, id);
  const outdated = isSnapshot || setAside ? await loadOutdated(tx, connection, id, isSnapshot) : [];
  if (!fault) {
    for (const mended of [...outdated, { id }]) {
      await closeProblem(tx, problemOfMessage(connection, mended.id), now);
      await dropUnlessUsed(tx, mended.id);
    }
    return;
  }
  // The fault may quote a guest, so it stays with the message, which not every role may open.
  const message = setAside
    ? msg("problem.messageSetAside", { connection: connection.name, why: setAside })
    : msg("problem.unreadableMessage", { connection: connection.name });
  const repeated =
    outdated[0] ??
    (unread && earlier.find((other) => other.fault === fault && sameValue(other.unread, unread)));
  if (repeated) {
    // The channel has sent the same bad bookings again. Their problem stands, and now shows the latest text.
    const itsProblem = and(openIn(connection.propertyId), eq(problems.messageId, repeated.id));
    await closeProblem(tx, key, now);
    const moved = await tx
      .update(problems)
      .set({ subject: key.subject, messageId: id })
      .where(itsProblem)
      .returning({ id: problems.id });
    if (moved.length > 0) await dropUnlessUsed(tx, repeated.id);
  }
  await raiseProblem(tx, { ...key, connectionId: connection.id, messageId: id, message, urgent: true }, now);
}

/** The connection's unreadable messages with an open problem. */
function loadUnread(tx: Database, connection: Connection, which: SQL | undefined) {
  const { id, fault, unread, connectionId, state } = inboundMessages;
  return tx
    .select({ id, fault, unread })
    .from(inboundMessages)
    .innerJoin(problems, and(eq(problems.messageId, id), openIn(connection.propertyId)))
    .where(and(eq(connectionId, connection.id), eq(state, "unreadable"), which));
}

/** The earlier ones that this message takes the place of: all for a snapshot, and else those with its text. */
function loadOutdated(tx: Database, connection: Connection, messageId: number, isSnapshot = false) {
  const { id, body } = inboundMessages;
  const sameText = eq(body, tx.select({ body }).from(inboundMessages).where(eq(id, messageId)));
  return loadUnread(tx, connection, and(lt(id, messageId), isSnapshot ? undefined : sameText));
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
