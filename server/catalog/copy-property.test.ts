import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { camelCase } from "es-toolkit";
import { expect, test } from "vitest";
import { day, testRuntime } from "@/test/hotel";
import { openOnTwoChannels } from "@/test/two-channels";
import { AMOUNTS, copiedTables, REFERENCES } from "./copied-tables";

const base = testRuntime();
const COPIED = Object.keys(copiedTables(0, null));

const LEFT_OUT = {
  people: "memberships invitations saved_views mail_choices mail_items devices device_items audit_entries",
  channels: `connections channel_nights mappings channel_notices channel_calls exchanges feeds sync_states channel_months
    dirty_marks deliveries holdings waiting_pushes push_faults commission_lists channel_grants consent_visits`,
  bookings: `reservations revisions stays stay_moves reservation_notes site_reports card_ticks
    inbound_messages unfinished_readings
    booking_imports remembered_columns remembered_values blocks block_nights direct_orders held_rooms offers`,
  history: "changes change_rows date_notes problems rule_saves rule_log last_year_nights advice_decisions",
  photos: "photo_files",
  guests: "direct_payments direct_refunds search_counts empty_searches",
  webhooks: "webhooks webhook_deliveries",
};

test("every table that belongs to a property is copied, or named here as left out", async () => {
  const owned = await base.db.execute(sql`
    with recursive owned (id) as (
      select 'properties'::regclass::oid
      union select conrelid from pg_constraint join owned on confrelid = owned.id)
    select id::regclass::text as name from owned
    union select table_name from information_schema.columns where table_schema = 'public' and column_name = 'property_id'`);
  const named = ["properties", ...COPIED, ...Object.values(LEFT_OUT).join(" ").split(/\s+/)];
  expect(owned.map(({ name }) => name).sort()).toEqual(named.sort());
});

test("every copied column that holds ids or money is known as such", async () => {
  const columns = await base.db.execute(sql`
    select column_name as name, data_type as type from information_schema.columns where table_name in ${COPIED}`);
  const unknown = columns.filter(({ name, type }) =>
    /_ids?$/.test(name) ? !REFERENCES[camelCase(name)] : type === "bigint" && !AMOUNTS.has(camelCase(name)),
  );
  expect(unknown.map(({ name }) => name)).toEqual(["connection_ids"]);
});

/** A hotel with some of everything, and a function that copies it. */
async function furnished() {
  const hotel = await openOnTwoChannels(base);
  const { api, property, set, setOn } = hotel;
  const { catalog, seasons } = api;
  const room = { property, units: 1, maxAdults: 2 };
  await catalog.createRoomType({
    ...room,
    code: "STE",
    name: "Suite",
    priceFrom: { roomType: "DBL", amount: "80" },
  });
  await catalog.createRoomType({
    ...room,
    code: "APT",
    name: "Flat",
    minOccupancy: 2,
    parts: [{ roomType: "SGL", count: 2 }],
  });
  await catalog.updateRatePlan({
    property,
    ratePlan: "BAR",
    roomTypes: ["DBL", "SGL", "STE"],
    stayDiscounts: [{ nights: 7, percent: -15 }],
    maxOccupancy: 3,
  });
  const parent = {
    ratePlan: "BAR",
    perAdult: "35",
    perChild: [{ bucket: "child", amount: "15" }],
    rounding: "nearest-5",
  };
  await catalog.createRatePlan({ property, code: "HB", name: "Half board", roomTypes: ["DBL"], parent });
  const defaults = { price: "90", childPrices: [{ bucket: "child", amount: "20" }] };
  await catalog.updateRoomRate({
    property,
    roomType: "DBL",
    ratePlan: "BAR",
    defaults,
    floor: "50",
    adultOffsets: { 1: "-10" },
  });
  await catalog.setTaxes({
    property,
    taxes: [
      {
        name: "City",
        amount: "2",
        basis: "guest-night",
        minAge: 13,
        maxNights: 7,
        season: { from: "04-01", to: "10-31" },
      },
      { name: "VAT", percent: 6 },
    ],
  });
  await set("DBL/BAR", 0, 2, { price: "100", adultPrices: { 1: "85" }, minStayArrival: 2 });
  await set("DBL/BAR", 3, 3, { price: null });
  await set("SGL", 1, 1, { closed: true, inventory: 4 });
  await setOn("DBL/BAR", 1, 1, { price: "150" });
  const stay = { roomType: "DBL", ratePlan: "BAR", checkIn: day(0), checkOut: day(2), adults: 2 };
  await api.reservations.create({ property, guestName: "Ada", stays: [stay] });
  await set("DBL", 1, 1, { closed: true });
  await api.closures.create({ property, name: "Works", from: day(2), to: day(2), roomTypes: ["STE"] });
  const { id: season } = await seasons.create({ property, name: "High" });
  await seasons.paint({ property, periods: [{ from: day(5), to: day(9), season }] });
  await seasons.setPrices({
    property,
    year: 2030,
    prices: [{ season, roomType: "DBL", ratePlan: "BAR", weekday: "120", weekend: "140", minStay: 3 }],
  });
  await seasons.setSettings({ property, weekend: ["sat"] });
  await api.promotions.create({ property, name: "Early", percent: -5, ratePlans: ["HB"] });
  await base.db.execute(
    sql`update promotions set connection_ids = array(select id from connections where property_id = ${hotel.propertyId}) where property_id = ${hotel.propertyId}`,
  );

  const code = `copy-${randomUUID()}`;
  return {
    ...hotel,
    there: { property: code },
    copy: (options = {}, currency = "EUR", by = api) =>
      by.catalog.createProperty({
        code,
        name: "Copy",
        timezone: "UTC",
        currency,
        copyFrom: { property, ...options },
      }),
    async row(name: string) {
      const { rooms, rates } = await api.calendar.get({ property: code, from: day(0), to: day(3) });
      return [...rooms, ...rates].find(
        ({ roomType, ratePlan }) => [roomType, ratePlan ?? []].flat().join("/") === name,
      );
    },
  };
}

const withoutIds = (value) =>
  JSON.parse(JSON.stringify(value, (key, one) => (/^(id|version|season)$/.test(key) ? undefined : one)));

test("a copy reads as the original does, without its bookings, counts or channels", async () => {
  const { api, property, there, copy, row, set } = await furnished();
  await copy({ calendar: true });
  const { catalog, seasons, closures } = api;
  const year = (input) => seasons.year({ ...input, year: 2030 });
  for (const read of [
    catalog.roomTypes,
    catalog.ratePlans,
    catalog.roomRates,
    catalog.childPolicy,
    catalog.taxes,
    seasons.settings,
    closures.list,
    year,
  ])
    expect(withoutIds(await read(there))).toEqual(withoutIds(await read({ property })));
  expect((await catalog.property(there)).horizon).toBe((await catalog.property({ property })).horizon);
  expect((await api.promotions.list(there)).items).toMatchObject([{ ratePlans: ["HB"], connections: [] }]);

  await set("DBL/BAR", 0, 0, { price: "110" });
  expect(await row("DBL/BAR")).toMatchObject({
    price: ["100.00", "100.00", "100.00", "90.00"],
    minStayArrival: [2, 2, 2, null],
  });
  expect((await row("STE/BAR")).price).toEqual(["180.00", "180.00", "180.00", "170.00"]);
  expect(await row("DBL")).toMatchObject({ sold: [0, 0, 0, 0], closed: [false, true, false, false] });
  expect((await row("SGL")).inventory).toEqual([2, 2, 2, 2]);
  expect((await row("STE")).closed).toEqual([false, false, true, false]);
  expect((await api.calendar.get({ ...there, from: day(1), to: day(1) })).channels).toBeUndefined();
  expect((await api.reservations.list(there)).items).toEqual([]);
  expect(await api.access.members(there)).toHaveLength(1);
});

test("without the calendar, only the defaults give prices", async () => {
  const { copy, row } = await furnished();
  await copy();
  expect((await row("DBL/BAR")).price).toEqual(Array(4).fill("90.00"));
  expect((await row("DBL")).closed).toEqual(Array(4).fill(false));
});

test("another currency needs a rate, which converts every amount and nothing else", async () => {
  const { api, there, copy, row } = await furnished();
  await expect(copy({}, "JPY")).rejects.toThrow("Say how many JPY one EUR buys");
  await expect(copy({ exchangeRate: 0.00625 }, "JPY")).rejects.toThrow("would become 0 JPY");
  await expect(copy({ exchangeRate: 160 })).rejects.toThrow("nothing to convert");
  await expect(api.catalog.property(there)).rejects.toMatchObject({ code: "NOT_FOUND" });

  await copy({ calendar: true, exchangeRate: 160 }, "JPY");
  const { price, adultPrices } = await row("DBL/BAR");
  expect([price[0], adultPrices[0][1], price[3]]).toEqual(["16000", "13600", "14400"]);
  expect((await row("STE/BAR")).price[0]).toBe("28800");
  expect((await api.catalog.roomRates(there)).items[0]).toMatchObject({
    floor: "8000",
    adultOffsets: { 1: "-1600" },
    defaults: { childPrices: [{ amount: "3200" }] },
  });
  expect((await api.catalog.ratePlans(there)).items.slice(1)).toMatchObject([
    { parent: { percent: -10 } },
    { parent: { perAdult: "5600", perChild: [{ amount: "2400" }], rounding: "none" } },
  ]);
  expect((await api.catalog.taxes(there)).items).toMatchObject([
    { amount: "320", minAge: 13, maxNights: 7 },
    { percent: 6 },
  ]);
  expect((await api.seasons.year({ ...there, year: 2030 })).prices).toMatchObject([
    { weekday: "19200", weekend: "22400", minStay: 3 },
  ]);
});

test("only an admin of the original may copy it", async () => {
  const { api, property, as, copy } = await furnished();
  const other = await as("admin");
  await api.access.setMember({ property, email: other.caller.user.email, role: "revenue" });
  await expect(copy({}, "EUR", other.api)).rejects.toMatchObject({ code: "FORBIDDEN" });
});
