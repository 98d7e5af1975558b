import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { verbatim } from "@/domain/message";
import { migrations } from "@/server/backup/format";
import { loadSyncState } from "@/server/store/sync-state";
import { testRuntime } from "@/test/hotel";

const base = testRuntime();
const ID = "00000000-0000-4000-8000-000000000001";
const at = (time: string) => new Date(`2030-03-04T${time}:00Z`);

test("what a connection had in flight comes through the move of its state to a table of its own", async () => {
  const { db } = base;
  const all = migrations().map((migration) => migration.sql);
  const moving = all.findIndex((statements) => statements.join().includes('CREATE TABLE "sync_states"'));
  const run = async (statements: string[]) => {
    for (const statement of statements) await db.execute(sql.raw(statement));
  };
  await run(["drop schema public cascade", "create schema public", ...all.slice(0, moving).flat()]);
  await run([
    `insert into properties (code, name, timezone, currency) values ('old', 'Old', 'UTC', 'EUR')`,
    `insert into connections (id, property_id, channel, name, hotel_code, credentials, settings, state, epoch,
      send_after, recent_calls, failures, failing_since, last_error, last_confirmed_at, next_poll_at, last_polled_at,
      poll_doubt_since, poll_doubt_until, poll_error, counts_sent)
    values ('${ID}', 1, 'model', 'Model', '1', '', '{}', 'active', 41,
      '2030-03-04 10:01Z', '{"rates": [5]}', 3, '2030-03-04 10:02Z', 'Down.', '2030-03-04 10:03Z', '2030-03-04 10:04Z',
      '2030-03-04 10:05Z', '2030-03-04 10:06Z', '2030-03-04 10:07Z', 'Slow.', '{"7": {"from": "2030-03-05", "to": "2030-03-06"}}')`,
    `insert into dirty_marks (connection_id, first_night, last_night, forget, cells, not_before)
      values ('${ID}', '2030-03-05', '2030-03-05', 'cells', '[]', '2030-03-04 10:08Z')`,
    `insert into channel_months values ('${ID}', 'DBL', '', '2030-03-01', '{"2030-03-06": {"available": 2}}', '{}')`,
    `insert into deliveries (connection_id, kind, key, resend_at) values ('${ID}', 'document', 'taxes', '2030-03-04 10:09Z')`,
  ]);
  const others = () =>
    Promise.all(
      ["dirty_marks", "channel_months", "deliveries"].map((table) => db.execute(sql.raw(`table ${table}`))),
    );
  const before = await others();

  await run(all[moving]);
  expect(await others()).toEqual(before);
  await run(all.slice(moving + 1).flat());
  expect(await loadSyncState(db, ID)).toMatchObject({
    worker: null,
    epoch: 41,
    inFlight: null,
    sendAfter: at("10:01"),
    recentCalls: { rates: [5] },
    failures: 3,
    failingSince: at("10:02"),
    lastError: verbatim("Down."),
    lastConfirmedAt: at("10:03"),
    nextPollAt: at("10:04"),
    lastPolledAt: at("10:05"),
    pollAgainFrom: at("10:06"),
    pollInFlightUntil: at("10:07"),
    pollError: verbatim("Slow."),
    countsSent: { 7: { from: "2030-03-05", to: "2030-03-06" } },
  });
});
