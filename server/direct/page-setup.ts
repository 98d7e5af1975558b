import { and, eq, getTableColumns, inArray, sql } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import type { Catalog } from "@/domain/catalog";
import type { CalendarWithChannels } from "@/domain/channel-nights";
import type { Content } from "@/domain/content/content";
import { type BookingPage, PLAIN_PAGE } from "@/domain/direct/page";
import { codeInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { type NightRange, todayIn } from "@/domain/night";
import { unpackCalendar } from "@/domain/packed-calendar";
import { Refusal } from "@/domain/refusal";
import { listGrants } from "@/server/access/authorize";
import { identifyRequest } from "@/server/access/session";
import { type Database, inSnapshot } from "@/server/db/database";
import { numbers, prepared, unseen } from "@/server/db/prepared";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { bookingPages } from "@/server/db/schema/direct";
import { findSetup } from "@/server/projection/load-setup";
import { isRate, type RateRoute, type Setup } from "@/server/projection/setup";
import { setupVersion } from "@/server/projection/setup-version";
import type { Runtime } from "@/server/runtime";
import {
  asPackedCalendar,
  type PackedChannelRows,
  type PackedRows,
  packedChannels,
  packedRates,
  packedRooms,
} from "@/server/store/load-calendar";
import { loadCatalog } from "@/server/store/load-catalog";
import type { Visitor } from "./visitor";

/** All that a booking page needs besides the calendar. */
export interface PageSetup extends Setup {
  page: BookingPage;
  content: Content;
  /** One for each room rate on sale, in the catalog's order. One that is mapped twice sells by its first mapping. */
  onSale: RateRoute[];
}

export const noPage = () => new Refusal(msg("book.noPage"), "not-found");

export const takesBookings = ({ connection }: Setup) =>
  connection.state === "active" && connection.closure === null;

const { propertyId: _, logoFile: __, ...pageColumns } = getTableColumns(bookingPages);

export async function loadBookingPage(db: Database, propertyId: number): Promise<BookingPage> {
  const [page] = await db
    .select(pageColumns)
    .from(bookingPages)
    .where(eq(bookingPages.propertyId, propertyId));
  return page ?? PLAIN_PAGE;
}

export async function loadPageSetup(
  runtime: Runtime,
  db: Database,
  catalog: Catalog,
  connectionId: string,
): Promise<PageSetup> {
  const [setup, page] = await Promise.all([
    findSetup(runtime, db, catalog, connectionId),
    loadBookingPage(db, catalog.property.id),
  ]);
  const { content } = setup.terms.hotel;
  if (!content) throw noPage();
  const routes = setup.routes.filter(isRate).filter((route) => route.selling && !route.reservationsOnly);
  const onSale = catalog.roomRates.flatMap((one) => routes.find(({ rate }) => rate.roomRate === one) ?? []);
  return { ...setup, page, content, onSale };
}

/** The connection of a property's booking page, in whatever state. */
export async function findPageConnection({ connectors }: Runtime, db: Database, property: string) {
  const channels = connectors.flatMap(({ id, bookingPage }) => (bookingPage ? id : []));
  const [found] = await db
    .select({ id: connections.id, propertyId: connections.propertyId })
    .from(connections)
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .where(and(sql`lower(${properties.code}) = lower(${property})`, inArray(connections.channel, channels)));
  return found;
}

type Row = { version: string; rooms: PackedRows; rates: PackedRows; own: PackedChannelRows };

const selectNights = prepared<NightRange & { id: string; rooms: string; rates: string }>()((given) => {
  const [connection, rooms] = [unseen(given.id, "uuid"), unseen(given.rooms, "int[]")];
  const range = { from: unseen(given.from, "date"), to: unseen(given.to, "date") };
  const asJson = (rows: unknown) => sql`to_json(array(select one from (${rows}) one))`;
  return sql<Row[]>`
    select concat(${setupVersion}, (select xmin from booking_pages where property_id = c.property_id)) as version,
      ${asJson(packedRooms({ ids: rooms, ...range }))} as rooms,
      ${asJson(packedRates({ ids: unseen(given.rates, "int[]"), ...range }))} as rates,
      ${asJson(packedChannels({ ids: rooms, ...range, connection }))} as own
    from connections c where c.id = ${connection}`;
});

/** One statement, so the nights belong to the set-up that has this version. */
async function loadNights(db: Database, { catalog, connection, window }: Setup, range?: NightRange) {
  const idsOf = (things: { id: number }[]) => numbers(range ? things.map(({ id }) => id) : []);
  const { from, to } = range ?? window;
  const ids = { id: connection.id, rooms: idsOf(catalog.roomTypes), rates: idsOf(catalog.roomRates) };
  const [row] = await selectNights(db, { ...ids, from, to });
  const { rooms = [], rates = [], own = [], version } = row ?? {};
  return { version, calendar: unpackCalendar(asPackedCalendar(from, rooms, rates, own)) };
}

export interface OpenPage {
  setup: PageSetup;
  calendar: CalendarWithChannels;
}

/** By the property's code. Each is used only once PostgreSQL has confirmed its version. */
const known = new LRUCache<string, { setup: PageSetup; version: string | undefined }>({ max: 200 });

async function loadPage(runtime: Runtime, code: string, range?: NightRange): Promise<OpenPage> {
  const kept = known.get(code);
  if (kept?.setup.window.from === todayIn(kept?.setup.property.timezone ?? "UTC", runtime.now())) {
    const { version, calendar } = await loadNights(runtime.db, kept.setup, range);
    if (version === kept.version) return { setup: kept.setup, calendar };
  }
  return inSnapshot(runtime.db, async (tx) => {
    const found = await findPageConnection(runtime, tx, code);
    if (!found) throw noPage();
    const setup = await loadPageSetup(runtime, tx, await loadCatalog(tx, found.propertyId), found.id);
    const { version, calendar } = await loadNights(tx, setup, range);
    known.set(code, { setup, version });
    return { setup, calendar };
  });
}

/** A hotel's page in whatever state, for a guest who has a link to something of their own. */
export function openPageAnyway(visitor: Visitor, property: string, range?: NightRange): Promise<OpenPage> {
  const code = codeInput.safeParse(property).data?.toLowerCase();
  visitor.paceGuests.visitor(visitor.network);
  if (!code) throw noPage();
  visitor.paceGuests.hotel(code);
  return loadPage(visitor, code, range);
}

/** A hotel's page, with the nights of `range`. Until it is activated, only the hotel's own people see it. */
export async function openPage(visitor: Visitor, property: string, range?: NightRange): Promise<OpenPage> {
  const opened = await openPageAnyway(visitor, property, range);
  const { connection } = opened.setup;
  if (connection.state !== "inactive") return opened;
  const user = await identifyRequest(visitor, visitor.headers);
  const grants = user ? await listGrants({ ...visitor, user }, "view") : [];
  if (!grants.some(({ property }) => property.id === connection.propertyId)) throw noPage();
  return opened;
}
