import { expect, test } from "vitest";
import { priceForAdults } from "@/domain/calendar";
import { compareGuestPrices } from "@/test/connectors/guest-prices";
import { describeConnector, FULL_RESTRICTIONS } from "@/test/connectors/suite";
import { testRuntime } from "@/test/hotel";
import { bookingCom } from "./connector";

const credentials = { clientId: "id", clientSecret: "hush-hush" };

// Booking.com counts the arrival day in a maximum advance, and its longest stands for none.
const full = { ...FULL_RESTRICTIONS, price: "150.50", maxAdvanceDays: 201 };
const plain = { maxAdvanceDays: 360 };

for (const settings of [{}, { rateMessage: "ota" }]) {
  describeConnector(bookingCom, {
    credentials,
    settings,
    full: { ...full, adultPrices: { 1: "135.00" } },
    plain: { ...plain, adultPrices: { 1: "120.00" } },
  });
}

describeConnector(bookingCom, {
  credentials,
  settings: { pricing: "occupancy" },
  sandbox: { pricing: "occupancy" },
  full: { ...full, adultPrices: { 1: "135.00", 2: "150.50" } },
  plain: { ...plain, adultPrices: { 1: "120.00", 2: "120.00" } },
});

describeConnector(bookingCom, { credentials, settings: { pricing: "derived" }, full, plain });

const runtime = testRuntime();

test("the comparison of guests' prices catches a room that is sent its base occupancy's price", async () => {
  const expressRate = (night, product, ...rest) => ({
    ...bookingCom.calendar.expressRate(night, product, ...rest),
    ...(night.price && { price: priceForAdults(night, product.baseOccupancy), childPrices: null }),
  });
  const { faults } = await compareGuestPrices(
    runtime,
    { ...bookingCom, calendar: { ...bookingCom.calendar, expressRate } },
    { credentials, settings: {} },
    0,
  );
  expect(faults).toContainEqual(
    expect.objectContaining({
      fault: "cheaper, and no listed loss covers it",
      search: expect.stringContaining('"childAges":[]'),
    }),
  );
});
