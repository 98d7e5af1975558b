import { and, eq, sql } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { formatMoney } from "@/domain/money";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { type Database, inSnapshot } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { problems } from "@/server/db/schema/reservations";
import { dirtyMarks } from "@/server/db/schema/sync";
import { openIn } from "@/server/problems/problems";
import { surveyBlocks } from "@/server/sync/send-blocks";
import { loadSetup, type Setup } from "@/server/sync/setup";
import { backlogOf } from "@/server/sync/status";
import { dueMarksOf } from "@/server/sync/survey";
import { findConnection, type InConnection, loadSetups } from "./find-connection";
import { inboundUrl } from "./inbound";

const SHOWN_REFUSALS = 50;

export async function getConnection(caller: Caller, input: InConnection) {
  const { property, role } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const [catalog, connection] = await Promise.all([
      loadCatalog(tx, property.id),
      findConnection(tx, property.id, input.id),
    ]);
    return describe(caller, tx, await loadSetup(caller, tx, connection, catalog), catalog, role === "admin");
  });
}

export async function listConnections(caller: Caller, input: InProperty) {
  const { property, role } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const setups = await loadSetups(caller, tx, catalog);
    return {
      items: await Promise.all(setups.map((setup) => describe(caller, tx, setup, catalog, role === "admin"))),
    };
  });
}

async function describe(caller: Caller, db: Database, setup: Setup, catalog: Catalog, forAdmin: boolean) {
  const { connection, connector, terms, routes } = setup;
  const { id, channel, name, hotelCode, state, settings, pausedBecause, inboundUsername } = connection;
  const { waiting, refused } = await backlogOf(db, setup, catalog, caller.now());
  const blocks = await surveyBlocks(db, setup, caller.now());
  const blocksThatAre = (wanted: string) => blocks.filter((block) => block.state === wanted).length;
  return {
    id,
    channel,
    channelName: connector.name,
    name,
    hotelCode,
    endpoint: forAdmin ? connection.endpoint : null,
    inbound:
      forAdmin && inboundUsername ? { url: inboundUrl(caller, connection), username: inboundUsername } : null,
    settings,
    state,
    pausedBecause,
    pending: waiting.reduce((sum, { fields }) => sum + fields.length, 0) + blocksThatAre("waiting"),
    rejected: refused.length + blocksThatAre("refused"),
    /** Why the latest update or poll failed, until one works. */
    error: connection.lastError ?? connection.pollError,
    lastConfirmedAt: connection.lastConfirmedAt?.toISOString() ?? null,
    lastPolledAt: connection.lastPolledAt?.toISOString() ?? null,
    losses: connector.losses(terms),
    refusals: refused.slice(0, SHOWN_REFUSALS).map(({ route, night, field, reason }) => ({
      roomType: route.roomType.code,
      ratePlan: route.rate?.roomRate.ratePlan.code ?? null,
      night,
      field,
      reason,
    })),
    mappings: routes.flatMap(({ rate, roomType }) => {
      if (!rate) return [];
      const {
        channelRoom,
        channelRate,
        markupPercent: percent,
        markupAmount,
        rounding,
        removed,
      } = rate.mapping;
      const amount = markupAmount === null ? null : formatMoney(markupAmount, terms.currency);
      const codes = {
        roomType: roomType.code,
        ratePlan: rate.roomRate.ratePlan.code,
        channelRoom,
        channelRate,
      };
      return [{ ...codes, markup: { percent, amount, rounding }, closing: removed }];
    }),
  };
}

type Health = "inactive" | "paused" | "unreachable" | "refusing" | "sending" | "up-to-date";

/** One word per connection, cheap enough for every page's header. */
export async function getConnectionHealth(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const { db } = caller;
  const { id, name, state, lastError, pollError } = connections;
  const [rows, refusing] = await Promise.all([
    db
      .select({ id, name, state, error: sql<string | null>`coalesce(${lastError}, ${pollError})` })
      .from(connections)
      .where(eq(connections.propertyId, property.id))
      .orderBy(connections.position),
    db
      .select({ id: problems.connectionId })
      .from(problems)
      .where(and(openIn(property.id), eq(problems.kind, "refused-update"))),
  ]);
  return Promise.all(
    rows.map(async ({ id, name, state, error }) => {
      const health = async (): Promise<Health> => {
        if (state !== "active") return state;
        if (error) return "unreachable";
        if (refusing.some((problem) => problem.id === id)) return "refusing";
        return (await db.$count(dirtyMarks, dueMarksOf(id, caller.now()))) ? "sending" : "up-to-date";
      };
      return { id, name, health: await health() };
    }),
  );
}
