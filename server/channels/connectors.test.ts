import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MAIN_LISTINGS, OTHER_LISTINGS } from "@/server/demo/listings";
import { sandboxChannels } from "@/server/sandbox/registry";
import type { Connector } from "./connector";
import { connectors } from "./registry";
import { AROUND, DOUBLE, PLAIN_NIGHT, testTerms } from "./testing/links";

const exists = (path: string) => existsSync(new URL(path, import.meta.url));

test.each(connectors)(
  "$id has a sandbox, a place in the demo and a page, and runs the shared suite if it takes prices",
  (connector) => {
    const { id, calendar } = connector;
    expect(sandboxChannels.map((channel) => channel.id)).toContain(id);
    expect([...MAIN_LISTINGS, ...OTHER_LISTINGS].map(({ channel }) => channel)).toContain(id);
    expect(exists(`../../docs/channels/${id}.md`)).toBe(true);
    const terms = testTerms({ settings: connector.settings.schema.parse({}) });
    if (calendar?.expressRate(PLAIN_NIGHT, DOUBLE, terms, AROUND).price || calendar?.nightsAhead)
      expect(exists(`./${id}/suite.test.ts`)).toBe(true);
  },
);

function rowOf(connector: Connector): string {
  const { id, name, reservations, inbound, limits, calendar, propertySystem } = connector;
  const list = (parts: unknown[]) => parts.filter(Boolean).join(", ") || "–";
  const sent = [
    calendar && "calendar",
    !calendar && inbound?.addresses && "closed nights, by feed",
    connector.promotions && "promotions",
    connector.deliveries?.forward && (connector.deliveries?.forward.afterStay ? "stay audits" : "bookings"),
    connector.deliveries?.sendBlock && "group blocks",
  ];
  const bookings = reservations?.poll
    ? "bookings, polled"
    : reservations
      ? "bookings, pushed"
      : inbound && "bookings, confirmed here";
  const received = propertySystem ? "calendar" : connector.deliveries?.sendBlock ? "group blocks" : bookings;
  const extras = [
    connector.listRoomRates && "lists rooms",
    reservations?.list && "lists bookings",
    calendar?.readBack && "Verify",
  ];
  return `| [${name}](channels/${id}.md) | \`${id}\` | ${list(sent)} | ${list([received])} | ${list(extras)} | ${limits.horizon} |`;
}

test("the table in the docs is what the connectors declare", () => {
  const rows = readFileSync(new URL("../../docs/channels.md", import.meta.url), "utf8").match(/^\| \[.*$/gm);
  expect(rows?.join("\n")).toBe(
    connectors
      .toSorted((a, b) => a.id.localeCompare(b.id))
      .map(rowOf)
      .join("\n"),
  );
});
