import { expect, test } from "vitest";
import { addDays } from "@/domain/night";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import {
  AROUND,
  DOUBLE,
  FLEXIBLE,
  HARBOUR,
  HOTEL,
  NOW,
  PLAIN_NIGHT,
  ROOM,
  SAVER,
  scriptedLink,
  testTerms,
} from "../testing/links";
import { contentOf, update } from "../testing/ota";
import { pmsxchange } from "./connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "hush-hush", requestorId: "RW" };
const terms = testTerms({ settings: {} });
const encoded = (updates, given = terms) =>
  pmsxchange.calendar.batch(updates, given).map((message) => pmsxchange.calendar.encode(message, given, NOW));

test("an edit sends its own field alone, on one line, from the requestor", async () => {
  const world = await openOnSandbox(runtime, pmsxchange, { credentials, settings: {} }, 10);
  await world.set("DBL/NRF", 0, 9, { maxStayArrival: 9 });
  await world.settle();
  const after = (await world.control.requests()).at(-1).id;
  await world.set("DBL/NRF", 2, 3, { minStayArrival: 2 });
  await world.sync();
  const sent = await world.control.requests({ after, operation: "availability" });
  expect(sent.map(({ body, notes }) => [contentOf(body), notes])).toEqual([
    [
      `<POS><Source><RequestorID Type="22" ID="RW"/></Source></POS><AvailStatusMessages HotelCode="4100"><AvailStatusMessage><StatusApplicationControl Start="${day(2)}" End="${day(3)}" InvTypeCode="410001" RatePlanCode="72"/><LengthsOfStay><LengthOfStay MinMaxMessageType="SetMinLOS" Time="2"/></LengthsOfStay></AvailStatusMessage></AvailStatusMessages>`,
      [],
    ],
  ]);
});

test("a connection that lifted maximum stays without a number sends each once as 999, and nothing else", async () => {
  const world = await openOnSandbox(runtime, pmsxchange, { credentials, settings: {} }, 10);
  const { control, connection } = world;
  await world.set("DBL/NRF", 0, 1, { maxStayArrival: 9 });
  await world.settle();
  async function sentBy(step) {
    const after = (await control.requests()).at(-1).id;
    await step();
    await world.settle();
    const sent = await control.requests({ after });
    return sent.flatMap(({ operation, body }) =>
      operation === "reservations" ? [] : (body.match(/Start=.*?(?=<\/LengthsOfStay>)/g) ?? [body]),
    );
  }
  const maximum = (from, to, rate, nights) =>
    `Start="${day(from)}" End="${day(to)}" InvTypeCode="${ROOM}" RatePlanCode="${rate}"/><LengthsOfStay><LengthOfStay MinMaxMessageType="SetMaxLOS" Time="${nights}"/>`;

  // Such a connection has the same ledger and no record of the document, and its migration sets the flag.
  const upgrade = () =>
    runtime.db.execute(`
      with forgotten as (delete from deliveries where connection_id = '${connection.id}')
      update connections set awaits_corrections = true where id = '${connection.id}'`);
  expect((await sentBy(upgrade)).sort()).toEqual([
    maximum(0, 1, SAVER, 9),
    maximum(0, 9, FLEXIBLE, 999),
    maximum(2, 9, SAVER, 999),
  ]);
  expect(await sentBy(() => world.set("SGL/BAR", 0, 9, { price: "60" }))).toEqual([]);
});

test("weekend and weekday prices of four weeks are two entries", () => {
  // 3 March 2031 is a Monday.
  const updates = [0, 7, 14, 21].flatMap((week) => [
    update({ price: 10000 }, { from: addDays("2031-03-03", week), to: addDays("2031-03-06", week) }),
    update({ price: 14000 }, { from: addDays("2031-03-07", week), to: addDays("2031-03-09", week) }),
  ]);
  const [xml, second] = encoded(updates);
  expect(second).toBeUndefined();
  expect(xml.match(/<Rate [^>]*>/g)).toEqual([
    '<Rate CurrencyCode="EUR" Start="2031-03-03" End="2031-03-27" Mon="1" Tue="1" Weds="1" Thur="1" Fri="0" Sat="0" Sun="0">',
    '<Rate CurrencyCode="EUR" Start="2031-03-07" End="2031-03-30" Mon="0" Tue="0" Weds="0" Thur="0" Fri="1" Sat="1" Sun="1">',
  ]);
});

test("equal nights are bundled even where another field parts them, and no request has a night twice", () => {
  const requests = encoded([
    update({ closed: true, closedToArrival: true }),
    update({ closed: true }, { from: "2031-03-06", to: "2031-03-09" }),
  ]);
  expect(requests.map((xml) => xml.match(/End="[^"]*"|<RestrictionStatus[^>]*>/g))).toEqual([
    ['End="2031-03-05"', '<RestrictionStatus Restriction="Arrival" Status="Close"/>'],
    ['End="2031-03-09"', '<RestrictionStatus Status="Close"/>'],
  ]);
});

test("the largest request, of 750 different nights under the longest codes, is within 2 MB", () => {
  const codes = { channelRoom: "&".repeat(16), channelRate: "&".repeat(64) };
  const product = { ...DOUBLE, ...codes, maxAdults: 40 };
  const nights = Array.from({ length: 750 }, (_, index) => addDays("2031-03-01", index));
  const requests = encoded(
    nights.map((night, index) =>
      update({ price: 9_000_000_000 + index, adultPrices: {} }, { ...codes, from: night, to: night }),
    ),
    testTerms({ settings: { pricing: "occupancy" }, hotel: { ...HARBOUR, products: [product] } }),
  );
  expect(requests).toHaveLength(1);
  expect(requests[0].match(/<RateAmountMessage>/g)).toHaveLength(750);
  expect(requests[0].length).toBeLessThan(1_950_000);
});

test("a room for six is priced for up to five adults, who pay the dearer price of six", () => {
  const product = { ...DOUBLE, maxAdults: 6, maxOccupancy: 6 };
  const given = testTerms({ settings: { pricing: "occupancy" }, hotel: { ...HARBOUR, products: [product] } });
  const night = { ...PLAIN_NIGHT, adultPrices: { 4: 14000, 5: 15000, 6: 16000 } };
  const [xml] = encoded([update(pmsxchange.calendar.expressRate(night, product, given, AROUND))], given);
  const prices = [...xml.matchAll(/AmountAfterTax="([\d.]+)"[^>]*NumberOfGuests="(\d)"/g)];
  expect(prices.map(([, price, adults]) => `${adults}: ${price}`)).toEqual([
    "1: 120.00",
    "2: 120.00",
    "3: 120.00",
    "4: 140.00",
    "5: 160.00",
  ]);
});

test.each([
  ["737", "Throttle limit reached"],
  ["375", "Hotel is not enabled for inventory updates"],
])(
  "code %s flags no cell and stops no booking, and the update goes once it is over",
  async (code, message) => {
    const world = await openOnSandbox(runtime, pmsxchange, { credentials, settings: {} }, 10);
    const { control, api, property, clock } = world;
    await world.settle();
    await control.injectFault({ channel: "pmsxchange", kind: "refuse", room: ROOM, code, message });
    await world.set("DBL/NRF", 2, 5, { price: "85" });
    await world.sync();
    expect(await world.status()).toMatchObject({
      state: "active",
      rejected: 0,
      error: expect.stringContaining(message),
    });

    await control.book("pmsxchange", HOTEL, {
      stays: [{ room: ROOM, rate: FLEXIBLE, checkIn: day(2), checkOut: day(3) }],
    });
    for (let minutes = 0; minutes < 3; minutes++) {
      clock.advance(61_000);
      await world.sync();
    }
    expect((await api.reservations.list({ property })).items).toHaveLength(1);

    await control.clearFaults();
    await world.settle();
    expect((await world.shows(2, 2)).rates[1].price).toEqual(["85.00"]);
  },
);

test("a message that is too large is refused, not retried for ever", async () => {
  const text =
    "<Envelope><Body><Fault><faultcode>SOAP-ENV:Server</faultcode><faultstring>Payload too large</faultstring></Fault></Body></Envelope>";
  const { link } = scriptedLink({ credentials, settings: {}, endpoint: "https://pms.example/" }, () => ({
    status: 500,
    text,
  }));
  expect(await pmsxchange.calendar.send([update({ price: 100 })], link)).toEqual({
    kind: "refused",
    reason: "Payload too large",
  });
});
