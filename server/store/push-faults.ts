import { and, eq, notInArray, sql } from "drizzle-orm";
import { msg, nightsParam, sentences } from "@/domain/message";
import type { Night, NightRange } from "@/domain/night";
import { groupBy } from "@/server/channels/batching";
import { keyOf } from "@/server/channels/contract/target";
import type { Database } from "@/server/db/database";
import { type PushPart, pushFaults } from "@/server/db/schema/property-systems";
import { problems } from "@/server/db/schema/reservations";
import { type Connection, problemOf } from "./connection-rows";
import { closeProblems, raiseProblem } from "./problems";

export type Fault = typeof pushFaults.$inferSelect;

const PARTS: PushPart[] = ["mapping", "count", "prices", "parties", "restrictions"];

export const cellOf = (cell: Pick<Fault, "channelRoom" | "channelRate" | "night">) =>
  keyOf(cell) + cell.night;

const within = ({ id }: Connection, { from, to }: NightRange) =>
  and(eq(pushFaults.connectionId, id), sql`${pushFaults.night} between ${from} and ${to}`);

export async function loadFaults(tx: Database, connection: Connection, range: NightRange) {
  const rows = await tx.select().from(pushFaults).where(within(connection, range));
  return new Map(rows.map((row) => [cellOf(row), row]));
}

/** Replaces the faults of these nights. */
export async function saveFaults(tx: Database, connection: Connection, range: NightRange, faults: Fault[]) {
  await tx.delete(pushFaults).where(within(connection, range));
  await tx.execute(sql`
    insert into push_faults (connection_id, channel_room, channel_rate, night, reasons, closed)
    select ${connection.id}, f.* from json_to_recordset(${JSON.stringify(faults)}::json)
      as f("channelRoom" text, "channelRate" text, night date, reasons jsonb, closed boolean)`);
}

/** Keeps one problem open for each rate with a fault on a night that is still to come. */
export async function reviewFaults(tx: Database, connection: Connection, today: Night, now: Date) {
  const own = eq(pushFaults.connectionId, connection.id);
  await tx.delete(pushFaults).where(and(own, sql`${pushFaults.night} < ${today}`));
  const faults = await tx.select().from(pushFaults).where(own).orderBy(pushFaults.night);

  const subjects: string[] = [];
  for (const [key, ofRate] of groupBy(faults, keyOf)) {
    const parts = PARTS.flatMap((part) => {
      const faulty = ofRate.filter(({ reasons }) => reasons[part]);
      const [first] = faulty;
      if (!first) return [];
      const nights = nightsParam(faulty.map(({ night }) => night));
      return msg("push.fault", { rate: first.channelRate, nights, why: first.reasons[part] ?? "", part });
    });
    const problem = problemOf(connection, "unapplied-push", key);
    const message = msg("problem.unappliedPush", { connection: connection.name, faults: sentences(parts) });
    const urgent = ofRate.some(({ reasons }) => Object.keys(reasons).some((part) => part !== "parties"));
    await raiseProblem(tx, { ...problem, message, urgent }, now);
    subjects.push(problem.subject);
  }
  await closeOthers(tx, connection, subjects, now);
}

export async function forgetFaults(tx: Database, connection: Connection, now: Date): Promise<void> {
  await tx.delete(pushFaults).where(eq(pushFaults.connectionId, connection.id));
  await closeOthers(tx, connection, [], now);
}

function closeOthers(tx: Database, { id, propertyId }: Connection, subjects: string[], now: Date) {
  const mended = and(
    eq(problems.connectionId, id),
    eq(problems.kind, "unapplied-push"),
    notInArray(problems.subject, subjects),
  );
  return closeProblems(tx, propertyId, mended, now);
}
