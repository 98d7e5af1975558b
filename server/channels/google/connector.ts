import { msg } from "@/domain/message";
import type { CalendarConnector } from "../connector";
import { expressCount } from "../express";
import {
  type Credentials,
  credentialsForm,
  credentialsSchema,
  HORIZON,
  NAME,
  pricesByLength,
  type Settings,
  settingsForm,
  settingsSchema,
} from "./account";
import { check, documents } from "./documents";
import { expressRate } from "./express";
import { landing } from "./landing";
import { losses } from "./losses";
import { whyNoPromotion } from "./promotions";
import { shopFront } from "./shop-front";
import { LONGEST_STAY } from "./stay-prices";
import { batch, encode, PRICES, send } from "./updates";

/** What Google's schema allows a room or a rate plan. */
const ID = /^[\w.-]{1,50}$/;

export const google: CalendarConnector<Credentials, Settings> = {
  id: "google",
  name: NAME,
  summary: msg("google.summary"),
  reach: { sites: ["Google"], access: "partners", needs: msg("google.needs") },
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: false,
  checkCode: (kind, code) => (kind === "hotel" || ID.test(code) ? null : msg("google.badCode", { kind })),
  // One request at a time stays far below its 400 a second. The horizon and the timeout are inference.
  limits: { horizon: HORIZON, timeoutMs: 60_000, minGapMs: 0 },
  check,
  takesContent: true,

  calendar: {
    closesRooms: false,
    expressRoom: expressCount,
    expressRate,
    // An overlay replaces all of a night's prices, and the two advance limits share an element.
    together: () => [PRICES, ["minAdvanceDays", "maxAdvanceDays"]],
    batch,
    encode,
    send,
    nightsAhead: (terms) => (pricesByLength(terms) ? LONGEST_STAY : 0),
    ignoresNotice: true,
  },
  deliveries: { documents },
  promotions: { most: 99, whyNot: whyNoPromotion },
  landing,
  losses,
  shopFront,
};
