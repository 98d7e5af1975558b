import { eventsOf } from "./bookings";
import type { Push, SandboxChannel, World } from "./channel";
import type { Hotel } from "./state";

const REPLY_TIMEOUT_MS = 20_000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

/** Delivers each hotel's booking events one at a time, oldest first, and never gives up. */
export class PushQueue {
  private readonly rounds = new Map<Hotel, Promise<void>>();
  private readonly retries = new Map<Hotel, NodeJS.Timeout>();
  private readonly underWay = new Set<AbortController>();
  private closed = false;

  constructor(
    private readonly world: World,
    private readonly channels: SandboxChannel[],
  ) {}

  /** Resolves once everything waiting is delivered, or an attempt has failed. */
  deliver(hotel: Hotel, newestFirst = false): Promise<void> {
    const previous = this.rounds.get(hotel) ?? Promise.resolve();
    const round = previous.then(() => this.drain(hotel, newestFirst));
    this.rounds.set(hotel, round);
    return round;
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const timer of this.retries.values()) clearTimeout(timer);
    for (const attempt of this.underWay) attempt.abort(new Error("the sandbox stopped"));
    await Promise.all(this.rounds.values());
  }

  private async drain(hotel: Hotel, newestFirst: boolean): Promise<void> {
    clearTimeout(this.retries.get(hotel));
    const channel = this.channels.find(({ id }) => id === hotel.channel);
    if (channel?.pushCalendar) return this.pushCalendar(hotel, channel);
    for (const event of newestFirst ? undelivered(hotel).reverse() : undelivered(hotel)) {
      if (this.closed || !channel?.push || !hotel.online || !hotel.inbound) return;
      const { revision } = event;
      const push = channel.push(event, hotel.inbound, this.world.now());
      revision.error = await this.attempt(hotel, hotel.inbound.url, push);
      revision.attempts += 1;
      revision.delivered = revision.error === null;
      this.world.store.changed();
      if (!revision.delivered) return this.retryLater(hotel, revision.attempts);
    }
  }

  /** A property system tells of its bookings only by their effect on its counts. */
  private async pushCalendar(hotel: Hotel, channel: SandboxChannel): Promise<void> {
    if (!hotel.online || hotel.holdsPushes) return;
    const waiting = undelivered(hotel);
    for (const push of channel.pushCalendar?.(hotel, this.world) ?? []) {
      if (this.closed) return;
      if ((await this.attempt(hotel, push.url, push)) !== null) return this.retryLater(hotel, 3);
      push.delivered();
    }
    for (const { revision } of waiting) revision.delivered = true;
    if (waiting.length > 0) this.world.store.changed();
  }

  private retryLater(hotel: Hotel, attempts: number): void {
    if (this.closed) return;
    const delay = Math.min(FIRST_RETRY_MS * 2 ** (attempts - 1), LONGEST_RETRY_MS);
    const timer = setTimeout(() => this.deliver(hotel), delay);
    this.retries.set(hotel, timer);
  }

  /** Why the push did not get through; null if it did. */
  async attempt(hotel: Hotel, url: string, push: Push): Promise<string | null> {
    const { log, faults, now } = this.world;
    const record = log.add({
      at: now().toISOString(),
      channel: hotel.channel,
      hotelCodes: [hotel.hotelCode],
      operation: "push",
      path: new URL(url).pathname,
      body: push.body,
      notes: [],
    });
    record.fault = faults.take(record)?.kind ?? null;
    if (record.fault === "drop") return "The connection dropped before the booking was sent.";

    const attempt = new AbortController();
    const timeout = setTimeout(() => attempt.abort(new Error("no reply came in time")), REPLY_TIMEOUT_MS);
    this.underWay.add(attempt);
    try {
      const response = await fetch(url, {
        method: "POST",
        headers: push.headers,
        body: push.body,
        // A redirect could lead off this machine.
        redirect: "manual",
        signal: attempt.signal,
      });
      const reply = { status: response.status, body: await response.text() };
      if (record.fault === "lose-reply") return "The reply was lost.";
      log.answered(record, reply);
      return push.whyUndelivered(reply);
    } catch (error) {
      return `Could not reach ${url}: ${rootCause(error)}.`;
    } finally {
      clearTimeout(timeout);
      this.underWay.delete(attempt);
    }
  }
}

const undelivered = (hotel: Hotel) => eventsOf(hotel, ({ revision }) => !revision.delivered);

/** `fetch` says only "fetch failed", and keeps the reason underneath. */
function rootCause(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause ? rootCause(error.cause) : error.message || error.name;
}
