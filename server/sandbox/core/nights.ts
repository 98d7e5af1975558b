import { memoize } from "es-toolkit";

export const DAY_MS = 86_400_000;

export function addDays(night: string, days: number): string {
  return new Date(Date.parse(night) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** The nights from `from` up to, and not including, `until`. */
export function nightsUntil(from: string, until: string): string[] {
  return Array.from({ length: Math.max(0, daysBetween(from, until)) }, (_, day) => addDays(from, day));
}

/** Swedish dates are written in ISO order. */
const formatIn = memoize(
  (timeZone: string) =>
    new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" }),
);

/** What a clock in that zone shows, as "YYYY-MM-DD HH:MM:SS". */
export function wallClock(instant: Date, timeZone: string): string {
  return formatIn(timeZone).format(instant);
}

export function dateIn(instant: Date, timeZone: string): string {
  return wallClock(instant, timeZone).slice(0, 10);
}

export function isTimeZone(timeZone: string): boolean {
  try {
    wallClock(new Date(0), timeZone);
    return true;
  } catch {
    return false;
  }
}
