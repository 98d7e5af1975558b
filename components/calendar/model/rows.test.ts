import { expect, test } from "vitest";
import { inEnglish } from "@/domain/render-message";
import { buildRows } from "./rows";
import { ALL, catalog, layoutOf } from "./test-grid";

const names = (filter: Parameters<typeof layoutOf>[0]) => layoutOf(filter).rows.map(({ name }) => name);

test("each room type has its rates beneath it, and derived plans start folded", () => {
  expect(names({ rooms: ["DBL"], rows: ["sold", "closed", "minStayArrival"] })).toEqual([
    "Double, Available",
    "Double, Sold",
    "Double, Room closed",
    "Double, Flexible, Price",
    "Double, Flexible, Closed",
    "Double, Flexible, Min stay",
    "Double, Saver, Price",
  ]);
});

test("a room has price rows only for the guests that it takes", () => {
  expect(names({ rates: ["FLEX"], rows: ["adultPrices", "childPrices", "nthChildPrices"] })).toEqual([
    "Double, Available",
    "Double, Flexible, Price",
    "Double, Flexible, 1 adult",
    "Double, Flexible, 2 adults",
    "Double, Flexible, Child 4–12",
    "Double, Flexible, 1st child 4–12",
    "Double, Flexible, 2nd child 4–12",
    "Single, Available",
    "Single, Flexible, Price",
  ]);
});

test("flipping folds what starts open, and opens what starts folded", () => {
  expect(names({ rows: ["exactStay"], flipped: ["DBL/FLEX", "DBL/SAVER", "SGL"] })).toEqual([
    "Double, Available",
    "Double, Flexible, Price",
    "Double, Saver, Price",
    "Double, Saver, Exact stay",
    "Single, Available",
  ]);
});

test("a channel's view has only what that channel sells", () => {
  expect(buildRows(catalog, ALL, inEnglish, [12]).map(({ key }) => key)).toEqual([
    "DBL|available",
    "DBL/SAVER|price",
  ]);
});
