import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { connectors } from "@/server/channels/registry";
import { cutBookings, ERASED_TEXT } from "./redact-message";

const connector = connectors.find(({ id }) => id === "booking-com");
const terms = { hotelCode: "1", currency: "EUR", settings: connector.settings.schema.parse({}) };
const read = (body: string) => connector.reservations.read(body, terms);

const sample = readFileSync("server/channels/testing/booking-com-booking.xml", "utf8");
const [{ externalId }] = read(sample).revisions;
const [booking] = /<reservation>.*<\/reservation>/s.exec(sample);
const messageOf = (...ids: string[]) =>
  `<reservations>${ids.map((id) => booking.replaceAll(externalId, id)).join("")}</reservations>`;

test("a booking is cut out of a poll's reply, and the others stay to the letter", async () => {
  const body = messageOf("7001", "700100", "7002", "7001");
  expect(await cutBookings(body, ["7001"], read)).toBe(messageOf("700100", "7002"));
});

test("the whole text goes when nobody else is in it, or the bookings cannot be told apart", async () => {
  expect(await cutBookings(messageOf("7001"), ["7001"], read)).toBe(ERASED_TEXT);
  const entangled = messageOf("7001", "7002").replace("</id>", "</id><see>7002</see>");
  expect(await cutBookings(entangled, ["7001"], read)).toBe(ERASED_TEXT);
});
