import { sameValue } from "@/domain/fields";
import { type Contacts, fullName, type Profiles } from "@/domain/reservations/profiles";
import type { Revision } from "@/domain/reservations/revision";
import type { Reading } from "@/server/channels/contract/reservations";

export const ERASED_TEXT = "Removed, because it held the details of a guest who was erased.";

/** Matches these texts however XML or JSON escapes them, in JavaScript and in PostgreSQL. */
export function patternOf(texts: string[]): string {
  const spellings = (character: string) =>
    `(?:${character.replace(/[ -~]/, "\\$&")}|&#?\\w+;|\\\\u[0-9a-fA-F]{4}|\\\\["/nrt])`;
  const longestFirst = texts.toSorted((a, b) => b.length - a.length);
  return `(?:${longestFirst.map((text) => text.replace(/[^A-Za-z0-9]/g, spellings)).join("|")})`;
}

const mentionsOf = (texts: string[]) => new RegExp(`(?<![A-Za-z0-9])${patternOf(texts)}(?![A-Za-z0-9])`, "g");

export const mentions = (text: string, reference: string) => mentionsOf([reference]).test(text);

// Group 1 is set on a token that opens an element or object, and group 2 on one that closes it.
const XML_TOKENS =
  /<!\[CDATA\[[\s\S]*?\]\]>|<!--[\s\S]*?-->|<[^\s!?/<>][^<>]*?\/>|(<[^\s!?/<>][^<>]*>)|(<\/[^<>]*>)/g;
const JSON_TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|(\{)|(\})/g;

/** The largest elements or objects that name one of `these` and none of `those`. */
function spansOf(body: string, tokens: RegExp, these: string[], those: string[]) {
  const [ours, theirs] = [these, those].map((texts) => {
    const offsets = [...body.matchAll(mentionsOf(texts))].map(({ index }) => index);
    let passed = 0;
    return (offset: number) => {
      while ((offsets[passed] ?? offset) < offset) passed++;
      return passed;
    };
  });
  const mark = (offset: number) => ({ offset, ours: ours?.(offset), theirs: theirs?.(offset) });
  const open: ReturnType<typeof mark>[] = [];
  let spans: { start: number; end: number }[] = [];
  for (const { 0: token, 1: opens, 2: closes, index } of body.matchAll(tokens)) {
    if (opens) open.push(mark(index));
    const start = closes ? open.pop() : undefined;
    const end = start && mark(index + token.length);
    if (!start || !end || start.ours === end.ours || start.theirs !== end.theirs) continue;
    spans = [...spans.filter((span) => span.start < start.offset), { start: start.offset, end: end.offset }];
  }
  return spans;
}

/**
 * A message without these bookings. The others keep their original only if the channel's own reader
 * then finds exactly them in it; otherwise the whole text goes.
 */
export async function cutBookings(
  body: string,
  externalIds: string[],
  read: (body: string) => Promise<Reading>,
): Promise<string> {
  const others = (await read(body)).revisions.filter(({ externalId }) => !externalIds.includes(externalId));
  if (others.length === 0) return ERASED_TEXT;
  const isXml = body.trimStart().startsWith("<");
  const kept = others.map(({ externalId }) => externalId);

  let cut = body;
  for (const { start, end } of spansOf(body, isXml ? XML_TOKENS : JSON_TOKENS, externalIds, kept).reverse()) {
    const [before, after] = [cut.slice(0, start), cut.slice(end)];
    const follows = /^\s*,/.exec(after)?.[0];
    if (isXml) cut = before + after;
    else cut = follows ? before + after.slice(follows.length) : before.trimEnd().replace(/,$/, "") + after;
  }
  const { revisions, faults, snapshot = [] } = await read(cut);
  // A block or a marker can name a guest too, and is not among the revisions.
  const remains = snapshot.some(({ entries }) => entries.some(({ id }) => externalIds.includes(id)));
  return faults.length === 0 && !remains && sameValue(revisions, others) ? cut : ERASED_TEXT;
}

function detailsOfContacts({ email, phone, address }: Contacts) {
  return [email, phone, ...(address?.lines ?? []), address?.postalCode, address?.city, address?.region];
}

function detailsOfProfiles({ people, company, agent }: Profiles) {
  const firms = [company, agent].flatMap((firm) => firm ?? []);
  const everybody = [...people, ...firms.flatMap(({ contactPerson }) => contactPerson ?? [])];
  return [
    ...everybody.flatMap((person) => [...fullName(person).split(" "), person.birthDate, person.gender]),
    ...[...everybody, ...firms].flatMap(detailsOfContacts),
    company?.number,
  ];
}

/** For a text that must stay readable, since it may hold a booking that is not counted yet. */
export function maskGuests(text: string, revisions: Revision[]): string {
  const details = revisions.flatMap(
    ({ guest, stays, requests, card, profiles, memberships = [], journeys = [] }) => {
      const names = [guest?.name, ...stays.map(({ guestName }) => guestName)];
      return [
        ...names.flatMap((name) => name?.split(/[\s,]+/)),
        ...(guest?.address?.split(", ") ?? []),
        ...[guest?.email, guest?.phone, guest?.company, card && `*${card.lastFour}`],
        ...[...memberships, ...journeys].map(({ number }) => number),
        ...journeys.map(({ at }) => at && `${at}:00`),
        ...(profiles ? detailsOfProfiles(profiles) : []),
        ...requests.flatMap((request) => request.split(": ")),
      ];
    },
  );
  // A bare number may as well be a year or a price, unless it is long enough for a telephone.
  const telling = [...new Set(details)].flatMap((detail) =>
    detail && detail.length > 1 && !/^\d{1,6}$/.test(detail) ? [detail] : [],
  );
  if (telling.length === 0) return text;
  const outsideMarkup = `(?<!</?)${mentionsOf(telling).source}(?!=|":)`;
  return text.replace(new RegExp(outsideMarkup, "gi"), "***");
}
