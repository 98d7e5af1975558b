import { afterEach, beforeEach, expect, test } from "vitest";
import { type BookingComCaller, signIn } from "../booking-com/fixtures";
import { type SandboxClient, sandboxClient } from "../client";
import { HARBOUR, NOW } from "../fixtures";
import { type Sandbox, startSandbox } from "../start-sandbox";

let sandbox: Sandbox;
let control: SandboxClient;
let caller: BookingComCaller;

beforeEach(async () => {
  sandbox = await startSandbox({ now: () => new Date(NOW) });
  control = sandboxClient(sandbox.url);
  await control.putHotel(HARBOUR);
  caller = await signIn(sandbox.url);
});
afterEach(() => sandbox.close());

const TARGET = { channel: "booking-com", hotelCode: "500100", operation: "availability" } as const;

const tell = (count: number, signal?: AbortSignal) =>
  caller.update('value="2031-04-01"', `<roomstosell>${count}</roomstosell>`, signal);
const held = async () =>
  (await control.calendar("booking-com", "500100", "2031-04-01", "2031-04-01")).rooms[0]?.available[0];

test.each([
  ["drop", null],
  ["lose-reply", 3],
] as const)("%s breaks the connection and leaves %s", async (kind, count) => {
  await control.injectFault({ ...TARGET, kind });
  await expect(tell(3)).rejects.toThrow();
  expect(await held()).toBe(count);
  expect(await control.requests(TARGET)).toMatchObject([{ fault: kind, status: null }]);
});

test.each([
  ["rate-limit", 429, /Too Many/, "7"],
  ["server-error", 500, /Internal/, null],
  ["html", 200, /<html>/, null],
  ["empty", 200, /^$/, null],
] as const)("%s answers %i without applying", async (kind, status, body, retryAfter) => {
  await control.injectFault({ ...TARGET, kind, retryAfterSeconds: 7 });
  const reply = await tell(3);
  expect([reply.status, reply.headers.get("retry-after"), await held()]).toEqual([status, retryAfter, null]);
  expect(reply.body).toMatch(body);
});

test("a fault meets the next matching requests only", async () => {
  await control.injectFault({ ...TARGET, kind: "server-error", times: 2, bodyIncludes: ">3<" });
  const replies = [
    await caller.call("roomrates", ""),
    await tell(1),
    await tell(3),
    await tell(3),
    await tell(3),
  ];
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 500, 500, 200]);
});

test("an abandoned request lands late, over a newer one", async () => {
  await control.injectFault({ ...TARGET, kind: "hang" });
  const patience = new AbortController();
  const abandoned = tell(3, patience.signal);
  await expect.poll(() => control.requests(TARGET)).toMatchObject([{ fault: "hang" }]);
  patience.abort();
  await expect(abandoned).rejects.toThrow();

  await tell(5);
  expect(await held()).toBe(5);
  expect(await control.releaseHung()).toEqual({ released: 1 });
  expect(await held()).toBe(3);
});

test("an offline hotel answers 503 or drops the connection, and applies nothing", async () => {
  expect((await control.setOnline("booking-com", "500100", false)).online).toBe(false);
  expect((await tell(3)).status).toBe(503);
  await control.setOnline("booking-com", "500100", false, "drop");
  await expect(tell(3)).rejects.toThrow();
  expect(await held()).toBeNull();
  await control.setOnline("booking-com", "500100", true);
  expect((await tell(3)).status).toBe(200);
});
