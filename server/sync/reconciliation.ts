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
import { movesOpenLosses, reviewLosses } from "@/server/projection/losses/review-losses";
import {
  dueMarksOf,
  loadMarkedNights,
  type MarkedNights,
  markedNightsIn,
} from "@/server/projection/marked-nights";
import { reviewRefusals } from "@/server/projection/refusals";
import { type Setup, takesCalendar } from "@/server/projection/setup";
import type { Mark } from "@/server/store/mark-dirty";
import { sendDelivery } from "./deliveries/send-delivery";
import type { Queued } from "./next-action";
import { Outbox, type OutgoingMessage } from "./push/outbox";
import { sendMessage } from "./push/send-message";
import { budgetWait } from "./run/budget";
import { reviewSilence } from "./run/review-silence";
import type { SyncRun } from "./run/sync-run";

const MAX_CAUSES = 20;

const selectUnread = prepared<{ id: string; now: Date; read: string }>()(({ id, now, read }, db) =>
  db
    .select()
    .from(dirtyMarks)
    .where(and(dueMarksOf(id, now), sql`${dirtyMarks.id} <> all(${read}::bigint[])`)),
);

/** The work of one sync run: the marks that it has taken in, and the messages and deliveries still to send. */
export class Reconciliation {
  private readonly ledger: Ledger;
  private readonly outbox = new Outbox();
  private latestSetup: Setup | null = null;
  /** The documents, blocks and bookings that were due when they were last listed. */
  private deliveries: Delivery[] = [];
  /** Whether settling the last reply already did what `finish` does, and no mark has come since. */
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

  /** Whether it has taken in work that the channel has yet to get, or whose marks are yet to be deleted. */
  get isUnderWay(): boolean {
    return this.hasBegun && !this.finished;
  }

  /** The set-up that was read with the latest marks. A run that has no marks loads it here, once. */
  async setup(): Promise<Setup> {
    this.latestSetup ??= await this.run.loadSetup();
    return this.latestSetup;
  }

  /** Takes in new marks and deliveries. This runs between messages, so a closure overtakes a full sync. */
  async takeIn(): Promise<{ tookNewMarks: boolean; queued: Queued }> {
    const { hasBegun } = this;
    const { failures } = this.run.state;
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
  async send(outgoing: OutgoingMessage): Promise<boolean> {
    const { run, ledger, outbox } = this;
    const setup = await this.setup();
    if (!takesCalendar(setup)) throw new Error("A message was queued for a channel that takes no calendar.");
    // The last reply is settled together with the marks, which saves most runs a statement.
    const withReply = (hasRefusals: boolean) => {
      this.finished = !this.hasMessages && !this.hasDeliveries;
      return { finishes: this.finished, alongWith: this.reviews(setup, hasRefusals) };
    };
    const causes = this.causesOf(setup, outgoing);
    return sendMessage(run, setup, outgoing, { ledger, outbox, causes, withReply });
  }

  async finish(): Promise<void> {
    if (this.finished) return;
    this.finished = true;
    const alongWith = this.reviews(await this.setup(), false);
    await this.run.settle(this.ledger, { finishes: true, alongWith });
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
    const { current, pending } = run;
    // Documents follow from the set-up, and a booking says when it is due. Only blocks must be read each time.
    const isKnown = setup === current.setup && !run.connector.deliveries?.sendBlock;
    this.deliveries = [];
    if (isKnown && current.deliveredAt === pending.documentsVersion && !run.hasPassed(pending.nextDeliveryAt))
      return;

    const found = await listDeliveries(db, setup, now());
    this.deliveries = found.all
      .filter(({ state, row }) => state === "waiting" && run.isDue(row?.dueAt ?? null))
      .sort((a, b) => (a.row?.failures ?? 0) - (b.row?.failures ?? 0));
    if (isKnown && this.deliveries.length + found.unneeded.length === 0)
      current.deliveredAt = pending.documentsVersion;
    if (found.unneeded.length === 0) return;
    await run.commit({}, async (tx) => {
      await clearUnneeded(tx, setup, found, now());
      await reviewSilence(tx, run);
    });
  }

  /** The edits and bookings on the rooms and nights of a message, for the log. */
  private causesOf({ routes }: Setup, { updates }: OutgoingMessage): Cause[] {
    const roomTypeIds = new Map(routes.map(({ key, roomType }) => [key, roomType.id]));
    const causes = [...this.run.takenMarks.values()].flatMap(
      ({ cause, roomTypeId, firstNight, lastNight }) =>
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
    const { unreadMarkIds, newMarks, current } = run;
    if (unreadMarkIds.length === 0) return false;
    if (newMarks) {
      const { marks, calendar, months } = newMarks;
      ledger.add(months);
      await this.refillOutbox(current.setup, marks, markedNightsIn(calendar, current.setup, marks, ledger));
    } else {
      await run.limitIfWide(unreadMarkIds, () => this.loadAndRefill());
    }
    run.newMarks = null;
    return true;
  }

  /** For marks that Load did not bring: those that lie far apart, or that came with a new set-up. */
  private async loadAndRefill(): Promise<void> {
    const { run, ledger } = this;
    const { db, now } = run.runtime;
    const { marks, found } = await inSnapshot(db, async (tx) => {
      const read = numbers(run.takenMarks.keys());
      const [marks] = await Promise.all([
        selectUnread(tx, { id: run.connection.id, now: now(), read }),
        run.refresh(tx),
      ]);
      return { marks, found: await loadMarkedNights(tx, run.current.setup, marks, ledger) };
    });
    await this.refillOutbox(run.current.setup, marks, found);
  }

  private async refillOutbox(setup: Setup, marks: Mark[], found: MarkedNights): Promise<void> {
    this.latestSetup = setup;
    this.finished = false;
    if (takesCalendar(setup)) await this.outbox.refill(setup, found, this.ledger);
    this.lossesMoved ||= movesOpenLosses(setup, found);
    for (const mark of marks) this.run.takenMarks.set(mark.id, mark);
  }

  /**
   * What must commit with the ledger: the problem about refusals and, once the work is finished, whatever
   * was waiting for the channel to have it all. For most runs there is nothing.
   */
  private reviews(setup: Setup, hasNewRefusals: boolean) {
    const { run, finished } = this;
    const { now } = run.runtime;
    const reviews: ((tx: Database) => Promise<unknown>)[] = [];
    if (finished && setup.routes.some(({ rate }) => rate?.mapping.removed))
      reviews.push((tx) => dropClosedMappings(tx, setup, now()));
    if (hasNewRefusals || (finished && run.pending.hasRefusals))
      reviews.push((tx) => reviewRefusals(tx, setup, now()));
    if (!finished) return reviews;

    // These two see the connection as it is under the transaction's lock.
    const latest = () => ({ ...setup, connection: run.connection });
    if (this.lossesMoved)
      reviews.push(async (tx) => run.connection.state !== "inactive" && reviewLosses(tx, latest(), now()));
    this.lossesMoved = false;
    if (run.connection.closure === "disconnecting")
      reviews.push((tx) => completeDisconnection(tx, latest(), now()));
    return reviews;
  }
}
