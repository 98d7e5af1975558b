import { and, sql } from "drizzle-orm";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { type Database, inSnapshot } from "@/server/db/database";
import { numbers, prepared } from "@/server/db/prepared";
import type { Cause } from "@/server/db/schema/connections";
import { dirtyMarks } from "@/server/db/schema/sync";
import type { Runtime } from "@/server/runtime";
import { budgetWait } from "./budget";
import { completeDisconnection, dropClosedMappings } from "./closures";
import { collectsBookings, listBookings, pollBookings } from "./collect-bookings";
import type { Delivery } from "./deliveries/item";
import { reviewSilence, sendDelivery } from "./deliveries/send";
import { release, surveyDeliveries } from "./deliveries/survey";
import { Ledger } from "./ledger";
import { reportCorrections } from "./losses/report-corrections";
import { movesOpenLosses, reviewLosses } from "./losses/review-losses";
import { deleteMarks, type Mark } from "./mark-dirty";
import { Outbox, type Parcel } from "./outbox";
import { reviewRefusals } from "./refusals";
import { sendParcel } from "./send-parcel";
import { keyOf, loadSetup, type Setup } from "./setup";
import { dueMarksOf, survey } from "./survey";
import { announceSync } from "./trouble";
import { type Lease, Superseded, Turn } from "./turn";
import { verifyNext } from "./verify";

/**
 * Does everything that is due on one connection, and says when it next needs attention. The caller
 * holds the connection's lock. It may be killed at any line: all it knows is in the database.
 */
export async function syncConnection(
  runtime: Runtime,
  id: string,
  lease: Lease = { stepAside: (wait) => wait() },
): Promise<Date | null> {
  try {
    const turn = await Turn.begin(runtime, id, lease);
    if (!turn) return null;
    const reconciliation = new Reconciliation(turn);
    await reconciliation.run();
    return await nextAttention(turn, reconciliation.budgetedFor);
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

const clearDoubts = prepared<{ ids: string }>()(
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

  constructor(private readonly turn: Turn) {
    this.ledger = new Ledger(turn.connection.id);
  }

  async run(): Promise<void> {
    const { turn, outbox } = this;
    let justPolled = false;
    let sentCount = false;
    const waitOf = (parcel: Parcel) => budgetWait(turn, parcel.updates, outbox.stopsSalesNow(parcel));
    for (; !turn.signal?.aborted; await turn.refresh()) {
      const { connection } = turn;
      const sends = connection.state === "active" && turn.isDue(connection.sendAfter);

      if (sends && connection.awaitsListing) {
        if (await listBookings(turn)) continue;
        return;
      }
      if (sends && connection.awaitsCorrections) {
        await reportCorrections(turn);
        continue;
      }
      // Never twice running, or a poll that is slower than its interval would shut out the updates.
      if (
        !justPolled &&
        collectsBookings(turn) &&
        connection.nextPollAt &&
        turn.isDue(connection.nextPollAt)
      ) {
        await pollBookings(turn);
        justPolled = true;
        continue;
      }
      if (!sends) {
        // A rate limit is waited out here, so that the search for a refused cell keeps its place.
        const wait = (connection.sendAfter?.getTime() ?? 0) - turn.runtime.now().getTime();
        const idle = outbox.isEmpty && this.deliveries.length === 0;
        if (connection.state === "active" && idle && this.setup && connection.failures === 0)
          await this.finish(this.setup);
        if (connection.state !== "active" || wait > turn.connector.limits.minGapMs || idle) return;
        await turn.pause(wait);
        justPolled = false;
        continue;
      }

      const absorbed = await this.absorbMarks();
      this.collected = justPolled || (this.collected && !absorbed);
      const first = !this.setup;
      if (first && !this.hasOtherWork()) return;
      this.setup ??= await turn.loadSetup();
      if (absorbed || first) await this.findDeliveries(this.setup);

      // Set-up goes before the calendar that rests on it, and bookings before the counts that they explain.
      const parcel = outbox.next(this.setup, this.ledger, connection.failures, waitOf);
      const delivery = parcel && outbox.stopsSalesNow(parcel) ? undefined : this.deliveries.shift();
      if (delivery) {
        // After a failure the rest wait for its retry, since the channel may be down.
        if (!(await sendDelivery(turn, this.setup, delivery))) this.deliveries = [];
        justPolled = false;
        continue;
      }
      // A lower count goes out at once, but may still be above the channel's own, so a poll follows it.
      const wantsBookings = parcel ? outbox.raises(parcel) : sentCount;
      if (!this.collected && wantsBookings && this.mayPollEarly()) {
        await pollBookings(turn);
        justPolled = true;
        sentCount = false;
        continue;
      }
      if (!parcel && !outbox.isEmpty) {
        // The marks stay, so the edits made until then go out in one message with these.
        const wait = outbox.shortestWait(waitOf);
        if (!outbox.isSearching) {
          this.budgetedFor = turn.after(wait);
          return;
        }
        await turn.pause(wait);
        justPolled = false;
        continue;
      }
      if (!parcel) {
        await this.finish(this.setup);
        const { verifyAt } = turn.connection;
        if (verifyAt && turn.isDue(verifyAt)) await verifyNext(turn, this.setup);
        return;
      }

      sentCount ||= parcel.updates.some(({ values }) => values.available);
      const causes = this.causesOf(this.setup, parcel);
      const { setup, ledger } = this;
      const pollFollows = sentCount && turn.connector.reservations?.poll;
      // The last reply's transaction ends the work too, which spares most turns one of their own.
      const withReply = async (tx: Database) => {
        this.finished = outbox.isEmpty && this.deliveries.length === 0 && !pollFollows;
        if (this.finished) await this.letGo(tx, setup);
      };
      if (!(await sendParcel(turn, setup, parcel, { ledger, outbox, causes, withReply }))) return;
      justPolled = false;
    }
  }

  private hasOtherWork(): boolean {
    const { turn } = this;
    return [turn.connection.verifyAt, turn.agenda.nextDeliveryAt].some((time) => time && turn.isDue(time));
  }

  private async findDeliveries(setup: Setup): Promise<void> {
    const { turn } = this;
    const { db, now } = turn.runtime;
    const found = await surveyDeliveries(db, setup, now());
    this.deliveries = found.all
      .filter(({ state, row }) => state === "waiting" && turn.isDue(row?.dueAt ?? null))
      .sort((a, b) => (a.row?.failures ?? 0) - (b.row?.failures ?? 0));
    if (found.settled.length === 0) return;
    await turn.commit({}, async (tx) => {
      await release(tx, setup, found, now());
      await reviewSilence(tx, setup, now());
    });
  }

  /** The edits and bookings on the rooms and nights of a message, for the log. */
  private causesOf({ routes }: Setup, { updates }: Parcel): Cause[] {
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
    const poll = this.turn.connector.reservations?.poll;
    const last = this.turn.connection.lastPolledAt;
    return poll !== undefined && this.turn.isDue(last && new Date(last.getTime() + poll.minGapMs));
  }

  /** Takes new marks into the outbox. This runs between messages, so a closure overtakes a full sync. */
  private async absorbMarks(): Promise<boolean> {
    const { turn, ledger } = this;
    const unread = turn.agenda.dueMarkIds.filter((id) => !this.absorbed.has(id));
    if (unread.length === 0) return false;
    const marks = await turn.surveying(unread, () => this.refillOutbox());

    const doubting = marks.filter(({ forget }) => forget).map(({ id }) => id);
    if (doubting.length > 0 || !ledger.isSaved)
      await turn.commit({}, (tx) =>
        Promise.all([ledger.save(tx), clearDoubts(tx, { ids: numbers(doubting) })]),
      );
    return true;
  }

  private async refillOutbox(): Promise<Mark[]> {
    const { turn, ledger } = this;
    const { runtime } = turn;
    const { marks, setup, found } = await inSnapshot(runtime.db, async (tx) => {
      const [marks, catalog, connection] = await Promise.all([
        selectUnread(tx, { id: turn.connection.id, now: runtime.now(), read: numbers(this.absorbed.keys()) }),
        loadCatalog(tx, turn.property.id),
        turn.refresh(tx),
      ]);
      const setup = await loadSetup(runtime, tx, connection, catalog);
      return { marks, setup, found: await survey(tx, setup, marks, ledger) };
    });
    this.setup = setup;
    this.finished = false;
    await this.outbox.refill(setup, found, ledger);
    this.lossesMoved ||= movesOpenLosses(setup, found);
    for (const mark of marks) this.absorbed.set(mark.id, mark);
    return marks;
  }

  private async finish(setup: Setup): Promise<void> {
    const { turn } = this;
    if (this.finished) return;
    await turn.commit({}, async (tx) => {
      await Promise.all([this.ledger.save(tx), announceSync(tx, turn.connection)]);
      await this.letGo(tx, setup);
    });
  }

  /** The channel has had all that the marks asked for. */
  private async letGo(tx: Database, setup: Setup): Promise<void> {
    const { connection, runtime } = this.turn;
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

async function nextAttention(turn: Turn, budgetedFor: Date | null): Promise<Date | null> {
  const connection = turn.hasWritten ? await turn.refresh() : turn.connection;
  const { dueMarkIds, nextMarkAt, nextDeliveryAt } = turn.agenda;
  const isDue = dueMarkIds.length > 0 || connection.awaitsListing;
  const calendar = isDue ? (budgetedFor ?? turn.runtime.now()) : nextMarkAt;
  // A Verify runs only once nothing is waiting.
  const verify = budgetedFor ? null : connection.verifyAt;
  const work = connection.state === "active" ? [calendar, nextDeliveryAt, verify] : [];
  const times = [
    ...work.map((time) => time && Math.max(time.getTime(), connection.sendAfter?.getTime() ?? 0)),
    collectsBookings(turn) ? connection.nextPollAt?.getTime() : null,
  ].filter((time) => typeof time === "number");
  return times.length ? new Date(Math.min(...times)) : null;
}
