import { removeCards } from "./cards";
import { ChannelFailure } from "./channel-failure";
import type { HttpReply } from "./contract/link";
import type { Json } from "./json";

const MAX_WAIT_MS = 3_600_000;
const MAX_CITED = 500;

/** The channel's own words, fit to be stored and shown. */
export function cite(texts: (string | undefined)[]): string {
  const words = removeCards([...new Set(texts.filter(Boolean))].join("; ")).replace(/\s+/g, " ");
  return words.length > MAX_CITED ? `${words.slice(0, MAX_CITED).replace(/[\ud800-\udbff]$/, "")}…` : words;
}

/** Reads a JSON error: a text, a list of texts, or lists by field. */
export function wordsOf(details: Json): string[] {
  if (details.isList) return details.list().flatMap(wordsOf);
  if (!details.isObject) return [details.text() ?? ""];
  return details
    .entries()
    .flatMap(([field, faults]) => wordsOf(faults).map((fault) => `${field.replaceAll("_", " ")}: ${fault}`));
}

/** Seconds or a date. Capped, so that one wrong header cannot silence a connection for days. */
function retryAfterMs({ headers }: HttpReply, now: Date): number | undefined {
  const value = headers.get("retry-after") ?? "";
  const wait = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now.getTime();
  return Number.isNaN(wait) ? undefined : Math.min(Math.max(wait, 0), MAX_WAIT_MS);
}

function describe({ status, text }: HttpReply): string {
  if (status === 429) return "asked for fewer requests";
  if (status >= 500) return `is out of order (HTTP ${status})`;
  if (status === 404 || status === 405) return `has no service at this address (HTTP ${status})`;
  if (status >= 300 && status < 400) return `redirects this address elsewhere (HTTP ${status})`;
  if (text.trim() === "") return "sent an empty reply";
  if (/<(?:!doctype )?html/i.test(text.slice(0, 500))) return "sent a web page instead of a reply";
  return `sent a reply that settles nothing (HTTP ${status})`;
}

/**
 * Classifies a reply whose body gave no verdict: a connector reads the body first, since a 200 can
 * be a refusal and a 500 a permanent one. `words` is whatever the body did say.
 */
export function failureOf(reply: HttpReply, channel: string, now: Date, words = ""): ChannelFailure {
  const ending = words ? `: ${words}` : ".";
  if (reply.status === 401 || reply.status === 403) return deniedBy(channel, words);
  const what = words && reply.status < 300 ? "cannot take the request now" : describe(reply);
  return new ChannelFailure("retry", `${channel} ${what}${ending}`, {
    retryAfterMs: retryAfterMs(reply, now),
    // A gateway gave up waiting; the channel behind it may still be at work.
    mayLandLate: reply.status === 502 || reply.status === 504,
  });
}

export function deniedBy(channel: string, words: string): ChannelFailure {
  const what = `${channel} does not accept these credentials for this hotel`;
  return new ChannelFailure("unauthorized", words ? `${what}: ${words}` : `${what}.`);
}
