import { describe, expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { DOUBLE, HARBOUR, HOTEL, NOW, PLAIN_NIGHT, testTerms } from "../testing/links";
import { settingsSchema } from "./account";
import { bookingCom } from "./connector";

const credentials = { clientId: "id", clientSecret: "hush-hush" };
const buckets = [
  { code: "baby", minAge: 0, maxAge: 3 },
  { code: "kid", minAge: 4, maxAge: 12 },
];
const hotel = { ...HARBOUR, buckets };

describe("child prices", () => {
  const learned = { buckets: [7, 8].map((id, at) => ({ ...buckets[at], id: String(id) })) };
  function encode(childPrices, settings = {}, more = {}) {
    const terms = testTerms({ settings: settingsSchema.parse(settings), hotel, learned, ...more });
    const product = { ...DOUBLE, maxChildren: 3 };
    const values = bookingCom.calendar.expressRate({ ...PLAIN_NIGHT, childPrices }, product, terms);
    const update = { channelRoom: "11", channelRate: "71", from: "2031-03-01", to: "2031-03-04", values };
    return bookingCom.calendar.encode(bookingCom.calendar.batch([update], terms)[0], terms, NOW);
  }
  const prices = [
    { bucket: "baby", amount: 0 },
    { bucket: "kid", percent: 25 },
  ];

  test("go by age range, with the adult price, though bucket ids are stored", () => {
    expect(encode(prices)).toMatch(/<price>120.00<\/price>/);
    expect(encode(prices)).toContain(
      '<additional_guests><price type="child" from_age="0" to_age="3" additional="0.00"/><price type="child" from_age="4" to_age="12" percentage="25"/></additional_guests>',
    );
  });

  test("number every child once one of them has a price of its own", () => {
    const xml = encode([
      { bucket: "kid", amount: 3000 },
      { bucket: "kid", nthChild: 2, percent: 10 },
    ]);
    expect(
      [...xml.matchAll(/number="(\d)" from_age="4" to_age="12" (\S+)\/>/g)].map(
        ([, n, price]) => `${n} ${price}`,
      ),
    ).toEqual(['1 additional="30.00"', '2 percentage="10"', '3 additional="30.00"']);
  });

  test.each([
    ["a percent under occupancy pricing", { percent: 25 }, { pricing: "occupancy" }, "30.00"],
    ["a percent that is not whole", { percent: 12.5 }, {}, "15.00"],
    ["an amount above the adults'", { amount: 50_000 }, {}, "120.00"],
  ])("turn %s into an amount that is taken", (_, price, settings, amount) => {
    expect(encode([{ bucket: "kid", ...price }], settings)).toContain(
      `from_age="4" to_age="12" additional="${amount}"`,
    );
  });

  test("are removed by an empty element", () => {
    expect(encode(null)).toContain("<additional_guests/>");
    expect(encode(null, { rateMessage: "ota" })).toContain("</BaseByGuestAmts><AdditionalGuestAmounts/>");
  });

  test("go by age where the extranet keeps the buckets, and not at all for a bucket that is not there", () => {
    expect(encode(prices, { childPolicy: "extranet" }, { learned: {} })).toContain(
      'from_age="4" to_age="12"',
    );
    expect(encode(prices, {}, { learned: {} })).not.toContain("additional_guests");
  });

  test("travel in the OTA message as hundredths, to the last night", () => {
    expect(encode(prices, { rateMessage: "ota" })).toContain(
      '<OTA_HotelRateAmountNotifRQ><RateAmountMessages><RateAmountMessage LocatorID="1">' +
        '<StatusApplicationControl Start="2031-03-01" End="2031-03-04" RatePlanCode="71" InvTypeCode="11"/><Rates><Rate><BaseByGuestAmts>' +
        '<BaseByGuestAmt AmountAfterTax="12000" DecimalPlaces="2" CurrencyCode="EUR"/>' +
        '<BaseByGuestAmt AmountAfterTax="12000" DecimalPlaces="2" CurrencyCode="EUR" NumberOfGuests="1"/></BaseByGuestAmts><AdditionalGuestAmounts>' +
        '<AdditionalGuestAmount AgeQualifyingCode="8" MinAge="0" MaxAge="3" Amount="0" DecimalPlaces="2"/>' +
        '<AdditionalGuestAmount AgeQualifyingCode="8" MinAge="4" MaxAge="12" Amount="3000" DecimalPlaces="2"/></AdditionalGuestAmounts>',
    );
  });
});

describe("through the engine", () => {
  const runtime = testRuntime();

  test.each([{}, { rateMessage: "ota" }])("child prices arrive and go again, with %j", async (settings) => {
    const world = await openOnSandbox(runtime, bookingCom, { credentials, settings });
    const { api, property, control } = world;
    const shown = async () => (await world.shows(3, 3)).rates[0];
    const held = async () => JSON.parse((await control.documents("booking-com", HOTEL)).settings);
    await world.set("DBL/BAR", 3, 3, { childPrices: [{ bucket: "child", amount: "20" }] });
    await world.settle();
    expect(await shown()).toMatchObject({
      price: ["100.00"],
      agePrices: [[{ minAge: 3, maxAge: 11, amount: "20.00" }]],
    });

    await api.catalog.setChildPolicy({ property, buckets: [{ code: "child", minAge: 0, maxAge: 12 }] });
    await world.settle();
    expect(await shown()).toMatchObject({ agePrices: [[{ minAge: 0, maxAge: 12, amount: "20.00" }]] });

    await world.set("DBL/BAR", 3, 3, { childPrices: null });
    await world.settle();
    expect(await shown()).toMatchObject({ price: ["100.00"], agePrices: [null] });

    await api.catalog.setChildPolicy({ property, buckets: [] });
    await world.settle();
    expect(await held()).toMatchObject({
      pets: { pets_allowed: "PETS_NOT_ALLOWED" },
      age_buckets: [],
      children_policies: { allow_children: true, policy_rules: [{ rule_type: "CRIB", price_type: "FREE" }] },
    });
    expect(await world.status()).toMatchObject({ pending: 0, rejected: 0 });
  });

  test("derived prices carry the differences per adult, down to a derived plan", async () => {
    const world = await openOnSandbox(runtime, bookingCom, { credentials, settings: { pricing: "derived" } });
    await world.api.catalog.updateRoomRate({
      property: world.property,
      roomType: "DBL",
      ratePlan: "BAR",
      adultOffsets: { 1: "-20" },
    });
    await world.settle();
    const rule = (rate, additional) =>
      `<rate id="${rate}" leading_occupancy="2"><occupancy persons="1" additional="${additional}"/><additional_guests/></rate>`;
    expect(await world.control.documents("booking-com", HOTEL)).toMatchObject({
      "derived 410001 71": rule(71, "-20.00"),
      "derived 410001 72": rule(72, "-18.00"),
    });
    expect((await world.shows(3, 3)).rates[0]).toMatchObject({ price: ["100.00"], adultPrices: [null] });
  });
});
