import { expect, it } from "vitest";
import { readDate, settleDateOrder } from "./date";
import { notationOf } from "./notation";
import { readWeekdays } from "./weekdays";

it.each([
  "2027-03-04",
  "2027/3/4",
  "20270304",
  "2027-03-04T00:00:00.000Z",
  "2027-03-04 14:30",
  "2027年3月4日",
  "04.03.2027",
  "4. 3. 27",
  "4 March 2027",
  "04-MAR-27",
  "Mar 4, 2027",
  "Thursday, March 4th, 2027",
  "Thu 04.03.2027",
  "4. März 2027",
  "4 de marzo de 2027",
  "46450",
  46450.5,
])("reads %s", (typed) => {
  expect(readDate(typed)).toBe("2027-03-04");
});

it.each(["", "2027-02-29", "31/04/2027", "March 2027", "4 March", "120", "2027-03-03T23:00:00Z"])(
  "refuses %j",
  (typed) => {
    expect(() => readDate(typed)).toThrow("is not a date");
  },
);

it("asks about a date that reads both ways, and only then", () => {
  expect(() => readDate("03/04/2027")).toThrow("could be 3 April 2027 or 4 March 2027");
  expect(readDate("04/04/2027")).toBe("2027-04-04");
  expect(readDate("3/25/2027 12:00:00 AM")).toBe("2027-03-25");
});

it("is settled by the dates around it, or by a locale", () => {
  expect(readDate("03/04/2027", settleDateOrder(["03/04/2027", "13/04/2027"]))).toBe("2027-04-03");
  expect(readDate("03/04/2027", notationOf("en-US").dateOrder)).toBe("2027-03-04");
  expect(() => readDate("04/13/2027", "dmy")).toThrow("has the month first");
});

it("reads lists and spans of weekdays", () => {
  expect(readWeekdays("Sat, FRIDAY")).toEqual(["fri", "sat"]);
  expect(readWeekdays("Sun – Tue and Thu")).toEqual(["mon", "tue", "thu", "sun"]);
  expect(readWeekdays("Mo Tu We Th Fr Sa Su")).toEqual(readWeekdays("all"));
  expect(() => readWeekdays("weekend")).toThrow("not a list of weekdays");
});
