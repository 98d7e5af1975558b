import { and, eq, exists, inArray, isNull, lte, or } from "drizzle-orm";
import { truncate } from "es-toolkit/compat";
import { listParam, type Message, msg, rangeParam } from "@/domain/message";
import { DIRECT, siteWords } from "@/domain/reservations/sites";
import { users } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { deviceItems, devices } from "@/server/db/schema/notifications";
import { problems, reservations } from "@/server/db/schema/reservations";
import type { Runtime } from "@/server/runtime";
import { siteOf } from "@/server/store/reservations/sources";
import { type Say, sayIn } from "@/server/wording";
import { type Notification, pushTo } from "./push-service";

/** The wait starts at half a minute and doubles. After about two hours the news is dropped. */
const MOST_TRIES = 9;
/** The browser has unsubscribed, or subscribed under a secret that has since been changed. */
const GONE = [401, 403, 404, 410];
/** A push service takes 4 kB. */
const LONGEST_BODY = 400;

function loadItems({ db }: Runtime, deviceId: number) {
  return db
    .select({ id: deviceItems.id, booking: reservations, connection: connections, problem: problems })
    .from(deviceItems)
    .leftJoin(reservations, eq(reservations.id, deviceItems.reservationId))
    .leftJoin(connections, eq(connections.id, reservations.connectionId))
    .leftJoin(problems, eq(problems.id, deviceItems.problemId))
    .where(eq(deviceItems.deviceId, deviceId))
    .limit(1000);
}
type Item = Awaited<ReturnType<typeof loadItems>>[number];

/** One for the problems and one for the bookings. They name no guest, since a locked phone shows them. */
function writeNotifications(say: Say, { code, name }: { code: string; name: string }, items: Item[]) {
  const write = (title: Message, lines: string[], page: string): Notification => ({
    title: say(title),
    body: truncate(lines.join("\n"), { length: LONGEST_BODY, omission: "…" }),
    path: `/p/${encodeURIComponent(code)}/${page}`,
  });
  const open = items.flatMap(({ problem }) => (problem && !problem.closedAt ? problem : []));
  const booked = items.flatMap(({ booking, connection }) =>
    booking ? { ...booking, site: siteOf(booking, connection) } : [],
  );
  const lines = booked.map(({ site, externalId, checkIn, checkOut, status }) => {
    const facts = [
      listParam([siteWords(site ?? DIRECT), externalId], "space"),
      ...(checkIn && checkOut ? [rangeParam({ from: checkIn, to: checkOut })] : []),
      ...(status === "cancelled" ? [msg("mail.sinceCancelled")] : []),
    ];
    return say(listParam(facts, "comma"));
  });
  const texts = open.map(({ said, message }) => say(said ?? message));
  const page = booked.length === 1 ? `reservations/${booked[0]?.id}` : "reservations";
  return [
    write(msg("notifications.problemsAt", { name, count: open.length }), texts, "problems"),
    write(msg("notifications.bookingsAt", { name, count: booked.length }), lines, page),
  ].filter(({ body }) => body);
}

/** Tells each device what is queued for it. A crash repeats a notification, and never drops it. */
export async function sendNotifications(runtime: Runtime): Promise<void> {
  const { db, now, log } = runtime;
  const queued = db.select().from(deviceItems).where(eq(deviceItems.deviceId, devices.id));
  const due = await db
    .select({ device: devices, chosen: users.language, property: properties })
    .from(devices)
    .innerJoin(users, eq(users.id, devices.userId))
    .innerJoin(properties, eq(properties.id, devices.propertyId))
    .where(and(exists(queued), or(isNull(devices.sendAfter), lte(devices.sendAfter, now()))))
    .limit(100);

  async function tell({ device, chosen, property }: (typeof due)[number]) {
    const items = await loadItems(runtime, device.id);
    const statuses = await Promise.all(
      writeNotifications(sayIn(chosen ?? device.language), property, items).map((notification) =>
        pushTo(runtime, device, notification).catch((err) => {
          log.warn({ err }, "A notification could not be sent");
          return 503;
        }),
      ),
    );
    const own = eq(devices.id, device.id);
    if (statuses.some((status) => GONE.includes(status))) return db.delete(devices).where(own);
    const failures = device.failures + 1;
    if (statuses.some((status) => status >= 300) && failures < MOST_TRIES) {
      const sendAfter = new Date(now().getTime() + 30_000 * 2 ** device.failures);
      return db.update(devices).set({ failures, sendAfter }).where(own);
    }
    const ids = items.map(({ id }) => id);
    await db.delete(deviceItems).where(inArray(deviceItems.id, ids));
    return db.update(devices).set({ failures: 0, sendAfter: null }).where(own);
  }
  // Side by side, so that one slow service delays no other.
  await Promise.all(due.map(tell));
}
