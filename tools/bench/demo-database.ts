import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readDemo } from "@/e2e/demo";

const read = (file: string) => readFileSync(join(readDemo().dataFolder, file), "utf8").trim();

/** What a further process needs to join the running demo. */
export function demoSettings() {
  const [port, password] = [JSON.parse(read("ports.json")).postgres, read("database-password")];
  return {
    DATABASE_URL: `postgres://roomwire:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres`,
    ROOMWIRE_SECRET: read("secret"),
  };
}
