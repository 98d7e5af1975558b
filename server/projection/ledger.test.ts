import { range } from "es-toolkit";
import { expect, test } from "vitest";
import { Ledger } from "./ledger";

const RATE = { channelRoom: "DBL", channelRate: "BAR" };
const night = (day: number) => `2030-03-${day + 10}`;

test("a month with a price for each night stores the rest once, and reads back the same", () => {
  const ledger = new Ledger("");
  for (const day of range(7)) {
    const values = { price: 100 + day, closed: false, minStayArrival: null, adultPrices: { 1: 80 } };
    ledger.confirm(RATE, { from: night(day), to: night(day) }, values);
  }
  ledger.forget(RATE, { from: night(2), to: night(2) }, ["closed"]);
  ledger.forget(RATE, { from: night(3), to: night(3) });
  ledger.forget(RATE, { from: night(4), to: night(4) }, ["closed", "price"]);

  const rows = JSON.parse(JSON.stringify(ledger.takeUnsaved()));
  expect(rows[0].confirmed).toMatchObject({
    shared: { minStayArrival: null, adultPrices: { 1: 80 } },
    "2030-03-12": { price: 102 },
  });
  const read = new Ledger("");
  read.add(rows);
  const nightsOf = (one: Ledger) => range(8).map((day) => one.confirmed(RATE, night(day)));
  expect(nightsOf(read)).toEqual(nightsOf(ledger));
  expect(read.confirmed(RATE, night(3))).toEqual({});
});
