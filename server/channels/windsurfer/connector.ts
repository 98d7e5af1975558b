import type { Connector } from "../connector";
import { NO_UPDATES } from "../no-updates";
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

/** Carries group blocks alone. */
export const windsurfer: Connector<Credentials, Settings> = {
  id: "windsurfer",
  name: "Windsurfer",
  summary: "Group blocks only, to and from the Windsurfer reservation system.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: [] },
  needsEndpoint: true,
  checkCode: checkOtaCode,
  limits: { horizon: 1826, timeoutMs: 60_000, minGapMs: 0 },
  ...NO_UPDATES,
  losses: () => [
    {
      code: "blocks-only",
      field: "price",
      text: "is sent group blocks only: no availability, prices or restrictions",
      effects: [],
    },
    {
      code: "one-block-price",
      field: "set-up",
      text: "takes one price for each room of a block: the highest of its nights, or the mapped rate if a night has none",
      effects: [],
      remedy: "Make a block for each run of nights with one price.",
    },
  ],
  sendBlock,
  reservations: { read: readBlocks },
  inbound: {
    signIn: "password",
    open: openEnvelope,
    answer: (message, receipt, now) =>
      answerWith("OTA_HotelInvBlockNotifRS", message, receipt, now, { Version: "4.000" }),
  },
};
