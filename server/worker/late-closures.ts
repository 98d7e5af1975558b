import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { minBy } from "es-toolkit";
import { CLOSURES } from "@/domain/fields";
import { msg, nightParam } from "@/domain/message";
import { type Database, inSnapshot } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { problems } from "@/server/db/schema/reservations";
import { dirtyMarks } from "@/server/db/schema/sync";
import { waitingFields } from "@/server/projection/delta";
import { Ledger } from "@/server/projection/ledger";
import { loadSetup } from "@/server/projection/load-setup";
import { loadMarkedNights } from "@/server/projection/marked-nights";
import { projector } from "@/server/projection/project";
import { flatMapInTurns } from "@/server/projection/share-time";
import type { Runtime } from "@/server/runtime";
import { type Connection, problemOf } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { closeProblem, raiseProblem } from "@/server/store/problems";

/** As long as a connection takes to count as stalled. */
const LATE_MINUTES = 5;

/** The marks of edits and bookings that have waited that long. They are dated by the database's clock. */
const isLate = and(
  isNull(dirtyMarks.notBefore),
  eq(dirtyMarks.bulk, false),
  sql`${dirtyMarks.createdAt} < now() - ${LATE_MINUTES} * interval '1 minute'`,
);

/** The earliest of those marks' nights that the hotel has closed or sold out, and the channel may still sell. */
async function findLateClosure(runtime: Runtime, tx: Database, connection: Connection) {
  const marks = await tx
    .select()
    .from(dirtyMarks)
    .where(and(eq(dirtyMarks.connectionId, connection.id), isLate));
  if (marks.length === 0 || connection.state !== "active") return undefined;
  const setup = await loadSetup(runtime, tx, connection, await loadCatalog(tx, connection.propertyId));
  const ledger = new Ledger(connection.id);
  const { calendar, scope } = await loadMarkedNights(tx, setup, marks, ledger);
  const firsts = await flatMapInTurns(scope, ({ route, nights }) => {
    const wantedOn = projector(setup, calendar, route);
    const night = nights.find((night) => {
      const wanted = wantedOn(night);
      const waiting = waitingFields(wanted, ledger.confirmed(route, night), ledger.refused(route, night));
      return (
        (wanted.available === 0 && waiting.includes("available")) ||
        CLOSURES.some((closure) => wanted[closure] === true && waiting.includes(closure))
      );
    });
    return night ? [{ route, night }] : [];
  });
  return minBy(firsts, ({ night }) => Date.parse(night));
}

/**
 * Tells the hotel of a closure that has waited too long, whatever holds it up, and closes that problem once
 * it has gone out. It reads only the database, so any worker can speak for one that is stuck.
 */
export async function reviewLateClosures(runtime: Runtime): Promise<void> {
  const { db, now } = runtime;
  const told = db
    .select({ id: problems.connectionId })
    .from(problems)
    .where(and(isNull(problems.closedAt), eq(problems.kind, "late-closure")));
  const waiting = db.select({ id: dirtyMarks.connectionId }).from(dirtyMarks).where(isLate);
  const concerned = sql`${inArray(connections.id, told)}
    or (${eq(connections.state, "active")} and ${inArray(connections.id, waiting)})`;

  for (const connection of await db.select().from(connections).where(concerned)) {
    const key = problemOf(connection, "late-closure");
    const late = await inSnapshot(db, (tx) => findLateClosure(runtime, tx, connection));
    await db.transaction(async (tx) => {
      if (!late) return closeProblem(tx, key, now());
      const { route, night } = late;
      const roomRate = route.rate?.roomRate;
      const message = msg("problem.lateClosure", {
        connection: connection.name,
        name: (roomRate ?? route.roomType).name,
        night: nightParam(night),
        minutes: LATE_MINUTES,
      });
      const cell = {
        roomTypeId: route.roomType.id,
        roomRateId: roomRate?.id,
        firstNight: night,
        lastNight: night,
      };
      await raiseProblem(tx, { ...key, ...cell, message, urgent: true }, now());
    });
  }
}
