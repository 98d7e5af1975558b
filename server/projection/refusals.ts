import { and, between, eq, sql } from "drizzle-orm";
import { sourceOf } from "@/domain/calendar";
import { CLOSURES, RATE_FIELDS } from "@/domain/fields";
import { fieldLabel, msg, nightParam, sentences, type Words } from "@/domain/message";
import { includesNight, monthOf, type Night, type NightRange } from "@/domain/night";
import { keyOf } from "@/server/channels/contract/target";
import type { ChannelField } from "@/server/channels/contract/values";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { channelMonths } from "@/server/db/schema/sync";
import { problemOf } from "@/server/store/connection-rows";
import { loadCalendar } from "@/server/store/load-calendar";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import { ownNightOf } from "./offered";
import type { Route, Setup } from "./setup";

export interface RefusedCell {
  route: Route;
  night: Night;
  field: Exclude<ChannelField, "derived">;
  value: unknown;
  reason: Words;
}

const selectRefusals = prepared<NightRange & { id: string }>()(({ id, from, to }, db) => {
  const { connectionId, channelRoom, channelRate, month, refused } = channelMonths;
  return db
    .select({ channelRoom, channelRate, refused })
    .from(channelMonths)
    .where(and(eq(connectionId, id), sql`${refused} <> '{}'`, between(month, from, to)));
});

/** The cells that stand refused, earliest first. */
export async function loadRefusals(
  db: Database,
  setup: Setup,
  range: NightRange = setup.window,
): Promise<RefusedCell[]> {
  const rows = await selectRefusals(db, { id: setup.connection.id, from: monthOf(range.from), to: range.to });
  const cells = rows.flatMap((row) => {
    const key = keyOf({ ...row, channelRate: row.channelRate || null });
    const route = setup.routes.find((candidate) => candidate.key === key);
    return Object.entries(row.refused).flatMap(([night, refusals]) =>
      route && includesNight(range, night)
        ? Object.entries(refusals).flatMap(([field, refusal]) =>
            field === "derived" ? [] : { route, night, field: field as RefusedCell["field"], ...refusal },
          )
        : [],
    );
  });
  return cells.sort((a, b) => a.night.localeCompare(b.night));
}

/** A refused closure or count leaves rooms on sale that the hotel may not have. */
export function leavesOnSale({ field, value }: RefusedCell): boolean {
  return field === "available" || (value === true && CLOSURES.some((closure) => closure === field));
}

/** The other room rate on which to mend a refused value, when the refused one only derives it. */
async function sourceBehind(db: Database, setup: Setup, { route, night, field }: RefusedCell) {
  const roomRate = route.rate?.roomRate;
  const rateField = RATE_FIELDS.find((other) => other === field);
  if (!roomRate?.parent || !rateField) return null;
  const calendar = await loadCalendar(db, setup.catalog, { from: night, to: night }, [roomRate.roomTypeId]);
  if (rateField in (ownNightOf(setup, calendar, route, night) ?? {})) return null;
  const source = sourceOf(calendar, roomRate, night, rateField);
  return source === roomRate ? null : source;
}

/** Keeps one open problem per connection for as long as any of its cells stands refused. */
export async function reviewRefusals(tx: Database, setup: Setup, now: Date): Promise<void> {
  const key = problemOf(setup.connection, "refused-update");
  const cells = await loadRefusals(tx, setup);
  const first = cells.find(leavesOnSale) ?? cells[0];
  if (!first) return closeProblem(tx, key, now);

  const { route, night, field, reason } = first;
  const refused = msg("problem.refusedCells", {
    connection: setup.connection.name,
    label: fieldLabel(field),
    name: (route.rate?.roomRate ?? route.roomType).name,
    night: nightParam(night),
    others: cells.length - 1,
    reason,
  });
  const source = await sourceBehind(tx, setup, first);
  const message = source
    ? sentences([refused, msg("problem.valueComesFrom", { name: source.name })])
    : refused;
  const cell = {
    roomTypeId: (source ?? route).roomType.id,
    roomRateId: (source ?? route.rate?.roomRate)?.id ?? null,
    firstNight: night,
    lastNight: night,
  };
  await raiseProblem(tx, { ...key, ...cell, message, urgent: leavesOnSale(first) }, now);
}
