import { expect, test } from "vitest";
import { pace } from "./pace";

const nights = Array.from({ length: 30 }, (_, index) => ({ index }));
const wanted = (from: number) => ({
  rows: [2, 0, 1, 3],
  columns: nights.slice(from, from + 10),
  visible: nights.slice(from + 2, from + 8),
});
const whole = pace(new Map(), wanted(0), Number.POSITIVE_INFINITY, true);
const current = ({ drawn }, { columns }) => [...drawn.keys()].filter((row) => drawn.get(row) === columns);

test("a jump draws the first row at once, and the rest over the following frames", () => {
  const far = wanted(20);
  expect(current(pace(whole.drawn, far, 0, false), far)).toEqual([2]);
  const first = pace(whole.drawn, far, 12, false);
  expect([current(first, far), first.hasGaps]).toEqual([[2, 0], true]);
  expect(pace(first.drawn, far, 12, true)).toMatchObject({ hasGaps: false, isBehind: false });
});

test("a step within the margin leaves no gap, and the margin is drawn in spare time", () => {
  const near = wanted(2);
  const first = pace(whole.drawn, near, 100, false);
  expect([current(first, near), first.hasGaps, first.isBehind]).toEqual([[2], false, true]);
  expect(pace(first.drawn, near, 100, true).isBehind).toBe(false);
});
