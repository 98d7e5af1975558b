import { createHash } from "node:crypto";
import { groupBy } from "es-toolkit";
import ICAL from "ical.js";
import { type Message, msg } from "@/domain/message";
import { MAX_DEPTH } from "@/domain/nesting";
import { addDays, daysBetween, type Night } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { StayDates } from "@/domain/selling/stay-rules";
import { datesOf, nightOf, spanOf, timeOf, writtenDate } from "./event-times";
import { Repeats, repeats } from "./repeats";

export interface CalendarEvent extends StayDates {
  id: string;
  /** The UID of the repeating event that this is one time of. Its `id` adds the date that it was first due. */
  seriesId?: string;
  /** "unclear" where the site writes its bookings and its blocks alike. */
  nature: "booking" | "block" | "unclear";
  summary: string;
  guestName: string | null;
  /** The site's confirmation code. */
  reference: string | null;
}

export interface Calendar {
  events: CalendarEvent[];
  /** Whether it has no event at all, not even a cancelled one. */
  empty: boolean;
  /** What was wrong with each event that could not be read whole. They quote no guest. */
  faults: Message[];
}

export interface Options {
  /** The day on which the calendar was fetched. */
  today?: Night;
  /** Blocks take no room, so their rules need no following. */
  ignoresBlocks?: boolean;
}

/** What the events of one calendar are read with. */
interface Context extends Options {
  timezone: string;
  fromAirbnb: boolean;
  repeats: Repeats;
  faults: Message[];
}

/** An event with a RECURRENCE-ID. It replaces the time that was due on `night`, and with `onward` all later ones. */
interface Exception {
  night: Night;
  onward: boolean;
  /** Null where it is cancelled. */
  event: CalendarEvent | null;
}

/** Ends the ids of the events in our own feeds, which some sites hand back. */
export const OWN_ID = "@roomwire";

const BLOCKED =
  /^airbnb \(.*\)$|^(?:blocked|blockiert|gesperrt|bloqu[ée]e?|bloquead[oa]|bloccat[oa]|geblokkeerd)(?:$|\s*[-–:(])/i;
const UNCLEAR = /not available|unavailable|^(?:closed|busy|)$/i;
const RESERVED =
  /^(?:reserved|booked|closed|tentative|reserviert|réservée?|reservad[oa]|prenotat[oa]|gereserveerd)(?:$|\s*[-–:]\s*)/i;
const MAX_EVENTS = 20_000;

function natureOf(summary: string, fromAirbnb: boolean): CalendarEvent["nature"] {
  if (BLOCKED.test(summary)) return "block";
  if (!UNCLEAR.test(summary)) return "booking";
  return fromAirbnb ? "block" : "unclear";
}

const textOf = (component: ICAL.Component, name: string) =>
  String(component.getFirstPropertyValue(name) ?? "")
    .replace(/\p{Cc}/gu, " ")
    .trim();

const isCancelled = (event: ICAL.Component) => /^cancelled$/i.test(textOf(event, "status"));

/** Bookings are stored under this id, so it must not change, and takes any midnight as the date written. */
function idFromDates(event: ICAL.Component, timezone: string): string {
  const { checkIn, checkOut } = datesOf(spanOf(event), (time) =>
    time.hour === 0 && time.minute === 0 ? writtenDate(time) : nightOf(time, timezone),
  );
  return `${checkIn}/${checkOut}`;
}

function readEvent(event: ICAL.Component, { timezone, fromAirbnb }: Context): CalendarEvent {
  const dates = datesOf(spanOf(event), (time) => nightOf(time, timezone));
  const summary = textOf(event, "summary").slice(0, 200);
  const reference = /\/reservations\/details\/(\w{1,40})/.exec(textOf(event, "description"))?.[1] ?? null;
  const nature = reference ? "booking" : natureOf(summary, fromAirbnb);
  const uid = textOf(event, "uid") || idFromDates(event, timezone);
  const id = uid.length > 200 ? createHash("sha256").update(uid).digest("hex") : uid;
  const guestName = (nature === "booking" && summary.replace(RESERVED, "")) || null;
  return { id, ...dates, nature, summary, guestName, reference };
}

const dueOn = (night: Night, event: CalendarEvent): CalendarEvent => ({
  ...event,
  id: `${event.id}#${night}`,
  seriesId: event.id,
});

function readException(component: ICAL.Component, context: Context): Exception[] {
  const due = timeOf(component, "recurrence-id");
  if (!due) return [];
  const range = component.getFirstProperty("recurrence-id")?.getParameter("range");
  const event = isCancelled(component) ? null : readEvent(component, context);
  return [{ night: nightOf(due, context.timezone), onward: /^thisandfuture$/i.test(String(range)), event }];
}

/** The times of an event, but for those that an exception states by itself. */
function readTimes(component: ICAL.Component, exceptions: Exception[], context: Context): CalendarEvent[] {
  const event = readEvent(component, context);
  if (!repeats(component) && exceptions.length === 0) return [event];
  const onward = exceptions.filter((one) => one.onward).sort((a, b) => a.night.localeCompare(b.night));
  const reach = onward.map(({ night, event }) => (event ? daysBetween(night, event.checkOut) : 0));

  let stays: StayDates[] = [event];
  let skipped = new Set<Night>();
  try {
    if (event.nature !== "block" || !context.ignoresBlocks) {
      skipped = context.repeats.excluded(component);
      stays = context.repeats.stays(component, Math.max(0, ...reach));
    }
  } catch (error) {
    const why = error instanceof Refusal ? error.said : msg("reading.repeatInvalid");
    context.faults.push(msg("ical.ruleNotFollowed", { checkIn: event.checkIn, why }));
  }
  for (const { night } of exceptions) skipped.add(night);

  return stays.flatMap(({ checkIn, checkOut }) => {
    if (skipped.has(checkIn)) return [];
    const change = onward.findLast(({ night }) => night < checkIn);
    if (!change) return dueOn(checkIn, { ...event, checkIn, checkOut });
    if (!change.event) return [];
    const days = daysBetween(change.night, checkIn);
    const moved = {
      checkIn: addDays(change.event.checkIn, days),
      checkOut: addDays(change.event.checkOut, days),
    };
    return dueOn(checkIn, { ...change.event, ...moved });
  });
}

/** The components that share a UID: an event, and the exceptions to it. */
function readSeries(components: ICAL.Component[], context: Context): CalendarEvent[] {
  const each = <T>(some: ICAL.Component[], read: (component: ICAL.Component) => T[]) =>
    some.flatMap((component) => {
      try {
        return read(component);
      } catch (error) {
        context.faults.push(error instanceof Refusal ? error.said : msg("ical.eventUnreadable"));
        return [];
      }
    });
  const exceptions = each(components, (component) => readException(component, context));
  const events = components.filter((one) => !one.hasProperty("recurrence-id") && !isCancelled(one));
  // The earliest goes first, since it keeps the booking that the event had before it repeated.
  return [
    ...each(events, (component) => readTimes(component, exceptions, context)),
    ...exceptions.flatMap(({ night, event }) => (event ? dueOn(night, event) : [])),
  ].sort((a, b) => (a.seriesId && b.seriesId ? a.id.localeCompare(b.id) : 0));
}

function checkNesting(lines: string[]): void {
  let depth = 0;
  for (const line of lines) {
    if (/^END:/i.test(line)) depth--;
    else if (/^BEGIN:/i.test(line) && ++depth > MAX_DEPTH)
      throw new Refusal(msg("reading.tooDeep", { most: MAX_DEPTH }));
  }
}

/** Throws a `Refusal` unless the text is a whole calendar. */
function parseCalendars(text: string): ICAL.Component[] {
  const trimmed = text.trim();
  if (!/^BEGIN:VCALENDAR/i.test(trimmed))
    throw new Refusal(trimmed ? msg("reading.notCalendar") : msg("reading.emptyReply"));
  if (!/END:VCALENDAR$/i.test(trimmed)) throw new Refusal(msg("reading.cutShort"));
  const lines = trimmed.replace(/(?:\r\n?|\n)[ \t]/g, "").split(/\r\n?|\n/);
  checkNesting(lines);
  try {
    // With a space after it, the library would take VEVENT for something else, and find no events.
    const parsed = ICAL.parse(lines.map((line) => line.trimEnd()).join("\n"));
    return (typeof parsed[0] === "string" ? [parsed] : parsed).map(
      (root: unknown[]) => new ICAL.Component(root),
    );
  } catch {
    // The library's message quotes the line, which may name a guest.
    throw new Refusal(msg("reading.invalidCalendar"));
  }
}

function readEvents(roots: ICAL.Component[], timezone: string, options: Options): Calendar {
  const faults: Message[] = [];
  const shared = { ...options, timezone, faults, repeats: new Repeats(timezone, options.today) };
  const listed = roots.map((root) => ({ root, all: root.getAllSubcomponents("vevent") }));
  const events = listed.flatMap(({ root, all }) => {
    const context = { ...shared, fromAirbnb: /airbnb/i.test(textOf(root, "prodid")) };
    const foreign = all.filter((event) => !textOf(event, "uid").endsWith(OWN_ID));
    const series = groupBy(foreign, (event) => `UID:${textOf(event, "uid")}`);
    return Object.values(series).flatMap((components) => readSeries(components, context));
  });
  if (events.length > MAX_EVENTS) throw new Refusal(msg("reading.tooManyEvents", { most: MAX_EVENTS }));
  return { events, empty: listed.every(({ all }) => all.length === 0), faults };
}

/** It may never return: a time zone has rules too, which the library follows without a limit. */
export function readCalendar(text: string, timezone: string, options: Options = {}): Calendar {
  return readEvents(parseCalendars(text), timezone, options);
}
