import { eq, sql } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { type Database, inSnapshot } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { connections } from "@/server/db/schema/connections";
import { loadSetup } from "@/server/projection/load-setup";
import type { Setup } from "@/server/projection/setup";
import { type SetupVersion, setupVersion } from "@/server/projection/setup-version";
import type { Runtime } from "@/server/runtime";
import { loadCatalog } from "@/server/store/load-catalog";
import { WORK_CHANNEL } from "@/server/store/mark-dirty";
import type { SyncState } from "@/server/store/sync-state";
import { type Reach, reachOf } from "./load";
import { readStanding, type Standing, type StandingJson, standingAt } from "./standing";

/** A worker's lease is the advisory lock with this first key, and the worker's number as its second. */
export const WORKER_LOCKS = 2;

/** A usual connection has 72 routes, and its set-up takes about 50 KB. */
const MOST_ROUTES_KEPT = 200_000;

/** A set-up, which holds for as long as its version and the hotel's date stay the same. */
export interface VersionedSetup {
  setup: Setup;
  version: SetupVersion;
  reach: Reach;
  /** The `documentsVersion` at which this set-up was last found to need no delivery. */
  deliveredAt?: string;
}

/** All that a worker remembers of a connection from one run to the next. Losing it is no worse than a crash. */
export interface TakenConnection {
  readonly epoch: number;
  standing: Standing;
  current: VersionedSetup;
  /** Changes to the state that go with the next write. See `SyncRun.saveLater`. */
  unsaved: Partial<SyncState>;
}

/** The shared lock can be had only if the worker that took the connection before has lost its lease. */
const take = prepared<{ id: string; worker: number | null; now: Date }>()(
  ({ id, worker, now }) => sql<{ standing: StandingJson }[]>`
    with taken as (
      update sync_states set worker = ${worker}, epoch = epoch + 1
      where connection_id = ${id} and case when worker is null or worker = ${worker} then true
        else pg_try_advisory_xact_lock_shared(${WORKER_LOCKS}, worker) end
      returning *
    )
    select ${standingAt(now)} as standing from taken s join connections c on c.id = s.connection_id`,
);

const release = prepared<{ id: string; worker: number | null }>()(
  ({ id, worker }) => sql`
    with released as (
      update sync_states set worker = null where connection_id = ${id} and worker = ${worker} returning connection_id
    )
    select pg_notify(${WORK_CHANNEL}, connection_id::text) from released`,
);

const selectConnection = prepared<{ id: string }>()(({ id }, db) =>
  db
    .select({
      connection: connections,
      version: sql<SetupVersion>`(select ${setupVersion} from connections c where c.id = ${id})`,
    })
    .from(connections)
    .where(eq(connections.id, id)),
);

/** The connections that one worker has taken. It keeps them between runs, so most runs need not take one. */
export class TakenConnections {
  /** Those that are between runs, the longest idle first. */
  private readonly idle = new Map<string, TakenConnection>();
  private idleRoutes = 0;
  /** By property, so that its connections share one. */
  private readonly catalogs = new Map<number, { version: string; catalog: WeakRef<Catalog> }>();

  /** `worker` is null for a caller that has no lease, and so keeps nobody else out. */
  constructor(
    private readonly runtime: Runtime,
    private readonly worker: number | null = null,
  ) {}

  /** Hands a run what the last one left. Only a run that ends in good order gives it back, with `keep`. */
  resume(id: string): TakenConnection | undefined {
    const taken = this.idle.get(id);
    this.idle.delete(id);
    this.idleRoutes -= taken?.current.setup.routes.length ?? 0;
    return taken;
  }

  keep(id: string, taken: TakenConnection): void {
    this.resume(id);
    this.idle.set(id, taken);
    this.idleRoutes += taken.current.setup.routes.length;
    for (const oldest of this.idle.keys()) {
      if (this.idleRoutes <= MOST_ROUTES_KEPT) break;
      this.resume(oldest);
    }
  }

  /** Raises the epoch, so that no earlier run can write. Null if a live worker has the connection, or it is gone. */
  async take(id: string): Promise<TakenConnection | null> {
    const { db, now } = this.runtime;
    const [row] = await take(db, { id, worker: this.worker, now: now() });
    const current = row && (await this.loadSetup(db, id));
    if (!current) return null;
    const standing = readStanding(row.standing);
    return { epoch: standing.state.epoch, standing, current, unsaved: {} };
  }

  /** Lets go of a connection between runs, and wakes the other workers to take it. */
  async release(id: string): Promise<void> {
    this.resume(id);
    await release(this.runtime.db, { id, worker: this.worker });
  }

  /** Null if the connection has been deleted. */
  loadSetup(db: Database, id: string): Promise<VersionedSetup | null> {
    return inSnapshot(db, async (tx) => {
      const [found] = await selectConnection(tx, { id });
      if (!found) return null;
      const { connection, version } = found;
      const known = this.catalogs.get(connection.propertyId);
      const catalog =
        (known?.version === version.catalog && known.catalog.deref()) ||
        (await loadCatalog(tx, connection.propertyId));
      this.catalogs.set(connection.propertyId, { version: version.catalog, catalog: new WeakRef(catalog) });
      const setup = await loadSetup(this.runtime, tx, connection, catalog);
      return { setup, version, reach: reachOf(setup) };
    });
  }
}
