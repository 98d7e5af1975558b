import { chunk } from "es-toolkit";
import type { Words } from "@/domain/message";
import { groupBy, narrowTo } from "../batching";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import type { Update } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import type { Credentials } from "../ota/account";
import { availNotif } from "../ota/ari";
import { callSoap, siteMinderSoap } from "../ota/call";
import { addressCounts, hasRateWithoutCounts } from "../ota/flags";
import type { PriceSettings } from "../ota/prices";
import { readVerdict } from "../ota/reply";
import { byRoom, COUNTS, type Kind, MAX_UPDATES, RATES, RESTRICTIONS } from "../ota/updates";

export const soap = siteMinderSoap("The Hotel Network");

/** THN wants both for the affected nights, in this order, and the second on the reply to the first. */
const PAIR: Kind[] = [
  {
    purpose: "Availability",
    fields: [...RESTRICTIONS.fields, ...COUNTS.fields],
    write: (updates, terms, now) =>
      availNotif(
        addressCounts(updates, terms, (room) => !hasRateWithoutCounts(room, terms)),
        terms,
        now,
      ),
  },
  RATES,
];

/** A message is one room's pair of requests. A long one is cut by date, which keeps counts with their prices. */
export function batch(updates: Update[]): Update[][] {
  const inOrder = updates.toSorted((a, b) => a.from.localeCompare(b.from));
  return [...groupBy(inOrder, byRoom).values()].flatMap((ofRoom) => chunk(ofRoom, MAX_UPDATES));
}

/** Availability comes before its prices, so an opening waits for a second pair, when the price is there. */
function requestsOf(message: Update[]): { kind: Kind; updates: Update[] }[] {
  const openings = message.filter(({ values }) => values.closed === false && values.price);
  const first = message.map((update) => {
    const { closed: _, ...values } = update.values;
    return openings.includes(update) ? { ...update, values } : update;
  });
  return [first, narrowTo(["closed", ...RATES.fields], openings)].flatMap((round) =>
    PAIR.map((kind) => ({ kind, updates: narrowTo(kind.fields, round) })).filter(
      ({ updates }) => updates.length > 0,
    ),
  );
}

export function encode(message: Update[], terms: Terms<PriceSettings>, now: Date): string {
  return requestsOf(message)
    .map(({ kind, updates }) => kind.write(updates, terms, now).markup.xml)
    .join("\n");
}

export async function send(message: Update[], link: Link<Credentials, PriceSettings>): Promise<Verdict> {
  const warnings: Words[] = [];
  for (const { kind, updates } of requestsOf(message)) {
    const verdict = readVerdict(
      await callSoap(soap, link, kind.purpose, kind.write(updates, link, link.now())),
    );
    if (verdict.kind === "refused") return verdict;
    warnings.push(...(verdict.warnings ?? []));
  }
  return warnings.length > 0 ? { kind: "applied", warnings } : { kind: "applied" };
}
