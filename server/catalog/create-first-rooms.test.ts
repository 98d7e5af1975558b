import { expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";

const base = testRuntime();

const DOUBLE = { name: "Double", units: 4, sleeps: 2, price: "120" };
const FAMILY = { name: "Family room", units: 1, sleeps: 4, price: "185.50" };

async function openEmpty() {
  const hotel = await openHotel(base, { empty: true });
  const { api, property } = hotel;
  const ratePlan = { name: "Standard", mealPlan: "breakfast", cancellation: { freeUntilDays: 2 } };
  return {
    ...hotel,
    create: (rooms, takesChildren = true, by = api) =>
      by.catalog.createFirstRooms({ property, rooms, takesChildren, ratePlan }),
    roomTypes: async () => (await api.catalog.roomTypes({ property })).items,
    async totals(adults, childAges = []) {
      const stay = { property, checkIn: day(10), checkOut: day(12), adults, childAges };
      const { offers } = await api.reservations.quote(stay);
      return offers.filter(({ bookable }) => bookable).map(({ roomType, total }) => [roomType, total]);
    },
  };
}

test("the rooms can be booked at once, at one price for whoever fits", async () => {
  const { api, property, create, totals } = await openEmpty();
  await create([DOUBLE, FAMILY]);

  const both = [
    ["DOUBLE", "240.00"],
    ["FAMILY-ROOM", "371.00"],
  ];
  expect(await totals(1)).toEqual(both);
  expect(await totals(1, [6])).toEqual(both);
  expect(await totals(2, [3, 9])).toEqual([["FAMILY-ROOM", "371.00"]]);
  expect(await totals(2, [3, 6, 9])).toEqual([]);
  expect((await api.catalog.ratePlans({ property })).items).toMatchObject([
    { code: "STANDARD", mealPlan: "breakfast", cancellation: { freeUntilDays: 2 } },
  ]);
});

test("a house that takes no children offers them no room", async () => {
  const { create, totals } = await openEmpty();
  await create([FAMILY], false);
  expect([await totals(2), await totals(2, [6])]).toEqual([[["FAMILY-ROOM", "371.00"]], []]);
});

test("names that differ only in their signs, or have no letters, get codes of their own", async () => {
  const { create, roomTypes } = await openEmpty();
  await create(["Loft", "Loft *", "★"].map((name) => ({ ...DOUBLE, name })));
  expect((await roomTypes()).map(({ code }) => code)).toEqual(["LOFT", "LOFT-2", "X"]);
});

test.each([
  [{ ...FAMILY, price: "0" }, "rooms[1].price"],
  [{ ...FAMILY, price: "12.345" }, "rooms[1].price"],
  [{ ...FAMILY, name: "double" }, "rooms[1].name"],
])("a fault in a later row names its field, and nothing is created: %o", async (second, path) => {
  const { create, roomTypes } = await openEmpty();
  await expect(create([DOUBLE, second])).rejects.toThrow(path);
  expect(await roomTypes()).toEqual([]);
});

test("of two colleagues who fill in the form at once, one is told that the rooms exist", async () => {
  const { create, roomTypes } = await openEmpty();
  const outcomes = await Promise.allSettled([create([DOUBLE]), create([FAMILY])]);
  expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["CONFLICT"]);
  expect(await roomTypes()).toHaveLength(1);
});

test("only an admin may", async () => {
  const { create, as } = await openEmpty();
  await expect(create([DOUBLE], true, (await as("revenue")).api)).rejects.toMatchObject({
    code: "FORBIDDEN",
  });
});
