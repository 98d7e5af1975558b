import { expect, test } from "vitest";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";

const base = testRuntime();
const CITY_TAX = { name: "City tax", amount: "2", basis: "adult-night", included: false };

/** One imported booking of Doubles for two. A room is its first day, its last, its total and the booking's. */
async function imported(...rooms) {
  const desk = await openDesk(base);
  const { api, property } = desk;
  await api.catalog.setTaxes({ property, taxes: [CITY_TAX] });
  const rows = rooms.map(
    ([from, to, total, whole]) => `A,Booking.com,Bo,DBL,BAR,${day(from)},${day(to)},2,${total},${whole}`,
  );
  const header = "Reference,Channel,Guest,Room type,Rate plan,Check-in,Check-out,Adults,Total,Booking total";
  await api.reservations.import({ property, file: btoa([header, ...rows].join("\n")) });
  const [{ id }] = await desk.list();
  return { ...desk, id, change: (...stays) => api.reservations.change({ property, id, stays }) };
}

test("a booking's only total is shared between its room nights in the figures", async () => {
  const { api, property } = await imported([0, 4, "", 700], [0, 3, "", 700]);
  const { nights, total } = await api.reports.outlook({ property, nights: 5 });
  expect(nights.map(({ revenue }) => revenue)).toEqual([20_000, 20_000, 20_000, 10_000, 0]);
  expect(total).toMatchObject({ sold: 7, revenue: 70_000, adr: 10_000, revpar: 2000 });
});

test("a booking with only a total keeps it through a change", async () => {
  const { change } = await imported([1, 5, "", 700], [1, 4, "", 700]);
  // One more night at 100, with 4 of city tax.
  expect((await change(stayOf(1, 5), stayOf(1, 5))).total).toBe("804.00");
  expect((await change(stayOf(1, 5))).total).toBe("400.00");
});

test("an imported total holds its taxes, so only what is added is taxed", async () => {
  const { change } = await imported([1, 3, 180, ""]);
  expect((await change(stayOf(1, 4))).total).toBe("284.00");
  expect((await change(stayOf(1, 5))).total).toBe("388.00");
  expect((await change(stayOf(1, 2))).total).toBe("90.00");
});

test("taxes that an import states on top of its rooms stay on top", async () => {
  const { change } = await imported([1, 3, 180, 188]);
  const changed = await change(stayOf(1, 3), stayOf(5, 6));
  expect(changed).toMatchObject({ total: "292.00", stays: [{ total: "180.00" }, { total: "100.00" }] });
});

test("another party keeps the agreed price, and pays only the difference that it makes", async () => {
  const { api, property, book, set } = await openDesk(base);
  const { id } = await book([stayOf(1, 4, { nightlyPrice: "94" })], { override: { why: "Regular" } });
  const childPrices = [
    { bucket: "infant", amount: "0" },
    { bucket: "child", amount: "15" },
  ];
  await set("DBL/BAR", 0, 9, { price: "154", childPrices });
  const totalWith = async (childAges) =>
    (await api.reservations.change({ property, id, stays: [stayOf(1, 4, { childAges })] })).total;
  expect(await totalWith([1])).toBe("282.00");
  expect(await totalWith([7])).toBe("327.00");
  expect(await totalWith([])).toBe("282.00");
});

test("an imported booking names the site that is not told of changes here", async () => {
  const { get, id, book } = await imported([1, 3, 180, ""]);
  expect((await get(id)).importedFrom).toBe("Booking.com");
  expect((await book([stayOf(1, 2)])).importedFrom).toBeNull();
});
