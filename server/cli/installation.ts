import { appendFile } from "node:fs";
import { join, resolve } from "node:path";
import { z } from "zod";
import type { DataFiles } from "./data-folder";
import { freePort } from "./ports";
import { openCluster } from "./postgres/cluster";
import { localUrl, type Settings } from "./settings";
import type { Supervised } from "./supervisor";

/** Present only while a change of the generated secret is unfinished. */
export const PREVIOUS_SECRET = "secret.previous";

/** npm runs scripts from the checkout, and keeps the folder that the operator was in as INIT_CWD. */
export const operatorsPath = (path: string) => resolve(process.env.INIT_CWD ?? "", path);

/** `home` holds the default data folders. */
export function dataFolderOf({ ROOMWIRE_DATA }: Settings, home: string, kind: "demo" | "live"): string {
  return ROOMWIRE_DATA ? operatorsPath(ROOMWIRE_DATA) : join(home, kind);
}

export const readPorts = (data: DataFiles) =>
  data.readJson("ports.json", z.object({ postgres: z.int(), sandbox: z.int() }));

/** The previous run's ports when they are free, so that saved addresses go on working. */
export async function choosePorts(data: DataFiles, { PORT }: Settings) {
  const previous = readPorts(data);
  const postgres = await freePort(previous?.postgres, [PORT]);
  const ports = { postgres, sandbox: await freePort(previous?.sandbox, [PORT, postgres]) };
  data.writeJson("ports.json", ports);
  return ports;
}

export function builtInDatabase(data: DataFiles, port: number): Supervised & { url: string } {
  const cluster = openCluster({
    folder: data.path("postgres"),
    password: data.secret("database-password"),
    port,
    durable: true,
    onLog: (text) => appendFile(data.path("postgres.log"), text, { mode: 0o600 }, () => {}),
  });
  return { ...cluster, name: "postgres", stopSignal: "SIGINT", graceMs: 60_000 };
}

/** The operator's, or else the data folder's. */
export function secretsOf(settings: Settings, data: DataFiles) {
  return {
    secret: settings.ROOMWIRE_SECRET ?? data.secret("secret"),
    previousSecret:
      settings.ROOMWIRE_PREVIOUS_SECRET ??
      (data.has(PREVIOUS_SECRET) ? data.secret(PREVIOUS_SECRET) : undefined),
  };
}

type Found = {
  databaseUrl: string;
  secret: string;
  previousSecret?: string | undefined;
  sandboxUrl?: string | undefined;
};

/** What `openRuntime` and the processes read. */
export function environment(settings: Settings, { databaseUrl, secret, previousSecret, sandboxUrl }: Found) {
  const url = settings.ROOMWIRE_URL ?? localUrl(settings);
  return {
    ...process.env,
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXTAUTH_URL: url,
    DATABASE_URL: databaseUrl,
    ROOMWIRE_SECRET: secret,
    ROOMWIRE_PREVIOUS_SECRET: previousSecret ?? settings.ROOMWIRE_PREVIOUS_SECRET,
    ROOMWIRE_URL: url,
    ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS:
      settings.ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS ?? (sandboxUrl ? "loopback" : "false"),
    ROOMWIRE_SANDBOX_URL: sandboxUrl,
  } as const;
}
