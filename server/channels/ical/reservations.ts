import { asMessage, msg, type Words } from "@/domain/message";
import { isNight, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { bareRevision } from "@/domain/reservations/revision";
import { addressOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { Reading } from "../contract/reservations";
import type { Account } from "../contract/terms";
import { Json } from "../json";
import type { Booking } from "../reading";
import { failureOf } from "../reply-failure";
import { readStoredWords, storeWords } from "../stored-words";
import { type IcalLink, LISTINGS, type Settings } from "./account";
import { type Calendar, type CalendarEvent, type Options, readCalendar } from "./read-calendar";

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

/** `endpoint` stands in for each address's host. Given alone, it is the one calendar's address. */
function addressesOf({ credentials, endpoint }: IcalLink): { room: string; given: URL; url: string }[] {
  const saved = LISTINGS.flatMap((room) => {
    const address = credentials[`calendar${room}`];
    return address ? { room, given: new URL(address), url: addressOf(address, { endpoint }) } : [];
  });
  return saved.length === 0 && endpoint ? [{ room: "1", given: new URL(endpoint), url: endpoint }] : saved;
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
  const calendars: { room: string; text?: string }[] = [];
  const outages: ChannelFailure[] = [];
  for (const { room, given, url } of addressesOf(link)) {
    try {
      calendars.push({ room, text: await download(link, room, given, url) });
    } catch (error) {
      if (!(error instanceof ChannelFailure)) throw error;
      if (error.kind === "retry") outages.push(error);
      calendars.push({ room, ...storeWords("failure", error.said) });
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

function bookingOf(
  { id, seriesId, checkIn, checkOut, nature, summary, guestName, reference }: CalendarEvent,
  room: string,
): Booking {
  const what = nature === "block" ? "a block, not a booking" : "a booking or a block";
  return {
    ...bareRevision({ externalId: id, kind: "new" as const, sequence: null, hotelCode: null }),
    ...(seriesId && { seriesId }),
    references: reference ? [reference] : [],
    guest: guestName ? { name: guestName } : null,
    stays: [
      { room, rate: null, checkIn, checkOut, adults: 1, children: 0, childAges: [], total: null, nights: [] },
    ],
    ...(nature !== "booking" && { mayBeBlock: true, requests: [`The calendar says “${summary}”: ${what}.`] }),
  };
}

function readListing(fetched: Json, today: string, { timezone, settings }: Account<Settings>): Reading {
  const options = { today: isNight(today) ? today : undefined, ignoresBlocks: settings.blocks !== "hold" };
  const channelRoom = fetched.text("room") ?? "";
  const { events, empty, faults } = openCalendar(fetched, timezone, options);
  const fault = faults[0] ? msg("ical.faultIn", { room: channelRoom, fault: faults[0] }) : null;
  return {
    revisions: events
      .filter(({ nature }) => nature !== "block" || settings.blocks === "hold")
      .map((event) => bookingOf(event, channelRoom)),
    faults: [],
    snapshot: [
      { channelRoom, empty, fault, ...(settings.blocks === "ignore" && { longestStay: LONGEST_STAY }) },
    ],
  };
}

/** An id in two listings is one booking of two rooms. An event that is listed twice counts once. */
function join(readings: Reading[]): Reading {
  const bookings = new Map<string, Booking>();
  for (const booking of readings.flatMap(({ revisions }) => revisions)) {
    const others = (bookings.get(booking.externalId)?.stays ?? []).filter((old) =>
      booking.stays.every(
        ({ room, checkIn, checkOut }) =>
          room !== old.room || checkOut <= old.checkIn || old.checkOut <= checkIn,
      ),
    );
    bookings.set(booking.externalId, { ...booking, stays: [...others, ...booking.stays] });
  }
  const snapshot = readings.flatMap((reading) => reading.snapshot ?? []);
  return { revisions: [...bookings.values()], faults: [], snapshot };
}

export function read(message: string, account: Account<Settings>): Reading {
  const json = Json.parse(message);
  const fetched = json.at("calendars");
  if (!fetched.isList) return { revisions: [], faults: [msg("ical.noCalendars")] };
  return join(fetched.list().map((one) => readListing(one, json.text("today") ?? "", account)));
}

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
