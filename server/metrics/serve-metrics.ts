import { and, count, eq, isNull, min, ne } from "drizzle-orm";
import { sumBy } from "es-toolkit";
import { Gauge, Registry } from "prom-client";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inSnapshot } from "@/server/db/database";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { problems } from "@/server/db/schema/reservations";
import { dirtyMarks, syncStates } from "@/server/db/schema/sync";
import { webhookDeliveries } from "@/server/db/schema/webhooks";
import { loadSetup } from "@/server/projection/load-setup";
import { backlogOf } from "@/server/projection/status";
import type { Runtime } from "@/server/runtime";
import { hashToken, matchesToken } from "@/server/secrets";
import type { Connection } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { checkHealth } from "@/server/worker/worker-session";

function pendingCells(runtime: Runtime, connection: Connection): Promise<number> {
  return inSnapshot(runtime.db, async (tx) => {
    const setup = await loadSetup(runtime, tx, connection, await loadCatalog(tx, connection.propertyId));
    const { waiting } = await backlogOf(tx, setup, runtime.now());
    return sumBy(waiting, ({ fields }) => fields.length);
  });
}

/** Read from the database, so that any one web process speaks for the whole installation. */
export async function serveMetrics(runtime: Runtime, request: Request): Promise<Response> {
  const { db, metricsToken } = runtime;
  if (!metricsToken) throw new Refusal(msg("request.metricsOff"), "not-found");
  if (!matchesToken(request.headers.get("authorization") ?? "", hashToken(`Bearer ${metricsToken}`)))
    throw new Refusal(msg("request.metricsToken"), "signed-out");

  const registry = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []) =>
    new Gauge({ name: `roomwire_${name}`, help, labelNames, registers: [registry] });
  const labels = ["property", "channel", "connection"];
  const lag = gauge("sync_lag_seconds", "How long the oldest unsent edit or booking has waited.", labels);
  const pending = gauge("pending_cells", "Values that the channel does not have yet.", labels);
  const failures = gauge("update_failures", "Updates in a row that got no usable reply.", labels);
  const polls = gauge("poll_failing", "1 while asking for bookings fails.", labels);
  const emptyPolls = gauge("empty_polls", "Polls that found no bookings, and so were not logged.", labels);
  const paused = gauge("connection_paused", "1 while the connection is paused.", labels);
  const open = gauge("open_problems", "Problems in the inbox, refused updates among them.", [
    "property",
    "kind",
  ]);

  const live = await db
    .select({
      connection: connections,
      sync: syncStates,
      property: properties.code,
      oldest: min(dirtyMarks.createdAt),
    })
    .from(connections)
    .innerJoin(syncStates, eq(syncStates.connectionId, connections.id))
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .leftJoin(dirtyMarks, and(eq(dirtyMarks.connectionId, connections.id), isNull(dirtyMarks.notBefore)))
    .where(ne(connections.state, "inactive"))
    .groupBy(connections.id, syncStates.connectionId, properties.code);
  for (const { connection, sync, property, oldest } of live) {
    const own = { property, channel: connection.channel, connection: connection.id };
    const cells = oldest ? await pendingCells(runtime, connection) : 0;
    // By the machine's clock, since the database dates the marks.
    lag.set(own, oldest && cells > 0 ? Math.max(0, Date.now() - oldest.getTime()) / 1000 : 0);
    pending.set(own, cells);
    failures.set(own, sync.failures);
    polls.set(own, Number(sync.pollError !== null));
    emptyPolls.set(own, sync.emptyPolls);
    paused.set(own, Number(connection.state === "paused"));
  }

  const counted = await db
    .select({ property: properties.code, kind: problems.kind, total: count() })
    .from(problems)
    .innerJoin(properties, eq(properties.id, problems.propertyId))
    .where(isNull(problems.closedAt))
    .groupBy(properties.code, problems.kind);
  for (const { total, ...own } of counted) open.set(own, total);
  gauge("webhooks_waiting", "Webhook events not yet delivered.").set(
    await db.$count(webhookDeliveries, eq(webhookDeliveries.state, "waiting")),
  );
  gauge("worker_up", "1 while a worker is alive.").set(Number((await checkHealth(runtime)).worker));
  return new Response(await registry.metrics(), { headers: { "content-type": registry.contentType } });
}
