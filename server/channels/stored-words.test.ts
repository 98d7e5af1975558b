import { expect, test } from "vitest";
import { msg, sentences } from "@/domain/message";
import { describeWords } from "@/domain/render-message";
import { Json } from "./json";
import { readStoredWords } from "./stored-words";

const read = (stored: object) => readStoredWords(Json.parse(JSON.stringify(stored)), "failure");

test("a message comes back as data, and is stored in English too", () => {
  const said = sentences([msg("ical.noCalendar", { host: "example.com", status: 404 })]);
  const stored = describeWords("failure", said);
  expect(stored.failure).toBe("example.com has no calendar at this address (HTTP 404).");
  expect(read(stored)).toEqual(said);
});

test("the English stands in for data that is absent, or has an unknown code", () => {
  expect(read({ failure: "It is down." })).toBe("It is down.");
  expect(read({ failure: "It is down.", failureMessage: { code: "ical.gone" } })).toBe("It is down.");
  expect(read({})).toBeUndefined();
});
