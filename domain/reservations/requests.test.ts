import { expect, test } from "vitest";
import { requestsBeside } from "./requests";

test.each([
  [["A cot", "Arrives at 21:30"], ["A cot"]],
  [["Approximate time of arrival: 21:30"], []],
  [["Quiet room. Approximate time of arrival: 21:30."], ["Quiet room."]],
  [["Approximate time of arrival: 21:30\r\nA cot"], ["A cot"]],
])("%j does not repeat the arrival time", (requests, shown) => {
  expect(requestsBeside("21:30", requests)).toEqual(shown);
});

test.each([
  "Approximate time of arrival: between 21:30 and 23:00",
  "Arrives at 21:30 by taxi",
  "Our flight arrives at 21:30",
  "Arrives at 18:00",
])("%j says more, and stays", (request) => {
  expect(requestsBeside("21:30", [request])).toEqual([request]);
});

test("where no arrival time is shown, the request still tells it", () => {
  expect(requestsBeside(null, ["Arrives at 21:30"])).toEqual(["Arrives at 21:30"]);
});
