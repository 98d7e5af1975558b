import { expect, test } from "vitest";
import { markUpPrice, pricingOf } from "./markup";

const NONE = { markupPercent: null, markupAmount: null, rounding: "none" };
const YEN = { currency: "JPY", exchangeRate: 162.345 };

test.each([
  ["no markup", {}, {}, 10_000],
  ["the connection's markup", { markupPercent: 15 }, {}, 11_500],
  ["a mapping's markup in its place", { markupPercent: 15 }, { markupAmount: 500 }, 10_500],
  ["a mapping's rounding in its place", { markupPercent: 15 }, { rounding: "end-99" }, 9999],
  // 16,234.5 rounds to 16,235, and the 10 euros to 1,623.
  ["an amount, exchanged like the price", { ...YEN, markupAmount: 1000 }, {}, 17_858],
  ["an amount that leaves a cent", { markupAmount: -9999 }, {}, 1],
  ["an amount that leaves nothing", { markupAmount: -10_000 }, {}, null],
])("100 euros with %s", (_, connection, mapping, expected) => {
  const own = { ...NONE, currency: null, exchangeRate: null, ...connection };
  expect(markUpPrice(10_000, pricingOf({ currency: "EUR" }, own, { ...NONE, ...mapping }))).toBe(expected);
});
