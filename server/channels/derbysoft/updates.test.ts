import { expect, test } from "vitest";
import { extendHorizons } from "@/server/worker/housekeeping";
import { openDistributor } from "@/test/connectors/derbysoft";
import { day, testRuntime } from "@/test/hotel";
import { DISTRIBUTOR } from "../testing/derbysoft";
import { FLEXIBLE, HOTEL, ROOM, SAVER, scriptedLink, testTerms } from "../testing/links";
import { derbysoft } from "./connector";

const runtime = testRuntime();
const range = (from: number, to: number) => ({ startDate: day(from), endDate: day(to) });
const LOS = { sandbox: { asks: { ariType: "LOS", rateType: "AmountAfterTax" } } };
const settings = derbysoft.settings.schema.parse({});

test("a daily push states a night whole, before and after tax, with age bands", async () => {
  const world = await openDistributor(runtime);
  expect(await world.pushed()).toMatchObject([{ dateRange: range(0, 29), dailyAris: { length: 2 } }]);
  await world.tax();
  await world.pushed();

  await world.set("DBL/NRF", 10, 10, {
    price: "110",
    adultPrices: { 1: "88" },
    exactStay: 3,
    maxAdvanceDays: 0,
  });
  const band = (minAge, maxAge, before, after) => ({
    minAge,
    maxAge,
    amountBeforeTax: [before],
    amountAfterTax: [after],
  });
  expect(await world.pushed()).toEqual([
    {
      header: { supplierId: "HARBOUR", distributorId: "TRAVEL", version: "v4", token: expect.any(String) },
      messageType: "Delta",
      hotelId: HOTEL,
      dateRange: range(10, 10),
      currency: "EUR",
      dailyAris: [
        {
          roomId: ROOM,
          rateId: SAVER,
          mealPlans: ["RO"],
          inventories: [5],
          rates: {
            type: "OccupancyRate",
            rates: [
              { adultCount: 1, amountBeforeTax: [80], amountAfterTax: [90] },
              { adultCount: 2, amountBeforeTax: [100], amountAfterTax: [114] },
            ],
            extraChildRates: [band(0, 2, 0, 2), band(3, 11, 20, 24), band(12, 17, 20, 24)],
          },
          availStatuses: {
            ...{ close: [false], cta: [false], ctd: [false] },
            ...{ minStayArrival: [3], maxStayArrival: [3], minStayThrough: [0], maxStayThrough: [0] },
            ...{ minAdvanceDay: [0], maxAdvanceDay: [1] },
          },
        },
      ],
    },
  ]);
});

test("a stay of ten nights is on sale, unless a pattern of seven digits hides it", async () => {
  const world = await openDistributor(runtime);
  const offer = async () =>
    (await world.control.shop("derbysoft", HOTEL, { checkIn: day(2), checkOut: day(12) })).offers[0];
  expect(await offer()).toMatchObject({ total: "1000.00" });

  await world.api.connections.update({ ...world.connection, settings: { pattern: "on" } });
  await world.settle();
  expect(await offer()).toMatchObject({ total: null });
  expect((await world.status()).losses).toContainEqual(expect.objectContaining({ code: "long-stays" }));
});

test("a second child who costs more than the first is not shown at the first's price", async () => {
  const world = await openDistributor(runtime);
  await world.api.catalog.updateRoomType({ property: world.property, roomType: "DBL", maxChildren: 2 });
  const childPrices = [
    { bucket: "child", amount: "0" },
    { bucket: "child", nthChild: 2, amount: "30" },
  ];
  await world.set("DBL/BAR", 2, 2, { childPrices });
  await world.settle();
  const search = { checkIn: day(2), checkOut: day(3), childAges: [5, 8] };
  expect((await world.control.shop("derbysoft", HOTEL, search)).offers[0]).toMatchObject({ total: "160.00" });
});

test("a closed night changes the pattern of the arrivals before it, as the preview says", async () => {
  const world = await openDistributor(runtime, { settings: { pattern: "on" } });
  await world.set("DBL/NRF", 7, 7, { price: "77", minStayArrival: 2 });
  await world.pushed();
  const edits = [{ roomType: "DBL", ratePlan: "NRF", from: day(10), to: day(10), set: { closed: true } }];
  const { channels } = await world.api.calendar.preview({ property: world.property, edits });
  await world.api.calendar.applyChange({ property: world.property, edits });

  const [{ header: _, ...push }, ...more] = await world.pushed();
  expect(more).toEqual([]);
  expect(push.dateRange).toEqual(range(4, 10));
  expect(push.dailyAris[0].availStatuses.fplos).toEqual([
    "1111110",
    "1111100",
    "1111000",
    "0110000",
    "1100000",
    "1000000",
    "0000000",
  ]);
  expect(channels[0].messages.map((text) => JSON.parse(text))).toEqual([push]);
});

test("length-of-stay prices are totals, and follow the nights that they cover", async () => {
  const world = await openDistributor(runtime, { ...LOS, settings: { longestStay: 2 } });
  await world.tax({ name: "Cleaning", amount: "15", basis: "stay", included: false });
  await world.pushed();
  await world.set("DBL", 10, 10, { inventory: 2 });
  await world.set("DBL/BAR", 10, 10, { price: "220", minStayArrival: 2 });

  const [push] = await world.pushed();
  expect(push.dateRange).toEqual(range(9, 10));
  const [one, two] = push.losAris.filter(({ rateId }) => rateId === FLEXIBLE);
  expect(one).toMatchObject({ los: 1, inventories: [5, 0] });
  expect(one.rates.rates[1]).toEqual({ adultCount: 2, amountAfterTax: [129, 0] });
  expect(two).toMatchObject({ los: 2, inventories: [2, 2] });
  expect(two.rates.rates[1]).toEqual({ adultCount: 2, amountAfterTax: [353, 353] });
  expect(two.rates.extraChildRates[1]).toEqual({ minAge: 3, maxAge: 11, amountAfterTax: [70, 70] });
});

test("length-of-stay prices close at midnight when the notice has become too short", async () => {
  const world = await openDistributor(runtime, LOS);
  await world.set("DBL/BAR", 3, 3, { minAdvanceDays: 3 });
  await world.sync();
  expect((await world.shows(3, 3)).rates[0].pattern).toEqual(["1111111"]);
  world.clock.advance(86_400_000);
  await extendHorizons(world.runtime);
  await world.sync();
  expect((await world.shows(3, 3)).rates[0].pattern).toEqual(["0000000"]);
});

test("an overlay holds every product, of every room, even while a refusal is being traced", async () => {
  const rates = (...codes) => codes.map((code) => ({ code, name: code }));
  const rooms = [
    { code: ROOM, name: "Double", maxAdults: 2, rates: rates(FLEXIBLE) },
    { code: "S1", name: "Single", maxAdults: 1, rates: rates(FLEXIBLE) },
  ];
  const world = await openDistributor(
    runtime,
    { settings: { messageType: "Overlay" }, sandbox: { rooms } },
    async (hotel) => {
      await hotel.set("SGL/BAR", 0, 29, { price: "60" });
      return [
        { roomType: "DBL", ratePlan: "BAR", channelRoom: ROOM, channelRate: FLEXIBLE },
        { roomType: "SGL", ratePlan: "BAR", channelRoom: "S1", channelRate: FLEXIBLE },
      ];
    },
  );
  await world.pushed();
  await world.control.injectFault({ channel: "derbysoft", kind: "refuse", room: ROOM, night: day(11) });
  await world.set("DBL/BAR", 10, 12, { price: "130" });

  const pushes = await world.pushed();
  expect(pushes.length).toBeGreaterThan(2);
  for (const push of pushes)
    expect(push).toMatchObject({ messageType: "Overlay", dailyAris: [{ roomId: ROOM }, { roomId: "S1" }] });
  expect((await world.shows(10, 12)).rates).toMatchObject([
    { price: ["130.00", "100.00", "130.00"] },
    { price: ["60.00", "60.00", "60.00"], sellable: [true, true, true] },
  ]);
  expect((await world.status()).rejected).toBeGreaterThan(0);
});

test("a product that the distributor has deactivated is not pushed, and is listed as a loss", async () => {
  const rates = [
    { code: FLEXIBLE, name: "Flexible" },
    { code: SAVER, name: "Saver", readOnly: true },
  ];
  const world = await openDistributor(runtime, {
    sandbox: { rooms: [{ code: ROOM, name: "Double", maxAdults: 2, rates }] },
  });
  expect(await world.pushed()).toMatchObject([{ dailyAris: [{ rateId: FLEXIBLE }] }]);
  expect(JSON.stringify(await world.status())).toContain("has not activated Double, Saver");
});

test("without age buckets, every party with children has its own price", async () => {
  const world = await openDistributor(runtime);
  await world.pushed();
  await world.api.catalog.setChildPolicy({ property: world.property, buckets: [] });
  const [push] = await world.pushed();
  expect(
    push.dailyAris[0].rates.rates.map(({ adultCount, childCount }) => `${adultCount}+${childCount}`),
  ).toEqual(["1+0", "1+1", "2+0", "2+1"]);
});

test("a delta holds at most fifteen products", () => {
  const updates = Array.from({ length: 16 }, (_, index) => ({
    ...{ channelRoom: ROOM, channelRate: String(index), from: "2031-03-01", to: "2031-03-02" },
    values: { derived: {} },
  }));
  expect(derbysoft.calendar.batch(updates, testTerms({ settings })).map(({ length }) => length)).toEqual([
    15, 1,
  ]);
});

test("the check pings if it can, and looks for the hotel among the active ones", async () => {
  const linkWith = (status: string) =>
    scriptedLink({ ...DISTRIBUTOR, settings, endpoint: "https://go.example/v4/" }, ({ url }) =>
      url.endsWith("/ping")
        ? { status: 404, text: "" }
        : { text: JSON.stringify([{ hotelId: HOTEL, status }]) },
    );
  const { link, requests } = linkWith("Actived");
  await derbysoft.check(link);
  expect(requests).toMatchObject([
    { url: "https://go.example/v4/ping", headers: { authorization: "Bearer hush-hush" } },
    { url: "https://go.example/v4/hotels/HARBOUR" },
  ]);
  await expect(derbysoft.check(linkWith("Deactived").link)).rejects.toThrow("has not activated the hotel");
});
