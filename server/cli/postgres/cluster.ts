import { type ChildProcess, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { inspectProcess } from "@/bin/inspect-process.js";
import { StartUpError } from "@/bin/start-up-error.js";
import { endProcess } from "../end-process";
import { waitUntil } from "../wait-until";
import { borrowAccount, handOver, pathFromInside, runIn } from "./account";
import { findBinaries } from "./binaries";
import { initialise } from "./initialise";

const USER = "roomwire";
const RECOVERY_TIMEOUT_MS = 10 * 60_000;

type ClusterOptions = {
  folder: string;
  password: string;
  port: number;
  /** False trades safety in a power cut for speed, which suits tests. */
  durable: boolean;
  onLog?: (text: string) => void;
};

type Cluster = {
  url: string;
  /** Resolves once the server accepts connections. SIGINT stops it. */
  start(): Promise<ChildProcess>;
};

/** The built-in PostgreSQL in `folder`, created on first use. The caller must own the folder alone. */
export function openCluster({ folder, password, port, durable, onLog }: ClusterOptions): Cluster {
  const account = borrowAccount();
  const binaries = findBinaries({ forAnotherUser: account !== undefined });
  if (!existsSync(folder)) initialise({ binaries, account, folder, user: USER, password, durable });
  handOver(folder, account);
  // A folder restored from a backup often comes back more open than PostgreSQL accepts.
  chmodSync(folder, 0o700);

  const name = `roomwire-${createHash("sha256").update(realpathSync(folder)).digest("hex").slice(0, 12)}`;
  const settings = {
    cluster_name: name,
    port,
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    timezone: "UTC",
    log_checkpoints: "off",
    // Holds a large hotel's reservations, which a search may have to read. Only what is used takes memory.
    shared_buffers: "512MB",
    // Shared memory in the folder, since containers give /dev/shm little room and kill -9 would leak it.
    dynamic_shared_memory_type: "mmap",
    ...(durable
      ? {}
      : { fsync: "off", synchronous_commit: "off", full_page_writes: "off", max_connections: 300 }),
  };
  const flags = Object.entries(settings).flatMap(([key, value]) => ["-c", `${key}=${value}`]);

  async function start() {
    await clearLeftOver(folder, name);
    // Detached, so that Ctrl-C reaches only us and the database can be stopped after its clients.
    const server = spawn(join(binaries, "postgres"), ["-D", pathFromInside(folder, account), ...flags], {
      ...runIn(folder, account),
      detached: true,
      stdio: ["ignore", "ignore", "pipe"],
    });
    stopWhenWeDie(server);
    await untilReady(server, folder, onLog);
    return server;
  }

  return { url: clusterUrl(password, port), start };
}

export function clusterUrl(password: string, port: number): string {
  return `postgres://${USER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres`;
}

function readPidFile(folder: string): { pid: number; status: string | undefined } | null {
  try {
    const lines = readFileSync(join(folder, "postmaster.pid"), "utf8").split("\n");
    return { pid: Number(lines[0]), status: lines[7]?.trim() };
  } catch {
    return null;
  }
}

/**
 * Stops a server that outlived its launcher, and drops a pid file that now names a zombie or a stranger.
 * PostgreSQL's shared-memory check still keeps a second server out while any old backend lives.
 */
async function clearLeftOver(folder: string, name: string): Promise<void> {
  const previous = readPidFile(folder);
  if (!previous) return;
  if (inspectProcess(previous.pid)?.commandLine.includes(`cluster_name=${name}`)) {
    await endProcess(previous.pid, "SIGINT", 30_000);
  }
  rmSync(join(folder, "postmaster.pid"), { force: true });
}

/** The shell's input closes when this process ends, even by kill -9, and it then stops the server. */
function stopWhenWeDie(server: ChildProcess): void {
  if (server.pid === undefined) return;
  const watchdog = spawn("/bin/sh", ["-c", `read _; kill -INT ${server.pid}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  server.once("exit", () => watchdog.kill("SIGKILL"));
}

async function untilReady(server: ChildProcess, folder: string, onLog: ClusterOptions["onLog"]) {
  let output = "";
  let ended = false;
  server.stderr?.setEncoding("utf8").on("data", (text: string) => {
    output = (output + text).slice(-2000);
    onLog?.(text);
  });
  server.once("error", (error) => {
    output += error.message;
  });
  server.once("close", () => {
    ended = true;
  });
  const ready = await waitUntil(() => ended || readPidFile(folder)?.status === "ready", RECOVERY_TIMEOUT_MS);
  if (ready && !ended) return;
  server.kill("SIGINT");
  throw new StartUpError(`The built-in PostgreSQL did not start in ${folder}:\n${output.trim()}`);
}
