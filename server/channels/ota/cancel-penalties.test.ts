import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { siteconnect } from "../siteconnect/connector";
import { FLEXIBLE, HOTEL, ROOM } from "../testing/links";
import { readNotification } from "./reservation";

const runtime = testRuntime();
const rate = (date: string, price: number) =>
  `<Rate EffectiveDate="${date}"><Base AmountAfterTax="${price}" CurrencyCode="EUR"/></Rate>`;

/** A stay from 10 March, at 100 and then 140. */
function read({ stay = "", plan = "", booking = "" }) {
  const message = `<OTA_HotelResNotifRQ ResStatus="Commit"><HotelReservations><HotelReservation><UniqueID Type="14" ID="A"/>
    <RoomStays><RoomStay><RatePlans><RatePlan>${plan}</RatePlan></RatePlans>
      <RoomRates><RoomRate><Rates>${rate("2031-03-10", 100)}${rate("2031-03-11", 140)}</Rates></RoomRate></RoomRates>
      <TimeSpan Start="2031-03-10" End="2031-03-12"/>${stay}</RoomStay></RoomStays>
    <ResGlobalInfo>${booking}</ResGlobalInfo></HotelReservation></HotelReservations></OTA_HotelResNotifRQ>`;
  const account = { hotelCode: HOTEL, currency: "EUR", timezone: "Europe/Berlin", settings: {} };
  return readNotification(message, account).revisions[0].stays[0].terms;
}

const penalty = (deadline: string, cost: string) =>
  `<CancelPenalty><Deadline ${deadline}/><AmountPercent ${cost}/></CancelPenalty>`;
const listed = (...penalties: string[]) => `<CancelPenalties>${penalties.join("")}</CancelPenalties>`;
const before = (count: number, unit = "Day") =>
  `OffsetTimeUnit="${unit}" OffsetUnitMultiplier="${count}" OffsetDropTime="BeforeArrival"`;
const at = (time: string) => `AbsoluteDeadline="${time}"`;

test.each([
  [before(3), 'Percent="50"', { freeUntilDays: 3, penaltyPercent: 50 }],
  [before(48, "Hour"), 'NmbrOfNights="1"', { freeUntilDays: 2, penaltyNights: 1 }],
  [before(1, "Week"), 'Percent="100.00"', { freeUntilDays: 7 }],
  [at("2031-03-08"), 'Amount="100.00"', { freeUntilDays: 2, penaltyNights: 1 }],
  [at("2031-03-09T18:00:00"), 'Amount="240"', { freeUntilDays: 1, freeUntilTime: "18:00" }],
  [at("2031-03-09T17:00:00Z"), 'Percent="100"', { freeUntilDays: 1, freeUntilTime: "18:00" }],
  [at("2031-03-09T00:00:00+01:00"), 'Percent="100"', { freeUntilDays: 2 }],
  ['OffsetDropTime="AfterBooking" OffsetUnitMultiplier="0"', 'Percent="100"', { refundable: false }],
])("%s at %s is one deadline and one penalty", (deadline, cost, cancellation) => {
  const terms = { cancellation, deposit: null, cancellationTerms: "" };
  expect(read({ stay: listed(penalty(deadline, cost)) })).toEqual(terms);
});

test.each([
  [
    [penalty(before(7), 'Percent="50"'), penalty(before(1), 'Percent="100"')],
    "After the end of 3 March 2031, cancelling costs 50% of the price. After the end of 9 March 2031, cancelling costs the whole price.",
  ],
  [[penalty(before(2), 'Amount="35"')], "After the end of 8 March 2031, cancelling costs 35.00 EUR."],
  [[penalty(before(6, "Hour"), 'NmbrOfNights="1"')], "Cancelling may cost the first night."],
  [[penalty(at("2031-02-30"), 'Percent="50" NmbrOfNights="1"')], "Cancelling may cost a fee."],
  [["<CancelPenalty><PenaltyDescription><Text>Ask us</Text></PenaltyDescription></CancelPenalty>"], "Ask us"],
])("what that cannot hold is kept as words: %s", (penalties, cancellationTerms) => {
  expect(read({ stay: listed(...penalties) })).toEqual({
    cancellation: null,
    deposit: null,
    cancellationTerms,
  });
});

test("a room's terms come before its plan's and the booking's, and bring its deposit", () => {
  const plan = listed(penalty(before(30), 'Percent="0"'), penalty(before(5), 'Percent="100"'));
  const booking = listed('<CancelPenalty NonRefundable="true"/>');
  const deposit =
    '<DepositPayments><GuaranteePayment><AmountPercent Percent="30"/></GuaranteePayment></DepositPayments>';
  expect(read({ booking }).cancellation).toEqual({ refundable: false });
  expect(read({ plan, booking }).cancellation).toEqual({ freeUntilDays: 5 });
  expect(read({ stay: deposit + listed(penalty(before(1), 'Percent="100"')), plan, booking })).toMatchObject({
    cancellation: { freeUntilDays: 1 },
    deposit: { percent: 30 },
  });
});

test("a policy's code alone leaves the booking its plan's terms", () => {
  expect(read({ stay: listed('<CancelPenalty PolicyCode="24H"/>') })).toBeUndefined();
});

test("a booking keeps the terms that its channel states, in place of its plan's", async () => {
  const credentials = { username: "me", password: "hush-hush" };
  const { api, property, control, settle } = await openOnSandbox(
    runtime,
    siteconnect,
    { credentials, settings: {} },
    10,
  );
  await api.catalog.updateRatePlan({ property, ratePlan: "BAR", cancellation: { refundable: false } });
  await settle();
  await control.book("siteconnect", HOTEL, {
    stays: [{ room: ROOM, rate: FLEXIBLE, checkIn: day(2), checkOut: day(3), nightlyPrices: ["120.00"] }],
    desk: { penalties: [{ daysBefore: 7, percent: 25 }] },
  });
  await settle();
  const [{ id }] = (await api.reservations.list({ property })).items;
  expect(await api.reservations.get({ property, id })).toMatchObject({
    cancellationFee: "30.00",
    stays: [{ terms: { statedBy: "channel", cancellation: { freeUntilDays: 7, penaltyPercent: 25 } } }],
  });
});
