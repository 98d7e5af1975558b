import { sql } from "drizzle-orm";
import type { Message } from "@/domain/message";
import { changes } from "@/server/db/schema/calendar";

/** The columns that say what a change did. One that the first release stored has only its English. */
export const changeSummary = {
  summary: changes.summary,
  summaryMessage: sql<Message>`coalesce(${changes.said},
    jsonb_build_object('code', 'common.verbatim', 'params', jsonb_build_object('text', ${changes.summary})))`,
};
