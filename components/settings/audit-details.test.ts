import { flattenObject } from "es-toolkit";
import { expect, test } from "vitest";
import { msg } from "@/domain/message";
import { CATALOGUES } from "@/messages/catalogues";
import { sayIn } from "@/server/wording";
import { describeDetails } from "./audit-details";

const codes = flattenObject(CATALOGUES.de);
const choices = [{ value: "roomwire", labelMessage: msg("auditLog.yes") }];
const settings = [{ name: "childPolicy", labelMessage: msg("purpose.childPolicy"), choices }];
const inGerman = (details) =>
  sayIn("de")(describeDetails(details, { has: (code) => code in codes, settings }));

test.each([
  [{ maxAdults: 2, roomTypes: ["DBL", "SGL"] }, "Max. Erwachsene: 2; Zimmertypen: DBL, SGL"],
  [{ credentials: "(not recorded)", name: "" }, "Zugangsdaten: (nicht aufgezeichnet); Name: keine"],
  [{ mealPlan: "half-board", from: "2030-03-04" }, "Verpflegung: Halbpension; Von: 4. März 2030"],
  [
    { defaults: { closed: true }, mends: ["keep-prices"] },
    "Standardwerte: (Geschlossen: ja); Anpassungen im Kalender: Preise beibehalten",
  ],
  [{ settings: { childPolicy: "roomwire" } }, "Einstellungen: (Kinderrichtlinie: ja)"],
  [{ goneSince: "kept", colour: "#112233" }, "goneSince: kept; Farbe: #112233"],
])("%j is worded for its reader", (details, text) => {
  expect(inGerman(details)).toBe(text);
});
