import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { siteconnect } from "./connector";

const credentials = { username: "me", password: "hush-hush" };

describeConnector(siteconnect, { credentials, settings: {}, ...STAY_LIMITS });

describeConnector(siteconnect, {
  credentials,
  settings: { pricing: "occupancy", stayLimits: "both" },
  sandbox: { pricing: "occupancy", asks: { stayThrough: "yes" } },
  full: {
    ...STAY_LIMITS.full,
    minStayThrough: 3,
    maxStayThrough: 10,
    adultPrices: { 1: "135.00", 2: "150.50" },
  },
  plain: { ...STAY_LIMITS.plain, minStayThrough: 1, adultPrices: { 1: "120.00", 2: "120.00" } },
});
