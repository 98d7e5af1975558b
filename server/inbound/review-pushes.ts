import { and, eq, isNotNull } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { listParam, msg, nightParam } from "@/domain/message";
import { addDays, todayIn } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { problemOf } from "@/server/store/connection-rows";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadOwners } from "@/server/store/load-owners";
import { closeProblem, raiseProblem } from "@/server/store/problems";

/** How long a full push may take to arrive. */
const PATIENCE_MS = 15 * 60_000;
/** The last nights of the horizon may not have been pushed yet. */
const SLACK_NIGHTS = 3;

/**
 * Raises a problem when a property system's pushes have stopped. Each day adds a night to the horizon, so a
 * system that cannot reach us soon leaves a night near its end without a count.
 */
export async function reviewPushes(tx: Database, catalog: Catalog, now: Date): Promise<void> {
  const { id, timezone, horizon } = catalog.property;
  const systems = await tx
    .select()
    .from(connections)
    .where(and(eq(connections.propertyId, id), isNotNull(connections.owns)));
  if (systems.length === 0) return;
  const night = addDays(todayIn(timezone, now), Math.max(0, horizon - SLACK_NIGHTS));
  const [owners, { rooms }] = await Promise.all([
    loadOwners(tx, id),
    loadCalendar(tx, catalog, { from: night, to: night }),
  ]);

  for (const connection of systems) {
    const problem = problemOf(connection, "silent-connection", "pushes");
    const untold = catalog.roomTypes.filter(
      (type) =>
        !type.retired &&
        rooms[type.id]?.[night]?.stated === undefined &&
        owners.some(
          ({ connectionId, roomTypeId }) => connectionId === connection.id && roomTypeId === type.id,
        ),
    );
    if (untold.length === 0) await closeProblem(tx, problem, now);
    else if (now.getTime() - (connection.lastFullSyncAt?.getTime() ?? 0) >= PATIENCE_MS) {
      const names = listParam(
        untold.map(({ name }) => name),
        "comma",
      );
      const message = msg("problem.noCount", {
        connection: connection.name,
        names,
        night: nightParam(night),
      });
      await raiseProblem(tx, { ...problem, message, urgent: true }, now);
    }
  }
}
