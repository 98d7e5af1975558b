import { expect, test } from "vitest";
import { areaOf, reduceSelection, type SelectionAction, selectionAt, stretch } from "./selection";
import { layoutOf, march } from "./test-grid";

const layout = layoutOf();
const START = { row: "DBL/FLEX|price", night: march(10) };
const run = (...actions: SelectionAction[]) =>
  actions.reduce((state, action) => reduceSelection(state, action, layout), selectionAt(START));

test("a move stops at the grid's edges", () => {
  expect(run({ type: "move", rows: -9, nights: 99 }).active).toEqual({
    row: "DBL|available",
    night: march(31),
  });
});

test("extending keeps the active cell, and scrolls to the other corner", () => {
  const state = run({ type: "move", nights: -2, extend: true }, { type: "move", rows: 1, extend: true });
  expect(state).toMatchObject({ active: START, follow: { row: "DBL/SAVER|price", night: march(8) } });
  expect(areaOf(state, layout)).toEqual({ top: 1, bottom: 2, left: 7, right: 9 });
});

test("a plain move leaves a range from its active cell", () => {
  const state = run({ type: "move", nights: 5, extend: true }, { type: "move", nights: 1 });
  expect(areaOf(state, layout)).toEqual({ top: 1, bottom: 1, left: 10, right: 10 });
});

test("Escape ends the edit first, and the range second", () => {
  const editing: SelectionAction[] = [
    { type: "move", nights: 2, extend: true },
    { type: "edit", typed: "1" },
  ];
  expect(run(...editing).mode).toEqual({ kind: "editing", typed: "1" });
  expect(run(...editing, { type: "escape" })).toMatchObject({
    mode: { kind: "selecting" },
    reach: { night: march(12) },
  });
  expect(run(...editing, { type: "escape" }, { type: "escape" }).reach).toEqual(START);
});

test("a selected row that is folded away gives way to its rate, and then to its room", () => {
  const key = "SGL/FLEX|minStayArrival";
  expect(layout.rows[layout.rowIndex(key)]?.key).toBe("SGL/FLEX|price");
  const folded = layoutOf({ flipped: ["SGL"] });
  expect(folded.rows[folded.rowIndex(key)]?.key).toBe("SGL|available");
});

test("the fill handle stretches along the axis on which it went further", () => {
  const area = { top: 1, bottom: 1, left: 9, right: 10 };
  expect(stretch(area, layout.cellAt(2, 15), layout)).toEqual({ ...area, right: 15 });
  expect(stretch(area, layout.cellAt(4, 8), layout)).toEqual({ ...area, bottom: 4 });
});
