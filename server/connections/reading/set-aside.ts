import { and, eq, lt, sql } from "drizzle-orm";
import { type Message, msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { only } from "@/server/db/database";
import { unfinishedReadings } from "@/server/db/schema/reservations";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";

/** One death of the process proves nothing about the text: it may have been a restart, or another's fault. */
const MOST_TRIES = 3;
/** A text that no longer comes is forgotten after this. */
const KEPT_MS = 30 * DAY_MS;

/** Remembers, across restarts and between workers, whether a text has ended its reader. */
export function recordOf({ db, now }: Runtime, connectionId: string, text: string) {
  const { digest, tries, stopped, lastMetAt } = unfinishedReadings;
  const key = { connectionId, digest: hashToken(text) };
  const ofConnection = eq(unfinishedReadings.connectionId, connectionId);
  const itself = and(ofConnection, eq(digest, key.digest));
  return {
    /** Notes that a reading starts. Gives the reason if the text is set aside, and must not be read. */
    async begin(): Promise<Message | null> {
      const known = await db
        .insert(unfinishedReadings)
        .values({ ...key, tries: 1, lastMetAt: now() })
        .onConflictDoUpdate({
          target: [unfinishedReadings.connectionId, digest],
          set: { tries: sql`${tries} + 1`, lastMetAt: now() },
        })
        .returning({ tries, stopped })
        .then(only);
      return (
        known.stopped ??
        (known.tries > MOST_TRIES ? msg("reading.endedProcess", { times: MOST_TRIES }) : null)
      );
    },
    async finish(): Promise<void> {
      await db.delete(unfinishedReadings).where(itself);
    },
    async setAside(why: Message): Promise<void> {
      await db.update(unfinishedReadings).set({ stopped: why }).where(itself);
      const longAgo = new Date(now().getTime() - KEPT_MS);
      await db.delete(unfinishedReadings).where(and(ofConnection, lt(lastMetAt, longAgo)));
    },
  };
}
