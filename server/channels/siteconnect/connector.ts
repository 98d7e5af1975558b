import type { Connector } from "../connector";
import type { Credentials } from "../ota/account";
import { availNotif } from "../ota/ari";
import { siteMinderSoap } from "../ota/call";
import { addressCounts } from "../ota/flags";
import type { PriceSettings } from "../ota/prices";
import { siteConnectFamily } from "../ota/siteconnect-family";
import { COUNTS, type Kind, RATES, RESTRICTIONS, soapUpdates } from "../ota/updates";

// Many channels speak SiteConnect, and it is the channel that answers.
const soap = siteMinderSoap("The channel");

const counts: Kind = {
  ...COUNTS,
  write: (updates, terms, now) => availNotif(addressCounts(updates, terms), terms, now),
};

export const siteconnect: Connector<Credentials, PriceSettings> = {
  id: "siteconnect",
  name: "SiteConnect",
  summary:
    "Any booking site that speaks SiteMinder's SiteConnect protocol. The site gives you its address and credentials.",
  ...siteConnectFamily(soap, ["standard", "included", "occupancy"]),
  ...soapUpdates({ soap, kinds: [RATES, RESTRICTIONS, counts] }),
};
