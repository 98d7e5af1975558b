import { and, eq, isNotNull, ne, or, sql } from "drizzle-orm";
import type { Night } from "@/domain/night";
import type { Guest } from "@/domain/reservations/revision";
import type { BlockContact } from "@/domain/selling/block";
import { wordsOf } from "@/domain/typed/text";
import type { Database } from "@/server/db/database";
import { blocks } from "@/server/db/schema/blocks";
import { announce } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import { eraseFromAnswers } from "./erase-from-answers";

type Row = typeof blocks.$inferSelect;

/** Two e-mail addresses tell namesakes apart. Without both, the name decides. */
function isSamePerson(contact: BlockContact, guest: Guest): boolean {
  if (contact.email && guest.email) return contact.email.toLowerCase() === guest.email.toLowerCase();
  const name = String(wordsOf(contact.name));
  return name !== "" && name === String(wordsOf(guest.name));
}

/** Takes these guests out of the blocks whose contact they are, ended or not. */
export async function eraseAsContacts(runtime: Runtime, tx: Database, propertyId: number, guests: Guest[]) {
  const all = await tx.select().from(blocks).where(eq(blocks.propertyId, propertyId));
  const isGuest = (contact: BlockContact | null) =>
    contact !== null && guests.some((guest) => isSamePerson(contact, guest));
  const theirs = all.filter(({ contact, otherContacts }) => [contact, ...otherContacts].some(isGuest));
  await eraseContacts(runtime, tx, propertyId, theirs, isGuest);
}

/** Erases the contacts of the groups that had left by `lastDay`. */
export async function eraseOldContacts(runtime: Runtime, tx: Database, propertyId: number, lastDay: Night) {
  const personal = or(isNotNull(blocks.contact), ne(blocks.otherContacts, []), ne(blocks.description, ""));
  const over = sql`(select max(night) from block_nights where block_id = blocks.id) < ${lastDay}`;
  const due = await tx
    .select()
    .from(blocks)
    .where(and(eq(blocks.propertyId, propertyId), personal, over));
  await eraseContacts(runtime, tx, propertyId, due);
}

/** The description goes too, as a booking's notes do. */
async function eraseContacts(
  runtime: Runtime,
  tx: Database,
  propertyId: number,
  rows: Row[],
  isErased: (contact: BlockContact) => boolean = () => true,
) {
  if (rows.length === 0) return;
  const whatStays = ({ contact, otherContacts }: Row) => ({
    contact: contact && !isErased(contact) ? contact : null,
    otherContacts: otherContacts.filter((other) => !isErased(other)),
    description: "",
  });
  for (const row of rows) await tx.update(blocks).set(whatStays(row)).where(eq(blocks.id, row.id));
  // An answer names a block by its code, which another property may use too.
  await eraseFromAnswers(runtime, tx, (answer) =>
    rows.some(({ code, name }) => answer.code === code && answer.name === name) && "contact" in answer
      ? { ...answer, contact: null, otherContacts: [], description: "" }
      : undefined,
  );
  await announce(tx, { propertyId, topic: "reservations" });
}
