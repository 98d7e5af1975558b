import type { Runtime } from "@/server/runtime";

/** The statements that the runtime's pool sends during `work`, `begin` and `commit` among them. */
export async function statementsOf({ db }: Runtime, work: () => Promise<unknown>): Promise<string[]> {
  const { options } = Reflect.get(db, "$client");
  const statements: string[] = [];
  options.debug = (_connection: number, text: string) => statements.push(text.trim().replace(/\s+/g, " "));
  await work().finally(() => (options.debug = false));
  // The driver asks for the types once, when it first meets one that it does not know.
  return statements.filter((text) => !text.includes("pg_catalog.pg_type"));
}
