import { expect, test } from "vitest";
import { respell, type Spelling } from "./respell";

const MARKED: Spelling = {
  night: (night) => `<${night}>`,
  money: (amount, currency) => `<${currency} ${amount}>`,
};

test.each([
  ["Closed on 12 March 2027.", "Closed on <2027-03-12>."],
  ["1 May 2027 to 29 February 2028; and later", "<2027-05-01> to <2028-02-29>; and later"],
  ["Double on 3 December 2027: 76.50 EUR is too low.", "Double on <2027-12-03>: <EUR 7650> is too low."],
  ["It would fall to -0.05 EUR.", "It would fall to <EUR -5>."],
  ["1: 9800 JPY, 2: 12.500 KWD", "1: <JPY 9800>, 2: <KWD 12500>"],
  ['"Price" changed. It is now 0.00 USD.', '"Price" changed. It is now <USD 0>.'],
])("respells %s", (sentence, expected) => {
  expect(respell(sentence, MARKED)).toBe(expected);
});

test.each([
  "29 February 2027, 31 April 2027, 0 May 2027 and 01 May 2027",
  "12 Mar 2027, 12 Rooms 2027, 112 March 2027, 12 March 20271 and 2027-03-12",
  "120 EUR, 120.5 EUR, 120.500 EUR, 98.00 JPY and 012.00 EUR",
  "120.50 DBL, 120.50 EURO, 1,200.50 EUR and A120.50 EUR",
  '"120.50 USD" is not in EUR, and "12 March 2027" is not an amount.',
])("leaves alone %s", (sentence) => {
  expect(respell(sentence, MARKED)).toBe(sentence);
});

test("writes one full stop after a date that ends in one", () => {
  const hungarian = { ...MARKED, night: () => "2027. március 12." };
  expect(respell("Closed on 12 March 2027.", hungarian)).toBe("Closed on 2027. március 12.");
});
