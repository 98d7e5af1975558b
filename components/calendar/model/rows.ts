import type { Catalog, RoomRate, RoomType } from "@/domain/catalog";
import { type Target, targetKey } from "@/domain/edits/cell-value";
import { whyReadOnly } from "@/domain/edits/owner";
import { type Field, MAX_NTH_CHILD, RESTRICTIONS } from "@/domain/fields";
import { fieldLabel, type Message, msg } from "@/domain/message";
import { describeAges } from "@/domain/set-up/child-policy";
import { upTo } from "@/domain/up-to";
import type { Say } from "../../messages";

/** What a row shows: something that can be set, or a count that follows from bookings. */
export type Measure = Target | { field: "sold" | "held" };

export interface GridRow {
  key: string;
  /** Shared by the rows of one room type, or of one room rate: "DBL" or "DBL/FLEX". */
  group: string;
  roomType: RoomType;
  roomRate: RoomRate | null;
  measure: Measure;
  /** Equal for rows that show the same thing: "price", "adultPrices.1". */
  measureKey: string;
  label: string;
  /** "Double, Flexible, Price" */
  name: string;
  /** Why it cannot be edited, where a property system sets it. */
  readOnly: Message | null;
  /** Set on a group's first row, which carries its name and stays when it is folded. */
  lead: { folded: boolean; foldable: boolean } | null;
}

/** Availability and price are always shown; these are up to the user. */
export const ROW_CHOICES = [
  "sold",
  "held",
  "inventory",
  "adultPrices",
  "childPrices",
  "nthChildPrices",
  ...RESTRICTIONS,
] as const;
export type RowChoice = (typeof ROW_CHOICES)[number];

export interface RowFilter {
  /** Codes. Null is all of them. */
  rooms: string[] | null;
  rates: string[] | null;
  rows: RowChoice[];
  /** Groups that the user has folded or unfolded. Derived plans start folded. */
  flipped: string[];
}

/** The field under which the calendar and the channels know a measure. */
export function fieldOf({ field }: Measure): Field {
  return field === "roomClosed" ? "closed" : field;
}

export function groupOf(roomType: RoomType, roomRate: RoomRate | null): string {
  return roomRate ? `${roomType.code}/${roomRate.ratePlan.code}` : roomType.code;
}

type Labelled = [Measure, string];
const plain = (measure: Measure, say: Say): Labelled => [measure, say(fieldLabel(fieldOf(measure)))];

function roomMeasures(chosen: RowChoice[], say: Say): Labelled[] {
  return [
    plain({ field: "available" }, say),
    ...(["sold", "held", "inventory"] as const)
      .filter((field) => chosen.includes(field))
      .map((field) => plain({ field }, say)),
    ...(chosen.includes("closed")
      ? [[{ field: "roomClosed" }, say(msg("grid.roomClosedRow"))] satisfies Labelled]
      : []),
  ];
}

function rateMeasures({ maxAdults, maxChildren }: RoomType, catalog: Catalog, chosen: RowChoice[], say: Say) {
  const measures = [plain({ field: "price" }, say)];
  for (const adults of chosen.includes("adultPrices") && maxAdults > 1 ? upTo(maxAdults) : []) {
    measures.push([{ field: "adultPrices", adults }, say(msg("grid.adultsRow", { count: adults }))]);
  }
  for (const bucket of catalog.property.childrenAllowed && maxChildren > 0 ? catalog.buckets : []) {
    const ages = describeAges(bucket);
    if (chosen.includes("childPrices")) {
      measures.push([
        { field: "childPrices", child: { bucket: bucket.code } },
        say(msg("grid.childRow", { ages })),
      ]);
    }
    for (const nthChild of chosen.includes("nthChildPrices")
      ? upTo(Math.min(maxChildren, MAX_NTH_CHILD))
      : []) {
      const child = { bucket: bucket.code, nthChild };
      measures.push([{ field: "childPrices", child }, say(msg("grid.nthChildRow", { nth: nthChild, ages }))]);
    }
  }
  return [
    ...measures,
    ...RESTRICTIONS.filter((field) => chosen.includes(field)).map((field) => plain({ field }, say)),
  ];
}

function keyOf(measure: Measure): string {
  return isSettable(measure) ? targetKey(measure) : measure.field;
}

/** The grid's rows, top to bottom. `mapped` keeps only the room rates that one channel sells. */
export function buildRows(catalog: Catalog, filter: RowFilter, say: Say, mapped?: number[]): GridRow[] {
  const rowsOf = (roomType: RoomType, roomRate: RoomRate | null, measures: Labelled[], more: boolean) => {
    const group = groupOf(roomType, roomRate);
    const foldable = more || measures.length > 1;
    const folded = foldable && Boolean(roomRate?.parent) !== filter.flipped.includes(group);
    return measures.slice(0, folded ? 1 : undefined).map(
      ([measure, label], index): GridRow => ({
        key: `${group}|${keyOf(measure)}`,
        group,
        roomType,
        roomRate,
        measure,
        measureKey: keyOf(measure),
        label,
        name: `${(roomRate ?? roomType).name}, ${label}`,
        readOnly: whyReadOnly({ roomType, roomRate }, fieldOf(measure)),
        lead: index === 0 ? { folded, foldable } : null,
      }),
    );
  };

  return catalog.roomTypes.flatMap((roomType) => {
    if (roomType.retired || filter.rooms?.includes(roomType.code) === false) return [];
    const roomRates = catalog.roomRates.filter(
      (rate) => rate.live && rate.roomType === roomType && mapped?.includes(rate.id) !== false,
    );
    if (mapped && roomRates.length === 0) return [];
    const shown = roomRates.filter((rate) => filter.rates?.includes(rate.ratePlan.code) !== false);
    const own = rowsOf(roomType, null, roomMeasures(filter.rows, say), shown.length > 0);
    if (own[0]?.lead?.folded) return own;
    const measures = rateMeasures(roomType, catalog, filter.rows, say);
    return [...own, ...shown.flatMap((roomRate) => rowsOf(roomType, roomRate, measures, false))];
  });
}

export function isFlag({ field }: Measure): boolean {
  return field === "roomClosed" || field.startsWith("closed");
}

export function isMoney({ field }: Measure): boolean {
  return field === "price" || field === "adultPrices" || field === "childPrices";
}

export function isSettable(measure: Measure): measure is Target {
  return measure.field !== "sold" && measure.field !== "held";
}
