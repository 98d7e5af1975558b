import { describeConnector, FULL_RESTRICTIONS } from "@/test/connectors/suite";
import { google } from "./connector";

describeConnector(google, {
  credentials: { partnerKey: "hush-hush" },
  settings: {},
  full: {
    ...FULL_RESTRICTIONS,
    ...{ exactStay: null, minStayArrival: 7, maxStayArrival: 7 },
    adultPrices: { 1: "135.00", 2: "150.50" },
  },
  plain: { adultPrices: { 1: "120.00", 2: "120.00" } },
});
