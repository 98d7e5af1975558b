import { expect, test } from "vitest";
import { readRate } from "./number";

test.each([
  ["1.085", "point", 1.085],
  ["1,085", "comma", 1.085],
  ["1,08", "point", 1.08],
  ["1450", "comma", 1450],
  ["17,450.50", "point", 17450.5],
])("the rate %s under a decimal %s is %s", (typed, separator, rate) => {
  expect(readRate(typed, separator)).toBe(rate);
});

test("a rate whose mark may part thousands is refused", () => {
  expect(() => readRate("1.085", "comma")).toThrow('"1.085" could be 1.085 or 1085.');
  expect(() => readRate("1,450", "point")).toThrow('"1,450" could be 1450 or 1.45.');
});
