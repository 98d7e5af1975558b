import { ADVANCE_LIMITS, CLOSURES } from "@/domain/fields";
import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { Connector } from "../connector";
import {
  type Credentials,
  checkCode,
  credentialsForm,
  credentialsSchema,
  NAME,
  type Settings,
  settingsForm,
  settingsSchema,
} from "./account";
import { forward } from "./forward";
import { inbound } from "./inbound";
import { lookUp, NO_LOOK_UP } from "./look-up";
import { losses } from "./losses";
import { listRoomRates } from "./room-rates";
import { consent } from "./sign-in";
import { documents, findSubscriptions, requestFullPush } from "./subscription";

export const apaleo: Connector<Credentials, Settings> = {
  id: "apaleo",
  name: NAME,
  summary: msg("apaleo.summary"),
  reach: { sites: ["apaleo"], access: "customers", needs: msg("apaleo.needs") },
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: false,
  checkCode,
  limits: { horizon: 1826, timeoutMs: 15_000, minGapMs: 0 },
  listRoomRates,
  async check(link) {
    await findSubscriptions(link);
    if (!(await lookUp(link, "roomwire-check"))) throw new ChannelFailure("refused", NO_LOOK_UP);
  },

  consent,
  deliveries: { documents, forward },
  propertySystem: {
    fields: ["price", "adultPrices", ...CLOSURES, "minStayArrival", "maxStayArrival", ...ADVANCE_LIMITS],
    pushAgeMs: ({ settings }) => settings.pushSeconds * 1000,
    pushEveryMs: 5 * 60_000,
    requestFullPush,
  },
  inbound,
  losses,
};
