import { uniqBy } from "es-toolkit";
import { asMessage, listParam, type Message, mapText, msg, type Words } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { removeCards } from "./cards";
import { ChannelFailure } from "./channel-failure";
import type { HttpReply } from "./contract/link";
import type { Json } from "./json";

const MAX_WAIT_MS = 3_600_000;
const MAX_CITED = 500;
const MAX_CITED_ENTRIES = 8;

/** The channel's own words, fit to be stored and shown. */
export function cite(texts: (string | undefined)[]): string {
  const words = removeCards([...new Set(texts.filter(Boolean))].join("; ")).replace(/\s+/g, " ");
  return words.length > MAX_CITED ? `${words.slice(0, MAX_CITED).replace(/[\ud800-\udbff]$/, "")}…` : words;
}

/** As `cite`, for a list in which some entries are messages of ours. */
export function citeAll(all: Words[]): Words {
  if (all.every((words) => typeof words === "string")) return cite(all);
  const some = uniqBy(all, inEnglish).slice(0, MAX_CITED_ENTRIES);
  return asMessage(mapText(listParam(some, "semicolon"), (text) => cite([text])));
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

/** The parameters of a sentence about a channel that ends with its `words`, if it said any. */
export function quoting(channel: Words, words: Words = "") {
  return { channel, words, quoted: words ? "yes" : "no" };
}

function describe({ status, text }: HttpReply, channel: Words, words: Words): Message {
  const about = quoting(channel, words);
  if (words && status < 300) return msg("call.notNow", about);
  if (status === 429) return msg("call.throttled", about);
  if (status >= 500) return msg("call.outOfOrder", { ...about, status });
  if (status === 404 || status === 405) return msg("call.noService", { ...about, status });
  if (status >= 300 && status < 400) return msg("call.redirected", { ...about, status });
  if (text.trim() === "") return msg("call.emptyReply", about);
  if (/<(?:!doctype )?html/i.test(text.slice(0, 500))) return msg("call.webPage", about);
  return msg("call.unsettled", { ...about, status });
}

/**
 * Classifies a reply whose body gave no verdict: a connector reads the body first, since a 200 can
 * be a refusal and a 500 a permanent one. `words` is whatever the body did say.
 */
export function failureOf(reply: HttpReply, channel: Words, now: Date, words: Words = ""): ChannelFailure {
  if (reply.status === 401 || reply.status === 403) return deniedBy(channel, words);
  return new ChannelFailure("retry", describe(reply, channel, words), {
    retryAfterMs: retryAfterMs(reply, now),
    // A gateway gave up waiting; the channel behind it may still be at work.
    mayLandLate: reply.status === 502 || reply.status === 504,
  });
}

export function deniedBy(channel: Words, words: Words): ChannelFailure {
  return new ChannelFailure("unauthorized", msg("call.denied", quoting(channel, words)));
}
