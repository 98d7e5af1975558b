import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { createTestDatabase } from "@/test/database";
import { openDatabase } from "./database";
import { prepared } from "./prepared";

test("a prepared statement runs in the transaction that it is given, and is planned once there", async () => {
  const { client, db } = openDatabase((await createTestDatabase()).url);
  const insert = prepared()(({ at, data, note }) => sql`insert into kept values (${at}, ${data}, ${note})`);
  await db.execute(sql`create table kept (at timestamptz, data jsonb, note text)`);
  await insert(db, { at: new Date(0), data: [{ a: "'" }] });

  const undone = db.transaction(async (tx) => {
    for (const note of ["one", "two"]) await insert(tx, { note });
    throw await tx.execute(sql`select from pg_prepared_statements where statement like 'insert into kept%'`);
  });
  await expect(undone).rejects.toHaveLength(1);
  expect([
    ...(await db.execute(sql`select extract(epoch from at)::int as at, data, note from kept`)),
  ]).toEqual([{ at: 0, data: [{ a: "'" }], note: null }]);
  await client.end();
});
