import type { Connector } from "../connector";
import {
  type Credentials,
  credentialsForm,
  credentialsSchema,
  NAME,
  type Settings,
  settingsForm,
  settingsSchema,
} from "./account";
import { expressRate, expressRoom, losses } from "./express";
import { reservations } from "./reservations";
import { listRoomRates } from "./room-rates";
import { batch, encode, send } from "./updates";

export const bookingCom: Connector<Credentials, Settings> = {
  id: "booking-com",
  name: NAME,
  summary: "Direct, for certified Booking.com connectivity partners.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: false,
  checkCode: (kind, code) =>
    /^\d+$/.test(code) ? null : `A ${NAME} ${kind} ID is a number, such as 1234567.`,
  // It takes five years ahead. Neither its timeout nor its rate limit is published.
  limits: { horizon: 5 * 365, timeoutMs: 60_000, minGapMs: 0 },
  closesRooms: true,
  expressRoom,
  expressRate,
  losses,
  // Under occupancy pricing the price reaches the channel only as one of the prices per adult.
  together: ({ settings }) => (settings.pricing === "occupancy" ? [["price", "adultPrices"]] : []),
  batch,
  encode,
  send,
  listRoomRates,
  reservations,
};
