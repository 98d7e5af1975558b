import fc from "fast-check";
import { expect, test } from "vitest";
import { adjust, percentOf } from "./adjustment";
import { formatMoney } from "./money";
import { parseMoney } from "./parse-money";

test.each([
  ["120.5", "EUR", 12_050, "120.50"],
  ["0.07", "EUR", 7, "0.07"],
  ["-5", "EUR", -500, "-5.00"],
  ["9800", "JPY", 9800, "9800"],
  ["9800.00", "JPY", 9800, "9800"],
  ["45.125", "KWD", 45_125, "45.125"],
  ["15000", "HUF", 1_500_000, "15000.00"],
])("%s %s is %i minor units", (text, currency, minor, written) => {
  expect(parseMoney(text, currency)).toBe(minor);
  expect(formatMoney(minor, currency)).toBe(written);
});

test.each([
  ["120.505", "EUR", /too many decimals: EUR has 2/],
  ["98.5", "JPY", /too many decimals: JPY has none/],
  ["1e5", "EUR", /not an amount/],
  ["1,200", "EUR", /not an amount/],
  ["", "EUR", /not an amount/],
  ["99999999999999", "EUR", /too large/],
])("%j is refused in %s", (text, currency, cause) => {
  expect(() => parseMoney(text, currency)).toThrow(cause);
});

test("a channel's surplus decimals are rounded half up", () => {
  expect(["33.335", "33.3349"].map((text) => parseMoney(text, "EUR", "round"))).toEqual([3334, 3333]);
});

test("any amount survives being written and read", () => {
  const roundTrip = fc.property(
    fc.integer({ min: -1e11, max: 1e11 }),
    fc.constantFrom("EUR", "JPY", "KWD"),
    (amount, currency) => {
      expect(parseMoney(formatMoney(amount, currency), currency)).toBe(amount);
    },
  );
  fc.assert(roundTrip, { seed: 1 });
});

test.each([
  [10_005, { percent: -10 }, "EUR", 9005], // 90.045
  [1005, { percent: 10 }, "EUR", 1106], // 11.055, which a double holds as just under
  [9805, { percent: -10 }, "JPY", 8825], // 8824.5
  [12_000, { amount: -1550 }, "EUR", 10_450],
  [12_500, { percent: -10, rounding: "nearest-1" }, "EUR", 11_300], // 112.50
  [12_499, { percent: -10, rounding: "nearest-1" }, "EUR", 11_200], // 112.491 is not first made 112.50
  [12_000, { percent: -10, rounding: "up-1" }, "EUR", 10_800],
  [12_001, { percent: -10, rounding: "up-1" }, "EUR", 10_900],
  [12_099, { rounding: "down-1" }, "EUR", 12_000],
  [10_800, { rounding: "end-99" }, "EUR", 10_799],
  [10_860, { rounding: "end-99" }, "EUR", 10_899],
  [12_300, { rounding: "end-9" }, "EUR", 11_900],
  [45_125, { rounding: "up-5" }, "KWD", 50_000],
  [9849, { rounding: "nearest-100" }, "JPY", 9800],
] as const)("%i adjusted by %j in %s is %i", (price, adjustment, currency, expected) => {
  expect(adjust(price, adjustment, currency)).toBe(expected);
});

test("a child's percent is a share of the price", () => {
  expect([0, 30, 100].map((percent) => percentOf(12_050, percent, "EUR"))).toEqual([0, 3615, 12_050]);
});
