import { expect, test } from "vitest";
import { addDays } from "@/domain/night";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { DOUBLE, HARBOUR, NOW, scriptedLink, testTerms } from "../testing/links";
import { contentOf, update } from "../testing/ota";
import { pmsxchange } from "./connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "hush-hush", requestorId: "RW" };
const terms = testTerms({ settings: {} });
const encoded = (updates, given = terms) =>
  pmsxchange.batch(updates, given).map((message) => pmsxchange.encode(message, given, NOW));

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

test("750 different nights are one request, unless they would pass 2 MB", () => {
  const nights = Array.from({ length: 750 }, (_, index) => addDays("2031-03-01", index));
  const updates = nights.map((night, index) =>
    update({ price: 10000 + index, adultPrices: {} }, { from: night, to: night }),
  );
  const sizeOf = (maxAdults) =>
    encoded(
      updates,
      testTerms({
        settings: { pricing: "occupancy" },
        hotel: { ...HARBOUR, products: [{ ...DOUBLE, maxAdults }] },
      }),
    );
  expect(sizeOf(2)).toHaveLength(1);
  const dormitory = sizeOf(40);
  expect(dormitory).toHaveLength(2);
  expect(Math.max(...dormitory.map((xml) => xml.length))).toBeLessThan(2_000_000);
  expect(dormitory.join().match(/<RateAmountMessage>/g)).toHaveLength(750);
});

test("a message that is too large is refused, not retried for ever", async () => {
  const text =
    "<Envelope><Body><Fault><faultcode>SOAP-ENV:Server</faultcode><faultstring>Payload too large</faultstring></Fault></Body></Envelope>";
  const { link } = scriptedLink({ credentials, settings: {}, endpoint: "https://pms.example/" }, () => ({
    status: 500,
    text,
  }));
  expect(await pmsxchange.send([update({ price: 100 })], link)).toEqual({
    kind: "refused",
    reason: "Payload too large",
  });
});
