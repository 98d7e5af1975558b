import { describeConnector } from "@/test/connectors/suite";
import { STAY_LIMITS } from "../testing/ota";
import { allora } from "./connector";

describeConnector(allora, {
  credentials: { username: "me", password: "hush-hush", systemId: "Roomwire" },
  settings: {},
  ...STAY_LIMITS,
});
