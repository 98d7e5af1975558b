import { readMigrationFiles } from "drizzle-orm/migrator";
import { z } from "zod";
import { migrationsFolder } from "@/server/db/migrate";

// A backup is gzipped lines of JSON: the header; then for each table its name as a string and a line
// for each row; then `null`. It names the migrations behind it, so every later release can read it.

export const headerSchema = z.object({
  roomwireBackup: z.literal(1),
  takenAt: z.iso.datetime(),
  /** How many had been applied. */
  migrations: z.int().min(1),
  sequences: z.record(z.string(), z.string()),
  /** Only one that Roomwire generated. An operator's own stays with the operator. */
  secret: z.string().nullable(),
});

export type Header = z.output<typeof headerSchema>;

export const migrations = () => readMigrationFiles({ migrationsFolder: migrationsFolder() });

/** Every table that Roomwire has ever had. Others in the same database are left alone. */
export function ownTables(): string[] {
  const statements = migrations().flatMap(({ sql }) => sql);
  return statements.flatMap((statement) => /CREATE TABLE "(\w+)"/.exec(statement)?.[1] ?? []);
}
