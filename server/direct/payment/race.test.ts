import { once } from "node:events";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { bookingCom } from "@/server/channels/booking-com/connector";
import { FLEXIBLE, HOTEL, ROOM } from "@/server/channels/testing/links";
import { sandboxClient } from "@/server/sandbox/client";
import { syncConnection } from "@/server/sync/sync-connection";
import { sandboxHotelOf } from "@/test/connectors/on-sandbox";
import { forkWorker } from "@/test/fork-worker";
import { day, testRuntime } from "@/test/hotel";
import { MINUTE, openPayingPage } from "@/test/payments";

const base = testRuntime();
const PATIENTLY = { timeout: 60_000 };

/** One Double is left, on the booking page and on a channel. */
async function openLastRoom() {
  const hotel = await openPayingPage(base, "whole", { horizon: 30 });
  const { api, property, runtime, clock, sandbox, set } = hotel;
  await set("DBL", 10, 11, { inventory: 1 });
  const control = sandboxClient(sandbox.url);
  const credentials = { clientId: "id", clientSecret: "hush-hush" };
  const listing = { timezone: "Europe/Lisbon", ...sandboxHotelOf(bookingCom, { credentials, settings: {} }) };
  const { id } = await api.connections.create({
    ...{ property, channel: bookingCom.id, hotelCode: HOTEL, credentials, active: true },
    endpoint: (await control.putHotel(listing)).endpoint,
    mappings: [{ roomType: "DBL", ratePlan: "BAR", channelRoom: ROOM, channelRate: FLEXIBLE }],
  });
  const onChannel = async () =>
    (await control.calendar(bookingCom.id, HOTEL, day(10), day(10))).rooms[0].available[0];
  async function sync() {
    clock.advance(MINUTE);
    await syncConnection(runtime, id);
    return onChannel();
  }
  await expect.poll(sync, PATIENTLY).toBe(1);
  const stays = [{ room: ROOM, rate: FLEXIBLE, checkIn: day(10), checkOut: day(12), adults: 2 }];
  return { ...hotel, sync, sellOnChannel: () => control.book(bookingCom.id, HOTEL, { stays }) };
}

/** Kills a worker that has recorded a payment, and is about to write its booking or refund in the same transaction. */
async function killWhileConfirming(now: Date): Promise<void> {
  const halfWay = sql`
    select from pg_locks waiting join pg_locks held using (pid, database)
    where not waiting.granted and held.relation = 'direct_payments'::regclass and held.mode = 'RowExclusiveLock'
      and database = (select oid from pg_database where datname = current_database())`;
  await base.db.transaction(async (tx) => {
    await tx.execute(sql`lock table reservations, direct_refunds in share mode`);
    const worker = await forkWorker(base, now);
    await expect.poll(async () => (await base.db.execute(halfWay)).length, PATIENTLY).toBeGreaterThan(0);
    worker.kill("SIGKILL");
    expect(await once(worker, "exit")).toEqual([null, "SIGKILL"]);
  });
}

test.each([
  { channel: "hears of the hold in time", sells: false, booked: "200.00", refunds: [] },
  { channel: "sells the room first", sells: true, booked: null, refunds: [20000] },
])(
  "twenty guests race for the last room, a channel $channel, and a kill loses no money",
  async ({ sells, booked, refunds }) => {
    const { guest, stripe, clock, sync, sellOnChannel, reservations, refunded, available, problems } =
      await openLastRoom();
    const guests = Array.from({ length: 20 }, () => guest());
    const forms = await Promise.all(guests.map((one) => one.fill()));
    const [answers] = await Promise.all([
      Promise.all(guests.map((one, index) => one.calls.order(forms[index]))),
      sells && sellOnChannel(),
    ]);
    expect(answers.map(({ kind }) => kind).sort()).toEqual([...Array(19).fill("gone"), "placed"]);
    await expect.poll(sync, PATIENTLY).toBe(0);
    await expect(sellOnChannel()).rejects.toThrow();
    await expect.poll(() => sync().then(reservations), PATIENTLY).toHaveLength(sells ? 1 : 0);

    expect(stripe.state.sessions.map(({ id }) => stripe.pay(id))).toEqual([true]);
    await killWhileConfirming(clock.now());
    expect([(await reservations()).length, refunded()]).toEqual([sells ? 1 : 0, []]);

    // No webhook comes, the guest never returns, and the next worker starts when the hold is long over.
    clock.advance(45 * MINUTE);
    await forkWorker(base, clock.now());
    const outcome = async () => [(await reservations()).map(({ prepaid }) => prepaid), refunded()];
    await expect.poll(outcome, PATIENTLY).toEqual([[booked], refunds]);
    expect(await available()).toBe(0);
    expect((await problems()).map(({ kind }) => kind)).not.toContain("overbooking");
  },
  180_000,
);
