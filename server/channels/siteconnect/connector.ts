import type { CalendarConnector } from "../connector";
import type { Credentials } from "../ota/account";
import type { CalendarSettings } from "../ota/express";
import { siteConnectFamily } from "../ota/siteconnect-family";
import { soap, updates } from "./updates";

export const siteconnect: CalendarConnector<Credentials, CalendarSettings> = {
  id: "siteconnect",
  name: "SiteConnect",
  summary:
    "Any booking site that speaks SiteMinder's SiteConnect protocol. The site gives you its address and credentials.",
  ...siteConnectFamily(soap, {
    models: ["standard", "included", "occupancy"],
    throughStays: true,
    calendar: updates,
  }),
};
