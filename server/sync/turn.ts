import { eq, sql } from "drizzle-orm";
import type { Property } from "@/domain/catalog";
import { loadCatalog } from "@/server/catalog/load-catalog";
import type { Connector, Link } from "@/server/channels/connector";
import { type Database, only } from "@/server/db/database";
import { properties } from "@/server/db/schema/catalog";
import { type Cause, connections } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";
import { callChannel } from "./link";
import { type Connection, connectorFor, loadSetup, type Setup } from "./setup";

/** Another worker has taken the connection, because this one lost its lock. */
export class Superseded extends Error {}

/** One worker's spell with one connection. */
export class Turn {
  readonly connector: Connector;
  private readonly epoch: number;

  private constructor(
    readonly runtime: Runtime,
    public connection: Connection,
    readonly property: Property,
    readonly signal?: AbortSignal,
  ) {
    this.connector = connectorFor(runtime, connection.channel);
    this.epoch = connection.epoch;
  }

  static async begin(runtime: Runtime, id: string, signal?: AbortSignal): Promise<Turn | null> {
    const [found] = await runtime.db
      .update(connections)
      .set({ epoch: sql`${connections.epoch} + 1` })
      .where(eq(connections.id, id))
      .returning();
    if (!found) return null;
    const property = only(
      await runtime.db.select().from(properties).where(eq(properties.id, found.propertyId)),
    );
    return new Turn(runtime, found, property, signal);
  }

  /** Picks up what an admin has changed meanwhile. */
  async refresh(db: Database = this.runtime.db): Promise<Connection> {
    return this.accept(await db.select().from(connections).where(eq(connections.id, this.connection.id)));
  }

  /** Saves the connection's state and whatever `write` adds, unless the turn has been superseded. */
  commit<T>(state: Partial<Connection>, write?: (tx: Database) => Promise<T>): Promise<T | undefined> {
    return this.runtime.db.transaction(async (tx) => {
      const set = { ...state, epoch: sql`${connections.epoch}` };
      this.accept(
        await tx.update(connections).set(set).where(eq(connections.id, this.connection.id)).returning(),
      );
      return write?.(tx);
    });
  }

  async loadSetup(): Promise<Setup> {
    const { runtime, connection, property } = this;
    return loadSetup(runtime, runtime.db, connection, await loadCatalog(runtime.db, property.id));
  }

  /** Calls the channel with the connection's latest details. */
  call<T>(setup: Setup, call: (link: Link<unknown, unknown>) => Promise<T>, causes?: Cause[]) {
    const { runtime, connection, signal } = this;
    const terms = { ...setup.terms, hotelCode: connection.hotelCode };
    return callChannel(runtime, { ...setup, connection, terms }, call, { signal, causes });
  }

  after(ms: number): Date {
    return new Date(this.runtime.now().getTime() + ms);
  }

  isDue(time: Date | null): boolean {
    return time === null || time <= this.runtime.now();
  }

  /** When a request made now can no longer be applied: our wait for it, and the channel's after that. */
  get lastLanding(): Date {
    return this.after(2 * this.connector.limits.timeoutMs);
  }

  private accept([row]: Connection[]): Connection {
    if (row?.epoch !== this.epoch) throw new Superseded();
    this.connection = row;
    return row;
  }
}
