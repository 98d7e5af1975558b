import { setTimeout } from "node:timers/promises";
import { eq } from "drizzle-orm";
import type { Property } from "@/domain/catalog";
import { sameValue } from "@/domain/fields";
import { todayIn } from "@/domain/night";
import type { Connector } from "@/server/channels/connector";
import type { Link } from "@/server/channels/contract/link";
import { callChannel } from "@/server/connections/call-channel";
import { type LogEntry, logExchange, logRowOf } from "@/server/connections/log-exchange";
import type { Database } from "@/server/db/database";
import { numbers } from "@/server/db/prepared";
import { type Cause, connections } from "@/server/db/schema/connections";
import type { PropertyEvent } from "@/server/events";
import type { Ledger } from "@/server/projection/ledger";
import type { Setup } from "@/server/projection/setup";
import type { SetupVersion } from "@/server/projection/setup-version";
import { applyWaitingMessages } from "@/server/reservations/ingest/apply-message";
import type { Runtime } from "@/server/runtime";
import { type Connection, lockConnection } from "@/server/store/connection-rows";
import type { Mark } from "@/server/store/mark-dirty";
import type { SyncState } from "@/server/store/sync-state";
import type { FreeSlotDuring } from "./concurrency-limit";
import { load, type NewMarks } from "./load";
import { byColumn, type PendingWork, readStanding, type Standing, type StateWrite } from "./standing";
import type { TakenConnection, TakenConnections, VersionedSetup } from "./taken-connections";
import { savePollStart, saveSettlement, saveState } from "./writes";

/** Another run has taken the connection, as happens when this worker loses its lease. */
export class Superseded extends Error {}

/** How the worker controls a run. */
export interface RunOptions {
  connections: TakenConnections;
  /** Aborted when the worker is stopping, or has lost its lease. */
  signal?: AbortSignal;
  /** Aborts `signal` if the lease has run out unnoticed, as it does while a process is frozen. */
  checkLease?(): void;
  freeSlotDuring: FreeSlotDuring;
  /** Makes a comparison of many nights wait while too many others are under way. */
  limitWide?: <T>(compare: () => Promise<T>) => Promise<T>;
}

/** What `settle` saves besides the ledger. */
export interface Settling {
  state?: Partial<SyncState>;
  /** Deletes the taken marks, since the channel has had all that they asked for. */
  finishes?: boolean;
  log?: LogEntry[];
  /** Whatever else must commit with it. Most sends have nothing, and so need no transaction. */
  alongWith?: ((tx: Database) => Promise<unknown>)[];
}

/**
 * One worker's work on one connection, until nothing more is due. It makes the run's reads and writes, and
 * holds what they last showed. Each throws `Superseded` if another run has taken the connection.
 */
export class SyncRun {
  readonly connector: Connector;
  readonly signal?: AbortSignal;
  /** As last read, which may be later than the set-up was. */
  connection: Connection;
  /** The marks whose nights have been compared, with the differences put in the outbox. */
  readonly takenMarks = new Map<number, Mark>();
  /** What the last Load brought of marks that are not among those. Any write outdates it. */
  newMarks: NewMarks | null = null;
  /** Whether the run must `refresh` before it decides what to do next. */
  isOutdated = true;
  /** Whether a statement of this run has found the epoch to be its own. */
  hasConfirmedEpoch = false;

  constructor(
    readonly runtime: Runtime,
    private readonly taken: TakenConnection,
    private readonly options: RunOptions,
  ) {
    this.connector = taken.current.setup.connector;
    this.connection = taken.current.setup.connection;
    this.signal = options.signal;
  }

  get state(): SyncState {
    return this.taken.standing.state;
  }

  get pending(): PendingWork {
    return this.taken.standing.pending;
  }

  /** As of the last `refresh` or `startPoll`. */
  get current(): VersionedSetup {
    return this.taken.current;
  }

  get property(): Property {
    return this.current.setup.property;
  }

  /** Picks up new work, and what an admin has changed meanwhile. */
  async refresh(db: Database = this.runtime.db): Promise<void> {
    const { current } = this;
    const found = await load(
      db,
      this.connection.id,
      current.reach,
      this.takenMarks.keys(),
      this.runtime.now(),
    );
    this.accept(found?.standing);
    await this.updateSetup(db, found?.version);
    this.newMarks = (this.current === current && found?.newMarks) || null;
  }

  /** The set-up as it is at this moment. */
  async loadSetup(): Promise<Setup> {
    await this.refresh();
    return this.current.setup;
  }

  /** Applies the messages that a process stored before it died. */
  async applyWaitingMessages(): Promise<void> {
    if (!this.pending.hasMessages) return;
    await applyWaitingMessages(this.runtime, this.connection.id);
    await this.refresh();
  }

  /** Saves changes to the state, and whatever `write` adds, in one transaction. */
  async commit<T>(state: Partial<SyncState>, write?: (tx: Database) => Promise<T>): Promise<T | undefined> {
    const save = async (db: Database) => {
      if ((await saveState(db, this.writeOf(state))).length === 0) throw new Superseded();
      this.taken.standing.state = { ...this.state, ...state };
      this.taken.unsaved = {};
      this.isOutdated = true;
      return write?.(db);
    };
    return write ? this.withConnectionLocked(save) : save(this.runtime.db);
  }

  /** As `commit`, for fields of the connection's own row. */
  commitConnection<T>(fields: Partial<Connection>, write?: (tx: Database) => Promise<T>) {
    return this.commit({}, async (tx) => {
      await this.updateConnection(tx, fields);
      return write?.(tx);
    });
  }

  /** For use inside a `commit`. */
  async updateConnection(tx: Database, fields: Partial<Connection>): Promise<void> {
    if (Object.keys(fields).length > 0)
      await tx.update(connections).set(fields).where(eq(connections.id, this.connection.id));
  }

  /**
   * Changes the state in memory, and saves that with the next write. It is only for changes whose loss
   * does no more than have something read or sent again.
   */
  saveLater(state: Partial<SyncState>): void {
    this.taken.unsaved = { ...this.taken.unsaved, ...state };
    this.taken.standing.state = { ...this.state, ...state };
  }

  /** Saves the state for a poll, and picks up new work. False, with nothing saved, if the connection has changed. */
  async startPoll(state: Partial<SyncState>): Promise<boolean> {
    const { db, now } = this.runtime;
    const { rowVersion } = this.taken.standing;
    const [row] = await savePollStart(db, { ...this.writeOf(state), rowVersion, now: now() });
    if (!row) {
      this.isOutdated = true;
      return false;
    }
    this.taken.unsaved = {};
    this.accept(readStanding(row.standing));
    await this.updateSetup(db, row.version);
    return true;
  }

  /** Saves the ledger and what goes with it, tells open pages, and learns whether more work has come. */
  async settle(ledger: Ledger, { state = {}, finishes, log = [], alongWith = [] }: Settling): Promise<void> {
    const { runtime, takenMarks } = this;
    const { rowVersion } = this.taken.standing;
    const event: PropertyEvent = { propertyId: this.connection.propertyId, topic: "sync" };
    const forgotten = finishes ? [] : [...takenMarks.values()].filter(({ forget }) => forget);
    // A transaction may be rolled back, and the log must not be.
    const loggedWithIt = alongWith.length === 0 ? log.at(-1) : undefined;
    for (const entry of log) if (entry !== loggedWithIt) await logExchange(runtime, entry);

    const save = async (db: Database) => {
      const [row] = await saveSettlement(db, {
        ...(loggedWithIt && logRowOf(loggedWithIt, runtime.now())),
        ...this.writeOf(state),
        months: ledger.takeUnsaved(),
        forgotten: numbers(forgotten.map(({ id }) => id)),
        finished: numbers(finishes ? takenMarks.keys() : []),
        event: JSON.stringify(event),
        now: runtime.now(),
      });
      this.taken.unsaved = {};
      this.accept(row && readStanding(row.standing));
      for (const write of alongWith) await write(db);
    };
    await (alongWith.length > 0 ? this.withConnectionLocked(save) : save(runtime.db));

    for (const mark of forgotten) mark.forget = null;
    if (finishes) takenMarks.clear();
    const rowHasChanged = this.taken.standing.rowVersion !== rowVersion;
    // The new stamp counts only once `refresh` has read the row that it stands for.
    this.taken.standing.rowVersion = rowVersion;
    this.isOutdated = alongWith.length > 0 || rowHasChanged || this.unreadMarkIds.length > 0;
  }

  get unreadMarkIds(): number[] {
    return this.pending.dueMarkIds.filter((id) => !this.takenMarks.has(id));
  }

  /** Calls the channel with the connection's latest details. */
  call<T>(setup: Setup, call: (link: Link<unknown, unknown>) => Promise<T>, causes?: Cause[]) {
    const { runtime, connection, signal } = this;
    const terms = { ...setup.terms, hotelCode: connection.hotelCode };
    const options = { signal, beforeRequest: this.options.checkLease, causes };
    return this.options.freeSlotDuring(() =>
      callChannel(runtime, { ...setup, connection, terms }, call, options),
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
    this.isOutdated = true;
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

  private writeOf(state: Partial<SyncState>): StateWrite {
    this.newMarks = null;
    const { epoch, unsaved } = this.taken;
    return { id: this.connection.id, epoch, changes: byColumn({ ...unsaved, ...state }) };
  }

  /** `write` finds `connection` up to date, and no admin can change it until the transaction ends. */
  private withConnectionLocked<T>(write: (tx: Database) => Promise<T>): Promise<T> {
    return this.runtime.db.transaction(async (tx) => {
      const [connection] = await lockConnection(tx, { id: this.connection.id });
      if (!connection) throw new Superseded();
      this.connection = connection;
      return write(tx);
    });
  }

  private accept(standing: Standing | undefined): void {
    if (standing?.state.epoch !== this.taken.epoch) throw new Superseded();
    this.taken.standing = { ...standing, state: { ...standing.state, ...this.taken.unsaved } };
    this.hasConfirmedEpoch = true;
    this.isOutdated = false;
  }

  /** Loads the set-up again if its version or the hotel's date has changed. */
  private async updateSetup(db: Database, version: SetupVersion | undefined): Promise<void> {
    const { property, window } = this.current.setup;
    const isToday = window.from === todayIn(property.timezone, this.runtime.now());
    if (!isToday || !sameValue(version, this.current.version)) {
      const current = await this.options.connections.loadSetup(db, this.connection.id);
      if (!current) throw new Superseded();
      this.taken.current = current;
    }
    this.connection = this.current.setup.connection;
  }
}
