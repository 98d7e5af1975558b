import { and, eq, isNull, lt, ne, or, sql } from "drizzle-orm";
import { addDays, DAY_MS, later, monthOf, type Night, todayIn } from "@/domain/night";
import { deleteOldChanges } from "@/server/calendar/delete-old-changes";
import type { Database } from "@/server/db/database";
import { apiKeys, attempts, idempotentAnswers, invitations, passwordResets } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { channelNotices, channelTokens, connections, exchanges } from "@/server/db/schema/connections";
import { consentVisits } from "@/server/db/schema/consents";
import { ruleLog, ruleSaves } from "@/server/db/schema/rules";
import { channelMonths } from "@/server/db/schema/sync";
import { webhookDeliveries } from "@/server/db/schema/webhooks";
import { forgetVisitors } from "@/server/direct/end-holds";
import { deleteOldOffers } from "@/server/direct/offers/list-offers";
import { reviewPushes } from "@/server/inbound/review-pushes";
import { connectorFor, horizonEndOf } from "@/server/projection/setup";
import { applyRetention } from "@/server/reservations/privacy/retention";
import type { Runtime } from "@/server/runtime";
import { withProperty } from "@/server/store/load-catalog";
import { markConnection } from "@/server/store/mark-dirty";
import { queueDeparted } from "@/server/store/queue-deliveries";
import { reviewMarkups } from "@/server/store/review-markups";
import { reviewOverbookings } from "@/server/store/review-overbookings";
import { reviewPrices } from "@/server/store/review-prices";

const VERIFY_AFTER_MIDNIGHT_MS = 3 * 3_600_000;
/** Requests that changed nothing, of which there can be thousands a day. */
const QUIET_LOG_DAYS = 1;
/** Longer than any channel goes on repeating a notice. */
const NOTICE_DAYS = 30;
/** A little over a year, so that last year's season can still be looked up. */
const RULE_LOG_DAYS = 400;

export async function findDueConnections({ db, now }: Runtime): Promise<string[]> {
  const time = sql`${now().toISOString()}::timestamptz`;
  const rows = await db.execute<{ id: string }>(sql`
    select id from connections c join sync_states s on s.connection_id = c.id
    where exists (select from inbound_messages where connection_id = c.id and state = 'received')
      or (state <> 'inactive' and paused_because is null and next_poll_at <= ${time})
      or (state = 'active' and coalesce(send_after <= ${time}, true) and (awaits_listing or awaits_corrections or verify_at <= ${time}
        or exists (select from dirty_marks where connection_id = c.id and coalesce(not_before <= ${time}, true))
        or exists (select from deliveries where connection_id = c.id and (due_at is not null or resend_at is not null)
          and coalesce(due_at, resend_at) <= ${time})))`);
  return rows.map(({ id }) => id);
}

/**
 * The connections whose horizon must be extended. This runs every few seconds, so connections with the same
 * channel, time zone and horizon are judged as one group.
 */
async function findBehind(runtime: Runtime) {
  const { id, channel, horizonEnd, extendedOn } = connections;
  const { timezone, horizon } = properties;
  const groups = await runtime.db
    .select({
      channel,
      horizonEnd,
      extendedOn,
      timezone,
      horizon,
      ids: sql<string>`string_agg(${id}::text, ' ')`,
    })
    .from(connections)
    .innerJoin(properties, eq(properties.id, connections.propertyId))
    .where(ne(connections.state, "inactive"))
    .groupBy(channel, horizonEnd, extendedOn, timezone, horizon);
  return groups.flatMap((group) => {
    const today = todayIn(group.timezone, runtime.now());
    const connector = connectorFor(runtime, group.channel);
    const [known, end] = [group.horizonEnd, horizonEndOf(group, connector, today)];
    const isNewDay = group.extendedOn === null || group.extendedOn < today;
    if (known === null || (known >= end && !isNewDay)) return [];
    return group.ids.split(" ").map((id) => ({ id, connector, today, known, end: later(known, end) }));
  });
}

/** Whether the hotel limits how far ahead guests book. If so, each midnight opens or closes some arrivals. */
async function hasAdvanceLimits(tx: Database, connectionId: string, today: Night): Promise<boolean> {
  const found = await tx.execute(sql`
    select from connections c
      join room_types t on t.property_id = c.property_id
      join room_rates r on r.room_type_id = t.id
    where c.id = ${connectionId} and (r.defaults ?| array['minAdvanceDays', 'maxAdvanceDays'] or exists (
      select from rate_nights
      where room_rate_id = r.id and night >= ${today} and coalesce(min_advance_days, max_advance_days) is not null))
    limit 1`);
  return found.length > 0;
}

/**
 * After each local midnight, or a longer outage, marks the nights that have come into a channel's horizon,
 * and schedules the nightly Verify.
 */
export async function extendHorizons(runtime: Runtime): Promise<void> {
  const { id, horizonEnd, extendedOn } = connections;
  const rows = await findBehind(runtime);
  const verifyAt = new Date(runtime.now().getTime() + VERIFY_AFTER_MIDNIGHT_MS);
  for (const { connector, today, known, end, ...row } of rows) {
    const { calendar, deliveries, reservations: source } = connector;
    const verifies = calendar?.readBack || (source?.list && !source.listIsSlow);
    // Another worker may have been quicker.
    const stillBehind = or(lt(horizonEnd, end), lt(extendedOn, today), isNull(extendedOn));
    await runtime.db.transaction(async (tx) => {
      const moved = await tx
        .update(connections)
        .set({ horizonEnd: end, extendedOn: today, ...(verifies && { verifyAt }) })
        .where(and(eq(id, row.id), eq(horizonEnd, known), stillBehind))
        .returning({ id });
      if (moved.length === 0) return;
      const quotesNotice = calendar?.nightsAhead && !calendar.ignoresNotice;
      const noticeMatters = quotesNotice || (await hasAdvanceLimits(tx, row.id, today));
      const from = noticeMatters ? today : addDays(known, 1);
      if (from <= end) await markConnection(tx, row.id, [{ from, to: end, bulk: true }]);
      if (deliveries?.forward?.afterStay) await queueDeparted(tx, row.id, today, runtime.now());
    });
  }
}

/**
 * Deletes old logs and expired rows, reviews the problems that depend on the date, and erases guests whose
 * retention has ended.
 */
export async function tidy(runtime: Runtime): Promise<void> {
  const { db, now } = runtime;
  const daysAgo = (days: number) => new Date(now().getTime() - days * DAY_MS);
  const olderThan = (days: number) => lt(exchanges.createdAt, daysAgo(days));
  await db
    .delete(exchanges)
    .where(or(olderThan(runtime.logDays), and(olderThan(QUIET_LOG_DAYS), eq(exchanges.outcome, "quiet"))));
  // An event that is still being retried is kept, however few days of log the operator keeps.
  const { state, dueAt, createdAt } = webhookDeliveries;
  const lastOfUse = sql`case ${state} when 'waiting' then ${dueAt} else ${createdAt} end`;
  await db.delete(webhookDeliveries).where(lt(lastOfUse, daysAgo(runtime.logDays).toISOString()));
  const expiring = [
    apiKeys,
    attempts,
    idempotentAnswers,
    invitations,
    passwordResets,
    channelTokens,
    consentVisits,
  ];
  for (const table of expiring) await db.delete(table).where(lt(table.expiresAt, now()));
  if (runtime.changeLogDays) await deleteOldChanges(db, daysAgo(runtime.changeLogDays));
  for (const table of [ruleLog, ruleSaves])
    await db.delete(table).where(lt(table.createdAt, daysAgo(RULE_LOG_DAYS)));
  await db.delete(channelNotices).where(lt(channelNotices.at, daysAgo(NOTICE_DAYS)));
  await db.delete(channelMonths).where(lt(channelMonths.month, monthOf(todayIn("UTC", daysAgo(2)))));

  for (const { id } of await db.select({ id: properties.id }).from(properties)) {
    await withProperty(db, id, async (tx, catalog) => {
      await reviewOverbookings(
        tx,
        catalog,
        catalog.roomTypes.map((type) => type.id),
        now(),
      );
      await reviewPrices(tx, catalog, now());
      await reviewMarkups(tx, catalog, now());
      await reviewPushes(tx, catalog, now());
    });
  }
  await forgetVisitors(runtime);
  await deleteOldOffers(runtime);
  await applyRetention(runtime);
}
