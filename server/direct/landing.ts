import { and, eq, inArray, ne, sql } from "drizzle-orm";
import { guestPaths } from "@/domain/direct/selection";
import { sameValue } from "@/domain/fields";
import { listParam, type Message, msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { authorize, listGrants } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { Landing, ListedProperty } from "@/server/channels/contract/landing";
import type { InConnection } from "@/server/connections/change-connection";
import { storable } from "@/server/db/database";
import { properties, roomRates, roomTypes } from "@/server/db/schema/catalog";
import { connections, mappings } from "@/server/db/schema/connections";
import { findSetup } from "@/server/projection/load-setup";
import { isRate, type Setup } from "@/server/projection/setup";
import { loadCatalog } from "@/server/store/load-catalog";
import { loadContent } from "@/server/store/load-content";
import { findPageConnection, loadPageSetup, noPage, takesBookings } from "./page-setup";
import type { Visitor } from "./visitor";

/** The files that tell a channel where the hotel is and where its guests book, and what would let those guests down. */
export async function describeLanding(caller: Caller, input: InConnection) {
  const { property } = await authorize(caller, input.property, "administer");
  const setup = await findSetup(caller, caller.db, await loadCatalog(caller.db, property.id), input.id);
  const { connection, connector, terms } = setup;
  const { landing } = connector;
  if (!landing) throw new Refusal(msg("landing.none", { connection: connection.name }));

  const own = await listedAs(caller, connection, property.name);
  const missing = landing.missing(own);
  const account = { settings: terms.settings, url: `${caller.bookingUrl}/api/book/from/${connector.id}` };
  const others = await othersOfAccount(caller, setup, landing);
  return {
    files: missing.length > 0 ? [] : landing.files([own, ...others], account),
    warnings: [...missing, ...(await differences(caller, setup))],
  };
}

async function listedAs(
  { db, url }: Caller,
  { propertyId, hotelCode }: Setup["connection"],
  name: string,
): Promise<ListedProperty> {
  return { ...(await loadContent(db, propertyId, url)).property, hotelCode, name };
}

/** An upload replaces the account's whole list, so it must hold the admin's other properties too. */
async function othersOfAccount(caller: Caller, { connection }: Setup, landing: Landing<unknown>) {
  const { db, cipher } = caller;
  const ids = (await listGrants(caller, "administer")).map(({ property }) => property.id);
  const rows = await db
    .select({ other: connections, name: properties.name })
    .from(connections)
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .where(
      and(
        inArray(properties.id, ids),
        eq(connections.channel, connection.channel),
        ne(connections.id, connection.id),
      ),
    )
    .orderBy(connections.position);
  const alike = rows.filter(
    ({ other }) => cipher.decrypt(other.credentials) === cipher.decrypt(connection.credentials),
  );
  const listed = await Promise.all(alike.map(({ other, name }) => listedAs(caller, other, name)));
  return listed.filter((one) => landing.missing(one).length === 0);
}

/** Where a guest would not find on the page what the channel promised. */
async function differences(
  caller: Caller,
  { catalog, connection, routes, terms }: Setup,
): Promise<Message[]> {
  const found = await findPageConnection(caller, caller.db, catalog.property.code);
  const page = found && (await loadPageSetup(caller, caller.db, catalog, found.id));
  const about = { connection: connection.name };
  if (!page || !takesBookings(page)) return [msg("landing.pageOff", about)];

  const unlike = routes.filter(isRate).filter(({ selling, rate }) => {
    const here = page.onSale.find((route) => route.rate.roomRate.id === rate.roomRate.id)?.rate.pricing;
    return (
      selling && !sameValue([here?.markup, here?.currency], [rate.pricing.markup, rate.pricing.currency])
    );
  });
  const lacking = terms.hotel.promotions.filter(
    ({ id }) => !page.terms.hotel.promotions.some((one) => one.id === id),
  );
  const rates = listParam(
    unlike.map(({ rate }) => rate.roomRate.name),
    "comma",
  );
  const promotions = listParam(
    lacking.map(({ name }) => name),
    "comma",
  );
  return [
    ...(unlike.length > 0 ? [msg("landing.otherPrices", { ...about, rates })] : []),
    ...(lacking.length > 0 ? [msg("landing.otherPromotions", { ...about, promotions })] : []),
  ];
}

/** The address on the hotel's booking page for a guest who has followed a channel's link. */
export async function followLink(visitor: Visitor, channel: string, query: URLSearchParams): Promise<string> {
  const { db, connectors } = visitor;
  visitor.paceGuests.visitor(visitor.network);
  const arrival = connectors.find(({ id }) => id === channel)?.landing?.readLink(query);
  if (!arrival) throw noPage();
  const { hotelCode, channelRoom = "", ...search } = arrival;
  const isListed = and(eq(connections.channel, channel), eq(connections.hotelCode, storable(hotelCode)));
  const [found] = await db
    .select({ property: properties.code, first: roomTypes.code })
    .from(connections)
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .leftJoin(
      mappings,
      and(eq(mappings.connectionId, connections.id), eq(mappings.channelRoom, storable(channelRoom))),
    )
    .leftJoin(roomRates, eq(roomRates.id, mappings.roomRateId))
    .leftJoin(roomTypes, eq(roomTypes.id, roomRates.roomTypeId))
    .where(and(isListed, ne(connections.state, "inactive")))
    // One that the channel has refused could be anybody's, who only knew the code.
    .orderBy(sql`${connections.pausedBecause} is not null`, connections.position)
    .limit(1);
  if (!found) throw noPage();
  return guestPaths(found.property).search({ ...search, first: found.first ?? undefined, listed: hotelCode });
}
