import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { openDesk } from "@/test/desk";
import { testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";
import { statementsOf } from "@/test/statements";

const base = testRuntime();

/** A hotel whose admin hears of everything, by webhook and by mail. */
async function open() {
  const desk = await openDesk(base);
  const { api, property, propertyId } = desk;
  const events = ["reservation.created", "reservation.changed", "reservation.cancelled", "problem.opened"];
  await api.webhooks.create({ property, name: "All", url: "http://127.0.0.1:9/unused", events });
  await api.problems.setMailChoices({ property, bookings: true, problems: true });
  const rows = async (query) => (await base.db.execute(query)).map((row) => Object.values(row));
  const own = sql`r.property_id = ${propertyId}`;
  return {
    ...desk,
    blamed: async () =>
      (
        await rows(sql`select external_id from problems p join reservations r on r.id = reservation_id
          where ${own} and kind = 'overbooking' and closed_at is null order by 1`)
      ).flat(),
    /** All that a message leaves behind, without the ids and the order of receipt. */
    state: async () => ({
      reservations: await rows(sql`select external_id, status, details, search_text, booked_at
        from reservations r where ${own} order by position`),
      revisions: await rows(sql`select revision from revisions v join reservations r on r.id = reservation_id
        where ${own} order by v.id`),
      stays: await rows(sql`select external_id, t.code, s.check_in, s.check_out, counted from stays s
        join reservations r on r.id = reservation_id left join room_types t on t.id = room_type_id
        where ${own} order by 1, s.position`),
      sold: await rows(sql`select code, night, sold from room_nights join room_types r on r.id = room_type_id
        where ${own} order by 1, 2`),
      problems: await rows(sql`select message, urgent, first_night, last_night from problems r
        where ${own} and closed_at is null order by 1`),
      events:
        await rows(sql`select event, (body::jsonb -> 'data') - 'id' - 'connectionId' from webhook_deliveries d
        join webhooks r on r.id = webhook_id where ${own} and event like 'reservation.%' order by d.id`),
      mail: await rows(sql`select external_id from mail_items join reservations r on r.id = reservation_id
        where ${own} order by 1`),
      marks: await rows(sql`select external_id, first_night, last_night, forget from dirty_marks
        join reservations r on r.id::text = cause ->> 'id' where ${own} order by 1, 2, 3`),
    }),
  };
}

test("300 bookings take as many statements as twenty: new, repeated, changed and cancelled", async () => {
  async function countFor(length: number) {
    const { deliver, sold, blamed } = await open();
    // Every other one is on a room that is not mapped, and the rest overbook.
    const all = (to: number, more = {}) =>
      Array.from({ length }, (_, n) => revisionOf(`R${n}`, 1, to, { room: n % 2 ? "?" : "r-DBL", ...more }));
    const count = async (revisions) => (await statementsOf(base, () => deliver(...revisions))).length;
    const counts = [await count(all(2)), await count(all(2))];
    expect(await blamed()).toHaveLength(length / 2 - 5);
    counts.push(await count(all(3, { kind: "modified" })));
    expect(await sold()).toEqual([0, length / 2, length / 2, 0, 0, 0]);
    counts.push(await count(all(3, { kind: "cancelled" })));
    expect([await sold(), await blamed()]).toEqual([[0, 0, 0, 0, 0, 0], []]);
    return counts;
  }
  expect(await countFor(300)).toEqual(await countFor(20));
});

test("an overbooking is put down to the bookings of a message that found no room", async () => {
  const { deliver, blamed } = await open();
  const single = (id: string, more = {}) => revisionOf(id, 1, 2, { room: "r-SGL", ...more });
  await deliver(single("A"), single("B"), single("C"), single("D"));
  expect(await blamed()).toEqual(["C", "D"]);
  await deliver(single("A", { kind: "cancelled" }), single("B", { kind: "cancelled" }), single("E"));
  expect(await blamed()).toEqual(["E"]);
});

test.each([1, 2, 3])("revisions leave the same behind together as one by one (seed %i)", async (seed) => {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const [together, apart] = [await open(), await open()];
  for (let round = 0; round < 3; round++) {
    const revisions = Array.from({ length: 25 }, (_, n) => {
      const from = below(4);
      return revisionOf(`R${below(16)}`, from, from + 1 + below(3), {
        room: ["r-SGL", "r-SGL", "r-DBL", "?"][below(4)],
        kind: ["new", "modified", "modified", "cancelled"][below(4)],
        // Out of order, and never equal: between equals, the order of receipt would decide.
        sequence: (round * 25 + below(40)) * 100 + round * 25 + n,
      });
    });
    await together.deliver(...revisions);
    for (const revision of revisions) await apart.deliver(revision);
    expect(await together.state()).toEqual(await apart.state());
  }
});
