import { expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";

const runtime = testRuntime();
const child = (amount: string) => ({ childPrices: [{ bucket: "child", amount }] });

async function open() {
  const hotel = await openHotel(runtime);
  await hotel.set("DBL/BAR", 0, 199, { price: "100" });
  return {
    ...hotel,
    async asked(row: string, from: number, to: number, more) {
      const [roomType, ratePlan] = row.split("/");
      const edits = [{ roomType, ratePlan, from: day(from), to: day(to), ...more }];
      const { warnings } = await hotel.api.calendar.applyChange({
        property: hotel.property,
        edits,
        dryRun: true,
      });
      return warnings.map(({ kind, message }) => `${kind}: ${message}`);
    },
  };
}

test("clearing a hundred values is asked about, but neither clearing fewer nor opening many nights", async () => {
  const { set, asked } = await open();
  await set("DBL/BAR", 0, 199, { minStayArrival: 2, closed: true });
  expect(await asked("DBL/BAR", 0, 99, { set: { minStayArrival: null } })).toEqual([
    "many-cleared: This clears 100 values (4 March 2030 to 11 June 2030).",
  ]);
  expect(await asked("DBL/BAR", 0, 98, { set: { minStayArrival: null } })).toEqual([]);
  expect(await asked("DBL/BAR", 0, 199, { set: { closed: null } })).toEqual([]);
});

test("taking the price off more than a week is asked about", async () => {
  const { asked } = await open();
  expect(await asked("DBL/BAR", 0, 7, { set: { price: null } })).toEqual([
    "no-price: Double, Flexible, 4 March 2030 to 11 March 2030: no price would be left, so nothing would be on sale.",
  ]);
  expect(await asked("DBL/BAR", 0, 6, { set: { price: null } })).toEqual([]);
});

test("copying from nights that have no price is asked about, even where it changes nothing", async () => {
  const { asked } = await open();
  const copy = { from: day(196), fields: ["price"] };
  expect(await asked("DBL/BAR", 0, 5, { copy })).toEqual([
    "no-price: Double, Flexible, 8 March 2030 to 9 March 2030: the period to copy has no price for these nights.",
  ]);
  expect(await asked("SGL/BAR", 0, 0, { copy })).toHaveLength(1);
  expect(await asked("DBL/BAR", 0, 3, { copy })).toEqual([]);
});

test("a child price far from its neighbours', or far above the room's, is asked about", async () => {
  const { set, asked } = await open();
  await set("DBL/BAR", 0, 20, child("25"));
  expect(await asked("DBL/BAR", 5, 5, { merge: child("2500") })).toEqual([
    "unusual-price: Double, Flexible, 9 March 2030: a child's price of 2500.00 EUR is far from the 25.00 EUR of the nights around it.",
  ]);
  expect(await asked("DBL/BAR", 50, 80, { merge: child("2500") })).toEqual([
    "unusual-price: Double, Flexible, 23 April 2030 to 23 May 2030: a child's price of 2500.00 EUR is above the room's 100.00 EUR.",
  ]);
  for (const amount of ["0", "40"])
    expect(await asked("DBL/BAR", 5, 5, { merge: child(amount) })).toEqual([]);
});

test("a stay limit that rules out the exact stay is asked about, on a derived plan too", async () => {
  const { set, asked } = await open();
  await set("DBL/NRF", 1, 2, { exactStay: 3 });
  expect(await asked("DBL/BAR", 0, 5, { set: { minStayArrival: 5 } })).toEqual([
    'no-stay: Double, Saver, 5 March 2030 to 6 March 2030: nobody could arrive, since "Min stay" is 5 and the exact stay is 3.',
  ]);
  expect(await asked("DBL/NRF", 1, 1, { set: { maxStayThrough: 2 } })).toHaveLength(1);
  expect(await asked("DBL/BAR", 0, 5, { set: { minStayArrival: 3 } })).toEqual([]);
});
