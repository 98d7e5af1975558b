import { chunk } from "es-toolkit";
import { includesNight, type NightRange, nightsIn, overlap, rangesOf } from "@/domain/night";
import { groupBy } from "../batching";
import type { Update, Values } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import type { DerbyLink, DerbyTerms } from "./account";
import { connectionTypeOf, NOTHING, writePushedAmounts } from "./amounts";
import { readVerdict, request } from "./call";
import { derivedOf, type Priced } from "./express";
import { productKey } from "./room-rates";

const PRODUCTS_PER_DELTA = 15;

/** One message: every product in it is stated on every night of the range. */
interface Push {
  range: NightRange;
  products: Update[][];
}

function pushesOf(updates: Update[], { settings }: DerbyTerms): Push[] {
  const stated = updates.filter(({ values }) => values.derived !== undefined);
  const runs = [...groupBy(stated, productKey).values()].flatMap((own) =>
    rangesOf(own.flatMap(nightsIn)).map((range) => ({
      range,
      updates: own.filter((update) => overlap(update, range)),
    })),
  );
  return [...groupBy(runs, ({ range }) => range.from + range.to).values()].flatMap((alike) =>
    chunk(alike, settings.messageType === "Delta" ? PRODUCTS_PER_DELTA : alike.length).flatMap((part) =>
      part[0] ? { range: part[0].range, products: part.map((run) => run.updates) } : [],
    ),
  );
}

export const batch = (updates: Update[], terms: DerbyTerms) =>
  pushesOf(updates, terms).map(({ products }) => products.flat());

function writeStays(nights: Values[], index: number, terms: DerbyTerms) {
  const stays = nights.map((night) => derivedOf(night)?.stays[index]);
  const column = <Kind extends "parties" | "bands">(kind: Kind) =>
    (stays[0]?.[kind] ?? []).map(({ amount: _, ...who }: Priced[Kind][number], at: number) => ({
      ...who,
      ...writePushedAmounts(
        stays.map((stay) => stay?.[kind][at]?.amount ?? NOTHING),
        terms,
      ),
    }));
  const [rates, extraChildRates] = [column("parties"), column("bands")];
  const isCommon = stays[0]?.parties[0]?.adultCount === undefined;
  return {
    mealPlans: nights.map((night) => derivedOf(night)?.meal),
    inventories: stays.map((stay) => stay?.rooms ?? 0),
    rates: isCommon
      ? { type: "CommonRate", ...rates[0] }
      : { type: "OccupancyRate", rates, ...(extraChildRates.length > 0 && { extraChildRates }) },
  };
}

/** Zero is no limit. */
function writeStatuses(nights: Values[]) {
  const column = <T>(read: (night: Values) => T) => nights.map(read);
  const lower = (a?: number | null, b?: number | null) => (a && b ? Math.min(a, b) : (a ?? b ?? 0));
  return {
    close: column(({ closed }) => closed),
    minStayArrival: column(({ minStayArrival, exactStay }) => Math.max(minStayArrival ?? 0, exactStay ?? 0)),
    maxStayArrival: column(({ maxStayArrival, exactStay }) => lower(maxStayArrival, exactStay)),
    minStayThrough: column(({ minStayThrough }) => minStayThrough ?? 0),
    maxStayThrough: column(({ maxStayThrough }) => maxStayThrough ?? 0),
    minAdvanceDay: column(({ minAdvanceDays }) => minAdvanceDays ?? 0),
    maxAdvanceDay: column(({ maxAdvanceDays }) => maxAdvanceDays ?? 0),
    cta: column(({ closedToArrival }) => closedToArrival),
    ctd: column(({ closedToDeparture }) => closedToDeparture),
    ...(derivedOf(nights[0])?.pattern && { fplos: column((night) => derivedOf(night)?.pattern) }),
  };
}

function writePush({ range, products }: Push, terms: DerbyTerms) {
  const rows = products.map((updates) => ({
    ids: {
      roomId: updates[0]?.channelRoom,
      rateId: updates[0]?.channelRate,
      connectionType: connectionTypeOf(terms),
    },
    nights: nightsIn(range).map(
      (night) => updates.findLast((update) => includesNight(update, night))?.values ?? {},
    ),
  }));
  const head = {
    messageType: terms.settings.messageType,
    hotelId: terms.hotelCode,
    dateRange: { startDate: range.from, endDate: range.to },
    currency: terms.currency,
  };
  if (derivedOf(rows[0]?.nights[0])?.ariType === "LOS") {
    const losAris = rows.flatMap(({ ids, nights }) =>
      (derivedOf(nights[0])?.stays ?? []).map((_, at) => ({
        ...ids,
        los: at + 1,
        ...writeStays(nights, at, terms),
      })),
    );
    return { path: "/ari/los/push", message: { ...head, losAris } };
  }
  const dailyAris = rows.map(({ ids, nights }) => ({
    ...ids,
    ...writeStays(nights, 0, terms),
    availStatuses: writeStatuses(nights),
    // False would have a stay keep the price of the night before.
    ...(derivedOf(nights[0])?.changeIndicators && { rateChangeIndicators: nights.map(() => true) }),
  }));
  return { path: "/ari/daily/push", message: { ...head, dailyAris } };
}

export function encode(message: Update[], terms: DerbyTerms): string {
  return pushesOf(message, terms)
    .map((push) => JSON.stringify(writePush(push, terms).message))
    .join("\n");
}

/** One push, unless an edit has cut a hole into a message that was waiting. */
export async function send(updates: Update[], link: DerbyLink): Promise<Verdict> {
  for (const push of pushesOf(updates, link)) {
    const { path, message } = writePush(push, link);
    const reply = await request(link, "Availability and rates", path, message);
    const verdict = await readVerdict(reply, link);
    if (verdict.kind === "refused") return verdict;
  }
  return { kind: "applied" };
}
