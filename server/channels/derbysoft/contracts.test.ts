import { describe, expect, test } from "vitest";
import { extendHorizons } from "@/server/worker/housekeeping";
import { openDistributor, orderOf, stayOf } from "@/test/connectors/derbysoft";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "../testing/links";

const runtime = testRuntime();

async function open(settings = {}, asks = {}) {
  const world = await openDistributor(runtime, { settings, sandbox: { asks } });
  const { api, connection, control, post } = world;
  return {
    ...world,
    live: async (more = {}) => (await post("/availability", { ...stayOf(5, 7), ...more })).body.roomRates,
    choose: (changed) => api.connections.update({ ...connection, settings: { ...settings, ...changed } }),
    /** The flexible rate in the latest push that holds it. */
    async lastPush() {
      const products = (await world.pushed()).flatMap(({ dailyAris }) => dailyAris);
      return products.findLast(({ rateId }) => rateId === FLEXIBLE);
    },
    async shown(adults = 2) {
      await world.settle();
      const search = { checkIn: day(5), checkOut: day(7), adults, childAges: [] };
      return (await control.shop("derbysoft", HOTEL, search)).offers[0].total;
    },
  };
}

test("a common rate is the dearest party's price, and the live check has each party's own", async () => {
  const { lastPush, set, shown, live } = await open({ prices: "CommonRate" }, { prices: "CommonRate" });
  await lastPush();
  await set("DBL/BAR", 5, 6, {
    price: "110",
    adultPrices: { 1: "88" },
    childPrices: [{ bucket: "child", amount: "20" }],
  });
  expect((await lastPush()).rates).toEqual({
    type: "CommonRate",
    amountBeforeTax: [130, 130],
    amountAfterTax: [130, 130],
  });
  expect(await shown(1)).toBe("260.00");
  expect((await live({ roomCriteria: { roomCount: 1, adultCount: 1 } }))[0].amountAfterTax).toEqual([88, 88]);
});

test("rate change indicators make a distributor that would keep the first night's price charge each night's", async () => {
  const { set, shown, choose } = await open({}, { unmarkedNights: "keep-price" });
  await set("DBL/BAR", 6, 6, { price: "150" });
  expect(await shown()).toBe("200.00");
  await choose({ changeIndicators: "on" });
  expect(await shown()).toBe("250.00");
});

describe("an Exchange contract", () => {
  test("needs its commission", async () => {
    const { choose } = await open();
    await expect(choose({ rateModel: "net" })).rejects.toThrow(/need the commission/);
  });

  test("at retail rates states the commission with each booking", async () => {
    const { post, shown } = await open({ rateModel: "retail", commission: 10 }, { rateModel: "retail" });
    expect(await shown()).toBe("200.00");
    const { body } = await post("/reservation/book", orderOf("A"));
    expect(body).toMatchObject({ connectionType: "Exchange", commission: { value: 10, type: "Percent" } });
    expect(body).not.toHaveProperty("suggestedTotalPrice");
  });

  test("at net rates takes the commission off the room alone, and suggests the hotel's price", async () => {
    const world = await open({ rateModel: "net", commission: 20 }, { rateModel: "net" });
    const { api, property, post, lastPush, live, choose } = world;
    await world.tax();
    // 110 holds 10 of VAT, and 4 of city tax comes on top. The commission is 22.
    const forTwo = (await lastPush()).rates.rates.find(({ adultCount }) => adultCount === 2);
    expect(
      Object.values(forTwo)
        .slice(1)
        .map(([first]) => first),
    ).toEqual([78, 92, 100, 114]);
    expect(await world.shown()).toBe("228.00");
    const [offer] = await live(stayOf(5, 7, 2));
    expect(offer).toMatchObject({ amountAfterTax: [92, 92], suggestedTotalPrice: { amountAfterTax: 456 } });
    expect(offer).not.toHaveProperty("commission");

    expect((await post("/reservation/book", orderOf("A", { nightly: [114, 114] }))).status).toBe(500);
    expect((await post("/reservation/book", orderOf("A", { nightly: [91, 92] }))).status).toBe(500);
    const { body } = await post("/reservation/book", orderOf("A", { nightly: [92, 92] }));
    expect(body).toMatchObject({ connectionType: "Exchange", suggestedTotalPrice: { amountAfterTax: 228 } });
    const { reservationIds } = body;
    expect(await api.reservations.get({ property, id: reservationIds.supplierResId })).toMatchObject({
      total: "228.00",
      commission: "44.00",
    });

    await choose({ commission: 25 });
    const [detail] = (await post("/reservations", { reservationIds })).body.reservations;
    expect(detail.total).toEqual({ amountBeforeTax: 156, amountAfterTax: 184 });
  });
});

describe("a corporate rate", () => {
  const corporateRates = `${FLEXIBLE}: CORPA, CORPB`;

  test("is pushed closed and without its price, and shown only to a live check with its code", async () => {
    const { choose, lastPush, live, shown } = await open();
    await choose({ corporateRates });
    const { rates, availStatuses } = await lastPush();
    expect(new Set(rates.rates.flatMap(({ amountAfterTax }) => amountAfterTax))).toEqual(new Set([0]));
    expect(availStatuses.close).not.toContain(false);
    expect(await shown()).toBeNull();

    const found = async (more) => (await live(more)).map(({ rateId, corpCodes }) => [rateId, corpCodes]);
    const publicRate = [SAVER, undefined];
    expect(await found({ onlyExactMatch: true })).toEqual([publicRate]);
    expect(await found({ corpCodes: ["OTHER"] })).toEqual([publicRate]);
    expect(await found({ corpCodes: ["corpb"] })).toEqual([[FLEXIBLE, ["CORPB"]], publicRate]);
    expect(await found({ corpCodes: ["CORPA"], onlyExactMatch: true })).toEqual([[FLEXIBLE, ["CORPA"]]]);
  });

  test("is booked only with its code, which a change need not repeat", async () => {
    const { post } = await open({ corporateRates });
    const answer = async (verb: string, order) => (await post(`/reservation/${verb}`, order)).body.errorCode;
    expect(await answer("prebook", orderOf("A"))).toBe("RoomRateNotAvailable");
    expect(await answer("book", { ...orderOf("A"), corpCode: "OTHER" })).toBe("RoomRateNotAvailable");
    expect(await answer("book", { ...orderOf("A"), corpCode: "CORPA" })).toBeUndefined();
    expect(await answer("modify", orderOf("A", { nightly: [100] }))).toBeUndefined();
  });

  test("is sold by a distributor that has its code, at the live check's net price", async () => {
    const settings = { corporateRates, rateModel: "net", commission: 20 };
    const { control, api, property } = await open(settings, { rateModel: "net", corpCode: "CORPA" });
    const stay = { room: ROOM, rate: FLEXIBLE, checkIn: day(5), checkOut: day(7), nightlyPrices: ["1", "1"] };
    const booking = await control.book("derbysoft", HOTEL, { stays: [stay], force: true });
    expect(booking.stays[0].nightlyPrices).toEqual(["80.00", "80.00"]);
    expect((await api.reservations.list({ property })).items).toMatchObject([{ total: "200.00" }]);
  });

  test("that is mistyped is refused, or named where it matches no mapping", async () => {
    const { choose, status } = await open();
    await expect(choose({ corporateRates: "ACME CORPA" })).rejects.toThrow(/with a colon/);
    await choose({ corporateRates: "ACME: CORPA" });
    expect((await status()).losses.map(({ code }) => code)).toContain("unknown-corporate:ACME");
  });
});

test("the live check says who is paid and which rates earn points, and a silent booking is paid so", async () => {
  const { api, property, live, post } = await open({ paymentType: "PayLater", loyaltyRates: FLEXIBLE });
  expect(await live()).toMatchObject([
    { roomId: ROOM, rateId: FLEXIBLE, paymentType: "PayLater", isLoyaltyEligible: true },
    { rateId: SAVER, isLoyaltyEligible: false },
  ]);
  const order = orderOf("A");
  const guests = [...order.guests, { firstName: "Max", lastName: "Sample", index: 1 }];
  const { body } = await post("/reservation/book", { ...order, guests });
  expect(await api.reservations.get({ property, id: body.reservationIds.supplierResId })).toMatchObject({
    collectedBy: "hotel",
    requests: ["Further guests: Max Sample"],
  });
});

test("the audit can state the booked days at the hotel's usual hours", async () => {
  const world = await open({ audit: "times" });
  const { api, property } = world;
  await api.content.updateProperty({ property, checkInFrom: "15:00", checkOutUntil: "10:30" });
  await world.post("/reservation/book", orderOf("A"));
  await world.pushed();
  world.clock.advance(8 * 86_400_000);
  await extendHorizons(world.runtime);
  const [audit] = await world.pushed("upload");
  expect(audit.roomDetails[0].stayDateRange).toMatchObject({
    checkInDateTime: `${day(5)} 15:00:00`,
    checkOutDateTime: `${day(7)} 10:30:00`,
  });
});
