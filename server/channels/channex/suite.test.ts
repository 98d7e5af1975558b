import { describeConnector } from "@/test/connectors/suite";
import { channex } from "./connector";

const credentials = { apiKey: "hush-hush" };
// The exact stay of 7 is both the strictest minimum and the strictest maximum.
const limits = { minStayArrival: 7, minStayThrough: 7, maxStayArrival: 7 };
const full = { price: "150.50", closedToArrival: true, closedToDeparture: true, ...limits };
const plain = { minStayArrival: 1, minStayThrough: 1 };

describeConnector(channex, { credentials, settings: {}, full, plain });

describeConnector(channex, {
  credentials,
  settings: {},
  sandbox: {
    pricing: "occupancy",
    asks: { min_stay_type: "through", min_price: "70.00", max_price: "230.00" },
  },
  full: { ...full, adultPrices: { 1: "135.00", 2: "150.50" } },
  plain: { ...plain, adultPrices: { 1: "120.00", 2: "120.00" } },
});
