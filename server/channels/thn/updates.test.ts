import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, ROOM, SAVER } from "../testing/links";
import { contentOf } from "../testing/ota";
import { thn } from "./connector";

const runtime = testRuntime();

async function open() {
  const credentials = { username: "me", password: "hush-hush" };
  const world = await openOnSandbox(runtime, thn, { credentials, settings: {} }, 10);
  await world.set("DBL", 0, 9, { inventory: 4 });
  await world.settle();
  /** What goes out for an edit. */
  async function sentFor(row, set) {
    const after = (await world.control.requests()).at(-1).id;
    await world.set(row, 2, 3, set);
    await world.sync();
    return (await world.control.requests({ after })).map(({ body }) => contentOf(body));
  }
  return { ...world, sentFor };
}

const control = (rate = "") =>
  `<StatusApplicationControl Start="${day(2)}" End="${day(3)}" InvTypeCode="${ROOM}"${rate && ` RatePlanCode="${rate}"`}/>`;
const count = (rooms) =>
  `<AvailStatusMessages HotelCode="4100"><AvailStatusMessage BookingLimit="${rooms}">${control()}</AvailStatusMessage></AvailStatusMessages>`;
const price = (rate, amount) =>
  `<RateAmountMessage>${control(rate)}<Rates><Rate><BaseByGuestAmts><BaseByGuestAmt AmountAfterTax="${amount}" CurrencyCode="EUR"/></BaseByGuestAmts></Rate></Rates></RateAmountMessage>`;
const prices = (...messages) =>
  `<RateAmountMessages HotelCode="4100">${messages.join("")}</RateAmountMessages>`;

test("a change of price or of count sends availability and then rates, for those nights alone", async () => {
  const { sentFor } = await open();
  expect(await sentFor("DBL/NRF", { price: "85" })).toEqual([count(4), prices(price(SAVER, "85.00"))]);
  expect(await sentFor("DBL", { inventory: 2 })).toEqual([
    count(2),
    prices(price(FLEXIBLE, "100.00"), price(SAVER, "85.00")),
  ]);
});

test("a night opens only once it has its price", async () => {
  const { sentFor } = await open();
  await sentFor("DBL/NRF", { closed: true });
  const rates = prices(price(SAVER, "130.00"));
  expect(await sentFor("DBL/NRF", { closed: false, price: "130" })).toEqual([
    count(4),
    rates,
    expect.stringContaining('<RestrictionStatus Status="Open"/>'),
    rates,
  ]);
});

test("a refused price neither opens its night nor holds back a count", async () => {
  const { sentFor, control, shows, status } = await open();
  await sentFor("DBL/NRF", { closed: true });
  await control.injectFault({ channel: "thn", kind: "refuse", room: ROOM, rate: SAVER });
  await sentFor("DBL/NRF", { closed: false, price: "130" });
  await sentFor("DBL", { inventory: 1 });
  expect(await shows(2, 2)).toMatchObject({
    rooms: [{ available: [1] }],
    rates: [{ sellable: [true] }, { closed: [true], price: ["90.00"] }],
  });
  expect((await status()).rejected).toBeGreaterThan(0);
});

test("a rate that is no longer sold does not empty its room", async () => {
  const { api, property, settle, shows } = await open();
  await api.catalog.updateRatePlan({ property, ratePlan: "NRF", retired: true });
  await settle();
  expect(await shows(2, 2)).toMatchObject({
    rooms: [{ available: [4] }],
    rates: [{ sellable: [true] }, { closed: [true] }],
  });
});
