import type { Connector } from "../connector";
import {
  type Credentials,
  credentialsForm,
  credentialsSchema,
  type Settings,
  settingsSchema,
} from "../ota/account";
import { checkOtaCode } from "../ota/message";
import { expressRate, expressRoom, LOSSES } from "./express";
import { inbound, reservations } from "./reservations";
import { listRoomRates } from "./room-rates";
import { batch, encode, STAY_LENGTHS, send } from "./updates";

export const siteconnect: Connector<Credentials, Settings> = {
  id: "siteconnect",
  name: "SiteConnect",
  summary:
    "Any booking site that speaks SiteMinder's SiteConnect protocol. The site gives you its address and credentials.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: [] },
  needsEndpoint: true,
  checkCode: checkOtaCode,
  limits: { horizon: 750, timeoutMs: 20_000, minGapMs: 0 },
  // A stop-sell may name a room alone, but how it combines with its rates' own is not specified.
  closesRooms: false,
  expressRoom,
  expressRate,
  losses: () => LOSSES,
  together: () => [STAY_LENGTHS],
  batch,
  encode,
  send,
  listRoomRates,
  reservations,
  inbound,
};
