import type { StoredCalendar } from "@/domain/calendar";
import { type Message, msg, nightParam, rangeParam } from "@/domain/message";
import { spanOfNights } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { cellAt } from "@/server/tables/cells";
import { placeIn } from "@/server/tables/faults";
import type { Table } from "@/server/tables/table";
import { describeValue, type StatedNight } from "./merge-statements";
import { valuesOn } from "./night-values";
import type { Layout } from "./read-layout";

/** Something in the file that the import does not carry out. */
export interface FileWarning extends Message {
  kind: "past-nights" | "not-read" | "inventory-wins" | "follows";
}

/** What goes for `count` cells, said of the first. */
function atFirst(place: Message, text: Message, count: number): Message {
  return msg("file.atFirst", { place, text, more: count - 1 });
}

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
  const parts = table.unreadSheets.map((name) => msg("file.sheetUnread", { name }));
  if (notes !== undefined && table.rows.some((row) => cellAt(row, notes) !== "")) {
    parts.push(msg("file.columnUnread", { name: table.headers[notes] ?? "" }));
  }
  return parts.map((part) => ({ kind: "not-read", ...part }));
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
  const message = atFirst(
    placeIn(table, first.number, available),
    msg("file.inventoryWins"),
    overruled.length,
  );
  return [{ kind: "inventory-wins", ...message }];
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
    ? atFirst(
        placeIn(table, first.cell.row, first.cell.column.index),
        msg("file.nightPast", { night: nightParam(first.stated.night) }),
        differing.length,
      )
    : msg("file.pastUnchanged");
  if (first && isAll) throw new Refusal(lost);
  return [{ kind: "past-nights", ...msg("file.pastLeftOut", { nights: rangeParam(range), lost }) }];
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
  const follows = msg("file.follows", {
    name: (stated.roomRate ?? stated.roomType).name,
    night: nightParam(stated.night),
    actual: describeValue(actual, currency),
    stated: describeValue(cell.value, currency),
  });
  const message = atFirst(placeIn(table, cell.row, cell.column.index), follows, moved.length);
  return [{ kind: "follows", ...message }];
}
