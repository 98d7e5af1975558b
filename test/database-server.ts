import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import type { TestProject } from "vitest/node";
import { freePort } from "../server/cli/ports";
import { openCluster } from "../server/cli/postgres/cluster";
import { migrate, migrationsFolder } from "../server/db/migrate";

declare module "vitest" {
  interface ProvidedContext {
    databaseServer: string;
  }
}

/**
 * Vitest's global setup: hands out databases over loopback HTTP. PostgreSQL starts on the first request,
 * so a run of pure tests never waits for it.
 */
export default async function setup(project: TestProject) {
  let databases: ReturnType<typeof openDatabases> | undefined;
  const path = `/${randomBytes(12).toString("hex")}`;

  const server = createServer(async (request, response) => {
    if (!request.url?.startsWith(path)) return void response.writeHead(404).end();
    try {
      databases ??= openDatabases();
      const { create, drop } = await databases;
      if (request.method === "POST") response.end(await create());
      else response.end(await drop(request.url.slice(path.length + 1)));
    } catch (error) {
      const cause = error instanceof Error && error.cause ? `\n${error.cause}` : "";
      response.writeHead(500).end(`${error}${cause}`);
    }
  }).listen(0, "127.0.0.1");
  // A test may block its thread past any idle limit and then reuse a connection that we have closed.
  server.keepAliveTimeout = 0;
  await once(server, "listening");
  project.provide("databaseServer", `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);

  return async () => {
    server.close();
    server.closeAllConnections();
    // A failure to open has already been reported by the tests that asked.
    await (await databases?.catch(() => undefined))?.close();
  };
}

async function openDatabases() {
  const { TEST_DATABASE_URL } = process.env;
  const server = TEST_DATABASE_URL ? { url: TEST_DATABASE_URL, stop: async () => {} } : await startEmbedded();
  const sql = postgres(server.url, { max: 2, onnotice: () => {} });
  const template = `roomwire_test_${randomBytes(6).toString("hex")}`;
  const created = new Set<string>();
  let count = 0;

  function urlOf(name: string) {
    const url = new URL(server.url);
    url.pathname = name;
    return url.href;
  }

  async function create(name: string, from: string) {
    await sql`create database ${sql(name)} template ${sql(from)}`;
    created.add(name);
    return urlOf(name);
  }

  async function drop(name: string) {
    if (created.delete(name)) await sql`drop database ${sql(name)} with (force)`;
  }

  async function close() {
    if (TEST_DATABASE_URL) await Promise.all([...created].map(drop));
    await sql.end();
    await server.stop();
  }

  try {
    const url = await create(template, "template0");
    if (existsSync(migrationsFolder())) await migrate(url);
  } catch (error) {
    await close();
    throw error;
  }
  return { create: () => create(`${template}_${++count}`, template), drop, close };
}

async function startEmbedded() {
  const folder = mkdtempSync(join(tmpdir(), "roomwire-test-"));
  const password = randomBytes(16).toString("hex");
  const cluster = openCluster({
    folder: join(folder, "postgres"),
    password,
    port: await freePort(),
    durable: false,
  });
  const server = await cluster.start();
  const exited = once(server, "exit");
  async function stop() {
    server.kill("SIGQUIT");
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
  return { url: cluster.url, stop };
}
