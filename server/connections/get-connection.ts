import { sumBy } from "es-toolkit";
import { describeWords } from "@/domain/render-message";
import { may } from "@/domain/roles";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { type Database, inSnapshot } from "@/server/db/database";
import { addsRoomRates } from "@/server/projection/deliveries/additions";
import { listDeliveries } from "@/server/projection/deliveries/list-deliveries";
import { findSetup, loadSetups } from "@/server/projection/load-setup";
import { describeLosses } from "@/server/projection/loss-decisions";
import type { Setup } from "@/server/projection/setup";
import { backlogOf } from "@/server/projection/status";
import { loadCatalog } from "@/server/store/load-catalog";
import { loadSyncState } from "@/server/store/sync-state";
import type { InConnection } from "./change-connection";
import { describeConsent } from "./consent";
import { fullSyncWarning } from "./control-connection";
import { describeVerification } from "./describe-verification";
import { healthOf } from "./health";
import { describeInbound } from "./inbound";
import { describeListings } from "./listings/describe-listings";
import { describeSalesTerms } from "./sales-terms";
import { connectionVersion, mappingsVersion } from "./versions";

const SHOWN_REFUSALS = 50;

export async function getConnection(caller: Caller, input: InConnection) {
  const { property, role } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const setup = await findSetup(caller, tx, await loadCatalog(tx, property.id), input.id);
    return describe(caller, tx, setup, may(role, "administer"));
  });
}

export async function listConnections(caller: Caller, input: InProperty) {
  const { property, role } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const setups = await loadSetups(caller, tx, catalog);
    return {
      items: await Promise.all(setups.map((setup) => describe(caller, tx, setup, may(role, "administer")))),
    };
  });
}

async function describe(caller: Caller, db: Database, setup: Setup, forAdmin: boolean) {
  const { connection, connector, property, routes } = setup;
  const { id, channel, name, hotelCode, state, settings, pausedBecause, closure, currency, exchangeRate } =
    connection;
  const { waiting, refused } = await backlogOf(db, setup, caller.now());
  const { all } = await listDeliveries(db, setup, caller.now());
  const sync = await loadSyncState(db, id);
  const thatAre = (wanted: string) => all.filter((delivery) => delivery.state === wanted);
  const undelivered = thatAre("waiting").find(({ row }) => row?.error)?.row?.error;
  const warning = fullSyncWarning(setup, caller.now());
  return {
    id,
    version: connectionVersion(setup),
    mappingsVersion: mappingsVersion(setup),
    channel,
    channelName: connector.name,
    takesUpdates: connector.calendar !== undefined,
    addsRoomRates: addsRoomRates(setup),
    name,
    hotelCode,
    endpoint: forAdmin ? connection.endpoint : null,
    inbound: forAdmin ? describeInbound(setup) : null,
    consent: describeConsent(caller, setup),
    listings: describeListings(caller, setup, forAdmin),
    settings,
    state,
    health: await healthOf(db, connection, sync, caller.now()),
    ...describeWords("pausedBecause", pausedBecause),
    closure,
    ...describeSalesTerms(connection, property),
    exchange: currency && exchangeRate ? { currency, rate: exchangeRate } : null,
    ...describeWords("fullSyncWarning", warning),
    verification: describeVerification(setup, caller.now()),
    pending: sumBy(waiting, ({ fields }) => fields.length) + thatAre("waiting").length,
    rejected: refused.length + thatAre("refused").length,
    /** Why the latest update or poll failed, until one works. */
    ...describeWords("error", sync.lastError ?? sync.pollError ?? undelivered ?? null),
    lastConfirmedAt: sync.lastConfirmedAt?.toISOString() ?? null,
    lastPolledAt: sync.lastPolledAt?.toISOString() ?? null,
    losses: describeLosses(setup),
    refusals: refused.slice(0, SHOWN_REFUSALS).map(({ route, night, field, reason }) => ({
      roomType: route.roomType.code,
      ratePlan: route.rate?.roomRate.ratePlan.code ?? null,
      night,
      field,
      ...describeWords("reason", reason),
    })),
    mappings: routes.flatMap(({ rate, roomType }) => {
      if (!rate) return [];
      const { mapping, roomRate } = rate;
      const { channelRoom, channelRate, removed } = mapping;
      const codes = { roomType: roomType.code, ratePlan: roomRate.ratePlan.code, channelRoom, channelRate };
      return [{ ...codes, ...describeSalesTerms(mapping, property), closing: removed }];
    }),
  };
}
