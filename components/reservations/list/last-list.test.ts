import { expect, test } from "vitest";
import { lastListPath, rememberList } from "./last-list";

test("each property's list is returned to with the filters that it last had", () => {
  rememberList("inn", "status=cancelled");
  expect([lastListPath("inn"), lastListPath("lodge")]).toEqual([
    "/reservations?status=cancelled",
    "/reservations",
  ]);
  rememberList("inn", "");
  expect(lastListPath("inn")).toBe("/reservations");
});
