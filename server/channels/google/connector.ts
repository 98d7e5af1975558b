import { PRICE_FIELDS } from "@/domain/fields";
import type { CalendarConnector } from "../connector";
import { expressCount } from "../express";
import {
  type Credentials,
  credentialsForm,
  credentialsSchema,
  NAME,
  type Settings,
  settingsForm,
  settingsSchema,
} from "./account";
import { check, documents } from "./documents";
import { expressRate } from "./express";
import { losses } from "./losses";
import { whyNoPromotion } from "./promotions";
import { shopFront } from "./shop-front";
import { batch, encode, send } from "./updates";

/** What Google's schema allows a room or a rate plan. */
const ID = /^[\w.-]{1,50}$/;

export const google: CalendarConnector<Credentials, Settings> = {
  id: "google",
  name: NAME,
  summary:
    "Sends rooms, prices, availability, taxes and promotions to Google's hotel search. Guests book on your own site, so no bookings come back. Needs a Hotel Center account.",
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: false,
  checkCode: (kind, code) =>
    kind === "hotel" || ID.test(code)
      ? null
      : `A ${kind} code for ${NAME} has 1 to 50 letters, digits, dots, dashes or underscores.`,
  // One request at a time stays far below its 400 a second. The horizon and the timeout are inference.
  limits: { horizon: 3 * 365, timeoutMs: 60_000, minGapMs: 0 },
  check,

  calendar: {
    closesRooms: false,
    expressRoom: expressCount,
    expressRate,
    // An overlay replaces all of a night's prices, and the two advance limits share an element.
    together: () => [[...PRICE_FIELDS], ["minAdvanceDays", "maxAdvanceDays"]],
    batch,
    encode,
    send,
  },
  deliveries: { documents },
  promotions: { most: 99, whyNot: whyNoPromotion },
  losses,
  shopFront,
};
