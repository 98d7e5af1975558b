import { msg } from "@/domain/message";
import type { ChannelDocument } from "../contract/deliveries";
import type { ChannelField } from "../contract/values";
import { UNREACHED_MAXIMUM } from "../ota/ari";
import { keyOfTarget } from "../ota/spans";
import { STAY_LENGTHS } from "../ota/stay-limits";
import { COUNTS, RATES, RESTRICTIONS, soapUpdates } from "../ota/updates";
import { type Credentials, posOf, type Settings, soap } from "./account";
import { MOST_ADULTS_PRICED } from "./express";

export const HORIZON = 750;

/** An entry holds one closure, and no two entries of a request may share a night, so each has its own request. */
const APART: ChannelField[][] = [STAY_LENGTHS, ["closedToArrival"], ["closedToDeparture"], ["closed"]];

export const updates = soapUpdates<Credentials>({
  soap,
  kinds: [RATES, ...APART.map((fields) => ({ ...RESTRICTIONS, fields })), COUNTS],
  dialect: {
    weekdayFlags: true,
    // SiteMinder's table puts a price's dates on the control and its example on the Rate, so both have them.
    datesOnRate: true,
    mostAdultsPriced: MOST_ADULTS_PRICED,
    noMaximum: UNREACHED_MAXIMUM,
  },
  signed: (credentials) => ({ pos: posOf(credentials) }),
  groupOf: keyOfTarget,
  // SiteMinder wants all of a rate's nights in one request. At five prices a night they stay within its 2 MB.
  maxUpdates: HORIZON,
});

/** Makes no request. It has every maximum stay sent once more where one may have been lifted in another way. */
export const liftedMaximums: ChannelDocument<Credentials, Settings> = {
  key: "lifted-maximums",
  label: msg("pmsxchange.maximumsDocument"),
  content: UNREACHED_MAXIMUM,
  resets: ["maxStayArrival"],
  send: async () => ({ kind: "applied" }),
};
