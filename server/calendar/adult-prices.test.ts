import { expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";

const base = testRuntime();

/** A double that takes three. Flexible is 100 for two, 80 for one and 130 for three, and Saver a tenth less. */
async function open() {
  const hotel = await openHotel(base);
  const { api, property } = hotel;
  await api.catalog.updateRoomType({ property, roomType: "DBL", maxAdults: 3 });
  const setDefaults = (ratePlan, values) =>
    api.catalog.updateRoomRate({ property, roomType: "DBL", ratePlan, ...values });
  await setDefaults("BAR", {
    baseOccupancy: 2,
    defaults: { price: "100" },
    adultOffsets: { 1: "-20", 3: "30" },
  });
  const night = { roomType: "DBL", ratePlan: "BAR", from: day(1), to: day(1) };
  return {
    ...hotel,
    setDefaults,
    apply: (...edits) =>
      api.calendar.applyChange({
        property,
        sparing: true,
        edits: edits.map((edit) => ({ ...night, ...edit })),
      }),
    async parties(row: string) {
      const { price, adultPrices } = await hotel.read(row, 1, 1);
      return [1, 2, 3].map((adults) => adultPrices[0]?.[adults] ?? price[0]);
    },
  };
}

test("an overridden night of a derived plan keeps each party's difference, until it follows its parent again", async () => {
  const { set, apply, parties } = await open();
  const override = (price) => apply({ ratePlan: "NRF", set: { price }, adultsFollow: true });
  expect(await parties("DBL/NRF")).toEqual(["72.00", "90.00", "117.00"]);
  await override("99");
  expect(await parties("DBL/NRF")).toEqual(["81.00", "99.00", "126.00"]);
  await override("60");
  expect(await parties("DBL/NRF")).toEqual(["42.00", "60.00", "87.00"]);
  await override(null);
  await set("DBL/BAR", 1, 1, { price: "200" });
  expect(await parties("DBL/NRF")).toEqual(["162.00", "180.00", "207.00"]);
});

test("raising a price and the prices for adults together moves each once", async () => {
  const { set, apply, parties } = await open();
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85" } });
  await apply(
    { adjust: { fields: ["price"], percent: 10 }, adultsFollow: true },
    { adjust: { fields: ["adultPrices"], percent: 10 } },
  );
  expect(await parties("DBL/BAR")).toEqual(["93.50", "110.00", "140.00"]);
});

test.each([
  [{ set: { price: "70" } }, ["55.00", "70.00", "110.00"]],
  [{ adjust: { fields: ["price"], percent: 50 } }, ["135.00", "150.00", "190.00"]],
  // One adult would pay less than nothing, and so pays the night's price.
  [{ set: { price: "15" } }, ["15.00", "15.00", "55.00"]],
])("a night's own prices for adults follow %j, and undo puts them back", async (part, expected) => {
  const { api, property, set, apply, parties } = await open();
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85", 3: "140" } });
  const { id } = await apply({ ...part, adultsFollow: true });
  expect(await parties("DBL/BAR")).toEqual(expected);
  await api.calendar.undo({ property, id });
  expect(await parties("DBL/BAR")).toEqual(["85.00", "100.00", "140.00"]);
});

test("so do those of a derived plan, once", async () => {
  const { set, apply, parties } = await open();
  await set("DBL/NRF", 1, 1, { adultPrices: { 1: "80" } });
  const lower = { adjust: { fields: ["price"], percent: -30 }, adultsFollow: true };
  await apply(lower, { ...lower, ratePlan: "NRF" });
  expect(await parties("DBL/NRF")).toEqual(["53.00", "63.00", "90.00"]);
});

test("a price that the same change states stays as stated", async () => {
  const { set, apply, parties } = await open();
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85", 3: "140" } });
  await apply({ set: { price: "110" }, adultsFollow: true }, { merge: { adultPrices: { 1: "85" } } });
  expect(await parties("DBL/BAR")).toEqual(["85.00", "110.00", "150.00"]);
});

test("a night that had no price keeps only the prices for adults that are in order with its new one", async () => {
  const { set, setDefaults, apply, parties } = await open();
  await setDefaults("BAR", { defaults: { price: null }, adultOffsets: null });
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85", 3: "140" } });
  await apply({ set: { price: "70" }, adultsFollow: true });
  expect(await parties("DBL/BAR")).toEqual(["70.00", "70.00", "140.00"]);
});

test("an edit that does not ask for it leaves them alone", async () => {
  const { set, parties } = await open();
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85" } });
  await set("DBL/BAR", 1, 1, { price: "90" });
  expect(await parties("DBL/BAR")).toEqual(["85.00", "90.00", "120.00"]);
});

test("unless one adult would then pay more than two, or three less", async () => {
  const { set, apply, parties } = await open();
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85", 3: "140" } });
  await set("DBL/BAR", 1, 1, { price: "70" });
  expect(await parties("DBL/BAR")).toEqual(["55.00", "70.00", "110.00"]);
  await apply({ set: { price: "50" }, adultsFollow: false });
  expect(await parties("DBL/BAR")).toEqual(["55.00", "50.00", "110.00"]);
});

test("a program that sends the prices for adults first and the price after them gets both as sent", async () => {
  const { set, parties } = await open();
  for (const row of ["DBL/BAR", "DBL/NRF"]) {
    await set(row, 1, 1, { adultPrices: { 1: "180", 3: "240" } });
    await set(row, 1, 1, { price: "200" });
    expect(await parties(row)).toEqual(["180.00", "200.00", "240.00"]);
  }
});

test("a program's override of a derived night keeps each party's difference too", async () => {
  const { set, parties } = await open();
  await set("DBL/NRF", 1, 1, { price: "99" });
  expect(await parties("DBL/NRF")).toEqual(["81.00", "99.00", "126.00"]);
  await set("DBL/NRF", 1, 1, { price: null });
  await set("DBL/BAR", 1, 1, { price: "200" });
  expect(await parties("DBL/NRF")).toEqual(["162.00", "180.00", "207.00"]);
});

test("a file's prices take them along where the import asks for it", async () => {
  const { api, property, set, parties } = await open();
  await set("DBL/BAR", 1, 1, { adultPrices: { 1: "85" } });
  const file = btoa(`Date,Room type,Rate plan,Price\n${day(1)},DBL,BAR,70\n${day(1)},DBL,NRF,60`);
  await api.calendarFiles.import({ property, file, adultsFollow: true });
  expect(await parties("DBL/BAR")).toEqual(["55.00", "70.00", "100.00"]);
  expect(await parties("DBL/NRF")).toEqual(["46.50", "60.00", "87.00"]);
});
