import { setTimeout } from "node:timers/promises";
import { and, eq, sql } from "drizzle-orm";
import type { Property } from "@/domain/catalog";
import type { Connector } from "@/server/channels/connector";
import type { Link } from "@/server/channels/contract/link";
import { callChannel } from "@/server/connections/call-channel";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { type Cause, connections } from "@/server/db/schema/connections";
import { loadSetup } from "@/server/projection/load-setup";
import { connectorFor, type Setup } from "@/server/projection/setup";
import { applyWaitingMessages } from "@/server/reservations/ingest/apply-message";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import type { FreeSlotDuring } from "./concurrency-limit";
import { type PendingWork, selectPendingWork, takeConnection } from "./pending-work";

/** Another worker has taken the connection, because this one lost its lock. */
export class Superseded extends Error {}

type Update = (db: Database, values: Partial<Connection>) => Promise<Connection[]>;
const updates = new Map<string, Update>();

/**
 * The statement that sets these fields of a connection, provided that its epoch is still the given one. One
 * is prepared and kept for each combination of fields, of which the code uses only a few.
 */
function updateOf(fields: (keyof Connection)[]): Update {
  const update =
    updates.get(fields.join()) ??
    prepared<Partial<Connection>>()((given, db) =>
      db
        .update(connections)
        .set({
          ...Object.fromEntries(fields.map((field) => [field, given[field]])),
          epoch: sql`${connections.epoch}`,
        })
        .where(and(eq(connections.id, given.id), eq(connections.epoch, given.epoch)))
        .returning(),
    );
  updates.set(fields.join(), update);
  return update;
}

/** How the worker controls a run. */
export interface RunOptions {
  /** Aborted when the worker is stopping, or has lost the connection's lock. */
  signal?: AbortSignal;
  freeSlotDuring: FreeSlotDuring;
  /** Makes a comparison of many nights wait while too many others are under way. */
  limitWide?: <T>(compare: () => Promise<T>) => Promise<T>;
}

/** One worker's work on one connection, from taking its lock until nothing more is due. */
export class SyncRun {
  readonly connector: Connector;
  readonly signal?: AbortSignal;
  private readonly epoch: number;
  /** Whether it has written since the last `refresh`. */
  hasWritten = false;

  private constructor(
    readonly runtime: Runtime,
    public connection: Connection,
    /** As of the last `refresh`. */
    public pending: PendingWork,
    readonly property: Property,
    private readonly options: RunOptions,
  ) {
    this.connector = connectorFor(runtime, connection.channel);
    this.signal = options.signal;
    this.epoch = connection.epoch;
  }

  /** Takes the connection, and applies the messages that a process stored before it died. */
  static async begin(runtime: Runtime, id: string, options: RunOptions): Promise<SyncRun | null> {
    const [found] = await takeConnection(runtime.db, { id, now: runtime.now() });
    if (!found) return null;
    const { connection, property, hasMessages, ...pending } = found;
    const run = new SyncRun(runtime, connection, pending, property, options);
    if (hasMessages) {
      await applyWaitingMessages(runtime, id);
      await run.refresh();
    }
    return run;
  }

  /** Picks up new work, and what an admin has changed meanwhile. */
  async refresh(db: Database = this.runtime.db): Promise<Connection> {
    const [found] = await selectPendingWork(db, { id: this.connection.id, now: this.runtime.now() });
    if (!found) throw new Superseded();
    const { connection, ...pending } = found;
    this.pending = pending;
    this.hasWritten = false;
    return this.accept([connection]);
  }

  /**
   * Saves the connection's state, and whatever `write` adds, in one transaction. Throws `Superseded` if
   * another worker has taken the connection.
   */
  commit<T>(state: Partial<Connection>, write?: (tx: Database) => Promise<T>): Promise<T | undefined> {
    const fields = (Object.keys(state) as (keyof Connection)[]).filter((field) => state[field] !== undefined);
    const save = async (db: Database) => {
      this.accept(await updateOf(fields)(db, { id: this.connection.id, epoch: this.epoch, ...state }));
      return write?.(db);
    };
    this.hasWritten = true;
    return write ? this.runtime.db.transaction(save) : save(this.runtime.db);
  }

  async loadSetup(): Promise<Setup> {
    const { runtime, connection, property } = this;
    return loadSetup(runtime, runtime.db, connection, await loadCatalog(runtime.db, property.id));
  }

  /** Calls the channel with the connection's latest details. */
  call<T>(setup: Setup, call: (link: Link<unknown, unknown>) => Promise<T>, causes?: Cause[]) {
    const { runtime, connection, signal } = this;
    const terms = { ...setup.terms, hotelCode: connection.hotelCode };
    return this.options.freeSlotDuring(() =>
      callChannel(runtime, { ...setup, connection, terms }, call, { signal, causes }),
    );
  }

  /**
   * Each run loads its own copy of the marked nights, so memory allows only a few runs to load many at
   * once.
   */
  limitIfWide<T>(markIds: number[], compare: () => Promise<T>): Promise<T> {
    const { freeSlotDuring, limitWide } = this.options;
    const isWide = markIds.some((id) => this.pending.wideMarkIds.includes(id));
    return isWide && limitWide ? freeSlotDuring(() => limitWide(compare)) : compare();
  }

  /**
   * Waits for a channel's rate limit, but for a second at most, so that the run soon notices a new closure.
   */
  pause(ms: number): Promise<void> {
    return this.options.freeSlotDuring(() => setTimeout(Math.min(1000, ms)));
  }

  after(ms: number): Date {
    return new Date(this.runtime.now().getTime() + ms);
  }

  /** For a time before which something may not happen, where null means that it need not wait. */
  isDue(time: Date | null): boolean {
    return time === null || this.hasPassed(time);
  }

  /** For a time at which something is planned, where null means that it is not. */
  hasPassed(time: Date | null): boolean {
    return time !== null && time <= this.runtime.now();
  }

  /**
   * The last moment at which a request made now could still take effect. We wait one timeout for the reply,
   * and the channel may work on the request for one more.
   */
  get inFlightUntil(): Date {
    return this.after(2 * this.connector.limits.timeoutMs);
  }

  private accept([row]: Connection[]): Connection {
    if (row?.epoch !== this.epoch) throw new Superseded();
    this.connection = row;
    return row;
  }
}
