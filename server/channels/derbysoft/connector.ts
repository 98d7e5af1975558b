import type { Connector } from "../connector";
import { type Credentials, checkCode, credentialsSchema, type Settings, settingsSchema } from "./account";
import { forward } from "./audit";
import { expressRate, losses, RECORD } from "./express";
import { check, documents, listRoomRates } from "./products";
import { inbound } from "./reservations";
import { batch, encode, send } from "./updates";
import { whyNoPromotion } from "./write-reply";

export const derbysoft: Connector<Credentials, Settings> = {
  id: "derbysoft",
  name: "DerbySoft GO",
  summary:
    "For a distributor built for DerbySoft GO, with Roomwire as its supplier: availability and prices go out, and Roomwire checks and confirms each booking as it is made. You need the distributor’s address and key.",
  credentials: {
    schema: credentialsSchema,
    form: [
      { name: "apiKey", label: "Distributor’s key", help: "Roomwire sends it with each push.", secret: true },
      { name: "supplierId", label: "Supplier ID", help: "How the distributor knows your hotel or group." },
      { name: "distributorId", label: "Distributor ID" },
    ],
  },
  settings: {
    schema: settingsSchema,
    form: [
      {
        name: "messageType",
        label: "Each push holds",
        help: "Ask the distributor which it expects.",
        choices: [
          { value: "Delta", label: "Only the room rates that changed (Delta)" },
          { value: "Overlay", label: "Every room rate (Overlay)" },
        ],
      },
      {
        name: "longestStay",
        label: "Lengths of stay that are sent",
        help: "A longer stay can still be booked after a live check.",
        choices: [7, 14, 28].map((nights) => ({ value: String(nights), label: `Up to ${nights} nights` })),
      },
      {
        name: "audit",
        label: "Stay audit",
        choices: [
          { value: "on", label: "Report no-shows and finished stays" },
          { value: "off", label: "Do not report them" },
        ],
      },
    ],
  },
  needsEndpoint: true,
  checkCode,
  limits: {
    horizon: 730,
    timeoutMs: 60_000,
    minGapMs: 0,
    nightsAhead: ({ settings }) => settings.longestStay,
    overlays: ({ settings }) => settings.messageType === "Overlay",
  },
  closesRooms: false,
  // Each product carries its own count.
  expressRoom: () => ({}),
  expressRate,
  losses,
  together: () => [RECORD],
  batch,
  encode,
  send,
  documents,
  whyNoPromotion,
  forward,
  check,
  listRoomRates,
  inbound,
};
