import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { thn } from "./connector";

describeConnector(thn, {
  credentials: { username: "me", password: "hush-hush" },
  settings: {},
  ...STAY_LIMITS,
});
