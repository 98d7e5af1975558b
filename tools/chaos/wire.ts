import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { connectors } from "@/server/channels/registry";
import type { SandboxRequest } from "@/server/sandbox/client";
import type { Intercept } from "@/server/sandbox/core/channel";
import type { Clock } from "./clock";
import type { Processes } from "./processes";
import type { Random } from "./random";
import { SENDER_HEADER } from "./signals";
import type { Tally } from "./tally";

export interface Passage {
  request: SandboxRequest;
  response: ServerResponse;
  /** The pid of the process that sent it. */
  sender: number;
}

/** Lies in wait for one request. */
interface Trap {
  fits(request: SandboxRequest): boolean;
  spring(passage: Passage): ReturnType<Intercept>;
}

/** The engine allows for a request that lands up to two timeouts after it set out. The rest is slack. */
const LATEST_LANDING = 1.4;

export const isAri = ({ operation }: SandboxRequest) => operation === "availability" || operation === "rates";

/** The network between Roomwire and the sandbox channels: it delays, watches and strikes each request. */
export class Wire {
  traps: Trap[] = [];
  /** Each sees answered requests until it returns true. */
  watchers: ((request: SandboxRequest) => boolean)[] = [];
  private readonly open = new Set<Passage>();
  private readonly held = new Map<() => void, { landsAt: number; response: ServerResponse }>();
  private lastArrival = 0;
  private leapt = false;

  constructor(
    private readonly clock: Clock,
    private readonly processes: Processes,
    private readonly random: Random,
    private readonly tally: Tally,
  ) {}

  readonly intercept: Intercept = async (request, response) => {
    const passage = { request, response, sender: Number(response.req.headers[SENDER_HEADER]) };
    this.lastArrival = performance.now();
    this.open.add(passage);
    response.once("close", () => {
      this.open.delete(passage);
      this.watchers = this.watchers.filter((watcher) => !watcher(request));
    });

    // Long enough to hear of a caller that hung up just before.
    await sleep(5);
    if (isAri(request)) this.checkAlone(passage);
    // A channel that answered at once would leave no time for two requests to overlap.
    await sleep(this.random.between(5, 40));

    const trap = this.leapt || response.destroyed ? undefined : this.traps.find(({ fits }) => fits(request));
    this.traps = this.traps.filter((other) => other !== trap);
    return trap?.spring(passage);
  };

  /** Keeps a request from its channel until after its caller's timeout. It is applied then. */
  hold({ request, response }: Passage): Promise<undefined> {
    const timeoutMs = connectors.find(({ id }) => id === request.channel)?.limits.timeoutMs ?? 0;
    const landsAt = Date.parse(request.at) + LATEST_LANDING * timeoutMs;
    return new Promise((resolve) => {
      const land = () => {
        clearTimeout(timer);
        this.held.delete(land);
        resolve(undefined);
      };
      const timer = setTimeout(land, landsAt - this.clock.time);
      this.held.set(land, { landsAt, response });
    });
  }

  /**
   * Lands what would otherwise land too late. No trap springs just after a leap of hours, since a
   * request that set out before it would be older than any timeout allows.
   */
  async beforeSkip(ms: number): Promise<void> {
    this.leapt = ms > 60_000;
    for (const [land, { landsAt }] of this.held) if (landsAt <= this.clock.time + ms) land();
    await sleep(0);
  }

  /** Whether a worker is waiting for the answer to a held update. */
  holdsUpdate(): boolean {
    return [...this.held.values()].some(({ response }) =>
      [...this.open].some((passage) => passage.response === response && isAri(passage.request)),
    );
  }

  isSilentFor(ms: number): boolean {
    return performance.now() - this.lastArrival > ms;
  }

  private checkAlone(passage: Passage): void {
    const { channel } = passage.request;
    const live = this.processes.ready("worker").map(({ child }) => child.pid);
    if (Number.isNaN(passage.sender)) this.tally.differences.push(`${channel}: a request names no sender.`);
    const others = [...this.open].filter(
      (other) =>
        other !== passage &&
        other.request.channel === channel &&
        isAri(other.request) &&
        live.includes(other.sender),
    );
    this.tally.expect(
      "ARI requests, each alone in flight",
      `${channel}, other workers' requests in flight when ${passage.sender} sent one at ${passage.request.at}`,
      this.open.has(passage) ? others.map(({ sender }) => sender) : [],
      [],
    );
  }
}
