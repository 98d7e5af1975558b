import { type Column, lt, type SQL } from "drizzle-orm";
import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";

export const pageInput = {
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, asIssue(msg("input.cursor")))
    .nullish(),
  // Not `countInput`: outside production, the REST adapter refuses a router with a union in a query string.
  limit: z
    .int(asIssue(msg("input.pageSize")))
    .min(1)
    .max(500)
    .default(50),
  /** Added by TanStack Query to every infinite query. */
  direction: z.enum(["forward", "backward"]).optional(),
};

/** The rows that follow a cursor, in a list that is newest first. */
export function pastCursor(serial: Column, cursor: string | null | undefined): SQL | undefined {
  return cursor ? lt(serial, Number(cursor)) : undefined;
}

/** Makes a page of rows that were selected with a limit one higher, to see whether more follow. */
export function pageOf<T>(rows: T[], limit: number, cursorOf: (row: T) => number) {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: last && rows.length > limit ? String(cursorOf(last)) : null };
}
