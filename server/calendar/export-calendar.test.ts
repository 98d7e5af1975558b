import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, it } from "vitest";
import { TABLE_FORMATS, type TableFormat } from "@/server/tables/write-table";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { exportCalendar } from "./export-calendar";
import { importCalendar } from "./import-calendar";

const runtime = testRuntime();
const range = { from: day(0), to: day(6) };
type Hotel = Awaited<ReturnType<typeof openHotel>>;

const exported = async ({ caller, property }: Hotel, format: TableFormat) =>
  (await exportCalendar(caller, { property, ...range, format })).bytes;
const imported = ({ caller, property }: Hotel, file: Uint8Array) =>
  importCalendar(caller, { property, dryRun: false }, file);

it("writes the values in force, for the chosen rooms and rates", async () => {
  const { caller, property, set } = await openHotel(runtime);
  await set("DBL/BAR", 0, 0, {
    price: "100",
    childPrices: [{ bucket: "child", percent: 50 }],
    minStayArrival: 2,
  });
  const filters = { roomType: ["dbl"], ratePlan: ["NRF"] };
  const { bytes } = await exportCalendar(caller, {
    property,
    from: day(0),
    to: day(0),
    format: "csv",
    ...filters,
  });
  expect(new TextDecoder().decode(bytes).split("\r\n")).toEqual([
    "Date,Room type,Rate plan,Inventory,Available,Sold,Held,Price,Price 1 adult,Price 2 adults,Child infant,Child child,Closed,Closed to arrival,Closed to departure,Min stay,Min stay through,Max stay,Max stay through,Exact stay,Min advance days,Max advance days,Export stamp",
    expect.stringMatching(/^2030-03-04,DBL,,5,5,0,0,,,,,,no,,,,,,,,,,[a-z]+$/),
    expect.stringMatching(/^2030-03-04,DBL,NRF,,,,,90\.00,,,,50%,no,no,no,2,,,,,,,[a-z]+$/),
    "",
  ]);
});

it.each(TABLE_FORMATS)("changes nothing when an old %s export returns after bookings", async (format) => {
  const hotel = await openHotel(runtime);
  const sell = (night: string, sold: number) =>
    runtime.db.execute(sql`
      insert into room_nights (room_type_id, night, sold)
      select id, ${night}, ${sold} from room_types where property_id = ${hotel.propertyId} and code = 'DBL'`);
  await hotel.set("DBL/BAR", 0, 6, { price: "100" });
  await sell(day(4), 6);
  const file = await exported(hotel, format);
  await sell(day(5), 2);
  hotel.clock.advance(3 * 86_400_000);

  expect(await imported(hotel, file)).toMatchObject({
    id: null,
    cells: 0,
    warnings: [{ kind: "past-nights" }],
  });
  expect(await hotel.read("DBL", 4, 5)).toMatchObject({ available: [-1, 3] });
});

const some = <T extends object>(fields: { [F in keyof T]: fc.Arbitrary<T[F]> }) =>
  fc.record(fields, { requiredKeys: [] }).filter((set) => Object.keys(set).length > 0);
const between = (min: number, max: number) => fc.integer({ min, max });

function editsIn(decimals: number) {
  const money = between(1000, 999_999).map((minor) => (minor / 10 ** decimals).toFixed(decimals));
  const child = fc
    .tuple(
      fc.record({
        bucket: fc.constantFrom("infant", "child"),
        nthChild: fc.option(between(1, 3), { freq: 2 }),
      }),
      fc.oneof(fc.record({ amount: money }), fc.record({ percent: between(0, 800).map((n) => n / 8) })),
    )
    .map(([who, price]) => ({ ...who, ...price }));
  const ofRate = some({
    price: money,
    adultPrices: fc.record({ 1: money }),
    childPrices: fc.uniqueArray(child, {
      selector: (price) => `${price.bucket}${price.nthChild}`,
      maxLength: 3,
    }),
    closed: fc.boolean(),
    closedToArrival: fc.boolean(),
    closedToDeparture: fc.boolean(),
    minStayArrival: between(1, 4),
    minStayThrough: between(1, 4),
    maxStayArrival: between(4, 30),
    maxStayThrough: between(4, 30),
    exactStay: between(1, 7),
    minAdvanceDays: between(0, 5),
    maxAdvanceDays: between(5, 300),
  });
  const ofRoom = some({ inventory: between(0, 9), closed: fc.boolean() });
  const edit = fc.oneof(
    fc.tuple(fc.constantFrom("DBL/BAR", "DBL/NRF", "SGL/BAR", "SGL/NRF"), ofRate),
    fc.tuple(fc.constantFrom("DBL", "SGL"), ofRoom),
  );
  return fc.array(fc.tuple(edit, between(0, 3), between(3, 6)), { minLength: 4, maxLength: 12 });
}

it.each([
  ["EUR", 2],
  ["JPY", 0],
  ["KWD", 3],
])("takes any calendar in %s back unchanged, and into a twin hotel", async (currency, decimals) => {
  const roundTrip = fc.asyncProperty(
    editsIn(decimals),
    fc.constantFrom(...TABLE_FORMATS),
    async (edits, format) => {
      const [hotel, twin] = [await openHotel(runtime, { currency }), await openHotel(runtime, { currency })];
      for (const row of ["DBL/BAR", "SGL/BAR"]) await hotel.set(row, 0, 6, { price: "120" });
      for (const [[row, set], from, to] of edits) await hotel.set(row, from, to, set);
      const file = await exported(hotel, format);

      expect(await imported(hotel, file)).toEqual({ id: null, cells: 0, warnings: [] });
      await imported(twin, file);
      const calendarOf = ({ api, property }: Hotel) => api.calendar.get({ property, ...range });
      expect(await calendarOf(twin)).toEqual(await calendarOf(hotel));
    },
  );
  await fc.assert(roundTrip, { seed: 20_300_304 + decimals, numRuns: 10 });
});
