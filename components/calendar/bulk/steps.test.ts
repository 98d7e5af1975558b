import { expect, test } from "vitest";
import { catalog, layoutOf, rowOf } from "../model/test-grid";
import { plansToTick } from "./steps";

const layout = layoutOf();

test("a date's header, which selects every row, ticks no plan that derives from another", () => {
  expect(plansToTick(catalog, layout.rows)).toEqual(["FLEX"]);
});

test("a derived plan is ticked when it is selected without its parent", () => {
  expect(plansToTick(catalog, [rowOf(layout, "DBL/SAVER|price")])).toEqual(["SAVER"]);
});

test("with only a room's row selected, the plans that derive from none are ticked", () => {
  expect(plansToTick(catalog, layout.rows.slice(0, 1))).toEqual(["FLEX"]);
});
