import { expect, test } from "vitest";
import { Month } from "./month";
import { march, packedMarch } from "./test-grid";

const stored = {
  rooms: { 1: { [march(9)]: { sold: 1 } } },
  rates: { 11: { [march(9)]: { price: 900 } }, 12: { [march(10)]: { price: 1000 } } },
};

test("a packed row gives each night its values", () => {
  const rates = { 11: '[[{"price":900},[8,0]],[{"closed":true},[30]]]' };
  const month = Month.read({ from: march(1), rooms: {}, rates, notes: {} });
  expect(month.rate(11)).toEqual({
    [march(1)]: { price: 900 },
    [march(9)]: { price: 900 },
    [march(31)]: { closed: true },
  });
  expect(month.rate(12)).toEqual({});
});

test("a month that is read again keeps what has not changed, and loses what is gone", () => {
  const known = Month.read(packedMarch(stored));
  expect(Month.read(packedMarch(stored), known)).toBe(known);
  expect(Month.read({ ...packedMarch(stored), notes: { [march(9)]: "Fair" } }, known).notes).toEqual({
    [march(9)]: "Fair",
  });

  const month = Month.read(packedMarch({ ...stored, rates: { 11: { [march(9)]: { price: 1 } } } }), known);
  expect([month.rate(11), month.rate(12)]).toEqual([{ [march(9)]: { price: 1 } }, {}]);
  expect(month.rooms[1]).toBe(known.rooms[1]);
});

test("changes reach only their own rows and this month's nights, and the last wins", () => {
  const known = Month.read(packedMarch(stored));
  const row = { roomTypeId: 1, roomRateId: 11 };
  const month = known.changedBy([
    { ...row, cells: { [march(10)]: { price: [null, 5] }, "2099-04-01": { price: [null, 6] } } },
    { ...row, cells: { [march(10)]: { price: [5, 7] } } },
    { ...row, roomRateId: null, cells: { [march(9)]: { inventory: [null, 3] } } },
  ]);
  expect(month.rate(11)).toEqual({ [march(9)]: { price: 900 }, [march(10)]: { price: 7 } });
  expect(month.rooms[1]).toEqual({ [march(9)]: { sold: 1, inventory: 3 } });
  expect(month.rows.rates[12]).toBe(known.rows.rates[12]);
  expect(known.rate(11)).toEqual(stored.rates[11]);
});
