import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { thn } from "./connector";

describeConnector(thn, {
  credentials: { username: "me", password: "hush-hush" },
  settings: {},
  ...STAY_LIMITS,
});

describeConnector(thn, {
  credentials: { username: "me", password: "hush-hush" },
  settings: { pricing: "included" },
  full: { ...STAY_LIMITS.full, adultPrices: { 1: "135.00" }, includedAdults: 2, extraChildPrice: "0.00" },
  plain: { ...STAY_LIMITS.plain, adultPrices: { 1: "120.00" }, includedAdults: 2, extraChildPrice: "0.00" },
});
