import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { pmsxchange } from "./connector";

describeConnector(pmsxchange, {
  credentials: { username: "me", password: "hush-hush", requestorId: "RW" },
  settings: {},
  ...STAY_LIMITS,
  plain: { minStayArrival: 1, maxStayArrival: 999 },
});
