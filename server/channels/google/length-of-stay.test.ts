import { describe, expect, test } from "vitest";
import { describeConvergence } from "@/test/connectors/convergence";
import { describeGuestPrices } from "@/test/connectors/guest-prices";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { HOTEL } from "../testing/links";
import { google } from "./connector";

const runtime = testRuntime();

const FIXTURE = {
  credentials: { partnerKey: "hush-hush" },
  settings: { pricing: "length-of-stay" },
  sandbox: { asks: { lengthOfStay: "yes" } },
};

/** 100 a night but 120.01 on the fourth day, 20 for a child, and 15% off from three nights. */
async function open(fixture = FIXTURE) {
  const world = await openOnSandbox(runtime, google, fixture, 40);
  const { api, property, set } = world;
  await api.catalog.updateRatePlan({
    property,
    ratePlan: "BAR",
    stayDiscounts: [{ nights: 3, percent: -15 }],
  });
  await set("DBL/BAR", 0, 39, { price: "100", childPrices: [{ bucket: "child", amount: "20" }] });
  await set("DBL/BAR", 4, 4, { price: "120.01" });
  async function asks(nights: number, childAges: number[] = []) {
    await world.settle();
    const search = { checkIn: day(3), checkOut: day(3 + nights), adults: 2, childAges };
    return (await world.control.shop("google", HOTEL, search)).offers[0].total;
  }
  return { ...world, asks };
}

test("each length goes as its average night, and a guest is asked the stay's price to the cent", async () => {
  const { asks, control } = await open();
  // Three nights are 85, 102.01 and 85, and the child pays 17 for each.
  expect([await asks(1), await asks(2), await asks(3), await asks(3, [5])]).toEqual([
    "100.00",
    "220.01",
    "272.01",
    "323.01",
  ]);
  // 29 nights at 85, and one at 102.01.
  expect([await asks(30), await asks(31)]).toEqual(["2567.01", null]);

  const sent = (await control.requests({})).map(({ body }) => body).join("");
  expect(sent).toContain(
    'RatePlanType="26"/><Rates><Rate UnitMultiplier="2" RateTimeUnit="Day"><BaseByGuestAmts>' +
      '<BaseByGuestAmt AmountAfterTax="110.00500" CurrencyCode="EUR" NumberOfGuests="1"/>',
  );
  expect(sent).not.toContain("<ItineraryRateModification ");
});

test("an edit reaches the earlier arrivals whose stays include its night", async () => {
  const { asks, set } = await open();
  expect(await asks(3)).toBe("272.01");
  await set("DBL/BAR", 5, 5, { price: "200" });
  expect(await asks(3)).toBe("357.01");
  await set("DBL/BAR", 5, 5, { price: null });
  expect([await asks(2), await asks(3)]).toEqual(["220.01", null]);
});

test("a change of the setting leaves no price of the other kind, and gives the discount once", async () => {
  const { api, connection, asks, set } = await open({ ...FIXTURE, settings: { pricing: "nightly" } });
  const choose = (pricing: string) => api.connections.update({ ...connection, settings: { pricing } });
  expect([await asks(3), await asks(31)]).toEqual(["272.01", "2652.01"]);
  await choose("length-of-stay");
  expect([await asks(3), await asks(31)]).toEqual(["272.01", null]);
  await choose("nightly");
  await set("DBL/BAR", 5, 5, { price: "200" });
  expect([await asks(3), await asks(31)]).toEqual(["357.01", "2737.01"]);
});

describe("by length of stay", () => {
  describeConvergence(runtime, google, FIXTURE);
  describeGuestPrices(runtime, google, FIXTURE);
});
