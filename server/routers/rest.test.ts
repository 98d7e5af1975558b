import { expect, test } from "vitest";
import { verbatim } from "@/domain/message";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";
import { openSyncedHotel } from "@/test/synced-hotel";
import { appRouter } from "./app-router";
import { handleRest } from "./handlers";

const base = testRuntime();

/** Calls a route under the property, or with "/api/v1" in front any other, as its admin. */
async function restOf({ api, runtime, property }) {
  const authorization = `Bearer ${(await api.access.createApiKey({ name: "Test" })).key}`;
  return async (method: string, path: string, body?: object) => {
    const url = `http://127.0.0.1${path.startsWith("/api/v1") ? "" : `/api/v1/properties/${property}`}${path}`;
    const request = new Request(url, { method, headers: { authorization }, body: JSON.stringify(body) });
    return (await handleRest(runtime, request)).json();
  };
}

const BAR = { roomType: "DBL", ratePlan: "BAR" };
const NRF = { roomType: "DBL", ratePlan: "NRF" };
const DBL = { roomType: "DBL", ratePlan: null };
const on = (offset: number) => ({ from: day(offset), to: day(offset) });
const stay = { ...BAR, checkIn: day(0), checkOut: day(2), adults: 2 };

test("a change's cells and a cell's history are given by code, in the currency's decimals", async () => {
  const hotel = await openHotel(base, { currency: "KWD" });
  const rest = await restOf(hotel);
  const first = await hotel.set("DBL/BAR", 1, 3, { price: "40.5" });
  const childPrices = [{ bucket: "child", amount: "5" }];
  const { id } = await rest("POST", "/changes", {
    edits: [
      { ...BAR, ...on(2), set: { price: "42", adultPrices: { 1: "30" }, childPrices } },
      { ...DBL, ...on(2), set: { inventory: 3 } },
    ],
  });

  const fields = [
    { field: "price", before: "40.500", after: "42.000" },
    { field: "adultPrices", before: null, after: { 1: "30.000" } },
    { field: "childPrices", before: null, after: [{ bucket: "child", amount: "5.000" }] },
  ];
  expect(await rest("GET", `/changes/${id}`)).toEqual({
    cells: 4,
    sample: [
      { ...DBL, night: day(2), field: "inventory", before: null, after: 3 },
      ...fields.map((field) => ({ ...BAR, night: day(2), ...field })),
    ],
  });
  const by = { author: "admin", source: "api", createdAt: `${day(0)}T10:00:00.000Z` };
  expect((await rest("GET", `/calendar/history?roomType=dbl&ratePlan=bar&night=${day(2)}`)).items).toEqual([
    { id, ...by, fields },
    { id: first.id, ...by, fields: [{ field: "price", before: null, after: "40.500" }] },
  ]);
  expect((await rest("GET", `/calendar/history?roomType=DBL&night=${day(2)}`)).items).toEqual([
    { id, ...by, fields: [{ field: "inventory", before: null, after: 3 }] },
  ]);

  const long = await rest("GET", `/changes/${(await hotel.set("SGL/BAR", 0, 299, { price: "9" })).id}`);
  expect([long.cells, long.sample.length]).toEqual([300, 200]);
});

test("a preview gives the cells and each channel's messages, and changes nothing", async () => {
  const hotel = await openSyncedHotel(base);
  const rest = await restOf(hotel);
  const edits = [{ ...BAR, ...on(1), adjust: { fields: ["price"], percent: 12 } }];
  const { channels, ...preview } = await rest("POST", "/changes/preview", { edits });
  expect(preview).toEqual({
    version: expect.any(String),
    cells: 1,
    warnings: [],
    sample: [{ ...BAR, night: day(1), field: "price", before: "100.00", after: "112.00" }],
  });
  expect(channels).toEqual([
    {
      id: hotel.link.id,
      name: "model",
      losses: [],
      messageCount: 1,
      messages: [expect.stringContaining("10080")],
    },
  ]);
  expect((await hotel.read("DBL/BAR", 1, 1)).price).toEqual(["100.00"]);
});

test("waiting and refused cells are listed, and one cell is shown on each channel", async () => {
  const hotel = await openSyncedHotel(base);
  const { channel, link, set } = hotel;
  const rest = await restOf(hotel);
  channel.refuses = ({ channelRate }) => channelRate === "NRF";
  await set("DBL/BAR", 1, 1, { price: "120" });
  await link.sync();
  await set("DBL", 2, 2, { available: 1 });

  expect((await rest("GET", `/calendar/sync-status?from=${day(0)}&to=${day(5)}`)).items).toEqual([
    { ...DBL, night: day(2), waiting: ["available"], refused: [] },
    { ...NRF, night: day(1), waiting: [], refused: ["price"] },
  ]);
  expect((await rest("GET", `/calendar/channels?roomType=DBL&ratePlan=NRF&night=${day(1)}`)).items).toEqual([
    {
      connection: {
        id: link.id,
        name: "model",
        state: "active",
        error: null,
        errorMessage: null,
        currency: "EUR",
      },
      channelRoom: "r-DBL",
      channelRate: "NRF",
      values: { price: "108.00", closed: false, minStayArrival: null },
      waiting: [],
      refused: [{ field: "price", reason: "Not allowed.", reasonMessage: verbatim("Not allowed.") }],
      losses: [],
    },
  ]);
});

test("a channel's calendar has its markup, its rules and its currency", async () => {
  const hotel = await openSyncedHotel(base);
  const rest = await restOf(hotel);
  const terms = { markup: { percent: 10 }, rules: { cap: 3 }, exchange: { currency: "JPY", rate: 160 } };
  await hotel.api.connections.update({ ...hotel.connection, ...terms });

  const { currency, items } = await rest(
    "GET",
    `/connections/${hotel.link.id}/calendar?from=${day(1)}&to=${day(1)}`,
  );
  expect(currency).toBe("JPY");
  expect(items.filter(({ roomType }) => roomType === "DBL")).toEqual([
    { ...DBL, night: day(1), values: { available: 3, closed: false } },
    { ...BAR, night: day(1), values: { price: "17600", closed: false, minStayArrival: null } },
    { ...NRF, night: day(1), values: { price: "15840", closed: false, minStayArrival: null } },
  ]);
});

test("the review lists a channel's bookings and the opening availability", async () => {
  const list = async () => JSON.stringify([revisionOf("B-1", 1, 2)]);
  const read = (text) => ({ revisions: JSON.parse(text), faults: [] });
  const hotel = await openSyncedHotel(base, { synced: false, reservations: { list, read } });
  const path = `/connections/${hotel.link.id}/review`;

  const { held, rooms, unpriced, lastNight } = await (await restOf(hotel))("GET", path);
  const stays = [
    { checkIn: day(1), checkOut: day(2), channelRoom: "r-DBL", roomType: "DBL", roomName: "Double" },
  ];
  expect(held.items).toEqual([{ externalId: "B-1", guestName: "Ada Example", known: false, stays }]);
  expect(rooms.map(({ roomType, nights }) => [roomType, nights[0].available, nights[1].available])).toEqual([
    ["DBL", 5, 4],
    ["SGL", 2, 2],
  ]);
  expect([unpriced, lastNight]).toEqual([["Single, Flexible", "Single, Saver"], day(89)]);
});

test("a booking is priced before it is made, and the rooms that it could move to are listed", async () => {
  const hotel = await openHotel(base);
  const rest = await restOf(hotel);
  await hotel.set("DBL/BAR", 0, 5, { price: "100", minStayArrival: 3 });
  await rest("PUT", "/taxes", {
    taxes: [{ name: "City tax", amount: "2", basis: "guest-night", included: false }],
  });
  expect(await rest("POST", "/reservations/preview", { stays: [stay] })).toEqual({
    currency: "EUR",
    total: "208.00",
    taxes: [{ name: "City tax", amount: "8.00" }],
    stays: [
      {
        total: "200.00",
        reasons: [expect.stringContaining("3 nights")],
        reasonMessages: [
          { code: "reason.minStayArrival", params: { nights: 3, night: { night: stay.checkIn } } },
        ],
      },
    ],
  });
  expect((await rest("GET", "/reservations")).items).toEqual([]);

  const stays = [2, 1].map((adults) => ({ ...stay, adults, checkOut: day(3) }));
  const { id } = await rest("POST", "/reservations", { guestName: "Ada Example", stays });
  expect((await rest("GET", `/reservations/${id}/moves`)).items).toEqual([
    {
      roomType: "SGL",
      roomsLeft: 2,
      reasons: [expect.stringContaining("1 adult")],
      reasonMessages: [{ code: "reason.tooManyAdults", params: { name: "Single", most: 1 } }],
    },
  ]);
  expect((await rest("GET", `/reservations/${id}/moves?stay=1`)).items).toEqual([
    { roomType: "SGL", roomsLeft: 2, reasons: [], reasonMessages: [] },
  ]);
});

test("the outlook has the channel mix, and the overview a line for each property", async () => {
  const hotel = await openSyncedHotel(base);
  const { channel, link, clock, property } = hotel;
  const rest = await restOf(hotel);
  await rest("POST", "/reservations", { guestName: "Ada Example", stays: [stay] });
  channel.sell(revisionOf("B-1", 1, 2), clock.now());
  await link.after(60_000);

  // Seven rooms a night. The desk sold two nights at 100, and the channel one at 240.
  const takings = { sold: 3, priced: 3, revenue: "440.00", adr: "146.67" };
  expect(await rest("GET", "/reports/occupancy?nights=2")).toMatchObject({
    arrivals: 1,
    departures: 0,
    total: { ...takings, inventory: 14, occupancy: 3 / 14, revpar: "31.43" },
    channels: [
      { id: null, name: "Direct", sold: 2, revenue: "200.00" },
      { id: link.id, name: "model", sold: 1, revenue: "240.00" },
    ],
  });
  const named = { code: property, name: "Test Hotel", timezone: "Europe/Lisbon", currency: "EUR" };
  expect((await rest("GET", "/api/v1/reports/overview")).items).toEqual([
    {
      ...named,
      arrivals: 1,
      departures: 0,
      tonight: 1 / 7,
      next30: { ...takings, inventory: 210, occupancy: 3 / 210, revpar: "2.10" },
      pickup: 3,
      problems: 0,
      urgent: 0,
      channels: [{ id: link.id, name: "model", channel: "model", health: "up-to-date" }],
    },
  ]);
  expect(await rest("GET", "")).toEqual({
    ...named,
    horizon: 90,
    today: day(0),
    version: expect.any(String),
  });
});

test("e-mail choices are set and read", async () => {
  const rest = await restOf(await openHotel(base, { empty: true }));
  expect(await rest("PUT", "/mail-choices", { bookings: true, problems: "false" })).toEqual({ ok: true });
  expect(await rest("GET", "/mail-choices")).toEqual({
    available: false,
    bookings: true,
    problems: false,
    failing: false,
  });
});

test("a number or flag that is sent as text is read for what it says, or refused", async () => {
  const hotel = await openHotel(base);
  const rest = await restOf(hotel);
  const edit = (set) => rest("POST", "/changes", { edits: [{ ...DBL, ...on(1), set }] });
  const room = () => hotel.read("DBL", 1, 1);

  await edit({ inventory: "3", closed: 1 });
  expect(await room()).toMatchObject({ inventory: [3], closed: [true] });
  await edit({ closed: "false" });
  for (const inventory of ["", true, []])
    expect((await edit({ inventory })).message).toContain("edits[0].set.inventory: ");
  expect((await edit({ closed: "maybe" })).message).toBe("edits[0].set.closed: Give true or false.");
  expect(await room()).toMatchObject({ inventory: [3], closed: [false] });

  const taxes = [
    { name: "VAT", percent: "6", included: "false" },
    { name: "Levy", percent: 1 },
  ];
  await rest("PUT", "/taxes", { taxes });
  expect((await rest("GET", "/taxes")).items).toMatchObject([
    { percent: 6, included: false },
    { percent: 1, included: false },
  ]);
});

test("no body holds a bare number or boolean, which the REST adapter would coerce", () => {
  const bare = (schema, place: string): string[] => {
    const { type, element, innerType, shape = {} } = schema.def;
    if (element ?? innerType) return bare(element ?? innerType, place);
    if (type === "number" || type === "boolean") return [place];
    return Object.entries(shape).flatMap(([name, field]) => bare(field, `${place} ${name}`));
  };
  const found = Object.values(appRouter._def.procedures).flatMap(({ _def: { meta, inputs } }) => {
    const { method = "GET", path } = meta?.openapi ?? {};
    return Object.entries(method === "GET" ? {} : (inputs[0].shape ?? {}))
      .filter(([name]) => !path.includes(`{${name}}`))
      .flatMap(([name, field]) => bare(field, `${method} ${path} ${name}`));
  });
  expect(found).toEqual([]);
});
