import { expect, test } from "vitest";
import { failureOf } from "./reply-failure";
import { NOW } from "./testing/links";

const failure = (status: number, text = "", headers = {}) =>
  failureOf({ status, text, headers: new Headers(headers) }, "Lodgely", NOW);

test.each([
  [200, " ", "retry", false, "Lodgely sent an empty reply."],
  [200, "<!DOCTYPE html><html>", "retry", false, "Lodgely sent a web page instead of a reply."],
  [404, "", "retry", false, "Lodgely has no service at this address (HTTP 404)."],
  [503, "", "retry", false, "Lodgely is out of order (HTTP 503)."],
  [502, "", "retry", true, "Lodgely is out of order (HTTP 502)."],
  [504, "", "retry", true, "Lodgely is out of order (HTTP 504)."],
  [403, "", "unauthorized", undefined, "Lodgely does not accept these credentials for this hotel."],
])("classifies %i %j", (status, text, kind, mayLandLate, message) => {
  const found = failure(status, text);
  expect([found.kind, found.details.mayLandLate, found.message]).toEqual([kind, mayLandLate, message]);
});

test.each([
  ["30", 30_000],
  ["Mon, 10 Feb 2031 09:31:47 GMT", 59_877],
  ["Mon, 10 Feb 2031 09:00:00 GMT", 0],
  ["999999", 3_600_000],
  ["soon", undefined],
])("reads Retry-After: %s", (value, wait) => {
  expect(failure(429, "", { "retry-after": value }).details.retryAfterMs).toBe(wait);
});
