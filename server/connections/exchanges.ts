import { and, desc, eq, getTableColumns, ilike, inArray, ne, or } from "drizzle-orm";
import { z } from "zod";
import { serialInput, textInput } from "@/domain/input";
import { LANGUAGE_CODES, type Language } from "@/domain/language";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { describeWords } from "@/domain/render-message";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { PURPOSES, purposeMessage } from "@/server/channels/contract/purpose";
import { pageInput, pageOf, pastCursor } from "@/server/db/page";
import { changes } from "@/server/db/schema/calendar";
import { type Cause, exchanges } from "@/server/db/schema/connections";
import { reservations } from "@/server/db/schema/reservations";
import { changeSummary } from "@/server/store/change-summary";
import { findConnection } from "@/server/store/connection-rows";
import { sayIn } from "@/server/wording";
import { type InConnection, inConnection } from "./change-connection";
import type { LogRow } from "./log-exchange";

/** For admins only, since replies hold guests' details. */
async function inLogOf(caller: Caller, input: InConnection) {
  const { property } = await authorize(caller, input.property, "administer");
  return eq(exchanges.connectionId, (await findConnection(caller.db, property.id, input.id)).id);
}

function withMessages<Row extends Pick<LogRow, "purpose" | "note" | "noteMessage">>(row: Row) {
  const note = row.noteMessage ?? row.note ?? null;
  return { ...row, purposeMessage: purposeMessage(row.purpose), ...describeWords("note", note) };
}

/** The purposes that the log shows with these words in any language. */
function purposesShowing(search: string): string[] {
  const shows = (purpose: string, language: Language) =>
    sayIn(language)(purposeMessage(purpose)).toLowerCase().includes(search.toLowerCase());
  return Object.keys(PURPOSES).filter((purpose) =>
    LANGUAGE_CODES.some((language) => shows(purpose, language)),
  );
}

export const listExchangesInput = inConnection.extend({
  /** Includes the polls that found nothing. Not a `flagInput`, which would refuse words that are taken for false here. */
  quiet: z.preprocess((given) => given === true || given === "true", z.boolean()).default(false),
  /** Looks in the purpose, the bodies and the channel's words. */
  search: textInput(200).optional(),
  ...pageInput,
});

export async function listExchanges(
  caller: Caller,
  { cursor, limit, quiet, search, ...input }: z.output<typeof listExchangesInput>,
) {
  const { request, reply, ...columns } = getTableColumns(exchanges);
  const pattern = `%${search?.replace(/[\\%_]/g, "\\$&")}%`;
  const searched = [columns.purpose, columns.note, request, reply].map((column) => ilike(column, pattern));
  const rows = await caller.db
    .select(columns)
    .from(exchanges)
    .where(
      and(
        await inLogOf(caller, input),
        quiet ? undefined : ne(exchanges.outcome, "quiet"),
        search ? or(...searched, inArray(columns.purpose, purposesShowing(search))) : undefined,
        pastCursor(exchanges.id, cursor),
      ),
    )
    .orderBy(desc(exchanges.id))
    .limit(limit + 1);
  return pageOf(rows.map(withMessages), limit, ({ id }) => id);
}

export const inExchange = inConnection.extend({ exchange: serialInput });

export async function getExchange(caller: Caller, input: z.output<typeof inExchange>) {
  const [exchange] = await caller.db
    .select()
    .from(exchanges)
    .where(and(await inLogOf(caller, input), eq(exchanges.id, input.exchange)));
  if (!exchange) throw new Refusal(msg("connection.exchangeGone"), "not-found");
  const idsOf = (wanted: Cause["kind"]) =>
    exchange.causes.flatMap(({ kind, id }) => (kind === wanted ? [id] : []));
  const [edits, bookings] = await Promise.all([
    caller.db
      .select({
        id: changes.id,
        author: changes.author,
        ...changeSummary,
        cells: changes.cells,
        createdAt: changes.createdAt,
      })
      .from(changes)
      .where(inArray(changes.id, idsOf("change")))
      .orderBy(changes.position),
    caller.db
      .select({ id: reservations.id, externalId: reservations.externalId })
      .from(reservations)
      .where(inArray(reservations.id, idsOf("reservation"))),
  ]);
  return { ...withMessages(exchange), changes: edits, reservations: bookings };
}
