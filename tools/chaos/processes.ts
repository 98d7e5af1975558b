import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "@/bin/checkout.js";
import { freePort } from "@/server/cli/ports";
import { waitUntil } from "@/server/cli/wait-until";
import type { Bundles } from "./bundles";
import type { Clock } from "./clock";
import { OFFSET_VARIABLE } from "./signals";
import type { Tally } from "./tally";

const KINDS = ["web", "web", "worker", "worker"] as const;
const PATIENCE_MS = 180_000;
const WAKING_MS = 1000;

export interface Running {
  kind: (typeof KINDS)[number];
  child: ChildProcess;
  port: number;
  ready: boolean;
  killed: boolean;
  /** The clock that it has confirmed. */
  offset: number;
}

/** Two web processes and two workers. One that ends is replaced. */
export class Processes {
  private readonly running = new Set<Running>();
  private readonly log: number;
  private env: NodeJS.ProcessEnv = process.env;
  private started = false;
  private stopped = false;

  constructor(
    private readonly bundles: Bundles,
    private readonly clock: Clock,
    private readonly tally: Tally,
    logFile: string,
  ) {
    this.log = openSync(logFile, "a");
  }

  async start(env: NodeJS.ProcessEnv): Promise<void> {
    this.env = env;
    for (const kind of KINDS) await this.spawn(kind);
    await this.untilAllReady();
    this.started = true;
  }

  ready(kind?: Running["kind"]): Running[] {
    return [...this.running].filter((one) => one.ready && one.kind === (kind ?? one.kind));
  }

  async untilAllReady(): Promise<void> {
    const allReady = () => this.ready().length === KINDS.length;
    await waitUntil(() => this.stopped || allReady(), PATIENCE_MS);
    if (!allReady()) throw new Error("A web process or worker does not start.");
  }

  kill(one: Running): void {
    one.ready = false;
    one.killed = true;
    one.child.kill("SIGKILL");
  }

  /** Stops it for `ms` of real time. It counts as at work again once it has had a moment to find out. */
  async freeze(one: Running, ms: number): Promise<void> {
    one.ready = false;
    one.child.kill("SIGSTOP");
    await sleep(ms, null, { ref: false });
    one.child.kill("SIGCONT");
    await sleep(WAKING_MS);
    one.ready = true;
  }

  /** Resolves once every process that is at work has the clock's new time. */
  async tellTime(): Promise<void> {
    const { offset } = this.clock;
    for (const { child } of this.running) child.send(offset, () => {});
    if (!(await waitUntil(() => this.ready().every((one) => one.offset >= offset), PATIENCE_MS)))
      throw new Error("A web process or worker has stopped responding.");
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all([...this.running].map(({ child }) => child.kill("SIGKILL") && once(child, "exit")));
    closeSync(this.log);
  }

  private async spawn(kind: Running["kind"]): Promise<void> {
    const port = await freePort();
    if (this.stopped) return;
    const { offset } = this.clock;
    const child = fork(this.bundles[kind], {
      cwd: root,
      env: { ...this.env, PORT: String(port), [OFFSET_VARIABLE]: String(offset) },
      execArgv: ["--import", this.bundles.preload],
      stdio: ["ignore", this.log, this.log, "ipc"],
    });
    const one: Running = { kind, child, port, offset, ready: false, killed: false };
    this.running.add(one);
    child.on("message", (message) => {
      if (typeof message === "number") one.offset = message;
      else one.ready = !one.killed;
    });
    child.on("exit", (code) => {
      this.running.delete(one);
      this.stopped ||= !this.started;
      // One that starts while the database is away gives up, and is started again, as in an installation.
      if (one.ready && !this.stopped)
        this.tally.differences.push(`A ${kind} process ended by itself, with code ${code}.`);
      void this.spawn(kind);
    });
  }
}
