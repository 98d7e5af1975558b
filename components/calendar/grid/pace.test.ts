import { expect, test } from "vitest";
import { nextBudget, pace } from "./pace";

const nights = Array.from({ length: 30 }, (_, index) => ({ index }));
const [old, fresh] = [() => ({ text: "120" }), () => ({ text: "130" })];
const wanted = (from: number, looks = old, rows = [2, 0, 1, 3]) => ({
  rows: new Map(rows.map((row) => [row, looks])),
  columns: nights.slice(from, from + 10),
  visible: nights.slice(from + 2, from + 8),
});
const start = wanted(0);
const whole = pace(new Map(), start, Number.POSITIVE_INFINITY, true);
const current = ({ drawn }, { rows, columns }) =>
  [...drawn]
    .filter(([row, has]) => has.columns === columns && has.looks === rows.get(row))
    .map(([row]) => row);

test("a jump draws the first row at once, and the rest over the following frames", () => {
  const far = wanted(20);
  expect(current(pace(whole.drawn, far, 0, false), far)).toEqual([2]);
  const first = pace(whole.drawn, far, 12, false);
  expect([current(first, far), first.isBusy]).toEqual([[2, 0], true]);
  expect(pace(first.drawn, far, 12, true)).toMatchObject({ isBusy: false, isBehind: false });
});

test("a step within the margin leaves no gap, and the margin is drawn in spare time", () => {
  const near = wanted(2);
  const first = pace(whole.drawn, near, 100, false);
  expect([current(first, near), first.isBusy, first.isBehind]).toEqual([[2], false, true]);
  expect(pace(first.drawn, near, 100, true).isBehind).toBe(false);
});

test("new values for every row are drawn over several frames, and the grid is busy until the last", () => {
  const changed = { ...start, rows: wanted(0, fresh).rows };
  const first = pace(whole.drawn, changed, 20, false);
  expect([current(first, changed), first.isBusy]).toEqual([[2, 0], true]);
  const second = pace(first.drawn, changed, 20, false);
  expect([current(second, changed), second.isBusy]).toEqual([[2, 0, 1, 3], false]);
});

test("an empty row goes before one with old values, and its label counts against the frame", () => {
  const scrolled = { ...start, rows: wanted(0, fresh, [2, 1, 3, 4]).rows };
  expect(current(pace(whole.drawn, scrolled, 15, false), scrolled)).toEqual([2, 4]);
  expect(current(pace(whole.drawn, scrolled, 14, false), scrolled)).toEqual([2]);
});

test("labels that a frame cannot pay for wait, but never the first row's", () => {
  const paged = wanted(0, old, [12, 10, 11, 13]);
  const labelled = (budget: number) => [...pace(whole.drawn, paged, budget, false).drawn.keys()];
  expect([labelled(0), labelled(8)]).toEqual([[12], [12, 10]]);
  expect(pace(whole.drawn, paged, 0, false).isBusy).toBe(true);
});

test.each([
  ["a quick machine", 0.01, 700],
  ["a slow one", 0.1, 70],
  ["one that would never finish", 1, 40],
])("the budget settles on what %s draws in 7 ms", (_, msPerCell, cells) => {
  let budget = 120;
  for (let frame = 0; frame < 20; frame++) budget = nextBudget(budget, budget, budget * msPerCell);
  expect(budget).toBeCloseTo(cells, 1);
});
