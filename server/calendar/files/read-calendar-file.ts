import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import type { Edit } from "@/domain/edits/edit";
import { type Message, msg } from "@/domain/message";
import { addDays, type Night, spanOfNights } from "@/domain/night";
import { marksOf } from "@/domain/typed/currency-marks";
import type { Notation } from "@/domain/typed/notation";
import type { Database } from "@/server/db/database";
import { loadCalendar } from "@/server/store/load-calendar";
import { readTable } from "@/server/tables/read-table";
import type { Table } from "@/server/tables/table";
import { headerReader } from "./columns";
import { editOf } from "./edit-of";
import { type FileWarning, inventoryWarnings, pastWarnings, unreadWarnings } from "./import-warnings";
import { mergeStatements, type StatedNight } from "./merge-statements";
import { valuesOn } from "./night-values";
import { readLayout } from "./read-layout";
import { readStatements } from "./read-statements";

export function readCalendarTable(file: Uint8Array, catalog: Catalog): Promise<Table> {
  const meaningOf = headerReader(catalog);
  const named = [...catalog.roomTypes, ...catalog.ratePlans].flatMap(({ code, name }) => [code, name]);
  return readTable(file, {
    isHeader: (text) => meaningOf(text) !== undefined,
    columns: ["Date", "Room type", "Rate plan", "Price"],
    vocabulary: [...named, ...catalog.buckets.map(({ code }) => code), ...marksOf(catalog.property.currency)],
  });
}

interface FileEdits {
  /** To be planned with `sparing`. */
  edits: Edit[];
  placeOf(index: number): Message;
  warnings: FileWarning[];
  /** What the edits were made from: tonight and later. */
  nights: StatedNight[];
}

/** Turns a table into edits. Throws an `Ambiguity` when only the file's author can say what it means. */
export async function editsFromTable(
  db: Database,
  catalog: Catalog,
  table: Table,
  options: Notation & { today: Night },
): Promise<FileEdits> {
  const { currency } = catalog.property;
  const { today } = options;
  const layout = readLayout(table, catalog);
  const stated = mergeStatements(table, readStatements(table, layout, catalog, options), currency);
  const past = stated.filter(({ night }) => night < today);
  const nights = stated.filter(({ night }) => night >= today);
  const doubtful = nights.filter(opensDerivedRate);

  const range = spanOfNights([...past, ...doubtful]);
  const calendar = await loadCalendar(db, catalog, range ?? { from: today, to: addDays(today, -1) });
  const fresh = doubtful.filter((night) => isPricedForTheFirstTime(night, calendar, currency));
  const sources = [...fresh, ...nights];

  return {
    edits: [...fresh.map(forgetOpenFlags), ...nights.map(editOf)],
    placeOf: (index) => msg("file.row", { row: sources[index]?.cells[0]?.row ?? "" }),
    warnings: [
      ...pastWarnings(table, { past, isAll: nights.length === 0 }, calendar, currency),
      ...unreadWarnings(table, layout),
      ...inventoryWarnings(table, layout),
    ],
    nights,
  };
}

// A sparing edit skips a value that is already showing, so a derived rate's "no" would give way to
// its parent's new "yes". That suits a row left as it was exported, but not one that is being filled
// for the first time, as in a new hotel. Clearing such a flag first makes the edit judge it afresh.

function opensDerivedRate({ roomRate, cells }: StatedNight): boolean {
  return Boolean(roomRate?.ratePlan.inheritsRestrictions) && cells.some(({ value }) => value === false);
}

function isPricedForTheFirstTime(stated: StatedNight, calendar: StoredCalendar, currency: string): boolean {
  const price = stated.cells.find(({ column }) => column.target.field === "price");
  return (
    Boolean(price?.value) && valuesOn(calendar, stated, stated.night, currency)({ field: "price" }) === null
  );
}

function forgetOpenFlags(stated: StatedNight): Edit {
  const open = stated.cells.filter(({ value }) => value === false);
  return editOf({ ...stated, cells: open.map((cell) => ({ ...cell, value: null })) });
}
