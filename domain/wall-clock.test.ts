import { expect, test } from "vitest";
import { fromWallClock } from "./wall-clock";

// Central Europe is one hour ahead of UTC, and two from 01:00 UTC on the last Sunday of March.
test.each([
  ["2031-02-10T08:15", "2031-02-10T07:15"],
  ["2031-07-01T00:30", "2031-06-30T22:30"],
  ["2031-03-30T01:30", "2031-03-30T00:30"],
  ["2031-03-30T03:30", "2031-03-30T01:30"],
])("%s in Amsterdam is %s in UTC", (reading, utc) => {
  expect(fromWallClock(new Date(`${reading}Z`), "Europe/Amsterdam")).toEqual(new Date(`${utc}Z`));
});
