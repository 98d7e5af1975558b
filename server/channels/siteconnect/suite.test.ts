import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { siteconnect } from "./connector";

const credentials = { username: "me", password: "hush-hush" };

describeConnector(siteconnect, { credentials, settings: {}, ...STAY_LIMITS });

describeConnector(siteconnect, {
  credentials,
  settings: { pricing: "occupancy" },
  sandbox: { pricing: "occupancy" },
  full: { ...STAY_LIMITS.full, adultPrices: { 1: "135.00", 2: "150.50" } },
  plain: { ...STAY_LIMITS.plain, adultPrices: { 1: "120.00", 2: "120.00" } },
});
