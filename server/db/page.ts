import { z } from "zod";
import { countInput } from "@/domain/input";

export const pageInput = {
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'Give the "nextCursor" of the previous page.')
    .nullish(),
  limit: countInput(1, 500).default(50),
  /** Added by TanStack Query to every infinite query. */
  direction: z.enum(["forward", "backward"]).optional(),
};

/** Makes a page of rows that were selected with a limit one higher, to see whether more follow. */
export function pageOf<T>(rows: T[], limit: number, cursorOf: (row: T) => number) {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: last && rows.length > limit ? String(cursorOf(last)) : null };
}
