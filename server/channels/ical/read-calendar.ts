import { createHash } from "node:crypto";
import ICAL from "ical.js";
import { MAX_DEPTH } from "@/domain/nesting";
import { addDays, earlier, isTimeZone, type Night, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { MAX_STAY_NIGHTS } from "@/domain/revision";
import type { StayDates } from "@/domain/stay-rules";
import { readNight } from "../reading";

export interface CalendarEvent extends StayDates {
  id: string;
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
  faults: string[];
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

/** A date is taken as it stands. An instant in another zone is moved to the hotel's. */
function nightOf(time: ICAL.Time, timezone: string): Night {
  const floats = time.isDate || time.zone === ICAL.Timezone.localTimezone || !isTimeZone(timezone);
  // Midnight UTC is how some sites write a date.
  const midnight = time.hour === 0 && time.minute === 0;
  return floats || midnight ? readNight(time.toString(), "date") : todayIn(timezone, time.toJSDate());
}

/** The library would roll a day that does not exist into the next month, and refuses a bare date. */
function timeOf(event: ICAL.Component, name: string): ICAL.Time | null {
  const property = event.getFirstProperty(name);
  if (!property) return null;
  const written = String(property.jCal[3]);
  const night = readNight(written, "date");
  const time = /T\d\d:\d\d:\d\d/.test(written) ? property.getFirstValue() : null;
  return time instanceof ICAL.Time ? time : ICAL.Time.fromDateString(night);
}

function datesOf(event: ICAL.Component, timezone: string): StayDates {
  const start = timeOf(event, "dtstart");
  if (!start) throw new Refusal("An event has no start.");
  const duration = event.getFirstPropertyValue("duration");
  const stated = timeOf(event, "dtend");
  const end = stated ?? start.clone();
  if (!stated && duration instanceof ICAL.Duration) end.addDuration(duration);

  // DTEND is the departure day. An event within one day takes that night.
  const [checkIn, last] = [nightOf(start, timezone), nightOf(end, timezone)];
  if (last < checkIn) throw new Refusal(`The event of ${checkIn} ends before it starts.`);
  const checkOut = last > checkIn ? earlier(last, addDays(checkIn, MAX_STAY_NIGHTS)) : addDays(checkIn, 1);
  return { checkIn, checkOut };
}

const textOf = (component: ICAL.Component, name: string) =>
  String(component.getFirstPropertyValue(name) ?? "")
    .replace(/\p{Cc}/gu, " ")
    .trim();

function readEvent(event: ICAL.Component, timezone: string, fromAirbnb: boolean): CalendarEvent {
  const dates = datesOf(event, timezone);
  const summary = textOf(event, "summary").slice(0, 200);
  const reference = /\/reservations\/details\/(\w{1,40})/.exec(textOf(event, "description"))?.[1] ?? null;
  const nature = reference ? "booking" : natureOf(summary, fromAirbnb);
  const uid = textOf(event, "uid") || `${dates.checkIn}/${dates.checkOut}`;
  const id = uid.length > 200 ? createHash("sha256").update(uid).digest("hex") : uid;
  const guestName = (nature === "booking" && summary.replace(RESERVED, "")) || null;
  return { id, ...dates, nature, summary, guestName, reference };
}

function checkNesting(lines: string[]): void {
  let depth = 0;
  for (const line of lines) {
    if (/^END:/i.test(line)) depth--;
    else if (/^BEGIN:/i.test(line) && ++depth > MAX_DEPTH)
      throw new Refusal(`It is nested more than ${MAX_DEPTH} levels deep.`);
  }
}

/** Throws a `Refusal` unless the text is a whole calendar. */
function parseCalendars(text: string): ICAL.Component[] {
  const trimmed = text.trim();
  if (!/^BEGIN:VCALENDAR/i.test(trimmed))
    throw new Refusal(trimmed ? "It is a web page or other text, not a calendar." : "The reply is empty.");
  if (!/END:VCALENDAR$/i.test(trimmed)) throw new Refusal("It is cut short.");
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
    throw new Refusal("It is not valid iCalendar.");
  }
}

export function readCalendar(text: string, timezone: string): Calendar {
  const calendar: Calendar = { events: [], empty: true, faults: [] };
  for (const root of parseCalendars(text)) {
    const fromAirbnb = /airbnb/i.test(textOf(root, "prodid"));
    for (const component of root.getAllSubcomponents("vevent")) {
      calendar.empty = false;
      try {
        if (/^cancelled$/i.test(textOf(component, "status")) || textOf(component, "uid").endsWith(OWN_ID))
          continue;
        const event = readEvent(component, timezone, fromAirbnb);
        calendar.events.push(event);
        if (event.nature !== "block" && (component.hasProperty("rrule") || component.hasProperty("rdate")))
          calendar.faults.push(`The event of ${event.checkIn} repeats, and only its first time is counted.`);
      } catch (error) {
        calendar.faults.push(error instanceof Refusal ? error.message : "An event cannot be read.");
      }
    }
  }
  if (calendar.events.length > MAX_EVENTS) throw new Refusal(`It has more than ${MAX_EVENTS} events.`);
  return calendar;
}
