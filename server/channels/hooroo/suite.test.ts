import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { hooroo } from "./connector";

describeConnector(hooroo, {
  credentials: { username: "me", password: "hush-hush" },
  settings: {},
  ...STAY_LIMITS,
  plain: { minStayArrival: 1, maxStayArrival: 999 },
  netPrice: 10800,
  unchangeable: true,
});

describeConnector(hooroo, {
  credentials: { username: "me", password: "hush-hush" },
  settings: { includedGuests: 2, commission: 10 },
  ...STAY_LIMITS,
  plain: { minStayArrival: 1, maxStayArrival: 999 },
  unchangeable: true,
});
