import { expect, test } from "vitest";
import { ical } from "@/server/channels/ical/connector";
import { calendarOf } from "@/server/channels/testing/ical";
import { serve } from "@/server/channels/testing/serve";
import { syncConnection } from "@/server/sync/sync-connection";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { statementsOf } from "@/test/statements";

const base = testRuntime();

/** The statements of a poll that finds so many new events, and of one that finds them again. */
async function countFor(length: number) {
  const date = (offset: number) => day(offset).replaceAll("-", "");
  const events = Array.from({ length }, (_, n) => [
    ...["BEGIN:VEVENT", `UID:${n}`, "SUMMARY:Reserved"],
    ...[`DTSTART;VALUE=DATE:${date(n % 20)}`, `DTEND;VALUE=DATE:${date((n % 20) + 1)}`, "END:VEVENT"],
  ]);
  const site = await serve((response) => response.end(calendarOf(...events)));
  const hotel = await openHotel(base, { horizon: 30, connectors: [ical] });
  const { api, property, runtime, clock } = hotel;
  await hotel.set("DBL", 0, 19, { inventory: 100 });
  const { id } = await api.connections.create({
    ...{ property, channel: "ical", hotelCode: `Lets ${length}`, settings: {}, active: true },
    credentials: { calendar1: `${site.url}/1.ics` },
    mappings: [{ roomType: "DBL", ratePlan: "BAR", channelRoom: "1", channelRate: "any" }],
  });
  async function poll() {
    clock.advance(ical.reservations.poll.everyMs);
    return (await statementsOf(base, () => syncConnection(runtime, id))).length;
  }
  const counts = { first: await poll(), again: await poll() };
  expect((await hotel.read("DBL", 0, 19)).sold).toEqual(Array(20).fill(length / 20));
  return counts;
}

test("a feed of 2,000 events takes the statements of one of 20, and one batch more", async () => {
  const [few, many] = [await countFor(20), await countFor(2000)];
  expect(many.first - few.first).toBeLessThanOrEqual(15);
  expect(many.again).toBe(few.again);
});
