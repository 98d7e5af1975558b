import { describe } from "vitest";
import { describeConvergence } from "@/test/connectors/convergence";
import { describeGuestPrices } from "@/test/connectors/guest-prices";
import { describeConnector, FULL_RESTRICTIONS } from "@/test/connectors/suite";
import { testRuntime } from "@/test/hotel";
import { DISTRIBUTOR } from "../testing/derbysoft";
import { derbysoft } from "./connector";

describeConnector(derbysoft, {
  ...DISTRIBUTOR,
  countsInRates: true,
  full: {
    ...FULL_RESTRICTIONS,
    ...{ exactStay: null, minStayArrival: 7, maxStayArrival: 7 },
    adultPrices: { 1: "135.00", 2: "150.50" },
  },
  plain: { adultPrices: { 1: "120.00", 2: "120.00" } },
});

describe.each([
  ["Daily", { messageType: "Overlay", pattern: "on" }],
  ["LOS", { messageType: "Delta" }],
  ["LOS", { messageType: "Overlay" }],
])("derbysoft %s %o", (ariType, settings) => {
  const runtime = testRuntime();
  const fixture = { ...DISTRIBUTOR, settings, sandbox: { asks: { ariType } } };
  describeConvergence(runtime, derbysoft, fixture);
  if (ariType === "Daily" || settings.messageType === "Delta")
    describeGuestPrices(runtime, derbysoft, fixture);
});

describe("derbysoft with common net rates", () => {
  const form = { prices: "CommonRate", rateModel: "net" };
  const fixture = { ...DISTRIBUTOR, settings: { ...form, commission: 12.5 }, sandbox: { asks: form } };
  describeGuestPrices(testRuntime(), derbysoft, fixture);
});
