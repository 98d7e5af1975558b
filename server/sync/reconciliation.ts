import { and, sql } from "drizzle-orm";
import { keyOf } from "@/server/channels/contract/target";
import { completeDisconnection, dropClosedMappings } from "@/server/connections/closures";
import { type Database, inSnapshot } from "@/server/db/database";
import { numbers, prepared } from "@/server/db/prepared";
import type { Cause } from "@/server/db/schema/connections";
import { dirtyMarks } from "@/server/db/schema/sync";
import type { Delivery } from "@/server/projection/deliveries/item";
import { clearUnneeded, listDeliveries } from "@/server/projection/deliveries/list-deliveries";
import { Ledger } from "@/server/projection/ledger";
import { loadSetup } from "@/server/projection/load-setup";
import { movesOpenLosses, reviewLosses } from "@/server/projection/losses/review-losses";
import { dueMarksOf, loadMarkedNights } from "@/server/projection/marked-nights";
import { reviewRefusals } from "@/server/projection/refusals";
import { type Setup, takesCalendar } from "@/server/projection/setup";
import { announceSync } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { deleteMarks, type Mark } from "@/server/store/mark-dirty";
import { reviewSilence, sendDelivery } from "./deliveries/send-delivery";
import type { Queued } from "./next-action";
import { Outbox, type OutgoingMessage } from "./push/outbox";
import { sendMessage } from "./push/send-message";
import { budgetWait } from "./run/budget";
import type { SyncRun } from "./run/sync-run";

const MAX_CAUSES = 20;

const selectUnread = prepared<{ id: string; now: Date; read: string }>()(({ id, now, read }, db) =>
  db
    .select()
    .from(dirtyMarks)
    .where(and(dueMarksOf(id, now), sql`${dirtyMarks.id} <> all(${read}::bigint[])`)),
);

/** Once the ledger has forgotten what a mark names, a later run must not forget it again. */
const clearForget = prepared<{ ids: string }>()(
  ({ ids }) => sql`update dirty_marks set forget = null, cells = null where id = any(${ids}::bigint[])`,
);

/** The work of one sync run: the marks that it has taken in, and the messages and deliveries still to send. */
export class Reconciliation {
  private readonly ledger: Ledger;
  private readonly outbox = new Outbox();
  /** The marks whose nights have been compared, with the differences put in the outbox. */
  private readonly takenMarks = new Map<number, Mark>();
  private latestSetup: Setup | null = null;
  /** The documents, blocks and bookings that were due when they were last listed. */
  private deliveries: Delivery[] = [];
  /** Whether the last reply's transaction already did what `finish` does, and no mark has come since. */
  private finished = false;
  /** Whether the taken marks may have changed which losses wait for a decision. */
  private lossesMoved = false;

  constructor(private readonly run: SyncRun) {
    this.ledger = new Ledger(run.connection.id);
  }

  get hasBegun(): boolean {
    return this.latestSetup !== null;
  }

  get hasMessages(): boolean {
    return !this.outbox.isEmpty;
  }

  get hasDeliveries(): boolean {
    return this.deliveries.length > 0;
  }

  /** The set-up that was read with the latest marks. A run that has no marks loads it here, once. */
  async setup(): Promise<Setup> {
    this.latestSetup ??= await this.run.loadSetup();
    return this.latestSetup;
  }

  /** Takes in new marks and deliveries. This runs between messages, so a closure overtakes a full sync. */
  async takeIn(): Promise<{ tookNewMarks: boolean; queued: Queued }> {
    const { hasBegun } = this;
    const { failures } = this.run.connection;
    const tookNewMarks = await this.takeNewMarks();
    const setup = await this.setup();
    if (tookNewMarks || !hasBegun) await this.findDeliveries(setup);
    return { tookNewMarks, queued: this.nextQueued(setup, failures) };
  }

  async sendNextDelivery(): Promise<void> {
    const delivery = this.deliveries.shift();
    // After a failure the rest wait for its retry, since the channel may be down.
    if (delivery && !(await sendDelivery(this.run, await this.setup(), delivery))) this.deliveries = [];
  }

  /** False when the channel gave no definite reply. */
  async send(outgoing: OutgoingMessage, { pollMayFollow }: { pollMayFollow: boolean }): Promise<boolean> {
    const { run, ledger, outbox } = this;
    const setup = await this.setup();
    if (!takesCalendar(setup)) throw new Error("A message was queued for a channel that takes no calendar.");
    // Finishing in the transaction that records the last reply saves most runs a transaction.
    const withReply = async (tx: Database) => {
      this.finished = !this.hasMessages && !this.hasDeliveries && !pollMayFollow;
      if (this.finished) await this.completeMarks(tx, setup);
    };
    const causes = this.causesOf(setup, outgoing);
    return sendMessage(run, setup, outgoing, { ledger, outbox, causes, withReply });
  }

  async finish(): Promise<void> {
    const { run } = this;
    if (this.finished) return;
    const setup = await this.setup();
    await run.commit({}, async (tx) => {
      await Promise.all([this.ledger.save(tx), announceSync(tx, run.connection)]);
      await this.completeMarks(tx, setup);
    });
  }

  private nextQueued(setup: Setup, failures: number): Queued {
    const { run, outbox } = this;
    const waitOf = (message: OutgoingMessage) =>
      budgetWait(run, message.updates, outbox.stopsSalesNow(message));
    const outgoing = takesCalendar(setup) && outbox.next(setup, this.ledger, failures, waitOf);
    if (outgoing) {
      const [stopsSalesNow, raisesCount] = [outbox.stopsSalesNow(outgoing), outbox.raises(outgoing)];
      return { kind: "message", outgoing, stopsSalesNow, raisesCount };
    }
    if (outbox.isEmpty) return { kind: "empty" };
    return { kind: "overBudget", waitMs: outbox.shortestWait(waitOf), isSearching: outbox.isSearching };
  }

  private async findDeliveries(setup: Setup): Promise<void> {
    const { run } = this;
    const { db, now } = run.runtime;
    const found = await listDeliveries(db, setup, now());
    this.deliveries = found.all
      .filter(({ state, row }) => state === "waiting" && run.isDue(row?.dueAt ?? null))
      .sort((a, b) => (a.row?.failures ?? 0) - (b.row?.failures ?? 0));
    if (found.unneeded.length === 0) return;
    await run.commit({}, async (tx) => {
      await clearUnneeded(tx, setup, found, now());
      await reviewSilence(tx, setup, now());
    });
  }

  /** The edits and bookings on the rooms and nights of a message, for the log. */
  private causesOf({ routes }: Setup, { updates }: OutgoingMessage): Cause[] {
    const roomTypeIds = new Map(routes.map(({ key, roomType }) => [key, roomType.id]));
    const causes = [...this.takenMarks.values()].flatMap(({ cause, roomTypeId, firstNight, lastNight }) =>
      cause &&
      updates.some(
        (update) =>
          update.from <= lastNight &&
          firstNight <= update.to &&
          roomTypeIds.get(keyOf(update)) === roomTypeId,
      )
        ? [[cause.id, cause] as const]
        : [],
    );
    return [...new Map(causes).values()].slice(-MAX_CAUSES);
  }

  /** False if there were none. */
  private async takeNewMarks(): Promise<boolean> {
    const { run, ledger } = this;
    const unread = run.pending.dueMarkIds.filter((id) => !this.takenMarks.has(id));
    if (unread.length === 0) return false;
    const marks = await run.limitIfWide(unread, () => this.refillOutbox());

    const forgetting = marks.filter(({ forget }) => forget).map(({ id }) => id);
    if (forgetting.length > 0 || !ledger.isSaved)
      await run.commit({}, (tx) =>
        Promise.all([ledger.save(tx), clearForget(tx, { ids: numbers(forgetting) })]),
      );
    return true;
  }

  private async refillOutbox(): Promise<Mark[]> {
    const { run, ledger } = this;
    const { runtime } = run;
    const { marks, setup, found } = await inSnapshot(runtime.db, async (tx) => {
      const [marks, catalog, connection] = await Promise.all([
        selectUnread(tx, {
          id: run.connection.id,
          now: runtime.now(),
          read: numbers(this.takenMarks.keys()),
        }),
        loadCatalog(tx, run.property.id),
        run.refresh(tx),
      ]);
      const setup = await loadSetup(runtime, tx, connection, catalog);
      return { marks, setup, found: await loadMarkedNights(tx, setup, marks, ledger) };
    });
    this.latestSetup = setup;
    this.finished = false;
    if (takesCalendar(setup)) await this.outbox.refill(setup, found, ledger);
    this.lossesMoved ||= movesOpenLosses(setup, found);
    for (const mark of marks) this.takenMarks.set(mark.id, mark);
    return marks;
  }

  /** Deletes the marks once the channel has had all that they asked for, and does what was waiting for that. */
  private async completeMarks(tx: Database, setup: Setup): Promise<void> {
    const { connection, runtime } = this.run;
    await deleteMarks(tx, this.takenMarks.keys());
    this.takenMarks.clear();
    await dropClosedMappings(tx, setup, runtime.now());
    await reviewRefusals(tx, setup, runtime.now());
    if (this.lossesMoved && connection.state !== "inactive")
      await reviewLosses(tx, { ...setup, connection }, runtime.now());
    this.lossesMoved = false;
    await completeDisconnection(tx, { ...setup, connection }, runtime.now());
  }
}
