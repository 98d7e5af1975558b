import { describe } from "vitest";
import { describeConvergence } from "@/test/connectors/convergence";
import { describeConnector, FULL_RESTRICTIONS } from "@/test/connectors/suite";
import { testRuntime } from "@/test/hotel";
import { DISTRIBUTOR } from "../testing/derbysoft";
import { derbysoft } from "./connector";

describeConnector(derbysoft, {
  ...DISTRIBUTOR,
  countsInRates: true,
  full: {
    ...FULL_RESTRICTIONS,
    ...{ exactStay: null, minStayArrival: 7, maxStayArrival: 7, pattern: "0000000" },
    adultPrices: { 1: "135.00", 2: "150.50" },
  },
  plain: { adultPrices: { 1: "120.00", 2: "120.00" }, pattern: "1111111" },
});

describe.each([
  ["Daily", "Overlay"],
  ["LOS", "Delta"],
  ["LOS", "Overlay"],
])("derbysoft %s %s", (ariType, messageType) => {
  describeConvergence(testRuntime(), derbysoft, {
    ...DISTRIBUTOR,
    settings: { messageType },
    sandbox: { asks: { ariType } },
  });
});
