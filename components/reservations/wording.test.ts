import { createTranslator } from "use-intl";
import { expect, test } from "vitest";
import { CATALOGUES } from "@/messages/catalogues";
import { reservationPage } from "@/messages/en/pages/reservation-page";
import { nameNumbers, nameSite, saySoldAs, sayWhoCollects } from "./wording";

const t = createTranslator({ locale: "en", messages: { reservationPage } });
const ROOM = "982f8ca8-101d-41ba-8618-47ffed96e2ad";
const RATE = "f48c0b06-7bff-4223-ad51-302c3ae7f4c9";

test.each([
  ["DBL", "FLEX", ROOM, RATE, null],
  ["DBL", null, ROOM, RATE, `Sold by Gate as rate ${RATE}`],
  [null, null, ROOM, RATE, `Sold by Gate as room ${ROOM}, rate ${RATE}`],
  ["DBL", "FLEX", "813518804", "BAR", "Sold by Gate as room 813518804, rate BAR"],
  ["DBL", "FLEX", "1", null, "Sold by Gate as room 1"],
  ["DBL", "FLEX", null, null, null],
])("a stay in %s on %s, sold as %s and %s", (roomType, ratePlan, channelRoom, channelRate, said) => {
  expect(saySoldAs({ roomType, ratePlan, channelRoom, channelRate }, "Gate", t)).toBe(said);
});

test("a booking's number is not listed among its other numbers", () => {
  expect(nameNumbers({ externalId: "92", references: ["92", "EXP-92"] }, t)).toBe("92 (also EXP-92)");
  expect(nameNumbers({ externalId: "92", references: ["92"] }, t)).toBe("92");
});

test.each([
  ["channel", "Expedia", "Expedia collects the payment."],
  ["channel", "Direct", "The booking site collects the payment."],
  ["channel", null, "The booking site collects the payment."],
  ["hotel", "Expedia", "The hotel collects the payment."],
  [null, "Expedia", "The booking does not say who collects the payment."],
])("collected by %s, from %s", (collectedBy, source, said) => {
  expect(sayWhoCollects({ collectedBy, source, toCollect: null }, t)).toBe(said);
});

test.each([
  ["120.00", "The hotel collects the payment."],
  ["0.00", null],
  ["-20.00", null],
])("the desk is told to collect only while something is owed: %s", (toCollect, said) => {
  expect(sayWhoCollects({ collectedBy: "hotel", source: "Direct", toCollect }, t)).toBe(said);
});

test.each([
  ["Direct", "Direct", "Direkt"],
  [null, "Imported", "Importiert"],
  ["Booking.com", "Booking.com", "Booking.com"],
])("a booking from %s by %s is from %s in German", (source, channelName, said) => {
  const inGerman = createTranslator({ locale: "de", messages: CATALOGUES.de });
  expect(nameSite({ source, channelName }, inGerman)).toBe(said);
});
