import { getTableColumns, sql } from "drizzle-orm";
import type { Catalog, Property, RoomRate, RoomType } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { addDays, later, type Night, type NightRange, todayIn } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import type { SalesRules } from "@/domain/sales-rules";
import { groupBy } from "@/server/channels/batching";
import type { Connector, Target } from "@/server/channels/connector";
import type { Loss } from "@/server/channels/loss";
import type { Account, Product, Terms } from "@/server/channels/terms";
import { type Database, only } from "@/server/db/database";
import { allAsJson, prepared } from "@/server/db/prepared";
import { type connections, mappings } from "@/server/db/schema/connections";
import { loadPromotions } from "@/server/promotions/load-promotions";
import type { Runtime } from "@/server/runtime";
import { describeHotel, productOf } from "./describe-hotel";
import { watchesDepartures } from "./losses/decisions";
import { type Pricing, pricingOf } from "./pricing";

export type Connection = typeof connections.$inferSelect;
export type Mapping = typeof mappings.$inferSelect;

/** A row of the calendar and the place on the channel where it goes. */
export interface Route extends Target {
  key: string;
  roomType: RoomType;
  /** Null for the room itself. */
  rate: { roomRate: RoomRate; mapping: Mapping; product: Product; pricing: Pricing } | null;
  /** Those of the room's mappings that are on sale, which share its count. */
  roomRules: SalesRules[];
  /** Nothing is sent for it. */
  reservationsOnly: boolean;
  /** False once its mapping is removed or its room rate retired: it is then only kept closed. */
  selling: boolean;
}

/** Everything that the pure steps need to know about a connection. */
export interface Setup {
  connection: Connection;
  connector: Connector;
  property: Property;
  catalog: Catalog;
  terms: Terms<unknown>;
  routes: Route[];
  losses: Loss[];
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
    faultAt(
      "channel",
      msg("booking.noChannel", { channel, list: connectors.map(({ id }) => id).join(", ") }),
    ),
  );
}

export function accountOf(
  connection: Connection,
  connector: Connector,
  property: Property,
): Account<unknown> {
  return {
    hotelCode: connection.hotelCode,
    currency: connection.currency ?? property.currency,
    timezone: property.timezone,
    settings: connector.settings.schema.parse(connection.settings),
  };
}

export function inboundUrlOf({ url, cipher }: Runtime, { id, inboundSecret }: Connection): string {
  const secret = inboundSecret && cipher.decrypt(inboundSecret);
  return `${url}/api/inbound/${id}${secret ? `/${secret}` : ""}`;
}

export function horizonEndOf(property: Pick<Property, "horizon">, connector: Connector, today: Night): Night {
  return addDays(today, Math.min(property.horizon, connector.limits.horizon) - 1);
}

/** How many of the following nights bear on what the channel is told about one. */
export function nightsAheadOf(setup: Setup): number {
  return setup.connector.limits.nightsAhead?.(setup.terms) ?? (watchesDepartures(setup) ? 1 : 0);
}

export function overlays({ connector, terms }: Setup): boolean {
  return connector.limits.overlays?.(terms) ?? false;
}

const selectMappings = prepared<{ id: string }>()(({ id }) => {
  const own = sql`${mappings} where connection_id = ${id}`;
  return sql<{ all: Mapping[] }[]>`select ${allAsJson(getTableColumns(mappings), own, mappings.id)} as all`;
});

export async function loadMappings(db: Database, id: string): Promise<Mapping[]> {
  return only(await selectMappings(db, { id })).all;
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
  const [all, promotions] = await Promise.all([
    loadMappings(db, connection.id),
    connector.whyNoPromotion ? loadPromotions(db, property.id, connection.id) : [],
  ]);
  const routes = routesOf(catalog, connection, all);
  const takeable = promotions.filter((promotion) => connector.whyNoPromotion?.(promotion) === null);
  const terms = {
    ...accountOf(connection, connector, property),
    hotel: describeHotel(catalog, connection, routes, takeable),
    learned: connection.learned,
    leaving: connection.closure === "disconnecting",
    inactive: connection.state === "inactive",
    inboundUrl: connector.inbound ? inboundUrlOf(runtime, connection) : null,
  };
  const losses = connector.losses(terms);
  return { connection, connector, property, catalog, terms, routes, losses, window: { from: today, to } };
}

function routesOf(catalog: Catalog, connection: Connection, all: Mapping[]): Route[] {
  const roomRates = new Map(catalog.roomRates.map((roomRate) => [roomRate.id, roomRate]));
  const rooms = new Map<string, Route>();
  const rates: Route[] = [];
  for (const [channelRoom, ofRoom] of groupBy(all, (mapping) => mapping.channelRoom)) {
    const current = ofRoom.filter(({ removed }) => !removed);
    const deciding = current.length > 0 ? current : ofRoom;
    const isSilent = ({ rules }: Mapping) =>
      Boolean(connection.rules.reservationsOnly || rules.reservationsOnly);
    const roomRules = [connection, ...deciding.filter((mapping) => !isSilent(mapping))].map(
      ({ rules }) => rules,
    );

    for (const mapping of ofRoom) {
      const roomRate = roomRates.get(mapping.roomRateId);
      if (!roomRate) continue;
      const { roomType } = roomRate;
      const route = (rate: Route["rate"], selling: boolean, reservationsOnly: boolean): Route => {
        const channelRate = rate && mapping.channelRate;
        const key = keyOf({ channelRoom, channelRate });
        return { channelRoom, channelRate, key, roomType, roomRules, rate, selling, reservationsOnly };
      };
      const selling = !mapping.removed && roomRate.live;
      const pricing = pricingOf(catalog.property, connection, mapping);
      const product = productOf(roomRate, mapping, pricing, selling);
      rates.push(route({ roomRate, mapping, pricing, product }, selling, isSilent(mapping)));
      if (deciding.includes(mapping))
        rooms.set(channelRoom, route(null, !mapping.removed && !roomType.retired, deciding.every(isSilent)));
    }
  }
  return [...rooms.values(), ...rates];
}
