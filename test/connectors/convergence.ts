import fc from "fast-check";
import { expect, test } from "vitest";
import type { Connector } from "@/server/channels/connector";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "@/server/channels/testing/links";
import type { Runtime } from "@/server/runtime";
import { day } from "@/test/hotel";
import { type Fixture, openOnSandbox } from "./on-sandbox";

const FAULTS = ["drop", "lose-reply", "rate-limit", "server-error", "html", "empty"] as const;
const [FIRST, LAST] = [2, 14];

const nights = fc
  .tuple(fc.integer({ min: FIRST, max: LAST - 3 }), fc.nat(3))
  .map(([from, more]) => [from, from + more]);
const step = fc.record({
  nights,
  row: fc.constantFrom("DBL/BAR", "DBL/NRF"),
  price: fc.integer({ min: 80, max: 160 }),
  inventory: fc.integer({ min: 0, max: 9 }),
  closed: fc.boolean(),
});

async function isOnSale({ api, property }, { checkIn, checkOut }) {
  const { offers } = await api.reservations.quote({ property, checkIn, checkOut, adults: 2 });
  return offers.find(({ roomType, ratePlan }) => roomType === "DBL" && ratePlan === "BAR").bookable;
}

/** The real engine and connector against the sandbox, while every kind of fault strikes in turn. */
export function describeConvergence(runtime: Runtime, connector: Connector, fixture: Fixture) {
  const channel = connector.id;
  const confirms = connector.inbound?.confirms;

  test("converges under faults, and stores each booking once", async () => {
    const world = await openOnSandbox(runtime, connector, fixture);
    const { api, property, control, clock } = world;
    await world.settle();

    const booked: string[] = [];
    let cancelled: string | undefined;
    const seed = Number(process.env.SEED ?? 1);
    for (const [index, { nights, row, price, inventory, closed }] of fc
      .sample(step, { seed, numRuns: 18 })
      .entries()) {
      const [from, to] = nights;
      const act = (index + Math.floor(index / FAULTS.length)) % 3;
      if (act === 0) await world.set(row, from, to, { price: String(price), closed });
      else if (act === 1) await world.set("DBL", from, to, { inventory, closed: closed && inventory > 6 });
      else if (connector.reservations || confirms) {
        const stay = { room: ROOM, rate: FLEXIBLE, checkIn: day(from), checkOut: day(to + 1) };
        const stays = [{ ...stay, nightlyPrices: Array(to - from + 1).fill("100.00") }];
        if (booked.length % 3 === 2 && cancelled !== booked.at(-1))
          cancelled = (await control.cancel(channel, HOTEL, booked.at(-1))).id;
        // Where Roomwire confirms, it declines what the calendar does not sell.
        const sells = !confirms || (await isOnSale(world, stay));
        const booking = control.book(channel, HOTEL, { stays, force: true });
        if (sells) booked.push((await booking).id);
        else await expect(booking).rejects.toThrow("declined");
      }
      await control.injectFault({ channel, kind: FAULTS[index % FAULTS.length], retryAfterSeconds: 7 });
      if (index % 5 === 0) await control.expireTokens();
      await world.sync();
      clock.advance(index % 2 ? 1000 : 30_000);
    }
    await control.clearFaults();
    await world.settle();

    const [room, shown] = await Promise.all([world.read("DBL", FIRST, LAST), world.shows(FIRST, LAST)]);
    const onSale = room.available.map((available, at) => (room.closed[at] ? 0 : Math.max(0, available)));
    const [stock] = shown.rooms;
    expect(stock.available.map((available, at) => (stock.closed[at] ? 0 : available))).toEqual(onSale);
    for (const [row, code] of [
      ["DBL/BAR", FLEXIBLE],
      ["DBL/NRF", SAVER],
    ]) {
      const [ours, theirs] = [
        await world.read(row, FIRST, LAST),
        shown.rates.find(({ rate }) => rate === code),
      ];
      const sellable = onSale.map((available, at) => available > 0 && !ours.closed[at]);
      const whereSellable = (prices: unknown[]) => prices.filter((_, at) => sellable[at]);
      expect(theirs.sellable).toEqual(sellable);
      expect(whereSellable(theirs.price)).toEqual(whereSellable(ours.price));
    }
    expect(await world.status()).toMatchObject({ state: "active", pending: 0, rejected: 0 });

    const { items } = await api.reservations.list({ property });
    const theirs = await control.listBookings(channel, HOTEL);
    expect(items.map(({ externalId, status }) => [externalId, status === "cancelled"]).sort()).toEqual(
      theirs.map(({ id, status }) => [id, status === "cancelled"]).sort(),
    );
  });
}
