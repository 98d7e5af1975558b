import { and, between, eq } from "drizzle-orm";
import type { z } from "zod";
import { resolveRate, resolveRoom } from "@/domain/calendar";
import { RESTRICTIONS, ROOM_FIELDS } from "@/domain/fields";
import { nightInput } from "@/domain/input";
import { formatIfKnown } from "@/domain/money";
import {
  addDays,
  daysBetween,
  lastOfMonth,
  monthOf,
  type Night,
  type NightRange,
  nightsIn,
  reversedRange,
  splitByMonth,
} from "@/domain/night";
import { MAX_NIGHTS_AHEAD } from "@/domain/plan-change";
import { writeAmounts, writeChildPrices } from "@/domain/rate-values";
import { Refusal } from "@/domain/refusal";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { type Database, inSnapshot } from "@/server/db/database";
import { dateNotes } from "@/server/db/schema/calendar";
import { loadCalendar } from "./load-calendar";

export const inNights = inProperty.extend({ from: nightInput, to: nightInput });
export type InNights = z.output<typeof inNights>;

export function checkRange(range: NightRange): void {
  const reversed = reversedRange(range);
  if (reversed) throw new Refusal(reversed);
  if (daysBetween(range.from, range.to) > MAX_NIGHTS_AHEAD) {
    throw new Refusal('"from" and "to" may be at most five years apart.');
  }
}

export async function readCalendar(caller: Caller, input: InNights) {
  const { property } = await authorize(caller, input.property, "view");
  checkRange(input);
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    return { catalog, calendar: await loadCalendar(tx, catalog, input) };
  });
}

function loadNotes(db: Database, propertyId: number, { from, to }: NightRange) {
  return db
    .select({ night: dateNotes.night, text: dateNotes.text })
    .from(dateNotes)
    .where(and(eq(dateNotes.propertyId, propertyId), between(dateNotes.night, from, to)))
    .orderBy(dateNotes.night);
}

/** Only what is stored. The grid resolves it with the domain's rules, so its edits show at once. */
export async function getStoredCalendar(caller: Caller, input: InNights) {
  const { catalog, calendar } = await readCalendar(caller, input);
  const notes = await loadNotes(caller.db, catalog.property.id, input);
  return { ...calendar, notes: Object.fromEntries(notes.map(({ night, text }) => [night, text])) };
}

export async function listNotes(caller: Caller, input: InNights) {
  const { property } = await authorize(caller, input.property, "view");
  checkRange(input);
  return { items: await loadNotes(caller.db, property.id, input) };
}

/** About as many as a desk's screen shows. */
const OPENING_NIGHTS = 21;

/** The months that the grid shows when it opens on a night, by default tonight, each by its first night. */
export async function getOpeningMonths(
  caller: Caller,
  { property, night }: { property: string; night?: Night },
) {
  const { today } = await authorize(caller, property, "view");
  const first = night ?? today;
  const months = splitByMonth({ from: monthOf(first), to: lastOfMonth(addDays(first, OPENING_NIGHTS)) });
  return Promise.all(
    months.map(
      async (month) => [month.from, await getStoredCalendar(caller, { property, ...month })] as const,
    ),
  );
}

function columns<T, F extends keyof T>(nights: T[], fields: readonly F[]) {
  const entries = fields.map((field) => [field, nights.map((night) => night[field])]);
  return Object.fromEntries(entries) as { [K in F]: T[K][] };
}

/** Every field of every night as it is in force, one array per field. */
export async function getCalendar(caller: Caller, input: InNights) {
  const { catalog, calendar } = await readCalendar(caller, input);
  const { currency } = catalog.property;
  const nights = nightsIn(input);

  const rooms = catalog.roomTypes
    .filter(({ retired }) => !retired)
    .map((roomType) => ({
      roomType: roomType.code,
      ...columns(
        nights.map((night) => resolveRoom(calendar, roomType, night)),
        ROOM_FIELDS,
      ),
    }));
  const rates = catalog.roomRates
    .filter(({ live }) => live)
    .map((roomRate) => {
      const values = nights.map((night) => resolveRate(calendar, roomRate, night, currency));
      return {
        roomType: roomRate.roomType.code,
        ratePlan: roomRate.ratePlan.code,
        price: values.map(({ price }) => formatIfKnown(price, currency)),
        adultPrices: values.map(({ adultPrices }) => adultPrices && writeAmounts(adultPrices, currency)),
        childPrices: values.map(({ childPrices }) => childPrices && writeChildPrices(childPrices, currency)),
        ...columns(values, RESTRICTIONS),
      };
    });
  return { from: input.from, to: input.to, currency, rooms, rates };
}
