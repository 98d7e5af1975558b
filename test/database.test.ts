import postgres from "postgres";
import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase } from "@/test/database";

function connect(url: string) {
  const sql = postgres(url, { max: 1 });
  onTestFinished(() => sql.end());
  return sql;
}

test("each caller gets a database of its own", async () => {
  const [first, second] = await Promise.all([createTestDatabase(), createTestDatabase()]);
  await connect(first.url)`create table only_here (id int)`;

  expect(await connect(second.url)`select to_regclass('only_here') as found`).toEqual([{ found: null }]);
});

test("a database can be dropped while a client is connected", async () => {
  const database = await createTestDatabase();
  await connect(database.url)`select 1`;
  await database.drop();

  await expect(connect(database.url)`select 1`).rejects.toThrow("does not exist");
});
