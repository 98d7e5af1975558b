import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "@/server/cli/settings";
import { startDatabaseServers } from "@/tools/chaos/database";
import { openDatabase } from "./database";

test("with two hosts, every connection is to the primary: after its sessions were ended, and after a promotion", async () => {
  const folder = mkdtempSync(join(tmpdir(), "roomwire-standby-"));
  chmodSync(folder, 0o711);
  const servers = await startDatabaseServers(join(folder, "test"));
  const { client } = openDatabase(readSettings({ DATABASE_URL: servers.url }).DATABASE_URL);
  onTestFinished(async () => {
    await client.end({ timeout: 0 });
    await servers.stop();
    rmSync(folder, { recursive: true });
  });
  const onEachConnection = (statement) =>
    Promise.allSettled(Array.from({ length: 10 }, () => client.unsafe(statement)));
  async function whereConnectionsGo() {
    const answers = await onEachConnection("select pg_is_in_recovery() as standby, pg_sleep(0.01)");
    return new Set(answers.map(({ value }) => value && (value[0].standby ? "standby" : "primary")));
  }

  expect(await whereConnectionsGo()).toEqual(new Set(["primary"]));
  await onEachConnection("select pg_terminate_backend(pg_backend_pid())");
  expect(await whereConnectionsGo()).toEqual(new Set(["primary"]));
  await servers.failOver();
  await expect.poll(whereConnectionsGo, { timeout: 30_000 }).toEqual(new Set(["primary"]));
}, 120_000);
