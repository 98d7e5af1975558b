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
import type { Runtime } from "@/server/runtime";
import { announceSync } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { deleteMarks, type Mark } from "@/server/store/mark-dirty";
import { reviewSilence, sendDelivery } from "./deliveries/send-delivery";
import { collectsBookings, listBookings, pollBookings } from "./poll/collect-bookings";
import { Outbox, type OutgoingMessage } from "./push/outbox";
import { reportCorrections } from "./push/report-corrections";
import { sendMessage } from "./push/send-message";
import { budgetWait } from "./run/budget";
import { type RunOptions, Superseded, SyncRun } from "./run/sync-run";
import { verifyNext } from "./verify/verify";

/**
 * Does everything that is due on one connection, and says when it next needs attention. The caller
 * holds the connection's lock. It may be killed at any line: all it knows is in the database.
 */
export async function syncConnection(
  runtime: Runtime,
  id: string,
  options: RunOptions = { freeSlotDuring: (wait) => wait() },
): Promise<Date | null> {
  try {
    const run = await SyncRun.begin(runtime, id, options);
    if (!run) return null;
    const reconciliation = new Reconciliation(run);
    await reconciliation.perform();
    return await nextAttention(run, reconciliation.budgetedFor);
  } catch (error) {
    if (error instanceof Superseded) return null;
    throw error;
  }
}

const MAX_CAUSES = 20;

const selectUnread = prepared<{ id: string; now: Date; read: string }>()(({ id, now, read }, db) =>
  db
    .select()
    .from(dirtyMarks)
    .where(and(dueMarksOf(id, now), sql`${dirtyMarks.id} <> all(${read}::bigint[])`)),
);

const clearForget = prepared<{ ids: string }>()(
  ({ ids }) => sql`update dirty_marks set forget = null, cells = null where id = any(${ids}::bigint[])`,
);

class Reconciliation {
  /** When the channel's budget allows the next message, if the turn ended for want of it. */
  budgetedFor: Date | null = null;
  private readonly ledger: Ledger;
  private readonly outbox = new Outbox();
  /** The marks that the outbox accounts for. */
  private readonly absorbed = new Map<number, Mark>();
  private setup: Setup | null = null;
  /** Whether bookings were polled for since the last edit that the outbox holds. */
  private collected = false;
  /** The documents, blocks and bookings that are due, as of the last look. */
  private deliveries: Delivery[] = [];
  /** Whether the last reply left nothing to do, and nothing has come since. */
  private finished = false;
  /** Whether the absorbed marks may have changed which losses wait for a decision. */
  private lossesMoved = false;

  constructor(private readonly run: SyncRun) {
    this.ledger = new Ledger(run.connection.id);
  }

  async perform(): Promise<void> {
    const { run, outbox } = this;
    let justPolled = false;
    let sentCount = false;
    const waitOf = (outgoing: OutgoingMessage) =>
      budgetWait(run, outgoing.updates, outbox.stopsSalesNow(outgoing));
    for (; !run.signal?.aborted; await run.refresh()) {
      const { connection } = run;
      const sends = connection.state === "active" && run.isDue(connection.sendAfter);

      if (sends && connection.awaitsListing) {
        if (await listBookings(run)) continue;
        return;
      }
      if (sends && connection.awaitsCorrections) {
        await reportCorrections(run);
        continue;
      }
      // Never twice running, or a poll that is slower than its interval would shut out the updates.
      if (!justPolled && collectsBookings(run) && connection.nextPollAt && run.isDue(connection.nextPollAt)) {
        await pollBookings(run);
        justPolled = true;
        continue;
      }
      if (!sends) {
        // A rate limit is waited out here, so that the search for a refused cell keeps its place.
        const wait = (connection.sendAfter?.getTime() ?? 0) - run.runtime.now().getTime();
        const idle = outbox.isEmpty && this.deliveries.length === 0;
        if (connection.state === "active" && idle && this.setup && connection.failures === 0)
          await this.finish(this.setup);
        if (connection.state !== "active" || wait > run.connector.limits.minGapMs || idle) return;
        await run.pause(wait);
        justPolled = false;
        continue;
      }

      const absorbed = await this.absorbMarks();
      this.collected = justPolled || (this.collected && !absorbed);
      const first = !this.setup;
      if (first && !this.hasOtherWork()) return;
      this.setup ??= await run.loadSetup();
      if (absorbed || first) await this.findDeliveries(this.setup);

      // Set-up goes before the calendar that rests on it, and bookings before the counts that they explain.
      const setup = takesCalendar(this.setup) ? this.setup : null;
      const outgoing = setup && outbox.next(setup, this.ledger, connection.failures, waitOf);
      const delivery = outgoing && outbox.stopsSalesNow(outgoing) ? undefined : this.deliveries.shift();
      if (delivery) {
        // After a failure the rest wait for its retry, since the channel may be down.
        if (!(await sendDelivery(run, this.setup, delivery))) this.deliveries = [];
        justPolled = false;
        continue;
      }
      // A lower count goes out at once, but may still be above the channel's own, so a poll follows it.
      const wantsBookings = outgoing ? outbox.raises(outgoing) : sentCount;
      if (!this.collected && wantsBookings && this.mayPollEarly()) {
        await pollBookings(run);
        justPolled = true;
        sentCount = false;
        continue;
      }
      if (!outgoing && !outbox.isEmpty) {
        // The marks stay, so the edits made until then go out in one message with these.
        const wait = outbox.shortestWait(waitOf);
        if (!outbox.isSearching) {
          this.budgetedFor = run.after(wait);
          return;
        }
        await run.pause(wait);
        justPolled = false;
        continue;
      }
      if (!setup || !outgoing) {
        await this.finish(this.setup);
        const { verifyAt } = run.connection;
        if (verifyAt && run.isDue(verifyAt)) await verifyNext(run, this.setup);
        return;
      }

      sentCount ||= outgoing.updates.some(({ values }) => values.available);
      const causes = this.causesOf(this.setup, outgoing);
      const { ledger } = this;
      const pollFollows = sentCount && run.connector.reservations?.poll;
      // The last reply's transaction ends the work too, which spares most turns one of their own.
      const withReply = async (tx: Database) => {
        this.finished = outbox.isEmpty && this.deliveries.length === 0 && !pollFollows;
        if (this.finished) await this.letGo(tx, setup);
      };
      if (!(await sendMessage(run, setup, outgoing, { ledger, outbox, causes, withReply }))) return;
      justPolled = false;
    }
  }

  private hasOtherWork(): boolean {
    const { run } = this;
    return [run.connection.verifyAt, run.pending.nextDeliveryAt].some((time) => time && run.isDue(time));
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
    const causes = [...this.absorbed.values()].flatMap(({ cause, roomTypeId, firstNight, lastNight }) =>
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

  private mayPollEarly(): boolean {
    const poll = this.run.connector.reservations?.poll;
    const last = this.run.connection.lastPolledAt;
    return poll !== undefined && this.run.isDue(last && new Date(last.getTime() + poll.minGapMs));
  }

  /** Takes new marks into the outbox. This runs between messages, so a closure overtakes a full sync. */
  private async absorbMarks(): Promise<boolean> {
    const { run, ledger } = this;
    const unread = run.pending.dueMarkIds.filter((id) => !this.absorbed.has(id));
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
        selectUnread(tx, { id: run.connection.id, now: runtime.now(), read: numbers(this.absorbed.keys()) }),
        loadCatalog(tx, run.property.id),
        run.refresh(tx),
      ]);
      const setup = await loadSetup(runtime, tx, connection, catalog);
      return { marks, setup, found: await loadMarkedNights(tx, setup, marks, ledger) };
    });
    this.setup = setup;
    this.finished = false;
    if (takesCalendar(setup)) await this.outbox.refill(setup, found, ledger);
    this.lossesMoved ||= movesOpenLosses(setup, found);
    for (const mark of marks) this.absorbed.set(mark.id, mark);
    return marks;
  }

  private async finish(setup: Setup): Promise<void> {
    const { run } = this;
    if (this.finished) return;
    await run.commit({}, async (tx) => {
      await Promise.all([this.ledger.save(tx), announceSync(tx, run.connection)]);
      await this.letGo(tx, setup);
    });
  }

  /** The channel has had all that the marks asked for. */
  private async letGo(tx: Database, setup: Setup): Promise<void> {
    const { connection, runtime } = this.run;
    await deleteMarks(tx, this.absorbed.keys());
    this.absorbed.clear();
    await dropClosedMappings(tx, setup);
    await reviewRefusals(tx, setup, runtime.now());
    if (this.lossesMoved && connection.state !== "inactive")
      await reviewLosses(tx, { ...setup, connection }, runtime.now());
    this.lossesMoved = false;
    await completeDisconnection(tx, { ...setup, connection }, runtime.now());
  }
}

async function nextAttention(run: SyncRun, budgetedFor: Date | null): Promise<Date | null> {
  const connection = run.hasWritten ? await run.refresh() : run.connection;
  const { dueMarkIds, nextMarkAt, nextDeliveryAt } = run.pending;
  const isDue = dueMarkIds.length > 0 || connection.awaitsListing;
  const calendar = isDue ? (budgetedFor ?? run.runtime.now()) : nextMarkAt;
  // A Verify runs only once nothing is waiting.
  const verify = budgetedFor ? null : connection.verifyAt;
  const work = connection.state === "active" ? [calendar, nextDeliveryAt, verify] : [];
  const times = [
    ...work.map((time) => time && Math.max(time.getTime(), connection.sendAfter?.getTime() ?? 0)),
    collectsBookings(run) ? connection.nextPollAt?.getTime() : null,
  ].filter((time) => typeof time === "number");
  return times.length ? new Date(Math.min(...times)) : null;
}
