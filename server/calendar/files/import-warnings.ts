import type { StoredCalendar } from "@/domain/calendar";
import { describeNight, describeRange, spanOfNights } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { cellAt } from "@/server/tables/cells";
import { placeIn } from "@/server/tables/faults";
import type { Table } from "@/server/tables/table";
import { describeValue, type StatedNight } from "./merge-statements";
import { valuesOn } from "./night-values";
import type { Layout } from "./read-layout";

/** Something in the file that the import does not carry out. */
export interface FileWarning {
  kind: "past-nights" | "not-read" | "inventory-wins" | "follows";
  message: string;
}

const andMore = (count: number) => (count > 1 ? ` The same goes for ${count - 1} more.` : "");

/** The cells of the file that the calendar does not hold. */
function differences(nights: StatedNight[], calendar: StoredCalendar, currency: string) {
  return nights.flatMap((stated) => {
    const actualOf = valuesOn(calendar, stated, stated.night, currency);
    return stated.cells
      .filter(({ column, value }) => value !== null && value !== actualOf(column.target))
      .map((cell) => ({ stated, cell, actual: actualOf(cell.column.target) }));
  });
}

export function unreadWarnings(table: Table, { columnOf }: Layout): FileWarning[] {
  const { notes } = columnOf;
  const parts = table.unreadSheets.map((name) => `The sheet "${name}"`);
  if (notes !== undefined && table.rows.some((row) => cellAt(row, notes) !== "")) {
    parts.push(`The column "${table.headers[notes]}"`);
  }
  return parts.map((part) => ({ kind: "not-read", message: `${part} is not imported.` }));
}

/** For someone who changes "Available" in an export, and would otherwise see nothing happen. */
export function inventoryWarnings(table: Table, { columnOf, values }: Layout): FileWarning[] {
  const [inventory, available] = ["inventory", "available"].map(
    (field) => values.find(({ target }) => target.field === field)?.index,
  );
  const overruled = table.rows.filter((row) => {
    if (cellAt(row, inventory) === "" || cellAt(row, available) === "") return false;
    const count = (column: number | undefined) => Number(cellAt(row, column));
    return count(available) !== count(inventory) - count(columnOf.sold) - count(columnOf.held);
  });
  const [first] = overruled;
  if (!first) return [];
  const message = `${placeIn(table, first.number, available)}: This is not used, because the row also has an inventory, which wins.${andMore(overruled.length)}`;
  return [{ kind: "inventory-wins", message }];
}

/** An old export has past nights, which are left out. A file that only rewrites the past is refused. */
export function pastWarnings(
  table: Table,
  { past, isAll }: { past: StatedNight[]; isAll: boolean },
  calendar: StoredCalendar,
  currency: string,
): FileWarning[] {
  const range = spanOfNights(past);
  if (!range) return [];
  const differing = differences(past, calendar, currency);
  const [first] = differing;
  const lost = first
    ? `${placeIn(table, first.cell.row, first.cell.column.index)}: ${describeNight(first.stated.night)} is in the past, and cannot be changed.${andMore(differing.length)}`
    : "They hold what the calendar holds.";
  if (first && isAll) throw new Refusal(lost);
  return [{ kind: "past-nights", message: `Past nights are left out (${describeRange(range)}). ${lost}` }];
}

/** A derived value that the file leaves as it was goes on following its source, which may have moved. */
export function followerWarnings(
  table: Table,
  nights: StatedNight[],
  after: StoredCalendar,
  currency: string,
): FileWarning[] {
  const moved = differences(nights, after, currency);
  const [first] = moved;
  if (!first) return [];
  const { stated, cell, actual } = first;
  const message = `${placeIn(table, cell.row, cell.column.index)}: ${(stated.roomRate ?? stated.roomType).name} on ${describeNight(stated.night)} follows a value that this file changes, so it will be ${describeValue(actual, currency)}, not ${describeValue(cell.value, currency)}.${andMore(moved.length)}`;
  return [{ kind: "follows", message }];
}
