import { describe, expect, test } from "vitest";
import { MEND_NAMES } from "@/domain/set-up-change/mend-names";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";

const base = testRuntime();
const mends = [...MEND_NAMES];

async function open() {
  const hotel = await openHotel(base, { horizon: 10 });
  const { api, property } = hotel;
  return {
    ...hotel,
    room: (values) => api.catalog.updateRoomType({ property, roomType: "DBL", ...values }),
    saver: (values) => api.catalog.updateRatePlan({ property, ratePlan: "NRF", ...values }),
    defaults: (values) =>
      api.catalog.updateRoomRate({ property, roomType: "DBL", ratePlan: "BAR", ...values }),
    policy: (buckets, more = {}) => api.catalog.setChildPolicy({ property, buckets, ...more }),
    undo: (id) => api.calendar.undo({ property, id }),
    /** What one to `most` adults pay on a night. */
    async parties(row: string, night: number, most: number) {
      const { price, adultPrices } = await hotel.read(row, night, night);
      return [1, 2, 3, 4].slice(0, most).map((adults) => adultPrices[0]?.[adults] ?? price[0]);
    },
  };
}

const run = (from, to, before, after) => ({ from: day(from), to: day(to), before, after });
const names = ({ preview }) => preview.mends.map(({ name }) => name);
const warnings = ({ preview }) => preview.warnings.map(({ message }) => message);

describe("a room type's number of rooms", () => {
  async function withEditedNights() {
    const hotel = await open();
    await hotel.room({ units: 10 });
    await hotel.set("DBL", 1, 2, { inventory: 10 });
    await hotel.set("DBL", 3, 3, { inventory: 6 });
    return hotel;
  }

  test("a dry run shows the nights that would go on selling 10, and saves nothing", async () => {
    const { api, property, room, read } = await withEditedNights();
    const logged = async () => [
      (await api.calendar.changes({ property })).items,
      (await api.access.audit({ property })).items,
    ];
    const before = await logged();
    const unmended = await room({ units: 8, dryRun: true });
    expect(unmended.preview).toMatchObject({
      cells: 7,
      changed: [
        { roomType: "DBL", ratePlan: null, field: "inventory", runs: [run(0, 0, 10, 8), run(4, 9, 10, 8)] },
      ],
      mends: [{ name: "follow-rooms", chosen: false }],
    });
    expect(warnings(unmended)).toEqual([
      "Double, 5 March 2030 to 6 March 2030: more rooms than the 8 that the hotel has.",
    ]);

    const { preview } = await room({ units: 8, dryRun: true, mends });
    expect(preview).toMatchObject({
      cells: 9,
      changed: [{ runs: [run(0, 2, 10, 8), run(4, 9, 10, 8)] }],
      warnings: [],
    });
    expect((await read("DBL", 0, 3)).inventory).toEqual([10, 10, 10, 6]);
    expect(await logged()).toEqual(before);
  });

  test("the mend lowers them as a change that can be undone", async () => {
    const { api, property, room, read, undo } = await withEditedNights();
    const { change } = await room({ units: 8, mends });
    expect((await read("DBL", 0, 3)).inventory).toEqual([8, 8, 8, 6]);
    expect((await api.calendar.changes({ property })).items[0]).toMatchObject({
      id: change,
      source: "set-up",
      cells: 2,
    });
    await undo(change);
    expect((await read("DBL", 0, 3)).inventory).toEqual([8, 10, 10, 6]);
  });

  test("it raises them too", async () => {
    const { room, read } = await withEditedNights();
    await room({ units: 12, mends });
    expect((await read("DBL", 0, 3)).inventory).toEqual([12, 12, 12, 6]);
  });

  test("a request that names no mend leaves them alone", async () => {
    const { room, read } = await withEditedNights();
    await room({ units: 8 });
    expect((await read("DBL", 0, 3)).inventory).toEqual([8, 10, 10, 6]);
  });

  test("only what was previewed is applied", async () => {
    const { room, set, read } = await withEditedNights();
    const stale = (await room({ units: 8, mends, dryRun: true })).preview.version;
    await set("DBL", 5, 5, { inventory: 11 });
    await expect(room({ units: 8, mends, previewVersion: stale })).rejects.toMatchObject({
      code: "CONFLICT",
    });
    expect((await read("DBL", 4, 5)).inventory).toEqual([10, 11]);

    const fresh = (await room({ units: 8, mends, dryRun: true })).preview.version;
    await room({ units: 8, mends, previewVersion: fresh });
    expect((await read("DBL", 4, 5)).inventory).toEqual([8, 8]);
  });

  test("a new name has nothing to show", async () => {
    const { room } = await withEditedNights();
    expect((await room({ name: "Twin", dryRun: true, mends })).preview).toMatchObject({
      cells: 0,
      warnings: [],
      mends: [],
    });
  });
});

describe("a room type's adults", () => {
  test("with fewer, each party pays as before and no difference is left behind", async () => {
    const { api, property, room, defaults, set, parties } = await open();
    await room({ maxAdults: 3 });
    await defaults({ defaults: { price: "100" }, adultOffsets: { 1: "-40", 2: "-20" } });
    await set("DBL/BAR", 1, 1, { price: "150" });
    await set("DBL/BAR", 2, 2, { adultPrices: { 2: "90", 3: "110" } });
    await room({ maxAdults: 2, mends });

    expect((await api.catalog.roomRates({ property })).items[0]).toMatchObject({
      baseOccupancy: 2,
      defaults: { price: "80.00" },
    });
    expect((await api.catalog.roomRates({ property })).items[0].adultOffsets).toEqual({ 1: "-20.00" });
    expect(await Promise.all([0, 1, 2].map((night) => parties("DBL/BAR", night, 2)))).toEqual([
      ["60.00", "80.00"],
      ["110.00", "130.00"],
      ["60.00", "90.00"],
    ]);
    expect(await parties("DBL/NRF", 2, 2)).toEqual(["54.00", "81.00"]);
  });

  test("the prices of a party that no longer fits do not come back", async () => {
    const { room, defaults, set, parties } = await open();
    await room({ maxAdults: 3 });
    await defaults({ baseOccupancy: 2, defaults: { price: "100" }, adultOffsets: { 3: "30" } });
    await set("DBL/BAR", 1, 1, { adultPrices: { 3: "140" } });
    await room({ maxAdults: 2 });
    await room({ maxAdults: 3 });
    for (const night of [0, 1])
      expect(await parties("DBL/BAR", night, 3)).toEqual(["100.00", "100.00", "100.00"]);
  });

  test("with more, four do not pay less than three", async () => {
    const { room, defaults, set, parties } = await open();
    await room({ maxAdults: 3 });
    await defaults({ baseOccupancy: 2, defaults: { price: "100" }, adultOffsets: { 3: "30" } });
    await set("DBL/BAR", 1, 1, { adultPrices: { 3: "140" } });
    await room({ maxAdults: 4, mends });
    expect(await parties("DBL/BAR", 0, 4)).toEqual(["100.00", "100.00", "130.00", "130.00"]);
    expect(await parties("DBL/BAR", 1, 4)).toEqual(["100.00", "100.00", "140.00", "140.00"]);
  });
});

describe("a rate plan's parent", () => {
  test("a priced plan that becomes derived follows it, where the parent has a price", async () => {
    const { saver, set, read, undo } = await open();
    await saver({ parent: null });
    await set("DBL/BAR", 0, 1, { price: "100" });
    await set("DBL/NRF", 0, 2, { price: "95", adultPrices: { 1: "85" } });
    const parent = { ratePlan: "BAR", percent: -20 };

    const unmended = await saver({ parent, dryRun: true });
    expect([unmended.preview.cells, names(unmended)]).toEqual([0, ["follow-parent"]]);
    expect(warnings(unmended)).toEqual([
      "Double, Saver would keep its own price on 4 March 2030 to 6 March 2030, and not follow Flexible there.",
    ]);
    const { change } = await saver({ parent, mends });
    expect(await read("DBL/NRF", 0, 2)).toMatchObject({
      price: ["80.00", "80.00", "95.00"],
      adultPrices: [null, null, { 1: "85.00" }],
    });
    await undo(change);
    expect((await read("DBL/NRF", 0, 2)).price).toEqual(["95.00", "95.00", "95.00"]);
  });

  test("a plan that is derived again is said to keep the guests' prices that it took with it", async () => {
    const { saver, defaults } = await open();
    const childPrices = [{ bucket: "child", amount: "20" }];
    await defaults({ defaults: { price: "100", childPrices }, adultOffsets: { 1: "-20" } });
    await saver({ parent: null, mends });

    const parent = { ratePlan: "BAR", percent: -20 };
    expect(warnings(await saver({ parent, dryRun: true, mends }))).toEqual([
      "Double, Saver keeps its own prices for children and other numbers of adults. To follow Flexible in those too, empty them under Defaults.",
    ]);
  });

  test.each([["120"], [null]])(
    "a plan that leaves it sells on as before, with a default price of %s",
    async (price) => {
      const { saver, defaults, set, read } = await open();
      const childPrices = [{ bucket: "child", amount: "20" }];
      await defaults({ defaults: { price, childPrices, minStayArrival: 2 }, adultOffsets: { 1: "-20" } });
      await set("DBL/BAR", 0, 1, { price: "100.05", closed: true, minStayArrival: 3 });
      await set("DBL/BAR", 1, 1, {
        adultPrices: { 1: "70" },
        childPrices: [{ bucket: "infant", percent: 10 }],
      });
      const before = await read("DBL/NRF", 0, 20);

      expect(warnings(await saver({ parent: null, dryRun: true }))[0]).toMatch(
        /^Double, Saver would go off sale on 4 March/,
      );
      const mended = await saver({ parent: null, dryRun: true, mends });
      expect([mended.preview.cells, names(mended)]).toEqual([0, ["keep-prices", "keep-restrictions"]]);
      await saver({ parent: null, mends });
      await set("DBL/BAR", 0, 5, { price: "300" });
      expect(await read("DBL/NRF", 0, 20)).toEqual(before);
    },
  );

  test("a new plan's dry run shows its prices, and its version holds for the real one", async () => {
    const { api, property, set } = await open();
    await set("DBL/BAR", 0, 1, { price: "100" });
    const plan = {
      property,
      code: "BB",
      name: "Breakfast",
      roomTypes: ["DBL"],
      parent: { ratePlan: "BAR", amount: "15" },
    };
    const { preview } = await api.catalog.createRatePlan({ ...plan, dryRun: true });
    expect(preview.changed).toEqual([
      { roomType: "DBL", ratePlan: "BB", field: "price", runs: [run(0, 1, null, "115.00")] },
    ]);
    await api.catalog.createRatePlan({ ...plan, previewVersion: preview.version });
  });
});

describe("a room rate's defaults", () => {
  test("a new price shows on derived plans too, and takes the nights' own prices for adults along", async () => {
    const { defaults, set, parties } = await open();
    await defaults({ defaults: { price: "100" } });
    await set("DBL/BAR", 1, 1, { adultPrices: { 1: "80" } });
    const { preview } = await defaults({ defaults: { price: "70" }, dryRun: true });
    expect(preview.changed.map(({ ratePlan, runs }) => [ratePlan, runs])).toEqual([
      ["BAR", [run(0, 9, "100.00", "70.00")]],
      ["NRF", [run(0, 9, "90.00", "63.00")]],
    ]);
    await defaults({ defaults: { price: "70" }, mends });
    expect(await parties("DBL/BAR", 1, 2)).toEqual(["50.00", "70.00"]);
  });

  test("a dry run is refused as the real one would be", async () => {
    const { defaults } = await open();
    await expect(defaults({ defaults: { price: "70" }, floor: "80", dryRun: true })).rejects.toThrow(
      "below the floor",
    );
  });

  test("a derivation that a markup takes to nothing is warned of", async () => {
    const { api, property, connection } = await openSyncedHotel(base);
    await api.connections.update({ ...connection, markup: { amount: "-50" } });
    const parent = { ratePlan: "BAR", percent: -50 };
    expect(
      warnings(await api.catalog.updateRatePlan({ property, ratePlan: "NRF", parent, dryRun: true })),
    ).toEqual([expect.stringMatching(/^Double, Saver would be closed on model/)]);
  });
});

describe("age buckets", () => {
  const infant = { code: "infant", minAge: 0, maxAge: 2 };
  const child = { code: "child", minAge: 3, maxAge: 11 };

  async function withChildPrices() {
    const hotel = await open();
    const childPrices = [
      { bucket: "infant", amount: "0" },
      { bucket: "child", amount: "20" },
    ];
    await hotel.defaults({ defaults: { price: "100", childPrices } });
    await hotel.set("DBL/BAR", 1, 1, { childPrices: [{ bucket: "child", amount: "35" }] });
    /** For two adults and a child, on the first night and on the second. */
    const totals = (age: number) =>
      Promise.all(
        [0, 1].map(async (night) => {
          const stay = { checkIn: day(night), checkOut: day(night + 1), adults: 2, childAges: [age] };
          const { offers } = await hotel.api.reservations.quote({ property: hotel.property, ...stay });
          return offers.find(({ roomType, ratePlan }) => roomType === "DBL" && ratePlan === "BAR").total;
        }),
      );
    return { ...hotel, totals };
  }

  test("a preview gives the ages that its new prices are for", async () => {
    const { api, property } = await withChildPrices();
    const buckets = [infant, { ...child, maxAge: 7 }, { code: "junior", minAge: 8, maxAge: 11 }];
    const { preview } = await api.catalog.setChildPolicy({ property, buckets, dryRun: true, mends });
    expect(preview.buckets).toEqual(buckets);
  });

  test("a renamed one keeps its prices", async () => {
    const { policy, totals } = await withChildPrices();
    const buckets = [infant, { ...child, code: "kid" }];
    expect(await policy(buckets, { dryRun: true, mends })).toMatchObject({
      affected: [],
      preview: { cells: 0, warnings: [], mends: [{ name: "rename-buckets" }] },
    });
    await policy(buckets, { mends });
    expect(await totals(5)).toEqual(["120.00", "135.00"]);
  });

  test("one that is split off starts at the prices of its ages", async () => {
    const { policy, totals } = await withChildPrices();
    await policy([infant, { ...child, maxAge: 6 }, { code: "older", minAge: 7, maxAge: 11 }], { mends });
    expect([await totals(5), await totals(9)]).toEqual([
      ["120.00", "135.00"],
      ["120.00", "135.00"],
    ]);
  });

  test("a new one is said to be free until it is given a price", async () => {
    const { policy, totals } = await withChildPrices();
    const teen = { code: "teen", minAge: 12, maxAge: 17 };
    expect(warnings(await policy([infant, child, teen], { dryRun: true, mends }))).toEqual([
      expect.stringMatching(/^Children aged 12–17 would have no price in Double, Flexible and 1 more rate\./),
    ]);
    const priced = [infant, child, { ...teen, price: { percent: 40 } }];
    expect(warnings(await policy(priced, { dryRun: true, mends }))).toEqual([]);
    await policy(priced, { mends });
    expect(await totals(14)).toEqual(["140.00", "140.00"]);
  });
});

test("a tax on top says what a guest would pay, and an included one says nothing", async () => {
  const { api, property, set } = await open();
  await set("DBL/BAR", 1, 1, { price: "100" });
  const tax = (included) =>
    api.catalog.setTaxes({ property, taxes: [{ name: "VAT", percent: 6, included }], dryRun: true });
  expect(warnings(await tax(false))).toEqual([
    "Guests would pay another total. One night in Double, Flexible on 5 March 2030 would cost 2 adults 106.00 EUR, where it now costs 100.00 EUR.",
  ]);
  expect(warnings(await tax(true))).toEqual([]);
  expect((await api.catalog.taxes({ property })).items).toEqual([]);
});
