import { describeConnector } from "@/test/connectors/suite";
import { webbookingpro } from "./connector";

const fixture = {
  credentials: { pmsCid: "roomwire", sharedSecret: "hush-hush", password: "hush-hush-too" },
  settings: {},
  // The exact stay of 7 is both the strictest minimum and the strictest maximum.
  full: {
    ...{ price: "150.50", adultPrices: { 1: "135.00" }, closedToArrival: true, closedToDeparture: true },
    ...{ minStayArrival: 7, maxStayArrival: 7, minAdvanceDays: 4, maxAdvanceDays: 200 },
  },
  plain: { adultPrices: { 1: "120.00" }, minStayArrival: 1 },
};

describeConnector(webbookingpro, fixture);
describeConnector(webbookingpro, {
  ...fixture,
  settings: { pricing: "room" },
  sandbox: { asks: { occupancy_pricing: "off" } },
});
