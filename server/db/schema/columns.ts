import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  bigint,
  check,
  customType,
  date,
  integer,
  numeric,
  timestamp,
} from "drizzle-orm/pg-core";

export const serialId = () => integer().primaryKey().generatedAlwaysAsIdentity();
export const bytes = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });
export const counter = () => bigint({ mode: "number" }).generatedAlwaysAsIdentity();
export const money = () => bigint({ mode: "number" });
export const percent = () => numeric({ precision: 8, scale: 4, mode: "number" });
export const night = () => date({ mode: "string" });
/** Without a `name`, the column is named after its property. */
export const instant = (name = "") => timestamp(name, { withTimezone: true });

export function oneOf(name: string, column: AnyPgColumn, values: readonly string[]) {
  return check(name, sql`${column} in (${sql.raw(values.map((value) => `'${value}'`).join(", "))})`);
}
