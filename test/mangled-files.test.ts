import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { Refusal } from "@/domain/refusal";
import { exportCalendar } from "@/server/calendar/export-calendar";
import { importCalendar } from "@/server/calendar/import-calendar";
import { readCalendar } from "@/server/channels/ical/read-calendar";
import { exportReservations } from "@/server/reservations/files/export-reservations";
import { importReservations } from "@/server/reservations/files/import-reservations";
import { TABLE_FORMATS } from "@/server/tables/write-table";
import { day, openHotel, testRuntime } from "./hotel";
import { corrupted, mangled, mangling, runs } from "./mangle";

const base = testRuntime();

/** Damaged as bytes, and as text. A workbook's text is in its parts. */
function damaged(file: Uint8Array, format: string) {
  if (format === "csv") return fc.oneof(corrupted(file), mangled([strFromU8(file)]).map(Buffer.from));
  const parts = unzipSync(file);
  const names = Object.keys(parts).filter((name) => name.startsWith("xl/"));
  const inPart = fc
    .tuple(fc.constantFrom(...names), mangling)
    .map(([name, mangle]) => zipSync({ ...parts, [name]: strToU8(mangle(strFromU8(parts[name]))) }));
  return fc.oneof(corrupted(file), { arbitrary: inPart, weight: 4 });
}

function refused(error: unknown) {
  if (!(error instanceof Refusal)) throw error;
  return null;
}

test.each(TABLE_FORMATS)("a mangled calendar in %s is imported or refused", async (format) => {
  const { caller, property, set } = await openHotel(base, { horizon: 5 });
  await set("DBL/BAR", 0, 2, { price: "100", adultPrices: { 1: "80" }, minStayArrival: 2 });
  const { bytes } = await exportCalendar(caller, { property, from: day(0), to: day(1), format });
  const outcomes = new Set<boolean>();
  const survives = fc.asyncProperty(damaged(bytes, format), async (file) => {
    outcomes.add((await importCalendar(caller, { property, dryRun: true }, file).catch(refused)) !== null);
  });
  await fc.assert(survives, runs(40));
  expect(outcomes.size).toBe(2);
});

test.each(TABLE_FORMATS)("mangled bookings in %s are imported whole or not at all", async (format) => {
  const [source, { api, caller, property }] = [await openHotel(base), await openHotel(base)];
  await source.set("DBL/BAR", 0, 5, { price: "100" });
  const stay = { roomType: "DBL", ratePlan: "BAR", checkIn: day(1), checkOut: day(3), adults: 2 };
  await source.api.reservations.create({ property: source.property, guestName: "Zoë", stays: [stay, stay] });
  const { bytes } = await exportReservations(source.caller, { property: source.property, format });
  const stored = async () => (await api.reservations.list({ property, limit: 500 })).items;

  const survives = fc.asyncProperty(damaged(bytes, format), async (file) => {
    const before = await stored();
    const result = await importReservations(caller, { property, dryRun: false }, file).catch(refused);
    if (!result) expect(await stored()).toEqual(before);
  });
  await fc.assert(survives, runs(30));
  expect(await stored()).not.toEqual([]);
  for (const { stays } of await stored()) expect(stays).not.toEqual([]);
});

test("a mangled iCalendar is refused, or gives events that end after they start", () => {
  const calendar = [
    ...[
      "BEGIN:VCALENDAR",
      "BEGIN:VEVENT",
      "UID:a",
      "DTSTART;VALUE=DATE:20300306",
      "DTEND;VALUE=DATE:20300308",
    ],
    ...[
      "SUMMARY:Reserved",
      "END:VEVENT",
      "BEGIN:VEVENT",
      "UID:b",
      "DTSTART:20300310T150000Z",
      "DURATION:P2D",
    ],
    ...["RRULE:FREQ=WEEKLY", "END:VEVENT", "END:VCALENDAR"],
  ].join("\r\n");
  const survives = fc.property(mangled([calendar]), (text) => {
    try {
      const { events } = readCalendar(text, "Europe/Lisbon");
      expect(events.filter(({ checkIn, checkOut }) => checkOut <= checkIn)).toEqual([]);
    } catch (error) {
      refused(error);
    }
  });
  fc.assert(survives, runs(500));
});
