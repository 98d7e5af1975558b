import { revisionsOf } from "@/domain/feeds/entry";
import { asMessage, msg, type Words } from "@/domain/message";
import { isNight, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { describeWords } from "@/domain/render-message";
import { addressOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { Reading, RoomSnapshot } from "../contract/reservations";
import type { Account } from "../contract/terms";
import { Json } from "../json";
import { failureOf } from "../reply-failure";
import { readStoredWords } from "../stored-words";
import type { IcalLink, Settings } from "./account";
import { listings, savedLinks } from "./listings";
import { type Calendar, type Options, readCalendar } from "./read-calendar";
import { habitsOf } from "./sites";

/** Shorter parts of an address are words such as "calendar", not its secret. */
const SHORTEST_SECRET = 12;
/** Inference: Booking.com sells no longer stay, and closes what lies past its window with one event. */
const LONGEST_STAY = 90;

/** A calendar may name its own address, and an error page may repeat it. */
function withoutSecret(text: string, { pathname, search }: URL): string {
  if (!/^\s*BEGIN:VCALENDAR/i.test(text)) return text.trim() && "(not a calendar)";
  const parts = `${pathname}${search}`.split(/[/?&=]|\.ics/).filter((part) => part.length >= SHORTEST_SECRET);
  // Line by line, since a listing's number in the address may also be part of each event's id.
  return text
    .replace(/(?:\r\n?|\n)[ \t]/g, "")
    .replace(/^.*:\/\/.*$/gm, (line) =>
      /^UID\b/i.test(line) ? line : parts.reduce((rest, part) => rest.replaceAll(part, "***"), line),
    );
}

function addressesOf(link: IcalLink): { room: string; given: URL; url: string }[] {
  const saved = savedLinks(link.credentials);
  return Object.entries(listings.linksIn(link)).map(([room, address]) => ({
    room,
    given: new URL(address),
    url: saved[room] ? addressOf(address, link) : address,
  }));
}

async function download(link: IcalLink, room: string, given: URL, url: string): Promise<string> {
  const reply = await link.http({
    purpose: `Calendar ${room}`,
    url,
    headers: { accept: "text/calendar, */*;q=0.5" },
    logUrlAs: `${new URL(url).origin}/…`,
    logReplyAs: (text) => withoutSecret(text, given),
  });
  if (reply.status === 200) return withoutSecret(reply.text, given);
  if (reply.status >= 500 || reply.status === 429) throw failureOf(reply, given.host, link.now());
  throw new ChannelFailure("refused", msg("ical.noCalendar", { host: given.host, status: reply.status }));
}

/** Every calendar in one message. One that fails must not keep the others' bookings out. */
export async function fetchCalendars(link: IcalLink): Promise<string> {
  const calendars: { room: string; host?: string; text?: string }[] = [];
  const outages: ChannelFailure[] = [];
  for (const { room, given, url } of addressesOf(link)) {
    try {
      calendars.push({ room, host: given.hostname, text: await download(link, room, given, url) });
    } catch (error) {
      if (!(error instanceof ChannelFailure)) throw error;
      if (error.kind === "retry") outages.push(error);
      calendars.push({ room, ...describeWords("failure", error.said) });
    }
  }
  // The engine waits out a site that is down before it troubles anybody.
  if (outages[0] && outages.length === calendars.length) throw outages[0];
  return JSON.stringify({ calendars, today: todayIn(link.timezone, link.now()) });
}

function openCalendar(fetched: Json, timezone: string, options: Options): Calendar {
  const failed = (fault: Words) => ({ events: [], empty: true, faults: [asMessage(fault)] });
  const failure = readStoredWords(fetched, "failure");
  try {
    return failure ? failed(failure) : readCalendar(fetched.text("text") ?? "", timezone, options);
  } catch (error) {
    if (error instanceof Refusal) return failed(error.said);
    throw error;
  }
}

function readListing(fetched: Json, today: string, { timezone, settings }: Account<Settings>): RoomSnapshot {
  const holdsBlocks = settings.blocks === "hold";
  const channelRoom = fetched.text("room") ?? "";
  const { events, site, empty, faults } = openCalendar(fetched, timezone, {
    today: isNight(today) ? today : undefined,
    ignoresBlocks: !holdsBlocks,
    host: fetched.text("host") ?? undefined,
  });
  const fault = faults[0] ? msg("ical.faultIn", { room: channelRoom, fault: faults[0] }) : null;
  const { namesBookings: _, ...habits } = habitsOf(site);
  const rules = { longestStay: LONGEST_STAY, holdsBlocks, ...habits };
  return { channelRoom, entries: events, empty, fault, rules };
}

function readingOf(snapshot: RoomSnapshot[]): Reading {
  const rooms = snapshot.map(({ channelRoom, entries, rules }) => ({
    channelRoom,
    entries: entries.filter(({ kind }) => kind !== "marker" && (kind !== "block" || rules.holdsBlocks)),
  }));
  const revisions = revisionsOf(rooms).map((revision) => ({ ...revision, hotelCode: null }));
  return { revisions, faults: [], snapshot };
}

export function read(message: string, account: Account<Settings>): Reading {
  const json = Json.parse(message);
  const fetched = json.at("calendars");
  if (!fetched.isList) return { revisions: [], faults: [msg("ical.noCalendars")] };
  return readingOf(fetched.list().map((one) => readListing(one, json.text("today") ?? "", account)));
}

const join = (readings: Reading[]) => readingOf(readings.flatMap(({ snapshot = [] }) => snapshot));

function split(message: string) {
  const json = Json.parse(message);
  return json.list("calendars").map((fetched) => ({
    name: msg("ical.calendar", { room: fetched.text("room") ?? "" }),
    message: JSON.stringify({ calendars: [fetched.value], today: json.text("today") }),
    // Many sites stamp each event with the time of the download.
    gist: (fetched.text("text") ?? "").replace(/^DTSTAMP\b.*/gim, ""),
  }));
}

export const parts = { split, join };
