import { and, desc, eq } from "drizzle-orm";
import type { z } from "zod";
import { pageInput, pageOf, pastCursor } from "@/server/db/page";
import { auditEntries } from "@/server/db/schema/access";
import { authorize, inProperty } from "./authorize";
import type { Caller } from "./caller";
import { deedMessage } from "./deed-message";

export const listAuditInput = inProperty.extend(pageInput);

/** Newest first. */
export async function listAudit(
  caller: Caller,
  { cursor, limit, ...input }: z.output<typeof listAuditInput>,
) {
  const { property } = await authorize(caller, input.property, "manage-access");
  const rows = await caller.db
    .select()
    .from(auditEntries)
    .where(and(eq(auditEntries.propertyId, property.id), pastCursor(auditEntries.id, cursor)))
    .orderBy(desc(auditEntries.id))
    .limit(limit + 1);
  const worded = rows.map((row) => ({ ...row, deedMessage: deedMessage(row.deed) }));
  return pageOf(worded, limit, ({ id }) => id);
}
