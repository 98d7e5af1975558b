import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { createClock, testRuntime } from "@/test/hotel";
import { type Database, inSnapshot, isBadData } from "./database";
import { lendDatabase, withBorrowedDatabase } from "./lend-database";

const base = testRuntime();

async function openTable(name: string) {
  const table = sql.identifier(name);
  await base.db.execute(sql`create table ${table} (n int primary key)`);
  return {
    add: (db: Database, n: number) => db.execute(sql`insert into ${table} values (${n})`),
    all: async (db = base.db) => (await db.execute(sql`select n from ${table} order by n`)).map(({ n }) => n),
  };
}

function borrow(db: Database, work, now = base.now) {
  const { loan, takeBack } = lendDatabase(db, now);
  return withBorrowedDatabase(loan, work).finally(takeBack);
}

test("a borrower's transactions commit and roll back, and its errors keep their codes", async () => {
  const { add, all } = await openTable("own");
  const failure = await borrow(base.db, async (db) => {
    await db.transaction((tx) => add(tx, 1));
    return db.transaction((tx) => add(tx, 2).then(() => add(tx, 1))).catch((error) => error);
  });
  expect([isBadData(failure), await all()]).toEqual([true, [1]]);
});

test("what is written in a lent transaction is seen in it, and is undone with it", async () => {
  const { add, all } = await openTable("lent");
  const undone = base.db.transaction(async (tx) => {
    await borrow(tx, (db) => db.transaction((inner) => add(inner, 1)));
    throw new Error(`Saw ${await borrow(tx, (db) => inSnapshot(db, all))}`);
  });
  await expect(undone).rejects.toThrow("Saw 1");
  expect(await all()).toEqual([]);
});

test("a transaction that a stopped thread left open is rolled back", async () => {
  const { add, all } = await openTable("left");
  await borrow(base.db, (db) => {
    return new Promise((stop) =>
      db.transaction((tx) => add(tx, 1).then(() => new Promise(() => stop(null)))),
    );
  });
  // This would wait for ever if the other were still open.
  await add(base.db, 1);
  expect(await all()).toEqual([1]);
});

test("the borrower's clock follows the lender's", async () => {
  const clock = createClock("2030-01-01T00:00:00Z");
  const work = async (db, now) => {
    clock.advance(1000);
    await db.execute(sql`select 1`);
    return now().toISOString();
  };
  expect(await borrow(base.db, work, clock.now)).toBe("2030-01-01T00:00:01.000Z");
});
