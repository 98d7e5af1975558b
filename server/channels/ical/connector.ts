import { kebabCase } from "es-toolkit";
import { LIMITS, PRICE_FIELDS, type RateField } from "@/domain/fields";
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
import { HORIZON } from "./repeats";
import { check, fetchCalendars, read } from "./reservations";

const NO_PRICES = "carries no prices: set them on the other site";

/** The highest limit that forbids no stay. */
const HARMLESS: Partial<Record<RateField, number>> = {
  minStayArrival: 1,
  minStayThrough: 1,
  minAdvanceDays: 0,
};

const LOSSES: Loss[] = [
  {
    code: "slow-feed",
    field: "set-up",
    text: "is slow: the other site may read your closed nights only every few hours, and can sell them until then",
    effects: [],
  },
  {
    code: "no-count",
    field: "set-up",
    text: "carries no count: each listing is one room, on sale while any room of its type is free",
    effects: [],
  },
  // The loss of the price covers every party, so those of the other price fields need no decision.
  ...PRICE_FIELDS.map((field): Loss => {
    const loss = { code: `no-${kebabCase(field)}`, field, text: NO_PRICES };
    return field === "price"
      ? { ...loss, effects: ["cheaper", "dearer"], unavoidable: true }
      : { ...loss, effects: [] };
  }),
  ...(["closedToArrival", "closedToDeparture", ...LIMITS] as const).map(
    (field): Loss => ({
      code: `no-${kebabCase(field)}`,
      field,
      text: "carries no stay, arrival, departure or advance limits, so the other site can sell against them",
      effects: ["opens"],
      remedy: "Set the same limit on the other site.",
      above: HARMLESS[field],
    }),
  ),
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
  limits: { horizon: HORIZON, timeoutMs: 20_000, minGapMs: 0 },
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
