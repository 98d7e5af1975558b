import { setTimeout } from "node:timers/promises";
import { and, eq, isNotNull, min, sql } from "drizzle-orm";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { inSnapshot } from "@/server/db/database";
import type { Cause } from "@/server/db/schema/connections";
import { deliveries, dirtyMarks } from "@/server/db/schema/sync";
import { applyWaitingMessages } from "@/server/reservations/apply-message";
import type { Runtime } from "@/server/runtime";
import { budgetWait } from "./budget";
import { completeDisconnection, dropClosedMappings } from "./closures";
import { collectsBookings, listBookings, pollBookings } from "./collect-bookings";
import type { Delivery } from "./deliveries/item";
import { reviewSilence, sendDelivery } from "./deliveries/send";
import { isOpen, release, surveyDeliveries, wakeTime } from "./deliveries/survey";
import { Ledger } from "./ledger";
import type { Mark } from "./mark-dirty";
import { Outbox, type Parcel } from "./outbox";
import { reviewRefusals } from "./refusals";
import { sendParcel } from "./send-parcel";
import { keyOf, loadSetup, type Setup } from "./setup";
import { dueMarksOf, survey } from "./survey";
import { announceSync } from "./trouble";
import { Superseded, Turn } from "./turn";
import { verifyNext } from "./verify";

/**
 * Does everything that is due on one connection, and says when it next needs attention. The caller
 * holds the connection's lock. It may be killed at any line: all it knows is in the database.
 */
export async function syncConnection(
  runtime: Runtime,
  id: string,
  signal?: AbortSignal,
): Promise<Date | null> {
  const turn = await Turn.begin(runtime, id, signal);
  if (!turn) return null;
  try {
    await applyWaitingMessages(runtime, id);
    const reconciliation = new Reconciliation(turn);
    await reconciliation.run();
    return await nextAttention(turn, reconciliation.budgetedFor);
  } catch (error) {
    if (error instanceof Superseded) return null;
    throw error;
  }
}

const MAX_CAUSES = 20;

const anyOf = (ids: Iterable<number>) => sql`${dirtyMarks.id} = any(${`{${[...ids]}}`}::bigint[])`;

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

  constructor(private readonly turn: Turn) {
    this.ledger = new Ledger(turn.connection.id);
  }

  async run(): Promise<void> {
    const { turn, outbox } = this;
    let justPolled = false;
    let sentCount = false;
    const waitOf = (parcel: Parcel) => budgetWait(turn, parcel.updates, outbox.stopsSalesNow(parcel));
    while (!turn.signal?.aborted) {
      const connection = await turn.refresh();
      const sends = connection.state === "active" && turn.isDue(connection.sendAfter);

      if (sends && connection.awaitsListing) {
        if (await listBookings(turn)) continue;
        return;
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
        await setTimeout(Math.min(1000, wait));
        justPolled = false;
        continue;
      }

      const absorbed = await this.absorbMarks();
      this.collected = justPolled || (this.collected && !absorbed);
      const first = !this.setup;
      if (first && !(await this.hasOtherWork())) return;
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
        await setTimeout(Math.min(1000, wait));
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
      if (!(await sendParcel(turn, this.setup, parcel, this.ledger, outbox, causes))) return;
      justPolled = false;
    }
  }

  private async hasOtherWork(): Promise<boolean> {
    const { turn } = this;
    return [turn.connection.verifyAt, await nextDelivery(turn)].some((time) => time && turn.isDue(time));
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
    const { runtime } = turn;
    const unread = and(
      dueMarksOf(turn.connection.id, runtime.now()),
      sql`not ${anyOf(this.absorbed.keys())}`,
    );
    if ((await runtime.db.$count(dirtyMarks, unread)) === 0) return false;

    const { marks, setup, found } = await inSnapshot(runtime.db, async (tx) => {
      const [marks, catalog, connection] = await Promise.all([
        tx.select().from(dirtyMarks).where(unread),
        loadCatalog(tx, turn.property.id),
        turn.refresh(tx),
      ]);
      const setup = await loadSetup(runtime, tx, connection, catalog);
      return { marks, setup, found: await survey(tx, setup, catalog, marks, ledger) };
    });
    this.setup = setup;
    this.outbox.refill(setup, found, ledger);
    for (const mark of marks) this.absorbed.set(mark.id, mark);

    const doubting = marks.filter(({ forget }) => forget).map(({ id }) => id);
    await turn.commit({}, async (tx) => {
      await ledger.save(tx);
      if (doubting.length)
        await tx.update(dirtyMarks).set({ forget: null, cells: null }).where(anyOf(doubting));
    });
    return true;
  }

  private async finish(setup: Setup): Promise<void> {
    const { turn } = this;
    await turn.commit({}, async (tx) => {
      await this.ledger.save(tx);
      await tx.delete(dirtyMarks).where(anyOf(this.absorbed.keys()));
      await dropClosedMappings(tx, setup);
      await reviewRefusals(tx, setup, turn.runtime.now());
      await completeDisconnection(tx, { ...setup, connection: turn.connection }, turn.runtime.now());
      await announceSync(tx, turn.connection);
    });
  }
}

async function nextDelivery({ runtime, connection, connector }: Turn): Promise<Date | null> {
  if (!connector.documents && !connector.sendBlock && !connector.forward) return null;
  const [row] = await runtime.db
    .select({ at: min(wakeTime).mapWith(deliveries.dueAt) })
    .from(deliveries)
    .where(and(eq(deliveries.connectionId, connection.id), isOpen));
  return row?.at ?? null;
}

async function nextAttention(turn: Turn, budgetedFor: Date | null): Promise<Date | null> {
  const connection = await turn.refresh();
  const { db, now } = turn.runtime;
  const own = eq(dirtyMarks.connectionId, connection.id);
  const [[late], due, delivery] = await Promise.all([
    db
      .select({ at: min(dirtyMarks.notBefore) })
      .from(dirtyMarks)
      .where(and(own, isNotNull(dirtyMarks.notBefore))),
    db.$count(dirtyMarks, dueMarksOf(connection.id, now())),
    nextDelivery(turn),
  ]);
  const calendar = due > 0 || connection.awaitsListing ? (budgetedFor ?? now()) : late?.at;
  // A Verify runs only once nothing is waiting.
  const verify = budgetedFor ? null : connection.verifyAt;
  const work = connection.state === "active" ? [calendar, delivery, verify] : [];
  const times = [
    ...work.map((time) => time && Math.max(time.getTime(), connection.sendAfter?.getTime() ?? 0)),
    collectsBookings(turn) ? connection.nextPollAt?.getTime() : null,
  ].filter((time) => typeof time === "number");
  return times.length ? new Date(Math.min(...times)) : null;
}
