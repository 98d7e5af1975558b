import { setTimeout as sleep } from "node:timers/promises";
import type { SandboxRequest } from "@/server/sandbox/client";
import type { PassingFault } from "@/server/sandbox/core/faults";
import { LEASE_MS } from "@/server/worker/worker-session";
import { type Call, forward } from "./balancer";
import { type Guests, REST_MS } from "./guests";
import { HORIZON, LISTINGS, listingOf, OWNED_ROOM, PLANS, ROOMS } from "./hotel";
import type { Running } from "./processes";
import type { Random } from "./random";
import { cellName, type Staff } from "./staff";
import type { Stage } from "./stage";
import type { Fault } from "./tally";
import { isAri, type Passage } from "./wire";

const CHANNELS = LISTINGS.map(({ channel }) => channel);
const TAKE_NO_CALENDAR = ["ical", "windsurfer", "apaleo"];
const TAKE_CALENDAR = CHANNELS.filter((channel) => !TAKE_NO_CALENDAR.includes(channel));
const ONLY_PUSH = ["siteconnect", "thn", "allora", "hooroo"];
const PUSH_BOOKINGS = [...ONLY_PUSH, "ostrovok", "webbookingpro", "derbysoft"];

/** A lease runs out in real time. This leaves the other worker some seconds to take over before it wakes. */
const FROZEN_MS = LEASE_MS + 6000;

type Card = Exclude<Fault, "midnight" | "daylight-saving change">;

/** How many of each go into one deck. Those that restart a process are slow, and so are few. */
const DECK: Record<Card, number> = {
  "worker killed": 2,
  "worker frozen": 1,
  "web process killed": 1,
  "database restarted": 1,
  "database crashed": 1,
  "standby promoted": 1,
  timeout: 14,
  "reply lost": 14,
  "connection dropped": 4,
  "429": 6,
  "500": 6,
  "empty or HTML reply": 4,
  "partial rejection": 3,
  "token expired": 2,
  "reservation duplicated": 6,
  "reservations reordered": 2,
};
const CARDS = Object.keys(DECK) as Card[];

/** Deals faults from a shuffled deck. Most are traps, which count only once they have sprung. */
export class Faults {
  /** The cells that a channel has been told to refuse, as "channel cell". */
  readonly refused = new Set<string>();
  private readonly random: Random;
  private deck: Card[] = [];
  private restarts = Promise.resolve();
  /** Faults that must be over before the same one starts again. */
  private readonly underWay = new Set<string>();

  constructor(
    private readonly stage: Stage,
    private readonly staff: Staff,
    private readonly guests: Guests,
  ) {
    this.random = stage.random("faults");
  }

  /** The kinds that have yet to meet anything. */
  get missing(): Card[] {
    return CARDS.filter((card) => !this.stage.tally.injected.has(card));
  }

  async deal(): Promise<void> {
    if (this.deck.length === 0)
      this.deck = this.random.shuffle(CARDS.flatMap((card) => Array<Card>(DECK[card]).fill(card)));
    for (const card of this.deck.splice(0, 1)) await this.play(card);
  }

  async play(card: Card): Promise<void> {
    const { random } = this;
    const { database, processes } = this.stage;
    const met = () => this.stage.tally.injected.add(card);
    const answerWith = (kind: PassingFault["kind"]) =>
      this.stage.wire.traps.push({
        fits: this.aim(),
        async spring() {
          met();
          return { kind, retryAfterSeconds: random.between(1, 30) };
        },
      });
    const plays: Record<Card, () => unknown> = {
      "worker killed": () => this.strikeWorker((worker) => processes.kill(worker), met),
      "worker frozen": () => this.strikeWorker((worker) => void processes.freeze(worker, FROZEN_MS), met),
      "web process killed": () => this.killWeb(met),
      "database restarted": () => this.interruptDatabase(() => database.restart("SIGINT").then(met)),
      "database crashed": () => this.interruptDatabase(() => database.restart("SIGQUIT").then(met)),
      "standby promoted": () => this.interruptDatabase(async () => (await database.failOver()) && met()),
      timeout: () => this.hang(this.aim(), met),
      "reply lost": () => (random.chance(0.75) ? answerWith("lose-reply") : this.loseOurReply(met)),
      "connection dropped": () => answerWith("drop"),
      "429": () => answerWith("rate-limit"),
      "500": () => answerWith("server-error"),
      "empty or HTML reply": () => answerWith(random.pick(["empty", "html"] as const)),
      "partial rejection": () => this.refuseCell(met),
      "token expired": () => this.expireToken(met),
      "reservation duplicated": () => this.duplicatePush(met),
      "reservations reordered": () => this.reorderPushes(met),
    };
    await plays[card]();
  }

  /** One channel's next update, or its next request of another kind: a poll, a token, an upload. */
  private aim(): (request: SandboxRequest) => boolean {
    const atUpdate = this.random.chance(0.65);
    const called = CHANNELS.filter((channel) => ![...ONLY_PUSH, "google", "derbysoft"].includes(channel));
    const channel = this.random.pick(atUpdate ? TAKE_CALENDAR : called);
    return (request) => request.channel === channel && isAri(request) === atUpdate;
  }

  private isCallFrom(channels: string[], { method, path }: Call): boolean {
    const ids = channels.map((channel) => this.stage.connectionIds.get(channel));
    return method === "POST" && ids.some((id) => id && path.includes(id));
  }

  private async once(name: string, work: () => Promise<void>): Promise<void> {
    if (this.underWay.has(name)) return;
    this.underWay.add(name);
    await work().finally(() => this.underWay.delete(name));
  }

  private hang(fits: (request: SandboxRequest) => boolean, met: () => void): void {
    const { wire, processes } = this.stage;
    const spring = (passage: Passage) => {
      const { response, sender } = passage;
      const isAlive = () => processes.ready().some(({ child }) => child.pid === sender);
      // It counts when a living caller has given up waiting.
      response.once("close", () => !response.writableEnded && isAlive() && met());
      return wire.hold(passage);
    };
    wire.traps.push({ fits, spring });
  }

  /** With a request under way, which the channel then applies at once or late. */
  private strikeWorker(strike: (worker: Running) => void, met: () => void): void {
    const { wire, processes } = this.stage;
    const landsLate = this.random.chance(0.5);
    const aimed = this.aim();
    wire.traps.push({
      fits: (request) => aimed(request) && processes.ready("worker").length === 2,
      async spring(passage) {
        for (const worker of processes.ready("worker").filter(({ child }) => child.pid === passage.sender)) {
          strike(worker);
          met();
        }
        return landsLate ? wire.hold(passage) : undefined;
      },
    });
  }

  /** In the middle of a write, or between its commit and its answer. */
  private killWeb(met: () => void): void {
    const { balancer, processes } = this.stage;
    const afterMs = this.random.pick([10, 30, 100, 3000]);
    balancer.traps.push({
      fits: ({ method }) => method !== "GET" && processes.ready("web").length === 2,
      async spring(call, web) {
        // Taken out of turn at once, so that a second trap spares the other one.
        web.ready = false;
        await Promise.race([forward(call, web), sleep(afterMs)]);
        processes.kill(web);
        met();
        return null;
      },
    });
  }

  /** While a worker waits for a channel, so that it loses its lock with a request in flight. */
  private interruptDatabase(interrupt: () => Promise<unknown>): Promise<void> {
    const { wire } = this.stage;
    this.restarts = this.restarts.then(async () => {
      this.hang(isAri, () => {});
      for (let waits = 0; waits < 40 && !wire.holdsUpdate(); waits++) await sleep(25);
      await interrupt();
    });
    return this.restarts;
  }

  /** Roomwire has committed a write or a push, and the caller never hears of it. */
  private loseOurReply(met: () => void): void {
    this.stage.balancer.traps.push({
      fits: ({ method }) => method !== "GET",
      async spring(call, web) {
        if (await forward(call, web)) met();
        return null;
      },
    });
  }

  private async refuseCell(met: () => void): Promise<void> {
    const { random } = this;
    const { sandbox, wire, clock } = this.stage;
    const listing = listingOf(random.pick(TAKE_CALENDAR));
    const room = random.pick(ROOMS.filter(({ code }) => code !== OWNED_ROOM));
    const ratePlan = random.pick(PLANS).code;
    const night = clock.night(random.between(4, HORIZON - 1));
    const message = `Not allowed by rule R${this.refused.size}X`;
    const set = { price: `${random.between(161, 199)}.00` };
    this.refused.add(`${listing.channel} ${cellName(room.code, ratePlan, night)}`);
    wire.watchers.push(({ reply }) => {
      if (reply?.includes(message)) met();
      return reply?.includes(message) === true;
    });
    const cell = { room: listing.roomCode(room), rate: listing.rateCode(ratePlan, room), night };
    await sandbox.injectFault({ kind: "refuse", channel: listing.channel, message, ...cell });
    await this.staff.edit({ roomType: room.code, ratePlan, from: night, to: night, set });
  }

  private async expireToken(met: () => void): Promise<void> {
    const { sandbox, wire } = this.stage;
    const channel = this.random.pick(["booking-com", "apaleo"]);
    // Not again until the next token has worked: turning down new ones twice means bad credentials.
    if (this.underWay.has(`token ${channel}`)) return;
    this.underWay.add(`token ${channel}`);
    let [turnedDown, renewed] = [false, false];
    wire.watchers.push((request) => {
      if (request.channel !== channel || !request.status) return false;
      // A token that was about to run out anyway is replaced without ever being turned down.
      if (request.operation === "token") {
        renewed ||= request.status < 300;
        return false;
      }
      if (request.status === 401 && !turnedDown) met();
      turnedDown ||= request.status === 401;
      return (turnedDown || renewed) && request.status < 300 && this.underWay.delete(`token ${channel}`);
    });
    await sandbox.expireTokens({ channel });
  }

  /** To both web processes at once. */
  private duplicatePush(met: () => void): void {
    const { balancer } = this.stage;
    balancer.traps.push({
      fits: (call) =>
        this.isCallFrom(PUSH_BOOKINGS, call) && !/\/(availability|reservations|prebook)$/.test(call.path),
      async spring(call, web) {
        const answers = await Promise.all([web, balancer.nextWeb() ?? web].map((to) => forward(call, to)));
        if (answers.every(Boolean)) met();
        return answers[0] ?? null;
      },
    });
  }

  /** A booking's change or cancellation arrives before the booking. */
  private reorderPushes(met: () => void): Promise<void> {
    const { sandbox, skip } = this.stage;
    const listing = this.random.pick(ONLY_PUSH.map(listingOf).filter((one) => this.guests.mayVisit(one)));
    const { channel, hotelCode } = listing;
    return this.once(`reorder ${channel}`, async () => {
      await sandbox.setOnline(channel, hotelCode, false);
      const booking = await this.guests.book(listing);
      await skip(REST_MS);
      await this.guests.revise(booking);
      const after = (await sandbox.requests({ channel })).at(-1)?.id;
      await sandbox.resumeNewestFirst(channel, hotelCode);
      const pushes = await sandbox.requests({ channel, operation: "push", after });
      if (pushes.filter(({ status, body }) => status === 200 && body.includes(booking.id)).length > 1) met();
    });
  }
}
