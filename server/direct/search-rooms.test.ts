import { expect, test } from "vitest";
import { guestPages } from "@/server/routers/guest-router";
import { DOUBLE, openBookingPage, SINGLE, stay } from "@/test/booking-page";
import { day, testRuntime } from "@/test/hotel";
import { statementsOf } from "@/test/statements";

const base = testRuntime();

const totals = ({ offered }) =>
  offered.rooms.flatMap(({ code, plans }) => plans.map((plan) => `${code}/${plan.code} ${plan.total}`));

test("each plan has its whole price, with the markup, the child and the taxes on top, cheapest first", async () => {
  const { api, property, set, guest } = await openBookingPage(base, { markup: { percent: 10 } });
  await set("DBL/BAR", 10, 11, { childPrices: [{ bucket: "child", amount: "20" }] });
  const taxes = [
    { name: "VAT", percent: 10, included: true },
    { name: "City tax", amount: "2", basis: "adult-night", included: false },
  ];
  await api.catalog.setTaxes({ property, taxes });
  const { offered } = await guest().search({ childAges: [6] });
  // (110 + 22) × 2 nights, and 2 × 2 × 2 of city tax.
  expect(offered.rooms[0].plans[1]).toMatchObject({
    name: "Flexible",
    total: "€272.00",
    taxes: [
      { name: "VAT", amount: "€24.00" },
      { name: "City tax", amount: "€8.00" },
    ],
  });
  expect(offered.rooms.map(({ name, why }) => [name, why])).toEqual([
    ["Double", null],
    ["Single", "Single takes at most 1 adult."],
  ]);
});

test("a search is one statement, and still sees a new price and a new set-up at once", async () => {
  const { api, property, runtime, set, guest } = await openBookingPage(base);
  await guest().search();
  expect(await statementsOf(runtime, () => guest().search())).toHaveLength(1);
  await set("DBL/BAR", 10, 10, { price: "150" });
  expect(totals(await guest().search())).toEqual(["DBL/NRF €225.00", "DBL/BAR €250.00"]);
  await api.catalog.updateRatePlan({ property, ratePlan: "NRF", retired: true });
  expect(totals(await guest().search())).toEqual(["DBL/BAR €250.00"]);
});

test("the page is not there until it is activated, except for the hotel's own people", async () => {
  const { api, property, guest } = await openBookingPage(base, { active: false });
  await expect(guest().search()).rejects.toThrow("no booking page");
  const { key } = await api.access.createApiKey({ name: "Preview" });
  const colleague = guest({ authorization: `Bearer ${key}` });
  expect((await colleague.search()).hotel.isPreview).toBe(true);
  await expect(colleague.book()).rejects.toThrow("not taking bookings");
  await expect(api.connections.create({ property, channel: "direct", hotelCode: "x" })).rejects.toThrow(
    "already has",
  );
});

test("a closed page offers nothing", async () => {
  const { api, property, connection, guest } = await openBookingPage(base);
  const form = await guest().fill();
  await api.connections.close({ property, id: connection });
  expect(await guest().search()).toMatchObject({ hotel: { isClosed: true }, offered: null });
  await expect(guest().calls.order(form)).rejects.toThrow("not taking bookings");
});

test("rooms that are chosen count against the next, within the channel's own limit", async () => {
  const { guest } = await openBookingPage(base, { rules: { holdBack: 3 } });
  expect((await guest().search({ rooms: [DOUBLE] })).offered.rooms[0].left).toBe(
    "The last one on these dates",
  );
  const third = await guest().search({ rooms: [DOUBLE, DOUBLE, DOUBLE] });
  expect(third).toMatchObject({ chosen: { total: "€400.00" }, offered: { found: false } });
  expect(third.notices).toEqual([expect.stringContaining("no longer free")]);
});

test("a whole and its last part cannot both be booked", async () => {
  const { api, property, guest } = await openBookingPage(base);
  await api.catalog.updateRoomType({
    property,
    roomType: "DBL",
    units: 1,
    parts: [{ roomType: "SGL", count: 2 }],
  });
  expect((await guest().review(stay(DOUBLE))).draft).not.toBeNull();
  expect((await guest().review(stay(DOUBLE, SINGLE))).draft).toBeNull();
  expect((await guest().review(stay(SINGLE, DOUBLE))).draft).toBeNull();
});

test("when the dates do not work, the nearest that do are offered", async () => {
  const { set, guest } = await openBookingPage(base);
  await set("DBL", 9, 12, { inventory: 0 });
  const { offered } = await guest().search();
  expect(offered.rooms[0].why).toBe("Not available on these dates.");
  expect(offered.nearest.map(({ checkIn, checkOut, lowest }) => [checkIn, checkOut, lowest])).toEqual([
    [day(7), day(9), "€180.00"],
    [day(8), day(9), "€90.00"],
    [day(13), day(15), "€180.00"],
    [day(14), day(16), "€180.00"],
  ]);
});

test("a minimum stay is explained, and the longer stay offered", async () => {
  const { set, guest } = await openBookingPage(base);
  for (const plan of ["BAR", "NRF"]) await set(`DBL/${plan}`, 0, 59, { minStayArrival: 4 });
  const { offered } = await guest().search();
  expect(offered.rooms[0].why).toBe("Minimum stay is 4 nights for arrivals on 14 March 2030.");
  expect(offered.nearest).toContainEqual(expect.objectContaining({ checkIn: day(10), checkOut: day(14) }));
});

test("a party that fits no room is asked to split", async () => {
  const { guest } = await openBookingPage(base);
  const firstRoom = async (adults: number) => (await guest().search({ adults })).offered.firstRoom;
  expect((await guest().search({ adults: 4 })).offered.nearest).toEqual([]);
  const two = { adults: 2, childAges: [] };
  expect([await firstRoom(4), await firstRoom(7), await firstRoom(10)]).toEqual([two, two, two]);
  expect([await firstRoom(2), await firstRoom(20)], "one room will do, and five will not").toEqual([
    null,
    null,
  ]);
});

test("a code gives its discount, and guessing is stopped", async () => {
  const { api, property, connection, guest } = await openBookingPage(base);
  await api.promotions.create({
    property,
    name: "Friends",
    percent: -20,
    code: "FRIEND",
    connections: [connection],
  });
  expect(totals(await guest().search({ code: " friend " }))).toContain("DBL/BAR €160.00");
  const guesser = guest();
  for (let guess = 0; guess < 10; guess++)
    expect((await guesser.search({ code: `X${guess}` })).notices[0]).toContain("do not know");
  const lucky = await guesser.search({ code: "FRIEND" });
  expect([lucky.notices[0], totals(lucky)[1]]).toEqual([
    expect.stringContaining("Too many"),
    "DBL/BAR €200.00",
  ]);
});

test.each([
  [`checkIn=${day(10)}`, "cannot be read"],
  ["checkIn=2030-02-30&checkOut=2030-03-20", "cannot be read"],
  [`checkIn=${day(12)}&checkOut=${day(10)}`, "check-out"],
  [`checkIn=${day(1)}&checkOut=${day(200)}`, "up to 90 nights"],
  ["childAges=4,forty", "forty"],
  ["adults=0", "at least 1"],
])("the address ?%s opens the page with the reason", async (query, why) => {
  const { property, guest } = await openBookingPage(base);
  const { notices, offered } = await guestPages.search(guest().visitor, property, new URLSearchParams(query));
  expect([notices, offered]).toEqual([[expect.stringMatching(new RegExp(why, "i"))], null]);
});

test("the date picker has each night's lowest price, the full nights and the shortest stay", async () => {
  const { property, set, guest } = await openBookingPage(base);
  await set("DBL", 1, 1, { inventory: 0 });
  await set("DBL/BAR", 2, 2, { price: "120.50" });
  for (const plan of ["BAR", "NRF"]) await set(`DBL/${plan}`, 2, 2, { minStayArrival: 3 });
  const { nights } = await guest().calls.nights({ property, from: day(-3), adults: 2, childAges: [] });
  expect(nights.slice(0, 3)).toEqual([
    { night: day(0), price: 90, shortestStay: 1 },
    { night: day(1), price: null, shortestStay: null },
    { night: day(2), price: 109, shortestStay: 3 },
  ]);
});
