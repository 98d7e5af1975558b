import { eq, inArray, sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import type { ForwardedBooking } from "@/server/channels/contract/deliveries";
import type { Database } from "@/server/db/database";
import { blocks } from "@/server/db/schema/blocks";
import { connections } from "@/server/db/schema/connections";
import { reservations, revisions, stays } from "@/server/db/schema/reservations";
import type { Setup } from "../setup";
import type { Item, Row } from "./item";
import { countingSteps } from "./pms-counted-rooms";

type PlacedStay = typeof stays.$inferSelect;

/** A stay that was moved to another room type has no rate there, so it takes the room alone. */
function codesOf({ routes }: Setup, placed: PlacedStay | undefined) {
  const ofRoom = routes
    .filter(({ rate, roomType }) => rate && roomType.id === placed?.roomTypeId)
    .sort((a, b) => Number(b.selling) - Number(a.selling));
  const exact = ofRoom.find(({ rate }) => rate?.roomRate.id === placed?.roomRateId);
  return { room: (exact ?? ofRoom[0])?.channelRoom ?? null, rate: exact?.channelRate ?? null };
}

/** The queued bookings that the connector wants to send. */
export async function bookingItems(db: Database, setup: Setup, rows: Row[]): Promise<Item[]> {
  const { connection, connector, terms } = setup;
  const forward = connector.deliveries?.forward;
  const queued = new Map(rows.flatMap((row) => (row.kind === "booking" ? [[row.key, row]] : [])));
  if (!forward || queued.size === 0) return [];
  const ids = [...queued.keys()];
  const firstReceivedAt = sql`(select min(${revisions.receivedAt}) from ${revisions} where ${revisions.reservationId} = ${reservations.id})`;
  const [found, placed] = await Promise.all([
    db
      .select({
        reservation: reservations,
        source: connections.name,
        block: blocks.code,
        arrangements: blocks.arrangements,
        receivedAt: firstReceivedAt.mapWith(revisions.receivedAt),
      })
      .from(reservations)
      .leftJoin(connections, eq(connections.id, reservations.connectionId))
      .leftJoin(blocks, eq(blocks.id, reservations.blockId))
      .where(inArray(reservations.id, ids))
      .orderBy(reservations.updatedAt),
    db.select().from(stays).where(inArray(stays.reservationId, ids)),
  ]);

  return found.flatMap(({ reservation, source, block, arrangements, receivedAt }): Item[] => {
    const { id, status, details } = reservation;
    const own = placed.filter(({ reservationId }) => reservationId === id);
    const coded = details.stays.map((stay, index) => ({
      ...stay,
      ...codesOf(
        setup,
        own.find(({ position }) => position === index),
      ),
    }));
    const booking: ForwardedBooking = {
      id,
      status,
      source,
      own: reservation.connectionId === connection.id,
      predates: receivedAt < (connection.activatedAt ?? receivedAt),
      departed: reservation.checkOut !== null && reservation.checkOut < setup.window.from,
      updatedAt: reservation.updatedAt.toISOString(),
      details: { ...details, stays: coded },
      ...(block && { block, groupPays: arrangements?.groupPays }),
      terms: reservation.terms,
    };
    const { exists = false, memo = null } = queued.get(id) ?? {};
    if (!forward.wants(booking, { exists, memo }, terms)) return [];
    const taken = own.filter(({ counted, position }) => counted && coded[position]?.room);
    return [
      {
        ...countingSteps(setup, id, taken),
        kind: "booking",
        key: id,
        label: msg("delivery.booking", { id: details.externalId }),
        content: { status, details: booking.details },
        problem: { reservationId: id, urgent: true },
        send: (earlier, link) => forward.send(booking, earlier, link),
      },
    ];
  });
}
