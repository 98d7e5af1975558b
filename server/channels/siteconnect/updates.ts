import { msg } from "@/domain/message";
import { groupBy, narrowTo } from "../batching";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import type { Update } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import type { Credentials } from "../ota/account";
import { availNotif } from "../ota/ari";
import { callSoap, siteMinderSoap } from "../ota/call";
import { addressCounts } from "../ota/flags";
import type { PriceSettings } from "../ota/prices";
import { readVerdict } from "../ota/reply";
import { keyOfTarget } from "../ota/spans";
import { COUNTS, type Kind, RATES, RESTRICTIONS, soapUpdates } from "../ota/updates";

// Many channels speak SiteConnect, and it is the channel that answers.
export const soap = siteMinderSoap(msg("siteconnect.peer"));

/** SiteConnect names a rate with every count, also to a channel that keeps one count for the room. */
const countsByRate = (updates: Update[], terms: Terms<unknown>) =>
  narrowTo(
    COUNTS.fields,
    addressCounts(updates, terms, () => false),
  );

const counts: Kind = {
  ...COUNTS,
  write: (updates, terms, now) => availNotif(countsByRate(updates, terms), terms, now),
};

const requests = soapUpdates<Credentials>({ soap, kinds: [RATES, RESTRICTIONS, counts] });

/** One unknown rate refuses a whole request, so refused counts go again rate by rate to reach the others. */
async function send(message: Update[], link: Link<Credentials, PriceSettings>): Promise<Verdict> {
  const verdict = await requests.send(message, link);
  if (verdict.kind === "applied") return verdict;
  const ofRates = [...groupBy(countsByRate(message, link), keyOfTarget).values()];
  if (ofRates.length < 2) return verdict;

  const verdicts: Verdict[] = [];
  for (const ofRate of ofRates) {
    const request = availNotif(ofRate, link, link.now());
    verdicts.push(readVerdict(await callSoap(soap, link, COUNTS.purpose, request)));
  }
  return verdicts.find(({ kind }) => kind === "refused") ?? { kind: "applied" };
}

export const updates = { ...requests, send };
