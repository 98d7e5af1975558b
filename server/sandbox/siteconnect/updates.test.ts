import { afterEach, beforeEach, expect, test } from "vitest";
import { type SandboxClient, sandboxClient } from "../client";
import { LODGE, NOW, post } from "../fixtures";
import { type Sandbox, startSandbox } from "../start-sandbox";

let sandbox: Sandbox;
let control: SandboxClient;

beforeEach(async () => {
  sandbox = await startSandbox({ now: () => new Date(NOW) });
  control = sandboxClient(sandbox.url);
  await control.putHotel(LODGE);
});
afterEach(() => sandbox.close());

const WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";

/** `edit` spoils an otherwise valid request. */
function send(action: string, content: string, edit = (xml: string) => xml, headers = {}) {
  const envelope = [
    '<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Header>',
    `<Security xmlns="${WSS}-wssecurity-secext-1.0.xsd"><UsernameToken><Username>lodge</Username>`,
    `<Password Type="${WSS}-username-token-profile-1.0#PasswordText">fern&amp;m&#111;ss</Password>`,
    "</UsernameToken></Security></e:Header><e:Body>",
    `<OTA_${action} xmlns="http://www.opentravel.org/OTA/2003/05" Version="1.0" EchoToken="0042"`,
    ` TimeStamp="2031-03-10T22:00:00+10:00"${action === "HotelAvailRQ" ? ' AvailRatesOnly="true"' : ""}>`,
    `${content}</OTA_${action}></e:Body></e:Envelope>`,
  ].join("");
  const usual = { "content-type": "text/xml; charset=utf-8", soapaction: `"${action}"` };
  return post(`${sandbox.url}/siteconnect`, { ...usual, ...headers }, edit(envelope));
}

const listRooms = (edit?: (xml: string) => string, headers = {}) =>
  send(
    "HotelAvailRQ",
    '<AvailRequestSegments><AvailRequestSegment AvailReqType="Room"><HotelSearchCriteria><Criterion><HotelRef HotelCode="LODGE"/></Criterion></HotelSearchCriteria></AvailRequestSegment></AvailRequestSegments>',
    edit,
    headers,
  );

const CONTROL =
  '<StatusApplicationControl Start="2031-04-01" End="2031-04-02" InvTypeCode="TRP" RatePlanCode="BAR"/>';
const count = (control = CONTROL) => `<AvailStatusMessage BookingLimit="5">${control}</AvailStatusMessage>`;
const restrict = (content: string) => `<AvailStatusMessage>${CONTROL}${content}</AvailStatusMessage>`;
const lengths = (content: string) => `<LengthsOfStay>${content}</LengthsOfStay>`;

const sendAvail = (...messages: string[]) =>
  send(
    "HotelAvailNotifRQ",
    `<AvailStatusMessages HotelCode="LODGE">${messages.join("")}</AvailStatusMessages>`,
  );

const sendRate = (bases: string, extras = "") =>
  send(
    "HotelRateAmountNotifRQ",
    `<RateAmountMessages HotelCode="LODGE"><RateAmountMessage>${CONTROL}<Rates><Rate><BaseByGuestAmts>${bases}</BaseByGuestAmts>${extras}</Rate></Rates></RateAmountMessage></RateAmountMessages>`,
  );

async function held(to = "2031-04-01") {
  const { rooms, rates } = await control.calendar("siteconnect", "LODGE", "2031-04-01", to);
  return { room: rooms[0], rate: rates[0], otherRate: rates[1] };
}

test("lists one RoomStay per room and rate, with occupancy under occupancy pricing", async () => {
  const { body } = await listRooms();
  expect(body).toMatch(
    /<OTA_HotelAvailRS [^>]*EchoToken="0042" TimeStamp="2031-03-10T12:00:00\+00:00".*<Success\/>/,
  );
  expect(body.match(/(?<=(RoomType|RatePlan)Code=")\w+/g)).toEqual([
    "TRP",
    "BAR",
    "TRP",
    "NRF",
    "SGL",
    "BAR",
  ]);
  expect(body).not.toContain("<Occupancy");
  await control.putHotel({ ...LODGE, pricing: "occupancy" });
  expect((await listRooms()).body).toContain('<Occupancy AgeQualifyingCode="10" MaxOccupancy="3"/>');
});

test.each([
  ["fern", "wrong", '<Error Type="4" Code="448">Invalid Username and/or Password</Error>'],
  ["#PasswordText", "#PasswordDigest", '<Error Type="4" Code="448">'],
  ['"LODGE"', '"INN"', '<Error Type="6" Code="392">Hotel not found for HotelCode=INN</Error>'],
  [' EchoToken="0042"', "", '<Error Type="10">'],
  ["</e:Envelope>", "", "<faultcode>soap:Client</faultcode>"],
  ["OTA/2003/05", "elsewhere", "<faultcode>soap:Client</faultcode>"],
])("refuses a request with %s turned into '%s'", async (valid, spoilt, refusal) => {
  const { body } = await listRooms((xml) => xml.replace(valid, spoilt));
  expect(body).toContain(refusal);
  expect(body).not.toContain("Success");
});

test("refuses another content type or SOAPAction", async () => {
  expect((await listRooms(undefined, { "content-type": "application/xml" })).status).toBe(415);
  expect((await listRooms(undefined, { soapaction: "OTA_HotelAvailRQ" })).status).toBe(500);
});

test("a range includes its End, and the three closures are independent", async () => {
  const reply = await sendAvail(
    count(),
    restrict('<RestrictionStatus Status="Close"/>'),
    restrict('<RestrictionStatus Status="Close" Restriction="Arrival"/>'),
    restrict('<RestrictionStatus Status="Close" Restriction="Departure"/>'),
  );
  expect(reply.body).toMatch(/<OTA_HotelAvailNotifRS [^>]*EchoToken="0042"[^>]*><Success\/>/);
  expect(await held("2031-04-03")).toMatchObject({
    room: { available: [5, 5, null] },
    rate: { closed: [true, true, false] },
    otherRate: { closed: [false, false, false] },
  });
  await sendAvail(restrict('<RestrictionStatus Status="Open"/>'));
  expect((await held()).rate).toMatchObject({
    closed: [false],
    closedToArrival: [true],
    closedToDeparture: [true],
  });
});

test("a maximum stay with no Time is removed", async () => {
  const min = '<LengthOfStay MinMaxMessageType="SetMinLOS" Time="2"/>';
  await sendAvail(restrict(lengths(`${min}<LengthOfStay MinMaxMessageType="SetMaxLOS" Time="7"/>`)));
  expect((await held()).rate).toMatchObject({ minStayArrival: [2], maxStayArrival: [7] });
  await sendAvail(restrict(lengths('<LengthOfStay MinMaxMessageType="SetMaxLOS"/>')));
  expect((await held()).rate).toMatchObject({ minStayArrival: [2], maxStayArrival: [null] });
});

test.each([
  ['Code="402"', count(CONTROL.replace("TRP", "PENT"))],
  ['Code="249"', count(CONTROL.replace("BAR", "CORP"))],
  ['Code="783"', count(CONTROL.replace("TRP", "SGL").replace("BAR", "NRF"))],
  ["@RatePlanCode is required", count(CONTROL.replace(' RatePlanCode="BAR"', ""))],
  [
    "SetMinLOS or SetMaxLOS",
    restrict(lengths('<LengthOfStay MinMaxMessageType="SetForwardMinStay" Time="2"/>')),
  ],
  ["one room only", count(CONTROL.replace("TRP", "SGL"))],
  ["is before Start", count(CONTROL.replace("2031-04-02", "2031-03-31"))],
  ["more than 750 days", count(CONTROL.replace("2031-04-02", "2033-03-30"))],
  ["@Mon is not supported", count(CONTROL.replace("/>", ' Mon="1"/>'))],
  ["BookingLimit must be", count().replace('"5"', '"-1"')],
  ["Time for SetMinLOS", restrict(lengths('<LengthOfStay MinMaxMessageType="SetMinLOS"/>'))],
  ["SetMinLOS or SetMaxLOS", restrict(lengths('<LengthOfStay MinMaxMessageType="FixedLOS" Time="2"/>'))],
  ["at most 1 RestrictionStatus", restrict('<RestrictionStatus Status="Close"/>'.repeat(2))],
])("one bad message fails the whole request: %s", async (words, message) => {
  expect((await sendAvail(count(), message)).body).toContain(words);
  expect((await held()).room?.available).toEqual([null]);
});

test("a per-day rate may name its included guests, a single guest's price and extras", async () => {
  await sendRate(
    '<BaseByGuestAmt AmountAfterTax="180" NumberOfGuests="1"/><BaseByGuestAmt AmountAfterTax="200.5" NumberOfGuests="2" CurrencyCode="AUD"/>',
    '<AdditionalGuestAmounts><AdditionalGuestAmount AgeQualifyingCode="10" Amount="40"/><AdditionalGuestAmount AgeQualifyingCode="8" Amount="15"/></AdditionalGuestAmounts>',
  );
  await sendAvail(count());
  const stay = { room: "TRP", rate: "BAR", checkIn: "2031-04-01", checkOut: "2031-04-02" };
  const stays = [{ ...stay, adults: 1 }, stay, { ...stay, adults: 3, childAges: [6] }];
  const booking = await control.book("siteconnect", "LODGE", { stays });
  expect(booking.stays.map(({ total }) => total)).toEqual(["180.00", "200.50", "255.50"]);

  await sendRate('<BaseByGuestAmt AmountAfterTax="210.00"/>');
  expect((await held()).rate).toMatchObject({
    price: ["210.00"],
    adultPrices: [null],
    extraChildPrice: [null],
  });
});

test("occupancy pricing needs NumberOfGuests, and per-day pricing refuses it for each", async () => {
  const each = [1, 2, 3]
    .map(
      (guests) =>
        `<BaseByGuestAmt AgeQualifyingCode="10" NumberOfGuests="${guests}" AmountAfterTax="1${guests}0"/>`,
    )
    .join("");
  expect((await sendRate(each)).body).toContain("one price per day");
  await control.putHotel({ ...LODGE, pricing: "occupancy" });
  expect((await sendRate('<BaseByGuestAmt AmountAfterTax="99"/>')).body).toContain('<Error Type="10">');
  await sendRate(each);
  expect((await held()).rate).toMatchObject({
    price: ["130.00"],
    adultPrices: [{ 1: "110.00", 2: "120.00", 3: "130.00" }],
  });
});

test.each([
  'AmountAfterTax="0.00"',
  'AmountAfterTax="-5"',
  'AmountBeforeTax="90"',
  'AmountAfterTax="90" CurrencyCode="EUR"',
  'AmountAfterTax="90" NumberOfGuests="4"',
])("refuses a rate of %s", async (attributes) => {
  expect((await sendRate(`<BaseByGuestAmt ${attributes}/>`)).body).toContain("<Errors>");
  expect((await held()).rate?.price).toEqual([null]);
});

test("a standing refusal of one night fails every request that includes it", async () => {
  const refusal = { room: "TRP", rate: "BAR", night: "2031-04-02", message: "Rate is locked" };
  await control.injectFault({ channel: "siteconnect", kind: "refuse", ...refusal });
  const reply = await sendRate('<BaseByGuestAmt AmountAfterTax="90"/>');
  expect(reply.body).toContain('<Error Type="3" Code="450">Rate is locked</Error>');
  expect((await held()).rate?.price).toEqual([null]);
  expect((await sendAvail(count())).body).toContain("<Success/>");
});
