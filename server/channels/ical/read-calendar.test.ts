import { expect, test } from "vitest";
import { calendarOf } from "../testing/ical";
import { readCalendar } from "./read-calendar";

const read = (...lines) =>
  readCalendar(calendarOf(["BEGIN:VEVENT", "UID:a", ...lines, "END:VEVENT"]), "Pacific/Auckland");
const MARCH = ["DTSTART;VALUE=DATE:20310301", "DTEND;VALUE=DATE:20310304"];

test.each([
  [MARCH, "2031-03-01", "2031-03-04"],
  [["DTSTART:20310301", "DTEND:20310304"], "2031-03-01", "2031-03-04"],
  [["DTSTART;VALUE=DATE:20310301"], "2031-03-01", "2031-03-02"],
  [["DTSTART;VALUE=DATE:20310301", "DURATION:P1W"], "2031-03-01", "2031-03-08"],
  [["DTSTART:20310301T150000", "DTEND:20310304T110000"], "2031-03-01", "2031-03-04"],
  // Auckland is 13 hours ahead in March.
  [["DTSTART:20310301T020000Z", "DTEND:20310303T220000Z"], "2031-03-01", "2031-03-04"],
])("%j is a stay from %s to %s", (lines, checkIn, checkOut) => {
  expect(read(...lines)).toMatchObject({ faults: [], events: [{ checkIn, checkOut }] });
});

test.each([
  ["Reserved", "booking", null],
  ["Reserved - Ana Sá", "booking", "Ana Sá"],
  ["Tentative - Ana Sá", "booking", "Ana Sá"],
  ["Sá\\, Ana", "booking", "Sá, Ana"],
  ["Airbnb (Not available)", "block", null],
  ["Blocked", "block", null],
  ["Bloqué", "block", null],
  ["CLOSED - Not available", "unclear", null],
  ["", "unclear", null],
])("the summary “%s” is a %s", (summary, nature, guestName) => {
  expect(read(...MARCH, `SUMMARY:${summary}`).events).toMatchObject([{ nature, guestName }]);
});

test("a confirmation code is found across a folded line", () => {
  const description = ["DESCRIPTION:URL: https://lets.example/reservations/", " details/HM42X\\nPhone: 0000"];
  expect(read(...MARCH, ...description).events).toMatchObject([{ nature: "booking", reference: "HM42X" }]);
});

test("spaces at the ends of lines hide no event", () => {
  const text = calendarOf(["BEGIN:VEVENT", ...MARCH, "END:VEVENT"]).replaceAll("\r\n", "  \n");
  expect(readCalendar(text, "UTC").events).toMatchObject([{ checkIn: "2031-03-01" }]);
});

test("a cancelled event is left out, but shows that the calendar works", () => {
  expect(read(...MARCH, "STATUS:CANCELLED")).toEqual({ events: [], empty: false, faults: [] });
});

test.each([
  [["DTSTART;VALUE=DATE:20310231"], "2031-02-31"],
  [["DTSTART;VALUE=DATE:20310304", "DTEND;VALUE=DATE:20310301"], "ends before it starts"],
  [["SUMMARY:Reserved"], "has no start"],
  [[...MARCH, "RRULE:FREQ=WEEKLY"], "repeats"],
])("%j is a fault", (lines, words) => {
  expect(read(...lines).faults).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["", "empty"],
  ["<html>Sign in</html>", "not a calendar"],
  [calendarOf(["BEGIN:VEVENT", ...MARCH, "END:VEVENT"]).slice(0, -20), "cut short"],
  [calendarOf(["BEGIN:VEVENT", ...MARCH]), "not valid"],
])("%j is refused", (text, words) => {
  expect(() => readCalendar(text, "UTC")).toThrow(words);
});
