import { afterEach, beforeEach, expect, test } from "vitest";
import { type SandboxClient, sandboxClient } from "../client";
import { HARBOUR, NOW } from "../fixtures";
import { type Sandbox, startSandbox } from "../start-sandbox";
import { type BookingComCaller, FLEXIBLE, signIn } from "./fixtures";

let sandbox: Sandbox;
let control: SandboxClient;
let call: BookingComCaller["call"];
let update: BookingComCaller["update"];

beforeEach(async () => {
  sandbox = await startSandbox({ now: () => new Date(NOW) });
  control = sandboxClient(sandbox.url);
  await control.putHotel(HARBOUR);
  ({ call, update } = await signIn(sandbox.url));
});
afterEach(() => sandbox.close());

const APRIL_1 = 'value="2031-04-01"';

async function held(to = "2031-04-01") {
  const { rooms, rates } = await control.calendar("booking-com", "500100", "2031-04-01", to);
  return { room: rooms[0], rate: rates[0] };
}

test("a range leaves out its `to` date", async () => {
  const reply = await update('from="2031-04-01" to="2031-04-03"', "<roomstosell>4</roomstosell>");
  expect(reply.status).toBe(200);
  expect(reply.body).toMatch(/<ok><\/ok>\s*<!-- RUID: \[.+\] -->$/);
  expect((await held("2031-04-03")).room?.available).toEqual([4, 4, null]);
});

test("keeps prices and every restriction, and 0 lifts a limit", async () => {
  await update(
    APRIL_1,
    `${FLEXIBLE}<price>150.00</price><price1>135.50</price1><closed>1</closed>
     <minimumstay>2</minimumstay><minimumstay_arrival>3</minimumstay_arrival>
     <maximumstay>14</maximumstay><maximumstay_arrival>10</maximumstay_arrival>
     <exactstay_arrival>7</exactstay_arrival><closedonarrival>1</closedonarrival>
     <closedondeparture>1</closedondeparture>
     <min_advance_res>4D12H</min_advance_res><max_advance_res>360D</max_advance_res>`,
  );
  expect((await held()).rate).toMatchObject({
    price: ["150.00"],
    adultPrices: [{ 1: "135.50" }],
    closed: [true],
    minStayThrough: [2],
    minStayArrival: [3],
    maxStayThrough: [14],
    maxStayArrival: [10],
    exactStay: [7],
    closedToArrival: [true],
    closedToDeparture: [true],
    minAdvanceDays: [4.5],
    maxAdvanceDays: [360],
  });

  await update(
    APRIL_1,
    `${FLEXIBLE}<price1>0.00</price1><maximumstay>0</maximumstay><min_advance_res>0D</min_advance_res>`,
  );
  expect((await held()).rate).toMatchObject({
    price: ["150.00"],
    adultPrices: [null],
    minStayThrough: [2],
    maxStayThrough: [null],
    minAdvanceDays: [null],
  });
});

test("a room closed as a whole stays closed until it is opened as a whole", async () => {
  await update(APRIL_1, "<closed>1</closed>");
  await update(APRIL_1, `${FLEXIBLE}<roomstosell>3</roomstosell><price>99.00</price><closed>0</closed>`);
  expect(await held()).toMatchObject({
    room: { available: [3], closed: [true] },
    rate: { sellable: [false] },
  });
  await update(APRIL_1, "<closed>0</closed>");
  expect((await held()).rate?.sellable).toEqual([true]);
});

test("255 rooms is unlimited, and more becomes 254 with a warning", async () => {
  expect((await update(APRIL_1, "<roomstosell>255</roomstosell>")).body).toContain("<ok>");
  const capped = await update('value="2031-04-02"', "<roomstosell>256</roomstosell>");
  expect(capped.status).toBe(200);
  expect(capped.body).toContain('<warning code="WARN_TOO_LARGE_NUMBER_ROOMS_TO_SELL">');
  expect(capped.body).toContain("to 254 for: 2031-04-02");
  expect((await held("2031-04-02")).room).toMatchObject({ available: [255, 254], unlimited: [true, false] });
});

test("occupancy pricing takes a price per number of guests, and no other form", async () => {
  await control.putHotel({ ...HARBOUR, pricing: "occupancy" });
  await update(APRIL_1, `${FLEXIBLE}<price numberofguests="1">80.00</price>`);
  await update(APRIL_1, `${FLEXIBLE}<price numberofguests="2">95.00</price>`);
  for (const price of [
    "<price>70.00</price>",
    "<price1>70.00</price1>",
    '<price numberofguests="3">70.00</price>',
  ]) {
    expect((await update(APRIL_1, FLEXIBLE + price)).status).toBe(400);
  }
  expect((await held()).rate).toMatchObject({ price: ["95.00"], adultPrices: [{ 1: "80.00", 2: "95.00" }] });
});

test.each([
  ["RATE_NOT_ACTIVE_FOR_ROOM", '<rate id="99"/><closed>1</closed>'],
  ["RATE_ID_MISSING", "<minimumstay>2</minimumstay>"],
  ["CANNOT_EDIT_CHILD_RATE", '<rate id="73"/><minimumstay>2</minimumstay>'],
  ["CURRENCY_CODE_MISSING", '<rate id="71"/><price>90.00</price>'],
  [
    "CURRENCY_CODE_DONT_MATCH_HOTEL_CURRENCY",
    '<currencycode>USD</currencycode><rate id="71"/><price>90.00</price>',
  ],
  ["PRICE_EXCEEDS_MAX_PRICE", `${FLEXIBLE}<price>50000.01</price>`],
  ["PRICE_BELOW_MIN_PRICE", `${FLEXIBLE}<price>0.50</price>`],
  ["OBP_PRICING_PASSED_FOR_DEFAULT_RATE", `${FLEXIBLE}<price numberofguests="2">90.00</price>`],
  [
    "MIN_STAY_EXCEEDS_MAX_STAY",
    `${FLEXIBLE}<minimumstay>5</minimumstay><maximumstay_arrival>4</maximumstay_arrival>`,
  ],
  ["ADVANCE_RESERVATION_TOO_LONG", `${FLEXIBLE}<max_advance_res>361D</max_advance_res>`],
  ["INVALID_REQUEST", `${FLEXIBLE}<price>90.5</price>`],
  ["INVALID_REQUEST", `${FLEXIBLE}<closed>true</closed>`],
  ["INVALID_REQUEST", "<minstay>2</minstay>"],
  ["INVALID_REQUEST", "<closed>1"],
])("answers 400 with %s and changes nothing: %s", async (code, content) => {
  const before = await held();
  const reply = await update(APRIL_1, `<roomstosell>9</roomstosell>${content}`);
  expect(reply.status).toBe(400);
  expect(reply.body).toContain(`<error code="${code}">`);
  expect(await held()).toEqual(before);
});

test.each([
  ['value="2031-03-09"', 200],
  ['value="2031-03-08"', 400],
  ['value="2036-03-10"', 200],
  ['value="2036-03-11"', 400],
  ['value="2031-02-30"', 400],
  ['from="2031-04-01" to="2031-04-01"', 400],
  ['from="2031-04-01"', 400],
])("dates run from yesterday to five years ahead: %s gets %i", async (dates, status) => {
  expect((await update(dates, "<roomstosell>1</roomstosell>")).status).toBe(status);
});

test("a partly valid request is a 200 that lists what failed", async () => {
  const reply = await call(
    "availability",
    `<room id="50010001"><date ${APRIL_1}><roomstosell>2</roomstosell></date>
       <date ${APRIL_1}><rate id="99"/><closed>1</closed></date></room>
     <room id="50010002"><date ${APRIL_1}>${FLEXIBLE}<price1>50.00</price1></date></room>
     <room id="404"><date ${APRIL_1}><roomstosell>2</roomstosell></date></room>`,
  );
  expect(reply.status).toBe(200);
  expect(reply.body.match(/(?<=<error code=")\w+/g)).toEqual([
    "RATE_NOT_ACTIVE_FOR_ROOM",
    "CANNOT_SET_SINGLE_USE_RATE",
    "ROOM_ID_INVALID",
  ]);
  expect(reply.body).toContain(
    "<details><room_ids>50010001</room_ids><hotel_ids>500100</hotel_ids><dates>2031-04-01</dates><rate_ids>99</rate_ids></details>",
  );
  expect((await held()).room?.available).toEqual([2]);
});

test("of two values for one night, the first applies", async () => {
  const date = (count: number) => `<date ${APRIL_1}><roomstosell>${count}</roomstosell></date>`;
  const reply = await call("availability", `<room id="50010001">${date(1)}${date(2)}</room>`);
  expect(reply.body).toContain("WARN_DUPLICATE_DATES");
  expect((await held()).room?.available).toEqual([1]);
});

test("a request across months is accepted and noted", async () => {
  await update('from="2031-04-01" to="2031-05-01"', "<roomstosell>1</roomstosell>");
  await update('from="2031-04-01" to="2031-05-02"', "<roomstosell>1</roomstosell>");
  expect(await control.requests({ operation: "availability" })).toMatchObject([
    { status: 200, notes: [], hotelCodes: ["500100"] },
    { status: 200, notes: ["spans-months"] },
  ]);
});

test("refuses the old version and another content type", async () => {
  expect((await call("availability", "", { "accept-version": "1.0" })).status).toBe(406);
  expect((await call("availability", "", { "content-type": "text/plain" })).status).toBe(415);
});

test("a standing refusal hits its own night until it is cleared", async () => {
  const price = () => update('from="2031-04-01" to="2031-04-04"', `${FLEXIBLE}<price>90.00</price>`);
  await control.injectFault({
    channel: "booking-com",
    kind: "refuse",
    room: "50010001",
    rate: "71",
    night: "2031-04-02",
  });
  expect((await price()).body).toMatch(/RATE_NOT_ACTIVE_FOR_ROOM.*<dates>2031-04-02<\/dates>/);
  expect((await held("2031-04-03")).rate?.price).toEqual(["90.00", null, "90.00"]);
  await control.clearFaults();
  expect((await price()).body).toContain("<ok>");
});
