import { groupBy } from "../batching";
import type { Connector } from "../connector";
import type { Loss } from "../loss";
import { type Credentials, credentialsSchema } from "../ota/account";
import { otaCalendar } from "../ota/express";
import { checkOtaCode } from "../ota/message";
import { readNotification } from "../ota/reservation";
import type { Terms } from "../terms";
import { credentialsForm, NAME, type Settings, settingsForm, settingsSchema } from "./account";
import { inbound } from "./inbound";
import { listRoomRates } from "./room-rates";
import { batch, encode, send } from "./updates";

function losses(terms: Terms<Settings>): Loss[] {
  const shared = [...groupBy(terms.hotel.products, ({ channelRate }) => channelRate)].filter(
    ([, rooms]) => rooms.length > 1,
  );
  const setUp = [
    "charges for extra guests what you set in its own portal",
    "reports bookings net of its commission, so their amounts are less than the guest paid",
    ...shared.map(
      ([code]) =>
        `gives each room its own offer codes, but ${code} is mapped in several, whose prices may overwrite each other`,
    ),
  ];
  return [...otaCalendar.losses(terms), ...setUp.map((text): Loss => ({ field: "set-up", text }))];
}

export const hooroo: Connector<Credentials, Settings> = {
  id: "hooroo",
  name: NAME,
  summary:
    "Sends availability, prices and restrictions to Qantas Hotels (Hooroo), and receives its bookings and cancellations. Hooroo gives credentials to channel managers, and the hotel must choose yours in its portal.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: false,
  checkCode: checkOtaCode,
  // Inference: Hooroo publishes no limits.
  limits: { horizon: 750, timeoutMs: 60_000, minGapMs: 0 },
  ...otaCalendar,
  losses,
  batch,
  encode,
  send,
  listRoomRates,
  reservations: { read: readNotification },
  inbound,
};
