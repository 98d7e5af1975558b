import { eq } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { later, todayIn } from "@/domain/night";
import { hasMarkup, pricingOf } from "@/domain/selling/markup";
import { groupBy } from "@/server/channels/batching";
import { keyOf } from "@/server/channels/contract/target";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";
import { type Connection, findConnection, loadMappings, type Mapping } from "@/server/store/connection-rows";
import { loadContent } from "@/server/store/load-content";
import { loadPromotions } from "@/server/store/load-promotions";
import { describeHotel, productOf } from "./describe-hotel";
import { guestLimitLosses } from "./guest-limit-losses";
import { perGuestLosses } from "./per-guest-losses";
import { accountOf, connectorFor, horizonEndOf, inboundUrlOf, type Route, type Setup } from "./setup";
import { stayDiscountLosses } from "./stay-discount-losses";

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
  const [all, promotions, content] = await Promise.all([
    loadMappings(db, connection.id),
    connector.promotions ? loadPromotions(db, property.id, connection.id) : [],
    connector.takesContent && loadContent(db, property.id, runtime.url),
  ]);
  const routes = routesOf(catalog, connection, all);
  const takeable = promotions.filter((promotion) => connector.promotions?.whyNot(promotion) === null);
  const terms = {
    ...accountOf(connection, connector, property),
    hotel: { ...describeHotel(catalog, connection, routes, takeable, today), ...(content && { content }) },
    learned: connection.learned,
    leaving: connection.closure === "disconnecting",
    inactive: connection.state === "inactive",
    inboundUrl: connector.inbound ? inboundUrlOf(runtime, connection) : null,
  };
  const losses = [
    ...connector.losses(terms),
    ...perGuestLosses(connector, catalog, routes),
    ...stayDiscountLosses(connector, terms),
    ...guestLimitLosses(connector, terms),
  ];
  return { connection, connector, property, catalog, terms, routes, losses, window: { from: today, to } };
}

export async function findSetup(
  runtime: Runtime,
  db: Database,
  catalog: Catalog,
  id: string,
): Promise<Setup> {
  return loadSetup(runtime, db, await findConnection(db, catalog.property.id, id), catalog);
}

export async function loadSetups(runtime: Runtime, db: Database, catalog: Catalog): Promise<Setup[]> {
  const rows = await db
    .select()
    .from(connections)
    .where(eq(connections.propertyId, catalog.property.id))
    .orderBy(connections.position);
  return Promise.all(rows.map((connection) => loadSetup(runtime, db, connection, catalog)));
}

function routesOf(catalog: Catalog, connection: Connection, all: Mapping[]): Route[] {
  const roomRates = new Map(catalog.roomRates.map((roomRate) => [roomRate.id, roomRate]));
  const rooms = new Map<string, Route>();
  const rates: Route[] = [];
  const usualPricing = pricingOf(catalog.property, connection);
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
      const pricing = hasMarkup(mapping) ? pricingOf(catalog.property, connection, mapping) : usualPricing;
      const product = productOf(roomRate, mapping, pricing, selling, catalog.property.currency);
      rates.push(route({ roomRate, mapping, pricing, product }, selling, isSilent(mapping)));
      if (deciding.includes(mapping))
        rooms.set(channelRoom, route(null, !mapping.removed && !roomType.retired, deciding.every(isSilent)));
    }
  }
  return [...rooms.values(), ...rates];
}
