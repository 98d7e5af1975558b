import type { Night } from "@/domain/night";
import type { Area, Layout } from "./layout";

/** By key and night, so that a selection stays put when rows or nights come and go. */
export interface Cell {
  row: string;
  night: Night;
}

export type Mode =
  | { kind: "selecting" }
  /** `typed` is the key that began it, or null when the cell's own value was opened for correction. */
  | { kind: "editing"; typed: string | null }
  /** The fill handle is being dragged, and is over `to`. */
  | { kind: "filling"; to: Cell };

export interface Selection {
  /** Has the focus, and is where typing shows. */
  active: Cell;
  /** The opposite corner. */
  reach: Cell;
  mode: Mode;
  /** The cell to scroll into view. A new object asks again. */
  follow: Cell | null;
}

export type SelectionAction =
  | { type: "select"; cell: Cell; reach?: Cell }
  | { type: "extend"; cell: Cell }
  | { type: "move"; rows?: number; nights?: number; extend?: boolean }
  | { type: "edit"; typed: string | null }
  | { type: "drag-fill"; cell: Cell }
  /** Ends an edit or a fill, and keeps the selection. */
  | { type: "settle" }
  | { type: "escape" };

const SELECTING: Mode = { kind: "selecting" };

export function selectionAt(active: Cell, reach = active): Selection {
  return { active, reach, mode: SELECTING, follow: { ...reach } };
}

export function reduceSelection(state: Selection, action: SelectionAction, layout: Layout): Selection {
  switch (action.type) {
    case "select":
      // A whole column, or a pasted block, is selected without leaving the place.
      return action.reach
        ? { ...selectionAt(action.cell, action.reach), follow: null }
        : selectionAt(action.cell);
    case "extend":
      return sameCell(state.reach, action.cell) ? state : selectionAt(state.active, action.cell);
    case "move": {
      const { row, night } = action.extend ? state.reach : state.active;
      const cell = layout.cellAt(
        layout.rowIndex(row) + (action.rows ?? 0),
        layout.columnOf(night) + (action.nights ?? 0),
      );
      return selectionAt(action.extend ? state.active : cell, cell);
    }
    case "edit":
      return { ...state, mode: { kind: "editing", typed: action.typed }, follow: { ...state.active } };
    case "drag-fill":
      if (state.mode.kind === "filling" && sameCell(state.mode.to, action.cell)) return state;
      return { ...state, mode: { kind: "filling", to: action.cell }, follow: action.cell };
    case "settle":
      return { ...state, mode: SELECTING };
    case "escape":
      return state.mode.kind === "selecting" ? selectionAt(state.active) : { ...state, mode: SELECTING };
  }
}

function sameCell(a: Cell, b: Cell): boolean {
  return a.row === b.row && a.night === b.night;
}

export function areaOf({ active, reach }: Pick<Selection, "active" | "reach">, layout: Layout): Area {
  const rows = [layout.rowIndex(active.row), layout.rowIndex(reach.row)];
  const columns = [layout.columnOf(active.night), layout.columnOf(reach.night)];
  return {
    top: Math.min(...rows),
    bottom: Math.max(...rows),
    left: Math.min(...columns),
    right: Math.max(...columns),
  };
}

/** The selection stretched to a cell along one axis, as a spreadsheet's fill handle does. */
export function stretch(area: Area, to: Cell, layout: Layout): Area {
  const [row, column] = [layout.rowIndex(to.row), layout.columnOf(to.night)];
  const across = Math.max(0, area.left - column, column - area.right);
  const along = Math.max(0, area.top - row, row - area.bottom);
  return across >= along
    ? { ...area, left: Math.min(area.left, column), right: Math.max(area.right, column) }
    : { ...area, top: Math.min(area.top, row), bottom: Math.max(area.bottom, row) };
}
