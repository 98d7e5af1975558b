import { once } from "node:events";
import { sql } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { siteconnect } from "@/server/channels/siteconnect/connector";
import { HOTEL } from "@/server/channels/testing/links";
import { killIfFrozen } from "@/server/cli/processes/child";
import { openDatabase } from "@/server/db/database";
import { lockProperty } from "@/server/db/lock-property";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { forkWorker, LEASE_MS } from "@/test/fork-worker";
import { testRuntime } from "@/test/hotel";
import { startWorker } from "./worker";
import { openWorkerSession } from "./worker-session";

const base = testRuntime();

test("a frozen worker loses its connections, takes them again once it wakes, and is replaced if it does not", async () => {
  const fixture = { credentials: { username: "u", password: "hush-hush" }, settings: {} };
  const { runtime, clock, control, set, shows, settle } = await openOnSandbox(base, siteconnect, fixture);
  const price = async () => (await shows(3, 3)).rates[0].price[0];
  await settle();
  const frozen = await forkWorker(base, clock.now());
  const update = { channel: "siteconnect", hotelCode: HOTEL };
  await control.injectFault({ ...update, kind: "hang", bodyIncludes: "120.00" });
  await set("DBL/BAR", 3, 3, { price: "120" });
  await expect.poll(async () => (await control.requests(update)).at(-1).fault).toBe("hang");
  frozen.kill("SIGSTOP");

  await set("DBL/BAR", 3, 3, { price: "140" });
  const successor = await startWorker(runtime, { leaseMs: LEASE_MS });
  await expect
    .poll(price)
    .toBe("140.00")
    .finally(() => successor.stop());

  frozen.kill("SIGCONT");
  await set("DBL/BAR", 3, 3, { price: "160" });
  await expect.poll(price).toBe("160.00");

  const told = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => told.mockRestore());
  killIfFrozen("worker", frozen, 300);
  for (let answers = 0; answers < 12; answers++) await once(frozen, "message");
  frozen.kill("SIGSTOP");
  expect(await once(frozen, "exit")).toEqual([null, "SIGKILL"]);
  expect(told).toHaveBeenCalledWith("The worker process has stopped answering.");
});

test("a worker that wakes past its lease sends nothing, even before it hears that its session has ended", async () => {
  const session = await openWorkerSession(base, new AbortController().signal, () => {}, 60_000);
  onTestFinished(session.close);
  await session.renewLease();
  const signal = session.signal();
  session.checkLease();
  expect(signal.aborted).toBe(false);

  const later = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 60_001);
  session.checkLease();
  later.mockRestore();
  expect([signal.aborted, session.workers()]).toEqual([true, []]);
});

test("a process that falls silent in a transaction loses the hotel's lock", async () => {
  const { client, db } = openDatabase(base.databaseUrl, 200);
  onTestFinished(() => client.end({ timeout: 0 }));
  await new Promise((locked) => {
    db.transaction((tx) => lockProperty(tx, 1).then(() => new Promise(locked))).catch(() => {});
  });
  await base.db.transaction(async (tx) => {
    await tx.execute(sql`set local lock_timeout = '20s'`);
    await lockProperty(tx, 1);
  });
});
