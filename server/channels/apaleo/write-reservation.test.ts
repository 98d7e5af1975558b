import { describe, expect, test } from "vitest";
import { openOnApaleo } from "@/test/connectors/apaleo";
import { stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { saying } from "@/test/saying";
import { createHttp } from "../http";
import { FORWARDED } from "../testing/forwarded";
import { FLEXIBLE, ROOM, testLink } from "../testing/links";
import { apaleo } from "./connector";

const runtime = testRuntime();
const stayAt = (...prices) => ({
  ...{ room: ROOM, rate: FLEXIBLE, checkIn: day(1), checkOut: day(1 + prices.length) },
  ...{ adults: 2, children: 0, childAges: [], total: prices.reduce((sum, price) => sum + price) },
  nights: prices.map((price, index) => ({ night: day(1 + index), price })),
});

/** Sends a channel's booking to an apaleo that behaves as `asks` says. */
async function forward(details, { asks = {}, source = "Example Travel", settings = {}, terms = null } = {}) {
  const world = await openOnApaleo(runtime);
  await world.ask(asks);
  const link = testLink({
    credentials: { clientId: "hotel", clientSecret: "hush-hush" },
    settings: apaleo.settings.schema.parse(settings),
    http: createHttp({ privateEndpoints: "loopback", timeoutMs: 5000, onExchange() {} }),
    endpoint: (await world.status()).endpoint,
  });
  const plain = { stays: [stayAt(10000)], total: 10000, taxes: [], extras: [], bookedAt: null };
  const booking = { ...FORWARDED, source, terms, details: { ...FORWARDED.details, ...plain, ...details } };
  const verdict = await apaleo.deliveries.forward.send(booking, { exists: false, memo: null }, link);
  const [upload] = await world.control.requests({ operation: "upload" });
  return { verdict, held: await world.held(), body: upload && JSON.parse(upload.body) };
}

describe("where apaleo has a city tax of 2 a night", () => {
  const asks = { cityTax: "2" };
  const vat = (amount, included) => ({ name: "VAT", amount, included });
  const cityTax = (amount, included) => ({ name: "City tax", amount, included });

  test.each([
    ["taxes on top of the total", { taxes: [vat(1000, false), cityTax(200, false)] }, ["112.00"]],
    [
      "taxes that the total holds and the nights do not",
      { total: 11200, taxes: [vat(1000, true), cityTax(200, true)] },
      ["112.00"],
    ],
    ["a total above the nights, with no tax named", { total: 11000 }, ["112.00"]],
    ["VAT that the nights hold", { taxes: [vat(909, true)] }, ["102.00"]],
    [
      "an extra in the total",
      { total: 11500, extras: [{ name: "Parking", amount: 1500, included: true }] },
      ["102.00"],
    ],
    [
      "a tax on two rooms",
      { stays: [stayAt(10000), stayAt(10000, 20000)], total: 40000, taxes: [vat(4001, false)] },
      ["110.00", "330.01"],
    ],
  ])("the guest owes the right amount with %s", async (_, details, totals) => {
    expect((await forward(details, { asks })).held.map(({ total }) => total).sort()).toEqual(totals);
  });

  test("a booking by hand goes with the hotel's taxes on top", async () => {
    const { api, property, ask, book, sync, held } = await openOnApaleo(runtime);
    await ask(asks);
    const taxes = [
      { name: "VAT", percent: 10, included: false },
      { name: "City tax", amount: "2", basis: "night", included: false },
    ];
    await api.catalog.setTaxes({ property, taxes });
    await book([stayOf(1, 3)]);
    await sync();
    expect(await held()).toMatchObject([{ total: "312.00" }]);
  });
});

test.each([
  ["PT", "PT"],
  ["UK", "GB"],
  ["XA", undefined],
  ["XK", undefined],
  ["EU", undefined],
  ["YU", undefined],
  ["OO", undefined],
])("a guest from %s arrives with the country %s", async (country, countryCode) => {
  const { held, body } = await forward({ guest: { name: "Ada Example", country } });
  expect(held).toHaveLength(1);
  expect(body.booker.address?.countryCode).toBe(countryCode);
});

test.each([
  [{ source: "booking com" }, "Booking.com"],
  [{ source: "Example Travel" }, "Other"],
  [{ source: "Example Travel", asks: { sources: "Expedia,Hotel" }, settings: { source: "hotel" } }, "Hotel"],
])("with %j the source is %s", async (given, source) => {
  const { held, body } = await forward({}, given);
  expect(held).toHaveLength(1);
  expect(body.source).toBe(source);
});

test.each([
  ["expedia", "Expedia"],
  ["Outback Trips", "Booking.com"],
])("a booking that its channel took from %s has the source %s", async (site, source) => {
  const { body } = await forward({ source: site }, { source: "Booking.com" });
  expect(body.source).toBe(source);
});

test("the desk is told what is paid, when the guest comes and who sold the stay", async () => {
  const { body } = await forward({
    prepaid: 3050,
    arrivalTime: "21:30",
    promotionCode: "SUN",
    travelAgent: { name: "Go" },
  });
  expect(body.comment).toBe(
    "Example Travel booking EX-1. Paid already: 30.50 EUR. Arrives at 21:30. Promotion code: SUN. Travel agent: Go.",
  );
});

test("where no source fits, the refusal names the setting and the choices", async () => {
  const { verdict } = await forward({}, { asks: { sources: "Expedia,Hotel" } });
  expect(verdict).toEqual({
    kind: "refused",
    reason: saying("“Source for other bookings” on the connection to one of these: Expedia, Hotel"),
  });
});

describe("extras", () => {
  const extras = [
    { name: "parking", amount: 1500, included: true, dates: { from: day(2), to: day(2) } },
    { name: "Breakfast", amount: 1200, included: false, quantity: 2 },
    { name: "Breakfast", amount: 600, included: false, dates: { from: day(9), to: day(9) } },
    { name: "Cot", amount: null, included: false },
    { name: "Flowers", amount: 900, included: false },
  ];
  const booking = { stays: [stayAt(10000, 10000), stayAt(8000)], total: 29500, extras };
  const settings = { services: "Parking=PARK, Breakfast=BRKF, Cot=COT" };
  const charged = (serviceId, serviceDate, amount) => ({
    serviceId,
    dates: [{ serviceDate, count: 1, amount: { amount, currency: "EUR" } }],
  });

  test("that have a service and an amount are charged on the first room, and not in its nights", async () => {
    const { body, held } = await forward(booking, { asks: { services: "PARK,BRKF,COT" }, settings });
    expect(held).toHaveLength(2);
    expect(body.reservations.map(({ services }) => services)).toEqual([
      [charged("PARK", day(2), 15), charged("BRKF", day(1), 18)],
      [],
    ]);
    expect(body.reservations[0].timeSlices.map(({ totalAmount }) => totalAmount.amount)).toEqual([100, 100]);
  });

  test("that are for one room are charged there", async () => {
    const extras = booking.extras.map((extra) => (extra.name === "parking" ? { ...extra, stay: 1 } : extra));
    const { body } = await forward({ ...booking, extras }, { asks: { services: "PARK,BRKF,COT" }, settings });
    const ids = body.reservations.map(({ services }) => services.map(({ serviceId }) => serviceId));
    expect(ids).toEqual([["BRKF"], ["PARK"]]);
  });

  test("whose service apaleo lacks do not cost the booking its rooms", async () => {
    const { body, held, verdict } = await forward(booking, { asks: { services: "PARK" }, settings });
    expect(held).toHaveLength(2);
    expect(body.reservations[0].services).toEqual([charged("PARK", day(2), 15)]);
    expect(verdict.warnings[0]).toEqual(saying("no service BRKF"));
  });

  test("are only named until the admin lists their services", async () => {
    const { body } = await forward(booking);
    expect(body.reservations[0]).not.toHaveProperty("services");
  });
});

test.each([
  ["channel", true],
  ["hotel", false],
])("terms stated by the %s are in the comment: %s", async (statedBy, told) => {
  const terms = [
    { cancellation: { refundable: false }, deposit: null, cancellationTerms: "Sorry.", statedBy },
  ];
  const { body } = await forward({}, { terms });
  expect(body.comment.endsWith("Not refundable. Sorry.")).toBe(told);
});
