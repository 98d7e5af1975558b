import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "@/test/database";
import { openDatabase } from "./database";

let database: TestDatabase;
let ours: ReturnType<typeof openDatabase>;
let other: typeof ours;

beforeAll(async () => {
  database = await createTestDatabase();
  [ours, other] = [openDatabase(database.url), openDatabase(database.url)];
  await other.client`create table halves (name text)`;
});
afterAll(async () => {
  await Promise.all([ours, other].map(({ client }) => client.end({ timeout: 0 })));
  await database.drop();
});

const fillPool = () => Promise.all(Array.from({ length: 20 }, () => ours.client`select pg_sleep(0.01)`));

test("a transaction that has lost its connection writes nothing on the next one", async () => {
  let resume: () => void;
  let secondHalf: (outcome: unknown) => void;
  const attempted = new Promise((resolve) => {
    secondHalf = resolve;
  });
  const transaction = ours.db.transaction(async (tx) => {
    const [{ pid }] = await tx.execute(
      sql`insert into halves values ('first') returning pg_backend_pid() as pid`,
    );
    await new Promise<void>((resolve) => {
      resume = resolve;
      other.client`select pg_terminate_backend(${pid})`.execute();
    });
    secondHalf(await tx.execute(sql`insert into halves values ('second')`).catch(() => "refused"));
  });

  await expect(transaction).rejects.toThrow();
  await fillPool();
  resume();
  expect(await attempted).toBe("refused");
  expect(await other.client`select name from halves`).toEqual([]);
});

test.each([
  ["a transaction", (work) => ours.db.transaction(work)],
  ["a savepoint", (work) => ours.db.transaction((tx) => tx.transaction(work))],
])("the process and its pool outlive a connection that ends during a statement of %s", async (_, within) => {
  await expect(
    within((tx) => tx.execute(sql`select pg_terminate_backend(pg_backend_pid())`)),
  ).rejects.toThrow();
  expect(await fillPool()).toHaveLength(20);
});
