import { expect, test } from "vitest";
import { handleRest } from "@/server/routers/handlers";
import { day, openHotel, testRuntime } from "@/test/hotel";

const base = testRuntime();
const year = 2030;

/** Today is a Monday. Low is days 0 to 4, High 5 to 11, and the Regatta lies over day 7. */
async function openResort() {
  const hotel = await openHotel(base);
  const { property } = hotel;
  const { api } = await hotel.as("revenue");
  const create = async (name: string, more = {}) =>
    (await api.seasons.create({ property, name, ...more })).id;
  const [low, high, regatta] = [
    await create("Low"),
    await create("High"),
    await create("Regatta", { kind: "event" }),
  ];
  const paint = (season, from: number, to: number, more = {}) =>
    api.seasons.paint({ property, periods: [{ season, from: day(from), to: day(to) }], ...more });
  const enter = (season, values) =>
    api.seasons.setPrices({
      property,
      year,
      prices: [{ season, roomType: "DBL", ratePlan: "BAR", ...values }],
    });
  await paint(low, 0, 11);
  await paint(high, 5, 11);
  await paint(regatta, 7, 7, { kind: "event" });
  await enter(low, { weekday: "80", weekend: "95" });
  await enter(high, { weekday: "120", weekend: "150", minStay: 3 });
  await enter(regatta, { weekday: "200" });
  return {
    ...hotel,
    seasons: api.seasons,
    ids: { low, high, regatta },
    paint,
    enter,
    get: (which = year) => api.seasons.year({ property, year: which }),
    apply: (more = {}) => api.seasons.applyTable({ property, year, ...more }),
    prices: async (row: string, from: number, to: number) =>
      (await hotel.read(row, from, to)).price.map((price) => price && Number(price)),
  };
}

test("the table is applied as one change, which derived plans follow and undo takes back", async () => {
  const { api, property, apply, get, prices, read } = await openResort();
  expect((await get()).differing).toEqual([{ from: day(0), to: day(11) }]);
  const { id, cells } = await apply();

  expect(await prices("DBL/BAR", 0, 12)).toEqual([
    80,
    80,
    80,
    80,
    95,
    150,
    120,
    200,
    120,
    120,
    120,
    150,
    null,
  ]);
  expect(await prices("DBL/NRF", 4, 5)).toEqual([85.5, 135]);
  expect((await read("DBL/BAR", 4, 7)).minStayArrival).toEqual([null, 3, 3, 3]);
  expect(cells).toBe(12 + 7);
  expect((await api.calendar.changes({ property })).items.map(({ source }) => source)).toEqual(["seasons"]);
  expect((await get()).differing).toEqual([]);
  expect(await apply()).toMatchObject({ id: null, cells: 0 });

  await api.calendar.undo({ property, id });
  expect((await get()).differing).toEqual([{ from: day(0), to: day(11) }]);
});

test("a night that is edited in the calendar, or repainted, is known to differ", async () => {
  const { apply, get, set, paint, ids, read } = await openResort();
  await apply();
  await set("DBL/BAR", 2, 2, { price: "81" });
  await paint(ids.low, 9, 9);
  expect((await get()).differing).toEqual([2, 9].map((night) => ({ from: day(night), to: day(night) })));
  await apply();
  expect(await read("DBL/BAR", 9, 9)).toMatchObject({ price: ["80.00"], minStayArrival: [null] });
});

test("a row with no minimum stay leaves the calendar's, and nights that have passed are left alone", async () => {
  const { apply, set, enter, ids, read, clock } = await openResort();
  await enter(ids.high, { minStay: null });
  await set("DBL/BAR", 5, 5, { minStayArrival: 2 });
  clock.advance(5 * 86_400_000);
  await apply();
  expect(await read("DBL/BAR", 4, 5)).toMatchObject({ price: [null, "150.00"], minStayArrival: [null, 2] });
});

test("the hotel chooses its weekend nights", async () => {
  const { seasons, property, apply, prices } = await openResort();
  await seasons.setSettings({ property, weekend: ["thu"] });
  await apply();
  expect(await prices("DBL/BAR", 2, 5)).toEqual([80, 95, 80, 120]);
});

test("a linked room follows the table's prices and minimum stays, and has no row in it", async () => {
  const { api, property, apply, prices, read, enter, ids, get } = await openResort();
  await enter(ids.low, { roomType: "SGL", weekday: "10" });
  await api.catalog.updateRoomType({
    property,
    roomType: "SGL",
    priceFrom: { roomType: "DBL", amount: "-20" },
  });
  await apply();
  expect(await prices("SGL/BAR", 3, 5)).toEqual([60, 75, 130]);
  expect((await read("SGL/BAR", 4, 5)).minStayArrival).toEqual([null, 3]);
  expect((await get()).differing).toEqual([]);
  expect((await get()).prices.map(({ roomType }) => roomType)).toEqual(["DBL", "DBL", "DBL"]);
});

test("a floor refuses the whole table", async () => {
  const { api, property, apply, prices } = await openResort();
  await api.catalog.updateRoomRate({ property, roomType: "DBL", ratePlan: "BAR", floor: "90" });
  await expect(apply()).rejects.toThrow("90.00 EUR");
  expect(await prices("DBL/BAR", 5, 5)).toEqual([null]);
});

test("colleagues who paint at once keep each other's nights, and nobody paints over what they have not seen", async () => {
  const { paint, ids, get } = await openResort();
  await Promise.all([20, 22, 24, 26].map((night) => paint(ids.high, night, night + 1, { seen: [] })));
  expect((await get()).periods).toContainEqual({ season: ids.high, from: day(20), to: day(27) });

  const race = await Promise.allSettled(
    [ids.low, ids.high].map((season) => paint(season, 30, 35, { seen: [] })),
  );
  expect(race.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  await expect(paint(ids.low, 18, 21, { seen: [] })).rejects.toThrow('made 24 March 2030 "High"');
  await paint(null, 18, 21, { seen: [{ season: ids.high, from: day(20), to: day(27) }] });
  expect((await get()).periods).toContainEqual({ season: ids.high, from: day(22), to: day(27) });
});

test("a value in the table is not saved over a colleague's, and the others of its entry stay", async () => {
  const { enter, ids, get } = await openResort();
  await enter(ids.low, { weekday: "85", seen: { weekday: "80" } });
  await expect(enter(ids.low, { weekday: "90", seen: { weekday: "80" } })).rejects.toThrow(
    "made this 85.00 EUR",
  );
  expect((await get()).prices[0]).toMatchObject({ weekday: "85.00", weekend: "95.00" });
});

test("bad input is refused by its cause", async () => {
  const { seasons, property, paint, enter, ids } = await openResort();
  const stranger = await openResort();
  await expect(seasons.create({ property, name: "low" })).rejects.toThrow("already a season");
  await expect(paint(ids.regatta, 1, 2)).rejects.toThrow('"Regatta" is an event');
  await expect(paint(stranger.ids.low, 1, 2)).rejects.toThrow("no season or event");
  await expect(paint(ids.low, 1, 4000)).rejects.toThrow("2041 is too far off");
  await expect(enter(ids.low, { weekday: "0" })).rejects.toThrow("prices[0]: weekday");
  await expect(enter(ids.low, { ratePlan: "NRF", weekday: "70" })).rejects.toThrow(
    "Double, Saver is not in the table",
  );
  await expect(seasons.roll({ property, year: 2029 })).rejects.toThrow("nothing to roll");
  await expect(seasons.setSettings({ property, holidayPlaces: ["DE-XX"] })).rejects.toThrow('"DE-XX"');
});

test("a roll is previewed, does not compound, and leaves the calendar until the new table is applied", async () => {
  const { seasons, property, get, prices, ids, apply } = await openResort();
  const roll = (more) => seasons.roll({ property, year, percent: 5, rounding: "nearest-5", ...more });
  const preview = await roll({ dryRun: true });
  expect((await get(2031)).periods).toEqual([]);
  await roll({ version: preview.version });
  await roll({ percent: 50 });
  expect(await get(2031)).toMatchObject({ periods: preview.periods, prices: preview.prices });
  expect(preview.periods[1]).toEqual({ season: ids.high, from: "2031-03-08", to: "2031-03-14" });
  expect(await prices("DBL/BAR", 367, 367)).toEqual([null]);

  await apply({ year: 2031 });
  // 84, 99.75, 157.50, 126 and 210, to the nearest 5.
  expect(await prices("DBL/BAR", 367, 371)).toEqual([85, 100, 160, 125, 210]);
  await roll({ percent: 50, replace: true });
  expect((await get(2031)).prices[0].weekday).toBe("120.00");
});

test("a rolled calendar takes a linked room's stay rules along, and leaves it linked", async () => {
  const { api, property, set, read } = await openHotel(base);
  await api.catalog.updateRoomType({
    property,
    roomType: "SGL",
    priceFrom: { roomType: "DBL", amount: "-20" },
  });
  await set("DBL/BAR", 4, 5, { price: "100" });
  await set("SGL/BAR", 5, 5, { price: "70", minStayArrival: 2 });
  await api.seasons.rollCalendar({ property, year, percent: 10 });
  expect(await read("SGL/BAR", 368, 369)).toMatchObject({
    price: ["90.00", "77.00"],
    minStayArrival: [null, 2],
  });
});

test("a hotel with no table rolls its calendar", async () => {
  const { api, property, set, read } = await openHotel(base);
  await set("DBL/BAR", 0, 302, { price: "100" });
  await set("DBL/BAR", 5, 5, { price: "140", adultPrices: { 1: "110" }, minStayArrival: 2, closed: true });
  await set("DBL/BAR", 302, 302, { price: "250" });
  await set("DBL/BAR", 360, 360, { price: "77" });
  await api.seasons.rollCalendar({ property, year, percent: 10 });

  expect(await read("DBL/BAR", 368, 369)).toMatchObject({
    price: ["110.00", "154.00"],
    adultPrices: [null, { 1: "121.00" }],
    minStayArrival: [null, 2],
    closed: [false, false],
  });
  expect([day(302), day(667)]).toEqual(["2030-12-31", "2031-12-31"]);
  expect((await read("DBL/BAR", 665, 667)).price).toEqual(["110.00", "110.00", "275.00"]);
  // The night that it would take after has no price.
  expect((await read("DBL/BAR", 360, 360)).price).toEqual(["77.00"]);
});

test("public holidays come for the chosen countries and regions, over REST", async () => {
  const { api, property, runtime } = await openHotel(base);
  const { key } = await api.access.createApiKey({ name: "Test" });
  async function rest(method: string, path: string, body?) {
    const init = { method, headers: { authorization: `Bearer ${key}` }, body: JSON.stringify(body) };
    return (
      await handleRest(runtime, new Request(`http://127.0.0.1/api/v1/properties/${property}${path}`, init))
    ).json();
  }
  expect((await rest("GET", "/years/2030/holidays")).items).toEqual([]);
  await rest("PATCH", "/year-settings", { holidayPlaces: ["uk", "DE-BY"] });
  const [first] = (await rest("GET", "/years/2030/holidays?language=de")).items;
  expect(first).toMatchObject({ night: "2030-01-01", name: "Neujahr" });
  const { items, source } = await rest("GET", "/years/2030/holidays");
  expect(items.slice(0, 2)).toEqual([
    { night: "2030-01-01", name: "New Year’s Day", places: ["GB", "DE-BY"] },
    { night: "2030-01-06", name: "Epiphany", places: ["DE-BY"] },
  ]);
  await rest("PATCH", "/year-settings", { holidayPlaces: ["CN"] });
  expect((await rest("GET", "/years/2030/holidays")).items).toContainEqual({
    night: "2030-02-03",
    name: "Spring Festival",
    places: ["CN"],
  });
  expect(source.licence).toBe("CC BY-SA 4.0");
  expect((await rest("GET", "/holiday-places?country=DE")).items).toHaveLength(16);
});
