import { expect, test } from "vitest";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";

const base = testRuntime();

test("search ignores accents, case and punctuation, and finds any reference", async () => {
  const { deliver, references } = await openDesk(base);
  const guest = { name: "Zoë O’Müller-Sørensen", email: "zoe@example.test", phone: "+351 912 345 678" };
  await deliver(
    revisionOf("4123456789", 1, 2, { guest, references: ["EXP-77ab"] }),
    revisionOf("B", 1, 2, { guest: { name: "Наталья Straße" } }),
    revisionOf("C", 1, 2, { guest: { name: "山田太郎" } }),
    revisionOf("D", 1, 2, { guest: { name: "Li Yılmaz" } }),
  );
  const searches = {
    4123456789: [
      "ZOE",
      "sorensen zoë",
      "o'muller",
      "MÜLL",
      "4123.456.789",
      "6789",
      "exp-77AB",
      "912 345 678",
      "zoe@example",
    ],
    B: ["НАТАЛЬЯ", "strasse"],
    C: ["太郎"],
    D: ["li", "YILMAZ"],
  };
  for (const [reference, texts] of Object.entries(searches))
    for (const search of texts) expect(await references({ search }), search).toEqual([reference]);
  for (const search of ["%", "_", "\\", "zoe strasse", "'; --"])
    expect(await references({ search })).toEqual([]);
});

test("filters combine, and a night's list is its sold count", async () => {
  const { deliver, book, references, link } = await openDesk(base, { timezone: "America/Sao_Paulo" });
  const split = [revisionOf("", 1, 2).stays[0], revisionOf("", 2, 3, { room: "r-SGL" }).stays[0]];
  await deliver(
    revisionOf("A", 1, 3, { bookedAt: "2030-03-01T02:59:00Z" }),
    revisionOf("B", 0, 1, { stays: split, bookedAt: "2030-03-01T03:00:00Z" }),
    revisionOf("C", 2, 4, { kind: "cancelled" }),
    revisionOf("E", 0, 1, { kind: "cancelled", stays: [] }),
  );
  await book([stayOf(3, 5)], { externalId: "D" });
  const found = async (filters) => (await references(filters)).sort().join("");

  expect(await found({ roomType: "DBL", stayOn: day(2) })).toBe("A");
  expect(await found({ stayFrom: day(2), stayTo: day(2) })).toBe("ABC");
  expect(await found({ arrivalTo: day(1) })).toBe("AB");
  expect(await found({ arrivalFrom: day(2), status: "confirmed" })).toBe("D");
  expect(await found({ departureFrom: day(4), departureTo: day(4) })).toBe("C");
  expect(await found({ bookedTo: "2030-02-28" })).toBe("A");
  expect(await found({ bookedFrom: "2030-03-01", bookedTo: "2030-03-01" })).toBe("B");
  expect([await found({ channel: "manual" }), await found({ channel: link.id })]).toEqual(["D", "ABCE"]);
  expect(await found({ channel: "model", externalId: "C" })).toBe("C");
  await expect(found({ channel: "nobody" })).rejects.toThrow('channel: There is no channel "nobody"');
  await expect(found({ stayFrom: day(2), stayTo: day(1) })).rejects.toThrow("stayTo: ");
});

test("an old booking that is cancelled overnight counts as changed on that day", async () => {
  const { api, property, book, clock, references } = await openDesk(base, { timezone: "UTC" });
  await book([stayOf(5, 6)], { externalId: "KEPT" });
  const { id } = await book([stayOf(5, 6)], { externalId: "DROPPED" });
  clock.advance(24 * 60 * 60 * 1000);
  await api.reservations.cancel({ property, id });

  expect(await references({ changedFrom: day(1) })).toEqual(["DROPPED"]);
  expect(await references({ changedTo: day(0) })).toEqual(["KEPT"]);
});

test("paging in any order gives each reservation once, ties and blanks included", async () => {
  const { api, property, deliver } = await openDesk(base);
  await deliver(
    revisionOf("A", 2, 3, { guest: { name: "Zed" } }),
    revisionOf("B", 1, 5, { guest: { name: "émile" } }),
    revisionOf("C", 2, 3, { guest: { name: "Frank" } }),
    revisionOf("D", 0, 1, { kind: "cancelled", stays: [], guest: null }),
  );
  const walk = async (filters, cursor = null) => {
    const { items, nextCursor } = await api.reservations.list({ property, limit: 1, cursor, ...filters });
    return items[0].externalId + (nextCursor ? await walk(filters, nextCursor) : "");
  };
  expect(await walk({})).toBe("DCBA");
  expect(await walk({ sort: "arrival" })).toBe("DBAC");
  expect(await walk({ sort: "departure", order: "desc" })).toBe("BCAD");
  expect(await walk({ sort: "guest" })).toBe("DBCA");
  expect(await walk({ sort: "guest", search: "c" })).toBe("C");
});

test("the timeline follows the channel's order, and keeps each amount in its own currency", async () => {
  const { deliver, get } = await openDesk(base);
  await deliver(revisionOf("A", 1, 4, { kind: "modified", sequence: 2, currency: "JPY", total: 39_000 }));
  await deliver(
    revisionOf("A", 0, 1, { kind: "cancelled", sequence: 3, stays: [], guest: null, currency: null }),
  );
  const { timeline, total, currency } = await get(await deliver(revisionOf("A", 1, 3, { sequence: 1 })));
  expect([total, currency]).toEqual(["39000", "JPY"]);
  expect(timeline).toMatchObject([
    { event: "cancelled", changes: [{ what: "Status", before: "Confirmed", after: "Cancelled" }] },
    {
      event: "changed",
      changes: [
        { what: "Check-out", before: "7 March 2030", after: "8 March 2030" },
        { what: "Total", before: "240.00 EUR", after: "39000 JPY" },
      ],
    },
    { event: "booked", by: "model", changes: [], messageId: expect.any(Number) },
  ]);
});

test("arrivals and departures can go by each room's own dates", async () => {
  const { book, references } = await openDesk(base);
  await book([stayOf(0, 5), stayOf(2, 3, { roomType: "SGL", adults: 1 })], { externalId: "A" });
  const daysOf = async (kind, more = {}) => {
    const days = [0, 1, 2, 3, 4, 5];
    const found = await Promise.all(
      days.map((n) =>
        references({ [`${kind}From`]: day(n), [`${kind}To`]: day(n), datesBy: "room", ...more }),
      ),
    );
    return days.filter((n) => found[n].length > 0);
  };
  expect(await daysOf("arrival")).toEqual([0, 2]);
  expect(await daysOf("departure")).toEqual([3, 5]);
  expect(await daysOf("arrival", { roomType: "SGL" })).toEqual([2]);
  expect(await daysOf("arrival", { datesBy: undefined })).toEqual([0]);
});
