import { inject } from "vitest";

export type TestDatabase = { url: string; drop(): Promise<void> };

/** A migrated, empty database of the caller's own. Any not dropped go when the run ends. */
export async function createTestDatabase(): Promise<TestDatabase> {
  const url = await ask("POST", "");
  return {
    url,
    async drop() {
      await ask("DELETE", new URL(url).pathname);
    },
  };
}

async function ask(method: string, path: string): Promise<string> {
  const response = await fetch(inject("databaseServer") + path, { method });
  const text = await response.text();
  if (!response.ok) throw new Error(`The test database is not available: ${text}`);
  return text;
}
