import { and, eq } from "drizzle-orm";
import { isPlainObject } from "es-toolkit";
import type { Database } from "@/server/db/database";
import { idempotentAnswers } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";

type Answer = Record<string, unknown>;

/**
 * Rewrites the answers that are kept for repeated writes. Deleting one would let a late repeat book
 * again. `erase` is shown each object in them, and gives a replacement for one that is to be erased.
 */
export async function eraseFromAnswers(
  { cipher }: Runtime,
  tx: Database,
  erase: (answer: Answer) => Answer | undefined,
): Promise<void> {
  const { userId, key, body, namesPeople } = idempotentAnswers;
  for (const row of await tx
    .select({ userId, key, body })
    .from(idempotentAnswers)
    .where(eq(namesPeople, true))) {
    const text = cipher.decrypt(row.body);
    if (!text) continue;
    const cleaned = JSON.stringify(
      JSON.parse(text, (_, value) => (isPlainObject(value) && erase(value)) || value),
    );
    if (cleaned === text) continue;
    await tx
      .update(idempotentAnswers)
      .set({ body: cipher.encrypt(cleaned) })
      .where(and(eq(userId, row.userId), eq(key, row.key)));
  }
}

/** A reservation as a write answers with it, without its guest. The history goes, since it quotes their details. */
export function answerWithoutGuest(answer: Answer): Answer {
  const stays = Array.isArray(answer.stays) ? answer.stays.map((stay) => ({ ...stay, guestName: null })) : [];
  const blank = {
    guestName: null,
    guest: null,
    phone: null,
    profiles: null,
    memberships: [],
    journeys: [],
    card: null,
    requests: [],
    notes: [],
    timeline: [],
  };
  return { ...answer, ...blank, stays, erased: true };
}
