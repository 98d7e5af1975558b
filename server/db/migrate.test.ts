import { readMigrationFiles } from "drizzle-orm/migrator";
import postgres from "postgres";
import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase } from "@/test/database";
import { migrate, migrationsFolder } from "./migrate";

test("machines that start together apply each migration once", async () => {
  const { url } = await createTestDatabase();
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  onTestFinished(() => sql.end());
  await sql`drop schema if exists public, drizzle cascade`;
  await sql`create schema public`;

  await Promise.all([migrate(url), migrate(url), migrate(url)]);

  const applied = await sql`select hash from drizzle.__drizzle_migrations order by id`;
  const written = readMigrationFiles({ migrationsFolder: migrationsFolder() });
  expect(applied.map(({ hash }) => hash)).toEqual(written.map(({ hash }) => hash));
});
