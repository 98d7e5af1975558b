import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

type Processes = { launcher: number; web: number; worker: number; postgres: number; sandbox?: number };

export function readProcesses(dataFolder: string): Processes {
  const { startedAt: _, ...pids } = JSON.parse(readFileSync(join(dataFolder, "processes.json"), "utf8"));
  return pids;
}

export type Roomwire = ReturnType<typeof runRoomwire>;

/** Runs `npm run <command>` as an operator would, in a process group of its own like a terminal's. */
export function runRoomwire(command: string, settings: Record<string, string | number>) {
  const env = { ...process.env };
  // The developer's own settings must never point a test at real data.
  for (const name of Object.keys(env)) {
    if (/^(DATABASE_URL|HOST|PORT|ROOMWIRE_(?!NEXT_DIR).*)$/.test(name)) delete env[name];
  }
  for (const [name, value] of Object.entries(settings)) env[name] = String(value);
  const child = spawn("npm", ["run", "--silent", ...command.split(" ")], {
    cwd: root,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  let running = true;
  const exitCode = once(child, "close").then(([code]): number | null => {
    running = false;
    return code;
  });
  const printedReady = new Promise<void>((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        output += text;
        if (output.includes("Press Ctrl-C to stop.")) resolve();
      });
    }
  });

  function signalGroup(signal: NodeJS.Signals) {
    try {
      if (running && child.pid) process.kill(-child.pid, signal);
    } catch {
      // The group has just ended.
    }
  }

  return {
    output: () => output,
    exitCode,
    signalGroup,
    killNpm: () => child.kill("SIGKILL"),
    async ready() {
      await Promise.race([printedReady, exitCode]);
      if (!running) throw new Error(`npm run ${command} ended before it was ready:\n${output}`);
    },
    pressCtrlC() {
      signalGroup("SIGINT");
      return exitCode;
    },
  };
}
