import type { Connector } from "../connector";
import {
  type Credentials,
  credentialsForm,
  credentialsSchema,
  type Settings,
  settingsSchema,
} from "../ota/account";
import { answerWith } from "../ota/answer";
import { checkOtaCode } from "../ota/message";
import { openEnvelope } from "../ota/soap";
import { readBlocks } from "./read-blocks";
import { sendBlock } from "./send-block";

/** Carries group blocks alone. The calendar gives it nothing to say, so no update is ever made for it. */
export const windsurfer: Connector<Credentials, Settings> = {
  id: "windsurfer",
  name: "Windsurfer",
  summary: "Group blocks only, to and from the Windsurfer reservation system.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: [] },
  needsEndpoint: true,
  checkCode: checkOtaCode,
  limits: { horizon: 1826, timeoutMs: 60_000, minGapMs: 0 },
  closesRooms: false,
  expressRoom: () => ({}),
  expressRate: () => ({}),
  losses: () => [
    { field: "price", text: "is sent group blocks only: no availability, prices or restrictions" },
  ],
  together: () => [],
  batch: () => [],
  encode: () => "",
  send: async () => ({ kind: "refused", reason: "Windsurfer takes group blocks only." }),
  sendBlock,
  reservations: { read: readBlocks },
  inbound: {
    signIn: "password",
    open: openEnvelope,
    answer: (message, receipt, now) =>
      answerWith("OTA_HotelInvBlockNotifRS", message, receipt, now, { Version: "4.000" }),
  },
};
