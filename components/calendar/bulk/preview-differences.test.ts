import { expect, test } from "vitest";
import { inEnglish } from "@/domain/render-message";
import { catalog, march } from "../model/test-grid";
import { comparable, describeDifferences } from "./preview-differences";

const prices = (...runs: number[][]) => [
  {
    ...{ roomTypeId: 1, roomRateId: 11, field: "price" as const },
    runs: runs.map(([from, to, before, after]) => ({ from: march(from), to: march(to), before, after })),
  },
];

test("names the nights on which a fresh preview differs, and how", () => {
  const seen = prices([10, 15, 10_000, 11_200]);
  const fresh = prices(
    [10, 10, 10_000, 11_200],
    [11, 12, 20_000, 22_400],
    [13, 13, 10_000, 11_300],
    [15, 16, 10_000, 11_200],
  );
  expect(describeDifferences(catalog, seen, fresh, inEnglish)).toEqual([
    'Double, Flexible, 11 March 2027 to 12 March 2027: "Price" was 100, and is now 200.',
    'Double, Flexible, 13 March 2027: "Price" would now become 113, not 112.',
    'Double, Flexible, 14 March 2027: "Price" would no longer change.',
    'Double, Flexible, 16 March 2027: "Price" is now 100, and would change too.',
  ]);
});

test("does not compare a row that the other preview had no room to list", () => {
  const seen = { changed: prices([10, 15, 10_000, 11_200]), unlistedCells: 0 };
  expect(comparable(seen, { changed: [], unlistedCells: 6 })).toEqual([]);
  expect(comparable(seen, { changed: [], unlistedCells: 0 })).toEqual(seen.changed);
});
