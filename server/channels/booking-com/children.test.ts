import { describe, expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { DOUBLE, HARBOUR, HOTEL, NOW, PLAIN_NIGHT, scriptedLink, testTerms } from "../testing/links";
import { settingsSchema } from "./account";
import { childPolicyDocument } from "./child-policy";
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
    const values = bookingCom.expressRate({ ...PLAIN_NIGHT, childPrices }, product, terms);
    const update = { channelRoom: "11", channelRate: "71", from: "2031-03-01", to: "2031-03-04", values };
    return bookingCom.encode(bookingCom.batch([update], terms)[0], terms, NOW);
  }
  const prices = [
    { bucket: "baby", amount: 0 },
    { bucket: "kid", percent: 25 },
  ];

  test("go by bucket id, with the adult price", () => {
    expect(encode(prices)).toMatch(/<price>120.00<\/price>/);
    expect(encode(prices)).toContain(
      '<additional_guests><price type="child" age_bucket_id="7" additional="0.00"/><price type="child" age_bucket_id="8" percentage="25"/></additional_guests>',
    );
  });

  test("number every child once one of them has a price of its own", () => {
    const xml = encode([
      { bucket: "kid", amount: 3000 },
      { bucket: "kid", nthChild: 2, percent: 10 },
    ]);
    expect(
      [...xml.matchAll(/number="(\d)" age_bucket_id="8" (\S+)\/>/g)].map(([, n, price]) => `${n} ${price}`),
    ).toEqual(['1 additional="30.00"', '2 percentage="10"', '3 additional="30.00"']);
  });

  test.each([
    ["a percent under occupancy pricing", { percent: 25 }, { pricing: "occupancy" }, "30.00"],
    ["a percent that is not whole", { percent: 12.5 }, {}, "15.00"],
    ["an amount above the adults'", { amount: 50_000 }, {}, "120.00"],
  ])("turn %s into an amount that is taken", (_, price, settings, amount) => {
    expect(encode([{ bucket: "kid", ...price }], settings)).toContain(
      `age_bucket_id="8" additional="${amount}"`,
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
        '<AdditionalGuestAmount AgeQualifyingCode="8" AgeBucketID="7" Amount="0" DecimalPlaces="2"/>' +
        '<AdditionalGuestAmount AgeQualifyingCode="8" AgeBucketID="8" Amount="3000" DecimalPlaces="2"/></AdditionalGuestAmounts>',
    );
  });
});

describe("the child policy", () => {
  const info = (policy: string) =>
    `<OTA_HotelDescriptiveInfoRS><HotelDescriptiveContents><HotelDescriptiveContent ID="4100"><Policies>${policy}</Policies></HotelDescriptiveContent></HotelDescriptiveContents></OTA_HotelDescriptiveInfoRS>`;
  const success = {
    text: "<OTA_HotelDescriptiveContentNotifRS><Success/></OTA_HotelDescriptiveContentNotifRS>",
  };

  function connect(read, given = {}, rest = success) {
    const { link, requests } = scriptedLink(
      { credentials, settings: settingsSchema.parse({}), hotel, ...given },
      ({ url }) => (url.endsWith("exchange") ? { text: '{"jwt":"t"}' } : url.endsWith("Info") ? read : rest),
    );
    return {
      link,
      send: (failures = 0) => childPolicyDocument(link)?.send({ exists: false, memo: null, failures }, link),
      written: () => requests.filter(({ url }) => url.endsWith("ContentNotif")).map(({ body }) => body),
    };
  }

  test("goes back with every other policy", async () => {
    const others = '<CancelPolicy><CancelPenalty PolicyCode="12"/></CancelPolicy>';
    const pets = "<Policy><PetsPolicies><Note>Cats &amp; dogs</Note></PetsPolicies></Policy>";
    const old = '<AgeBuckets><AgeBucket MinAge="2" MaxAge="9" AgeBucketID="1"/></AgeBuckets>';
    const { send, written } = connect({
      text: info(
        `<Policy>${others}<PolicyInfo CheckInTime="14:00" MinGuestAge="2"/><TPA_Extensions><Curfew At="1"/>${old}</TPA_Extensions></Policy>${pets}`,
      ),
    });
    expect(await send()).toEqual({ kind: "applied" });
    expect(written()).toEqual([
      '<?xml version="1.0" encoding="UTF-8"?><OTA_HotelDescriptiveContentNotifRQ><HotelDescriptiveContents>' +
        '<HotelDescriptiveContent HotelCode="4100" HotelDescriptiveContentNotifType="Overlay"><Policies>' +
        `<Policy>${others}<PolicyInfo CheckInTime="14:00" MinGuestAge="0" AcceptedGuestType="ChildrenAllowed"/>` +
        '<TPA_Extensions><Curfew At="1"/><AgeBuckets><AgeBucket MinAge="0" MaxAge="3"/><AgeBucket MinAge="4" MaxAge="12"/></AgeBuckets></TPA_Extensions></Policy>' +
        `${pets}</Policies></HotelDescriptiveContent></HotelDescriptiveContents></OTA_HotelDescriptiveContentNotifRQ>`,
    ]);
  });

  test("holds the three youngest buckets, and says what becomes of the rest", async () => {
    const more = [13, 16].map((minAge) => ({ code: `from ${minAge}`, minAge, maxAge: minAge + 1 }));
    const { link, send, written } = connect(
      { text: info("") },
      { hotel: { ...hotel, buckets: [...buckets, ...more] } },
    );
    await send();
    expect(written()[0]?.match(/MinAge="\d+"/g)).toEqual(['MinAge="0"', 'MinAge="4"', 'MinAge="13"']);
    expect(bookingCom.losses(link)).toContainEqual({
      field: "childPrices",
      text: "takes 3 age buckets, so children from 16 pay as adults",
    });
  });

  test.each([
    [403, ""],
    [404, "Not found"],
    [200, "<ok/>"],
    [200, info("<Policy><Note>Caf\uFFFD</Note></Policy>")],
    [
      200,
      '<OTA_HotelDescriptiveInfoRS><Errors><Error ShortText="No access"/></Errors></OTA_HotelDescriptiveInfoRS>',
    ],
  ])("is a loss, and nothing is written, when reading gives %i %s", async (status, text) => {
    const { link, send, written } = connect({ status, text });
    expect(await send()).toMatchObject({ kind: "applied", warnings: [expect.stringContaining("not sent")] });
    expect(written()).toEqual([]);
    expect(bookingCom.losses(link)).toContainEqual({
      field: "childPrices",
      text: "is sent no child prices without the child policy",
    });
    expect(bookingCom.together(link)).toEqual([]);
  });

  test("waits out an outage, but not a content API that fails alone", async () => {
    const down = { status: 500, text: "" };
    await expect(connect(down, {}, down).send(9)).rejects.toMatchObject({ kind: "retry" });
    const { send } = connect(down, {}, { text: "<rooms/>" });
    await expect(send(0)).rejects.toMatchObject({ kind: "retry" });
    expect(await send(3)).toMatchObject({ kind: "applied" });
  });

  test("of the extranet is left alone by a hotel that has none here", async () => {
    expect(childPolicyDocument(connect(null, { hotel: HARBOUR }).link)).toBeNull();
    const theirs =
      '<Policy><PolicyInfo AcceptedGuestType="ChildrenAllowed"/><TPA_Extensions><AgeBuckets><AgeBucket MinAge="0" MaxAge="9"/></AgeBuckets></TPA_Extensions></Policy>';
    const learned = { ownPolicy: { adultsOnly: false, buckets: [{ minAge: 0, maxAge: 3 }] } };
    const { link, send, written } = connect({ text: info(theirs) }, { hotel: HARBOUR, learned });
    expect(await send()).toEqual({ kind: "applied" });
    expect(written()).toEqual([]);
    expect(childPolicyDocument(link)).toBeNull();
  });
});

describe("through the engine", () => {
  const runtime = testRuntime();

  test.each([{}, { rateMessage: "ota" }])("child prices arrive and go again, with %j", async (settings) => {
    const world = await openOnSandbox(runtime, bookingCom, { credentials, settings });
    const { api, property, control } = world;
    const shown = async () => (await world.shows(3, 3)).rates[0];
    const policies = async () => (await control.documents("booking-com", HOTEL)).policies;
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
    expect(await policies()).toMatch(/CheckInTime="15:00".*Pets Not Allowed.*<AgeBuckets\/>/);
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
