import { expect, test } from "vitest";
import { openHotel, testRuntime } from "@/test/hotel";

const base = testRuntime();

test("codes are unique whatever their letter case", async () => {
  const { api, property } = await openHotel(base);
  const twins = [
    () =>
      api.catalog.createProperty({
        code: property.toUpperCase(),
        name: "Twin",
        timezone: "UTC",
        currency: "EUR",
      }),
    () => api.catalog.createRoomType({ property, code: "dbl", name: "Twin", units: 1, maxAdults: 1 }),
    () => api.catalog.createRatePlan({ property, code: "bar", name: "Twin", roomTypes: ["DBL"] }),
  ];
  for (const create of twins) await expect(create()).rejects.toMatchObject({ code: "CONFLICT" });
});

test("a property needs a real time zone and currency", async () => {
  const { api } = await openHotel(base, { empty: true });
  await expect(
    api.catalog.createProperty({ code: "x", name: "X", timezone: "Mars/Olympus", currency: "EURO" }),
  ).rejects.toThrow(/timezone: "Mars\/Olympus" is not a time zone.*currency: "EURO" is not a currency/);
});

test("a room's occupancy is by default its adults and children together", async () => {
  const { api, property } = await openHotel(base, { empty: true });
  const room = { property, name: "Family", units: 1, maxAdults: 2, maxChildren: 2 };
  expect(await api.catalog.createRoomType({ ...room, code: "A" })).toMatchObject({ maxOccupancy: 4 });
  await expect(api.catalog.createRoomType({ ...room, code: "B", maxOccupancy: 5 })).rejects.toThrow(
    /maxOccupancy/,
  );
});

test("a cycle of derived plans is refused, and named", async () => {
  const { api, property } = await openHotel(base);
  await expect(
    api.catalog.updateRatePlan({ property, ratePlan: "BAR", parent: { ratePlan: "NRF", percent: 5 } }),
  ).rejects.toThrow(/cycle: Flexible from Saver from Flexible/);
});

test("a derived plan is sold only where its parent is", async () => {
  const { api, property } = await openHotel(base);
  for (const change of [{ roomTypes: ["DBL"] }, { retired: true }]) {
    await expect(api.catalog.updateRatePlan({ property, ratePlan: "BAR", ...change })).rejects.toThrow(
      /Saver takes its prices from Flexible/,
    );
  }
  expect((await api.catalog.ratePlans({ property })).items[0]).toMatchObject({
    roomTypes: ["DBL", "SGL"],
    retired: false,
  });
});

test("a room type that comes back is not sold on a plan whose parent has dropped it", async () => {
  const { api, property } = await openHotel(base);
  await api.catalog.updateRoomType({ property, roomType: "SGL", retired: true });
  await api.catalog.updateRatePlan({ property, ratePlan: "BAR", roomTypes: ["DBL"] });
  await api.catalog.updateRoomType({ property, roomType: "SGL", retired: false });
  const { items } = await api.catalog.ratePlans({ property });
  expect(items.map(({ roomTypes }) => roomTypes)).toEqual([["DBL"], ["DBL"]]);
});

test("a night's value wins over the default, and offsets follow the night's price", async () => {
  const { api, property, set, read } = await openHotel(base);
  const childPrices = [
    { bucket: "infant", amount: "0" },
    { bucket: "child", percent: 50 },
  ];
  const defaults = { price: "100", minStayArrival: 2, childPrices };
  await api.catalog.updateRoomRate({
    property,
    roomType: "DBL",
    ratePlan: "BAR",
    defaults,
    adultOffsets: { 1: "-20" },
  });
  await set("DBL/BAR", 1, 1, {
    price: "150",
    minStayArrival: 1,
    childPrices: [{ bucket: "child", amount: "25" }],
  });

  const bar = await read("DBL/BAR", 0, 1);
  expect(bar).toMatchObject({
    price: ["100.00", "150.00"],
    adultPrices: [{ 1: "80.00" }, { 1: "130.00" }],
    minStayArrival: [2, 1],
  });
  expect(bar.childPrices[1]).toEqual([
    { bucket: "child", amount: "25.00" },
    { bucket: "infant", amount: "0.00" },
  ]);
  expect(await read("DBL/NRF", 0, 0)).toMatchObject({
    price: ["90.00"],
    adultPrices: [{ 1: "72.00" }],
    minStayArrival: [2],
  });
});

test("a plan can keep its own restrictions", async () => {
  const { api, property, set, read } = await openHotel(base);
  await api.catalog.updateRatePlan({
    property,
    ratePlan: "NRF",
    parent: { ratePlan: "BAR", percent: -10, inheritsRestrictions: false },
  });
  await set("DBL/BAR", 0, 0, { price: "100", closed: true });
  expect(await read("DBL/NRF", 0, 0)).toMatchObject({ price: ["90.00"], closed: [false] });
});

test("age buckets may not overlap, both ends counting, and gaps are explained", async () => {
  const { api, property } = await openHotel(base);
  const young = { code: "young", minAge: 2, maxAge: 6 };
  await expect(
    api.catalog.setChildPolicy({ property, buckets: [young, { code: "old", minAge: 6, maxAge: 17 }] }),
  ).rejects.toThrow(/"young" and "old" overlap at age 6/);
  const { warnings } = await api.catalog.setChildPolicy({
    property,
    buckets: [young, { code: "old", minAge: 7, maxAge: 17 }],
  });
  expect(warnings).toEqual(["Children aged 0–1 are in no bucket, and are priced as adults."]);
});

test("changing buckets says which prices it affects before it does", async () => {
  const { api, property, set, read } = await openHotel(base);
  const infant = { bucket: "infant", amount: "5.00" };
  const child = { bucket: "child", percent: 30 };
  await set("DBL/BAR", 0, 2, { childPrices: [infant, child] });
  const policy = { property, buckets: [{ code: "child", minAge: 0, maxAge: 17 }] };

  const roomRates = [{ roomType: "DBL", ratePlan: "BAR", nights: 3, hasDefault: false }];
  expect((await api.catalog.setChildPolicy({ ...policy, dryRun: true })).affected).toEqual([
    { bucket: "infant", effect: "removed", roomRates },
    { bucket: "child", effect: "other-ages", roomRates },
  ]);
  expect((await read("DBL/BAR", 0, 0)).childPrices).toEqual([[child, infant]]);
  await api.catalog.setChildPolicy(policy);
  expect((await read("DBL/BAR", 0, 0)).childPrices).toEqual([[child]]);
});

test("the procedures build the very hotel that the other tests are given", async () => {
  const [built, given] = [await openHotel(base, { empty: true }), await openHotel(base)];
  const { api, property } = built;
  const double = { code: "DBL", name: "Double", units: 5, maxAdults: 2, maxChildren: 1 };
  await api.catalog.createRoomType({ property, ...double });
  await api.catalog.createRoomType({ property, code: "SGL", name: "Single", units: 2, maxAdults: 1 });
  const roomTypes = ["DBL", "SGL"];
  await api.catalog.createRatePlan({ property, code: "BAR", name: "Flexible", roomTypes });
  const parent = { ratePlan: "BAR", percent: -10 };
  await api.catalog.createRatePlan({ property, code: "NRF", name: "Saver", roomTypes, parent });
  const buckets = [
    { code: "infant", minAge: 0, maxAge: 2 },
    { code: "child", minAge: 3, maxAge: 11 },
  ];
  await api.catalog.setChildPolicy({ property, buckets });

  const lists = ["roomTypes", "ratePlans", "roomRates", "childPolicy"];
  const read = ({ api, property }) => Promise.all(lists.map((list) => api.catalog[list]({ property })));
  expect(await read(built)).toEqual(await read(given));
});
