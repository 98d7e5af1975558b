import { expect, test } from "vitest";
import { LODGE } from "../fixtures";
import { hotelSetupSchema } from "./state";

test.each([
  ["http://127.0.0.1:3000/inbound", true],
  ["http://localhost:3000/inbound", true],
  ["http://[::1]:3000/inbound", true],
  ["https://hotel.invalid/inbound", false],
  ["http://127.0.0.1.invalid/inbound", false],
])("an inbound address must be on this machine: %s", (url, allowed) => {
  const hotel = { ...LODGE, inbound: { url, username: "in", password: "secret" } };
  expect(hotelSetupSchema.safeParse(hotel).success).toBe(allowed);
});
