import { afterEach, expect, test, vi } from "vitest";
import { serve } from "@/server/channels/testing/serve";
import { lockBookings } from "@/server/db/lock-property";
import { forbidRestart } from "@/server/db/lock-queues";
import { checkHealth } from "@/server/worker/worker-session";
import { openDesk, stayOf } from "@/test/desk";
import { testRuntime } from "@/test/hotel";
import { otherProcess } from "@/test/locks";
import { revisionOf } from "@/test/model-channel";
import { handleRest, handleTrpc } from "./handlers";

const base = testRuntime();
afterEach(() => vi.restoreAllMocks());

async function openServed() {
  const desk = await openDesk(base);
  const { runtime, api, property } = desk;
  await desk.set("DBL", 0, 5, { inventory: 20 });
  const authorization = `Bearer ${(await api.access.createApiKey({ name: "Test" })).key}`;
  const { url } = await serve(async (response, { method, url: path, headers }, body) => {
    const handle = path.startsWith("/api/trpc") ? handleTrpc : handleRest;
    const answer = await handle(runtime, new Request(url + path, { method, headers, body }));
    response.writeHead(answer.status).end(await answer.text());
  });
  async function post(path: string, body: object, key?: string) {
    const headers = {
      authorization,
      "content-type": "application/json",
      ...(key && { "idempotency-key": key }),
    };
    const response = await fetch(url + path, { method: "POST", headers, body: JSON.stringify(body) });
    expect(response.status, await response.text()).toBe(200);
  }
  return {
    ...desk,
    rest: (path: string, body: object, key?: string) =>
      post(`/api/v1/properties/${property}${path}`, body, key),
    trpc: (path: string, body: object, key?: string) => post(`/api/trpc/${path}`, { property, ...body }, key),
  };
}

const booking = { guestName: "Ada Example", stays: [stayOf(1, 2)] };
const plan = (n: number) => ({ code: `P${n}`, name: `Plan ${n}`, roomTypes: ["DBL"] });
const sold = async (hotel) => (await hotel.sold())[1];
const plans = async ({ api, property }) => (await api.catalog.ratePlans({ property })).items.length - 2;

test.each([
  ["bookings by REST", (hotel) => hotel.rest("/reservations", booking), sold, 12],
  ["keyed bookings by REST", (hotel, n) => hotel.rest("/reservations", booking, `k${n}`), sold, 12],
  ["keyed bookings by tRPC", (hotel, n) => hotel.trpc("reservations.create", booking, `k${n}`), sold, 12],
  ["repeats of one booking", (hotel) => hotel.rest("/reservations", booking, "k"), sold, 1],
  ["audited writes", (hotel, n) => hotel.rest("/rate-plans", plan(n)), plans, 12],
  ["keyed, audited writes", (hotel, n) => hotel.trpc("catalog.createRatePlan", plan(n), `k${n}`), plans, 12],
  ["messages of a channel", (hotel, n) => hotel.deliver(revisionOf(`R${n}`, 1, 2)), sold, 12],
])(
  "twelve %s wait for their hotel on one connection, and hold up nobody else",
  async (_, send, count, made) => {
    const [hotel, neighbour] = [await openServed(), await openServed()];
    const logged = vi.spyOn(base.log, "error");
    const other = otherProcess(base);
    const release = await other.holdProperty(hotel.propertyId);
    const begun = vi.spyOn(base.db, "transaction");
    const sent = Promise.all(Array.from({ length: 12 }, (_, n) => send(hotel, n)));

    await expect.poll(() => begun.mock.calls.length, { timeout: 20_000 }).toBe(12);
    await expect
      .poll(async () => [await other.waiting(), await other.busy()], { timeout: 20_000 })
      .toEqual([1, 2]);
    await neighbour.rest("/reservations", booking, "k");
    expect(await checkHealth(base)).toMatchObject({ database: true });
    expect(await count(hotel)).toBe(0);

    await release();
    await sent;
    expect(await count(hotel)).toBe(made);
    expect(logged).not.toHaveBeenCalled();
  },
);

test("a transaction that may not start again keeps nobody waiting before its lock, and runs once", async () => {
  const { propertyId, book } = await openDesk(base);
  const other = otherProcess(base);
  let [runs, answer] = [0, () => {}];
  const slow = base.db.transaction(async (tx) => {
    runs++;
    forbidRestart(tx);
    await new Promise<void>((resolve) => (answer = resolve));
    await lockBookings(tx, propertyId);
  });
  await book([stayOf(1, 2)]);

  const release = await other.holdProperty(propertyId);
  const booked = book([stayOf(1, 2)]);
  await expect.poll(other.waiting).toBe(1);
  answer();
  await expect.poll(other.waiting).toBe(2);
  await release();
  await Promise.all([slow, booked]);
  expect(runs).toBe(1);
});

test("a write that fails lets the next one in", async () => {
  const { book, sold } = await openDesk(base);
  const results = await Promise.allSettled(Array.from({ length: 12 }, () => book([stayOf(1, 2)])));
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(5);
  await book([stayOf(2, 3)]);
  expect(await sold()).toEqual([0, 5, 1, 0, 0, 0]);
});
