import { describe, expect, test } from "vitest";
import { DOUBLE, HARBOUR, NOW, PLAIN_NIGHT, scriptedLink, testTerms } from "../testing/links";
import { settingsSchema } from "./account";
import { google } from "./connector";

const settings = settingsSchema.parse({});
const cells = { channelRoom: "DBL", channelRate: "FLEX", from: "2031-03-01", to: "2031-03-04" };
const control = '<StatusApplicationControl Start="2031-03-01" End="2031-03-04" InvTypeCode="DBL"';

function messages(night, hotel = {}, product = DOUBLE) {
  const terms = testTerms({ settings, hotel: { ...HARBOUR, ...hotel } });
  const values = google.calendar.expressRate({ ...PLAIN_NIGHT, ...night }, product, terms);
  return google.calendar
    .batch([{ ...cells, values }], terms)
    .map((message) => google.calendar.encode(message, terms, NOW));
}

describe("messages", () => {
  test("price every number of adults, after tax", () => {
    const vat = { name: "VAT", percent: 6, amount: null, basis: "stay", included: true };
    expect(messages({ adultPrices: { 1: 9000 } }, { taxes: [vat] })[0]).toContain(
      `${control} RatePlanCode="FLEX"/><Rates><Rate><BaseByGuestAmts>` +
        '<BaseByGuestAmt AmountAfterTax="90.00" CurrencyCode="EUR" NumberOfGuests="1"/>' +
        '<BaseByGuestAmt AmountAfterTax="120.00" CurrencyCode="EUR" NumberOfGuests="2"/>' +
        // The room takes a child too, who has no price.
        '<BaseByGuestAmt AmountAfterTax="120.00" CurrencyCode="EUR" NumberOfGuests="3"/></BaseByGuestAmts></Rate>',
    );
  });

  test("hold no price for a night without one, and close it", () => {
    const sent = messages({ price: null });
    expect(sent).toHaveLength(1);
    expect(sent[0]).toContain('<RestrictionStatus Status="Close" Restriction="Master"/>');
  });

  test("give each kind of restriction an entry of its own, and clear with limits that nothing breaks", () => {
    const [, xml] = messages({ minStayThrough: 3, maxAdvanceDays: 90, closedToDeparture: true });
    const length = (time, type) =>
      `<LengthOfStay Time="${time}" TimeUnit="Day" MinMaxMessageType="${type}"/>`;
    expect([...xml.matchAll(/"FLEX"\/>(.*?)<\/AvailStatusMessage>/g)].map(([, entry]) => entry)).toEqual([
      `<LengthsOfStay>${length(1, "SetMinLOS")}${length(999, "SetMaxLOS")}${length(3, "SetForwardMinStay")}${length(999, "SetForwardMaxStay")}</LengthsOfStay>`,
      '<RestrictionStatus MinAdvancedBookingOffset="0" MaxAdvancedBookingOffset="90"/>',
      '<RestrictionStatus Status="Open" Restriction="Arrival"/>',
      '<RestrictionStatus Status="Close" Restriction="Departure"/>',
      '<RestrictionStatus Status="Open" Restriction="Master"/>',
    ]);
  });

  test("close a night to arrival when its exact stay breaks its other limits", () => {
    expect(messages({ exactStay: 2, minStayArrival: 3 })[1]).toContain(
      'Status="Close" Restriction="Arrival"',
    );
  });

  test("carry a night's child prices only where the extra guest charges do not", () => {
    const hotel = { buckets: [{ code: "kid", minAge: 0, maxAge: 11 }] };
    const usual = [{ bucket: "kid", amount: 2000 }];
    const product = { ...DOUBLE, defaultChildPrices: usual };
    expect(messages({ childPrices: usual }, hotel, product)[0]).not.toContain("AdditionalGuestAmount");
    expect(messages({ childPrices: [{ bucket: "kid", percent: 25 }] }, hotel, product)[0]).toContain(
      '<AdditionalGuestAmounts><AdditionalGuestAmount AgeQualifyingCode="8" MaxAge="11" Amount="30.00"/></AdditionalGuestAmounts>',
    );
  });
});

describe("replies", () => {
  function send(text, status = 200) {
    const given = { credentials: { partnerKey: "harbour_key" }, settings };
    const { link, requests } = scriptedLink(given, () => ({ text, status }));
    return {
      requests,
      verdict: google.calendar.send([{ ...cells, channelRate: null, values: { available: 4 } }], link),
    };
  }
  const reply = (content) => `<OTA_HotelInvCountNotifRS Version="3.0">${content}</OTA_HotelInvCountNotifRS>`;
  const error = (code, words) =>
    reply(
      `<Errors><Error Type="12" Code="450" Status="NotProcessed" ShortText="${code}">${words}</Error></Errors>`,
    );

  test("come from the published address", async () => {
    const { requests, verdict } = send(reply("<Success/>"));
    expect(await verdict).toEqual({ kind: "applied" });
    expect(requests).toMatchObject([
      {
        url: "https://www.google.com/travel/hotels/uploads/ota/hotel_inv_count_notif",
        headers: { "content-type": "application/xml" },
        body: expect.stringContaining(
          '"><POS><Source><RequestorID ID="harbour_key"/></Source></POS><Inventories HotelCode="4100">' +
            `<Inventory>${control}/><InvCounts><InvCount Count="4" CountType="2"/></InvCounts></Inventory>`,
        ),
      },
    ]);
    expect(requests[0].body).toMatch(/<OTA_HotelInvCountNotifRQ [^>]*Version="3\.0"/);
  });

  test("of 200 can refuse", async () => {
    expect(await send(error(8001, "No such room")).verdict).toEqual({
      kind: "refused",
      reason: "No such room (8001)",
    });
  });

  test.each([
    [200, error(6032, "Too many"), "retry"],
    [503, error(8001, "No such room"), "retry"],
    [200, reply(""), "retry"],
    [200, "<OTA_HotelAvailNotifRS><Success/></OTA_HotelAvailNotifRS>", "retry"],
    [403, "Forbidden", "unauthorized"],
  ])("settle nothing: %i %s", async (status, text, kind) => {
    await expect(send(text, status).verdict).rejects.toMatchObject({ kind });
  });
});
