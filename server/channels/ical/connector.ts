import { LIMITS, PRICE_FIELDS } from "@/domain/fields";
import type { Connector } from "../connector";
import type { Loss } from "../loss";
import { NO_UPDATES } from "../no-updates";
import {
  type Credentials,
  checkCode,
  credentialsForm,
  credentialsSchema,
  type Settings,
  settingsForm,
  settingsSchema,
} from "./account";
import { inbound } from "./inbound";
import { check, fetchCalendars, read } from "./reservations";

const SET_UP = [
  "is slow: the other site may read your closed nights only every few hours, and can sell them until then",
  "carries no count: each listing is one room, on sale while any room of its type is free",
];

const LOSSES: Loss[] = [
  ...SET_UP.map((text): Loss => ({ field: "set-up", text })),
  ...PRICE_FIELDS.map((field) => ({ field, text: "carries no prices: set them on the other site" })),
  ...(["closedToArrival", "closedToDeparture", ...LIMITS] as const).map((field) => ({
    field,
    text: "carries no stay, arrival, departure or advance limits, so the other site can sell against them",
  })),
];

export const ical: Connector<Credentials, Settings> = {
  id: "ical",
  name: "iCal",
  summary:
    "Swaps calendars with Airbnb, Vrbo or any site that has calendar links: your closed nights go out, and its bookings come in. It needs no contract, but is slow (hours) and carries no prices. Make one connection per site, with the site’s name as the hotel code.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: false,
  checkCode,
  limits: { horizon: 730, timeoutMs: 20_000, minGapMs: 0 },
  losses: () => LOSSES,

  // The other site fetches its feeds, so no night holds anything to send.
  ...NO_UPDATES,

  check,
  reservations: {
    read,
    poll: { everyMs: 2 * 60_000, minGapMs: 60_000, fetch: fetchCalendars },
    list: fetchCalendars,
  },
  inbound,
};
