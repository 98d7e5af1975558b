import { eq } from "drizzle-orm";
import type { Catalog, Property, RoomRate, RoomType } from "@/domain/catalog";
import { addDays, later, type Night, type NightRange, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Connector, Target, Terms } from "@/server/channels/connector";
import type { Database } from "@/server/db/database";
import { type connections, mappings } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";

export type Connection = typeof connections.$inferSelect;
export type Mapping = typeof mappings.$inferSelect;

/** A row of the calendar and the place on the channel where it goes. */
export interface Route extends Target {
  key: string;
  roomType: RoomType;
  /** Null for the room itself. */
  rate: { roomRate: RoomRate; mapping: Mapping } | null;
  /** False once its mapping is removed or its room rate retired: it is then only kept closed. */
  selling: boolean;
}

/** Everything that the pure steps need to know about a connection. */
export interface Setup {
  connection: Connection;
  connector: Connector;
  terms: Terms<unknown>;
  routes: Route[];
  /** The nights that the channel is told about. */
  window: NightRange;
}

export function keyOf({ channelRoom, channelRate }: Target): string {
  return JSON.stringify([channelRoom, channelRate]);
}

export function connectorFor({ connectors }: Runtime, channel: string): Connector {
  const connector = connectors.find(({ id }) => id === channel);
  if (connector) return connector;
  throw new Refusal(
    `channel: There is no channel "${channel}". There are: ${connectors.map(({ id }) => id).join(", ")}.`,
  );
}

export function termsOf(connection: Connection, connector: Connector, property: Property): Terms<unknown> {
  const settings = connector.settings.schema.parse(connection.settings);
  return { hotelCode: connection.hotelCode, currency: property.currency, settings };
}

export function horizonEndOf(property: Property, connector: Connector, today: Night): Night {
  return addDays(today, Math.min(property.horizon, connector.limits.horizon) - 1);
}

export function loadMappings(db: Database, connectionId: string): Promise<Mapping[]> {
  return db.select().from(mappings).where(eq(mappings.connectionId, connectionId)).orderBy(mappings.id);
}

export async function loadSetup(
  runtime: Runtime,
  db: Database,
  connection: Connection,
  catalog: Catalog,
): Promise<Setup> {
  const { property } = catalog;
  const connector = connectorFor(runtime, connection.channel);
  const today = todayIn(property.timezone, runtime.now());
  // A night that the channel has been told about stays current, even if the horizon is shortened.
  const to = later(horizonEndOf(property, connector, today), connection.horizonEnd ?? today);
  return {
    connection,
    connector,
    terms: termsOf(connection, connector, property),
    routes: routesOf(catalog, await loadMappings(db, connection.id)),
    window: { from: today, to },
  };
}

function routesOf(catalog: Catalog, all: Mapping[]): Route[] {
  const rooms = new Map<string, Route>();
  const rates: Route[] = [];
  for (const mapping of all) {
    const roomRate = catalog.roomRates.find(({ id }) => id === mapping.roomRateId);
    if (!roomRate) continue;
    const { channelRoom, channelRate, removed } = mapping;
    const { roomType } = roomRate;

    const rate = { channelRoom, channelRate };
    rates.push({
      ...rate,
      key: keyOf(rate),
      roomType,
      rate: { roomRate, mapping },
      selling: !removed && roomRate.live,
    });
    if (removed && rooms.has(channelRoom)) continue;
    const room = { channelRoom, channelRate: null };
    rooms.set(channelRoom, {
      ...room,
      key: keyOf(room),
      roomType,
      rate: null,
      selling: !removed && !roomType.retired,
    });
  }
  return [...rooms.values(), ...rates];
}
