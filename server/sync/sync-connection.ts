import { setTimeout } from "node:timers/promises";
import { and, eq, inArray, isNotNull, min, sql } from "drizzle-orm";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { type Database, inSnapshot } from "@/server/db/database";
import { mappings } from "@/server/db/schema/connections";
import { dirtyMarks } from "@/server/db/schema/sync";
import { applyWaitingMessages } from "@/server/reservations/apply-message";
import type { Runtime } from "@/server/runtime";
import { collectsBookings, listBookings, pollBookings } from "./collect-bookings";
import { Ledger } from "./ledger";
import { Outbox } from "./outbox";
import { loadRefusals, reviewRefusals } from "./refusals";
import { sendBlock, surveyBlocks } from "./send-blocks";
import { sendParcel } from "./send-parcel";
import { loadSetup, type Setup } from "./setup";
import { dueMarksOf, survey } from "./survey";
import { announceSync } from "./trouble";
import { Superseded, Turn } from "./turn";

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
    await new Reconciliation(turn).run();
    return await nextAttention(turn);
  } catch (error) {
    if (error instanceof Superseded) return null;
    throw error;
  }
}

const anyOf = (ids: Iterable<number>) => sql`${dirtyMarks.id} = any(${`{${[...ids]}}`}::bigint[])`;

class Reconciliation {
  private readonly ledger: Ledger;
  private readonly outbox = new Outbox();
  /** The marks that the outbox accounts for. */
  private readonly absorbed = new Set<number>();
  private setup: Setup | null = null;
  /** Whether bookings were polled for since the last edit that the outbox holds. */
  private collected = false;

  constructor(private readonly turn: Turn) {
    this.ledger = new Ledger(turn.connection.id);
  }

  async run(): Promise<void> {
    const { turn, outbox } = this;
    let justPolled = false;
    let sentCount = false;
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
        if (connection.state !== "active" || wait > turn.connector.limits.minGapMs || outbox.isEmpty) return;
        await setTimeout(Math.min(1000, wait));
        justPolled = false;
        continue;
      }

      if (await this.absorbMarks()) this.collected = false;
      this.collected ||= justPolled;
      if (!this.setup) return;
      const parcel = outbox.next(this.setup, this.ledger, connection.failures);
      // A lower count goes out at once, but may still be above the channel's own, so a poll follows it.
      const wantsBookings = parcel ? outbox.raises(parcel) : sentCount;
      if (!this.collected && wantsBookings && this.mayPollEarly()) {
        await pollBookings(turn);
        justPolled = true;
        sentCount = false;
        continue;
      }
      if (!parcel) {
        const blocks = await surveyBlocks(turn.runtime.db, this.setup, turn.runtime.now());
        const block = blocks.find(({ state }) => state === "waiting");
        if (!block) return this.finish(this.setup);
        if (await sendBlock(turn, this.setup, block)) continue;
        return;
      }

      sentCount ||= parcel.updates.some(({ values }) => values.available);
      if (!(await sendParcel(turn, this.setup, parcel, this.ledger, outbox))) return;
      justPolled = false;
    }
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
    const unread = and(dueMarksOf(turn.connection.id, runtime.now()), sql`not ${anyOf(this.absorbed)}`);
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
    for (const { id } of marks) this.absorbed.add(id);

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
      await tx.delete(dirtyMarks).where(anyOf(this.absorbed));
      await dropClosedMappings(tx, setup);
      await reviewRefusals(tx, setup, turn.runtime.now());
      await announceSync(tx, turn.connection);
    });
  }
}

/** A removed mapping goes for good once the channel has confirmed its closure. */
async function dropClosedMappings(tx: Database, setup: Setup): Promise<void> {
  const removed = setup.routes.flatMap(({ rate }) => (rate?.mapping.removed ? [rate.mapping] : []));
  // An abandoned request could still reopen it, and without the mapping nothing would close it again.
  const inDoubt = and(eq(dirtyMarks.connectionId, setup.connection.id), isNotNull(dirtyMarks.notBefore));
  if (removed.length === 0 || (await tx.$count(dirtyMarks, inDoubt)) > 0) return;
  const stillOpen = new Set(
    (await loadRefusals(tx, setup)).flatMap(({ route }) => (route.selling ? [] : [route.channelRoom])),
  );
  const closed = removed.filter(({ channelRoom }) => !stillOpen.has(channelRoom)).map(({ id }) => id);

  await tx.delete(mappings).where(and(inArray(mappings.id, closed), eq(mappings.removed, true)));
  await tx.execute(sql`
    delete from channel_months held where connection_id = ${setup.connection.id} and not exists (
      select from mappings where connection_id = held.connection_id and channel_room = held.channel_room
        and held.channel_rate in ('', channel_rate))`);
}

async function nextAttention(turn: Turn): Promise<Date | null> {
  const connection = await turn.refresh();
  const { db, now } = turn.runtime;
  const own = eq(dirtyMarks.connectionId, connection.id);
  const [[late], due] = await Promise.all([
    db
      .select({ at: min(dirtyMarks.notBefore) })
      .from(dirtyMarks)
      .where(and(own, isNotNull(dirtyMarks.notBefore))),
    db.$count(dirtyMarks, dueMarksOf(connection.id, now())),
  ]);
  const work = connection.state !== "active" ? null : due > 0 || connection.awaitsListing ? now() : late?.at;
  const times = [
    work && Math.max(work.getTime(), connection.sendAfter?.getTime() ?? 0),
    collectsBookings(turn) ? connection.nextPollAt?.getTime() : null,
  ].filter((time) => typeof time === "number");
  return times.length ? new Date(Math.min(...times)) : null;
}
