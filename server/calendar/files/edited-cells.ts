import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import type { Value } from "@/domain/edits/cell-value";
import { cellAt } from "@/server/tables/cells";
import type { Table } from "@/server/tables/table";
import { type Exported, placeKey, readStamp } from "./export-stamp";
import type { StatedNight } from "./merge-statements";
import { valuesOn } from "./night-values";
import type { Layout } from "./read-layout";
import type { Stated } from "./read-statements";

/** Undefined for a night that no stamp in the file is about. */
export type ExportedOn = (stated: StatedNight) => Exported | undefined;

/** A stamp counts for the night that it names, in whichever row it is, since a sort may have left it behind. */
export function readStamps(table: Table, { columnOf }: Layout, catalog: Catalog): ExportedOn {
  if (columnOf.stamp === undefined) return () => undefined;
  const byPlace = new Map<string, Exported>();
  for (const row of table.rows) {
    const stamp = readStamp(catalog, String(cellAt(row, columnOf.stamp)));
    if (stamp) byPlace.set(stamp.place, stamp.exported);
  }
  return (stated) => byPlace.get(placeKey(stated, stated.night));
}

/** The night with the cells that are to apply: those edited since the export, or with no stamp all of them. */
export function editedCells(stated: StatedNight, exported: Exported | undefined): StatedNight {
  const edited = exported
    ? stated.cells.filter(({ column, value }) => value === null || value !== exported(column.target))
    : stated.cells;
  const hasInventory = edited.some(({ column }) => column.target.field === "inventory");
  const cells = hasInventory ? edited.filter(({ column }) => column.target.field !== "available") : edited;
  return cells === stated.cells ? stated : { ...stated, cells };
}

/** A cell of the file whose value in the calendar is neither the exported one nor the file's. */
export interface MovedCell {
  stated: StatedNight;
  cell: Stated;
  exported: Value;
  actual: Value;
}

export function movedCells(
  nights: StatedNight[],
  exportedOn: ExportedOn,
  calendar: StoredCalendar,
  currency: string,
): MovedCell[] {
  return nights.flatMap((stated) => {
    const exportedIn = exportedOn(stated);
    if (!exportedIn) return [];
    const actualIn = valuesOn(calendar, stated, stated.night, currency);
    return stated.cells.flatMap((cell) => {
      const [exported, actual] = [exportedIn(cell.column.target), actualIn(cell.column.target)];
      // Clearing a closure leaves it open.
      const isShowing = actual === cell.value || (cell.value === null && actual === false);
      return actual === exported || isShowing ? [] : { stated, cell, exported, actual };
    });
  });
}
