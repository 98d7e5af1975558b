import { expect, test } from "vitest";
import { march } from "../model/test-grid";
import { patchMonth } from "./patch-month";

const known = {
  rooms: { 1: { [march(9)]: { sold: 1 }, [march(10)]: { sold: 2 } } },
  rates: { 11: { [march(9)]: { price: 900 }, [march(10)]: { price: 1000 }, [march(12)]: { price: 1200 } } },
  notes: { [march(9)]: "Fair", [march(11)]: "Fair" },
};
const range = { from: march(10), to: march(11) };

test("the nights that were read again are set or cleared, and the others stay", () => {
  const fresh = {
    rooms: {},
    rates: { 11: { [march(11)]: { price: 1 } }, 12: { [march(10)]: { price: 2 } } },
    notes: {},
  };
  expect(patchMonth(known, fresh, range)).toEqual({
    rooms: { 1: { [march(9)]: { sold: 1 } } },
    rates: {
      11: { [march(9)]: { price: 900 }, [march(11)]: { price: 1 }, [march(12)]: { price: 1200 } },
      12: { [march(10)]: { price: 2 } },
    },
    notes: { [march(9)]: "Fair" },
  });
});

test("a row that has not changed stays the same object", () => {
  const fresh = { rooms: { 1: { [march(10)]: { sold: 2 } } }, rates: {}, notes: {} };
  expect(patchMonth(known, fresh, range).rooms[1]).toBe(known.rooms[1]);
});
