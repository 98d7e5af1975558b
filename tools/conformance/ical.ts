import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inEnglish } from "@/domain/render-message";
import { removeCards } from "@/server/channels/cards";
import { read } from "@/server/channels/ical/reservations";
import { decodeText } from "@/server/channels/xml/decode";
import type { Check } from "./check";

/** The bookings that a sample holds, found without the connector's parser. */
function bookingsIn(text: string): string[] {
  const events = text
    .replace(/\r?\n[ \t]/g, "")
    .split("BEGIN:VEVENT")
    .slice(1);
  return events
    .filter((event) => !/^(?:STATUS:CANCELLED|SUMMARY:Airbnb \(Not available\))/m.test(event))
    .map((event) => {
      const value = (name: string) => new RegExp(`^${name}[^:]*:(.*)`, "m").exec(event)?.[1];
      const code = /details\/([A-Z\d]+)/.exec(event)?.[1];
      return [value("UID"), value("DTSTART"), value("DTEND"), code].join();
    });
}

function whatIsMisread(text: string): string | null {
  const message = removeCards(JSON.stringify({ calendars: [{ room: "1", text }] }));
  const account = {
    hotelCode: "",
    currency: "EUR",
    timezone: "UTC",
    settings: { blocks: "ignore" as const },
  };
  const { revisions, snapshot } = read(message, account);
  const found = revisions.map(({ externalId, stays, references }) => {
    const dates = stays.flatMap(({ checkIn, checkOut }) => [checkIn, checkOut]);
    return [externalId, ...dates.map((date) => date.replaceAll("-", "")), references[0]].join();
  });
  const held = bookingsIn(text);
  if (held.length === 0) return "The sample holds no booking to compare.";
  const fault = snapshot?.[0]?.fault;
  if (fault) return inEnglish(fault);
  return found.join() === held.join() ? null : `Read [${found}], not [${held}].`;
}

export function checkIcal(folder: string): Check[] {
  const samples = join(folder, "samples", "ical");
  const files = existsSync(samples) ? readdirSync(samples).filter((file) => file.endsWith(".ics")) : [];
  if (files.length === 0) return [{ name: "ical", problem: `${samples} has no .ics file.` }];
  return files.map((file) => ({
    name: `ical/${file}`,
    problem: whatIsMisread(decodeText(readFileSync(join(samples, file)), null)),
  }));
}
