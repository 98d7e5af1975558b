import { expect, test } from "vitest";
import {
  addDays,
  daysBetween,
  isNight,
  nightsIn,
  rangeOfStay,
  rangesOf,
  splitByMonth,
  todayIn,
  weekdayOf,
} from "./night";

test.each(["2027-02-29", "2027-13-01", "2027-3-1", "01/03/2027", "2027-03-01T00:00", ""])(
  "%j is not a night",
  (text) => {
    expect(isNight(text)).toBe(false);
  },
);

test("nights run on through leap days and changes of the clocks", () => {
  expect(nightsIn({ from: "2028-02-28", to: "2028-03-01" })).toEqual([
    "2028-02-28",
    "2028-02-29",
    "2028-03-01",
  ]);
  expect(addDays("2027-03-27", 2)).toBe("2027-03-29");
  expect(daysBetween("2027-10-30", "2027-11-01")).toBe(2);
  expect(weekdayOf("2027-03-01")).toBe("mon");
});

test("a stay excludes its check-out day", () => {
  expect(rangeOfStay({ checkIn: "2027-03-31", checkOut: "2027-04-01" })).toEqual({
    from: "2027-03-31",
    to: "2027-03-31",
  });
});

test("today is the property's, not the server's", () => {
  const now = new Date("2027-03-01T01:30:00Z");
  expect(todayIn("Pacific/Auckland", now)).toBe("2027-03-01");
  expect(todayIn("America/Sao_Paulo", now)).toBe("2027-02-28");
});

test("ranges are joined at neighbours and cut at month ends", () => {
  expect(rangesOf(["2027-03-04", "2027-03-01", "2027-03-02", "2027-03-02"])).toEqual([
    { from: "2027-03-01", to: "2027-03-02" },
    { from: "2027-03-04", to: "2027-03-04" },
  ]);
  expect(splitByMonth({ from: "2027-12-31", to: "2028-02-01" })).toEqual([
    { from: "2027-12-31", to: "2027-12-31" },
    { from: "2028-01-01", to: "2028-01-31" },
    { from: "2028-02-01", to: "2028-02-01" },
  ]);
});
