import { PRICE_FIELDS } from "@/domain/fields";
import { msg } from "@/domain/message";
import type { CalendarConnector } from "../connector";
import { otaCalendar } from "../ota/express";
import { checkOtaCode } from "../ota/message";
import { shopFront } from "../ota/shop-front";
import {
  type Credentials,
  credentialsForm,
  credentialsSchema,
  type Settings,
  settingsForm,
  settingsSchema,
} from "./account";
import { expressRate, losses } from "./express";
import { forward } from "./forward";
import { bookingImport } from "./import";
import { pull, reservations } from "./reservations";
import { HORIZON, liftedMaximums, updates } from "./updates";

export const pmsxchange: CalendarConnector<Credentials, Settings> = {
  id: "pmsxchange",
  name: "SiteMinder pmsXchange",
  summary: msg("pmsxchange.summary"),
  reach: { sites: ["SiteMinder"], others: true, access: "partners", needs: msg("pmsxchange.needs") },
  credentials: { schema: credentialsSchema, form: credentialsForm },
  settings: { schema: settingsSchema, form: settingsForm },
  needsEndpoint: true,
  takesContent: true,
  checkCode: checkOtaCode,
  limits: { horizon: HORIZON, timeoutMs: 90_000, minGapMs: 0 },
  check: async (link) => void (await pull(link)),

  calendar: {
    ...otaCalendar,
    expressRate,
    // Only what changed may be sent, so a minimum stay goes without its maximum.
    together: () => [[...PRICE_FIELDS]],
    ...updates,
    fullSyncGapMs: 86_400_000,
  },
  reservations,
  deliveries: {
    documents: ({ settings }) => [liftedMaximums, ...(settings.import === "yes" ? [bookingImport] : [])],
    forward,
  },
  losses,
  shopFront,
};
