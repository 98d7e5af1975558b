import { expect, test, vi } from "vitest";
import { formValues } from "../ui/form-values";
import { readChildPrices } from "./child-price-fields";

const catalog = { property: { currency: "EUR" }, buckets: [{ code: "infant", minAge: 0, maxAge: 2 }] };

function read(typed: string) {
  // Node.js cannot read a form, so its fields stand in for it.
  vi.stubGlobal("FormData", Map);
  const form = formValues([["childPrices[0][0]", typed]]);
  vi.unstubAllGlobals();
  return readChildPrices(form, catalog);
}

test.each([
  ["Free", { amount: "0.00", percent: null }],
  ["12.5", { amount: "12.50", percent: null }],
  ["50%", { amount: null, percent: 50 }],
])("a default child price is typed as in the calendar: %s", (typed, price) => {
  expect(read(typed)).toEqual([{ bucket: "infant", nthChild: null, ...price }]);
});
