import { describeConnector, FULL_RESTRICTIONS } from "@/test/connectors/suite";
import { bookingCom } from "./connector";

const credentials = { clientId: "id", clientSecret: "hush-hush" };

describeConnector(bookingCom, {
  credentials,
  settings: {},
  full: { ...FULL_RESTRICTIONS, price: "150.50", adultPrices: { 1: "135.00" } },
  plain: { adultPrices: { 1: "120.00" } },
});

describeConnector(bookingCom, {
  credentials,
  settings: { pricing: "occupancy" },
  sandbox: { pricing: "occupancy" },
  full: { ...FULL_RESTRICTIONS, adultPrices: { 1: "135.00", 2: "150.50" } },
  plain: { adultPrices: { 1: "120.00", 2: "120.00" } },
});

describeConnector(bookingCom, {
  credentials,
  settings: { rateMessage: "ota" },
  full: { ...FULL_RESTRICTIONS, price: "150.50", adultPrices: { 1: "135.00" } },
  plain: { adultPrices: { 1: "120.00" } },
});
