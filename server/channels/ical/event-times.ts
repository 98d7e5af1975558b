import ICAL from "ical.js";
import { msg } from "@/domain/message";
import { addDays, earlier, isTimeZone, type Night, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { MAX_STAY_NIGHTS } from "@/domain/reservations/revision";
import type { StayDates } from "@/domain/selling/stay-rules";
import { readNight } from "../reading";

export interface Span {
  start: ICAL.Time;
  end: ICAL.Time;
}

export const writtenDate = (time: ICAL.Time): Night => readNight(time.toString(), "date");

/** A date is taken as it stands. An instant in another zone is moved to the hotel's. */
export function nightOf(time: ICAL.Time, timezone: string): Night {
  const floats = time.isDate || time.zone === ICAL.Timezone.localTimezone || !isTimeZone(timezone);
  return floats ? writtenDate(time) : todayIn(timezone, time.toJSDate());
}

/** The library would roll a day that does not exist into the next month, and refuses a bare date. */
export function valuesOf(event: ICAL.Component, name: string): (ICAL.Time | ICAL.Period)[] {
  return event.getAllProperties(name).flatMap((property) => {
    const written = property.jCal.slice(3).map(String);
    const dates = written.map((value) => ICAL.Time.fromDateString(readNight(value.slice(0, 10), "date")));
    const values = written.every((value) => /T\d\d:\d\d:\d\d/.test(value)) ? property.getValues() : [];
    return dates.map((date, index) => {
      const value: unknown = values[index];
      return value instanceof ICAL.Time || value instanceof ICAL.Period ? value : date;
    });
  });
}

export const startOf = (value: ICAL.Time | ICAL.Period) =>
  value instanceof ICAL.Period ? value.start : value;

export function timeOf(event: ICAL.Component, name: string): ICAL.Time | undefined {
  return valuesOf(event, name).map(startOf)[0];
}

export function spanOf(event: ICAL.Component): Span {
  const start = timeOf(event, "dtstart");
  if (!start) throw new Refusal(msg("reading.eventWithoutStart"));
  const duration = event.getFirstPropertyValue("duration");
  const stated = timeOf(event, "dtend");
  const end = stated ?? start.clone();
  if (!stated && duration instanceof ICAL.Duration) end.addDuration(duration);
  return { start, end };
}

/** The end is the departure day. An event within one day takes that night. */
export function datesOf({ start, end }: Span, dateOf: (time: ICAL.Time) => Night): StayDates {
  const [checkIn, last] = [dateOf(start), dateOf(end)];
  if (last < checkIn) throw new Refusal(msg("reading.eventReversed", { checkIn }));
  const checkOut = last > checkIn ? earlier(last, addDays(checkIn, MAX_STAY_NIGHTS)) : addDays(checkIn, 1);
  return { checkIn, checkOut };
}
