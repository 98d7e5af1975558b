import { and, eq, sql } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { editableNights } from "@/domain/edits/plan-change";
import { sameValue } from "@/domain/fields";
import { msg } from "@/domain/message";
import { todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Database } from "@/server/db/database";
import { pmsCountedRooms } from "@/server/db/schema/property-systems";
import { deliveries } from "@/server/db/schema/sync";
import type { Setup } from "@/server/projection/setup";
import type { Connection } from "@/server/store/connection-rows";
import { finishChange } from "@/server/store/finish-change";
import { loadOwners, type OwnedMapping } from "@/server/store/load-owners";
import { forgetFaults } from "@/server/store/push-faults";
import { queueForOwners } from "@/server/store/queue-deliveries";

/** Runs a change to a connection, and hands rooms and rates over to it or back if it is a property system. */
export async function reviewingOwners<T>(
  tx: Database,
  { catalog, connection }: Setup,
  now: Date,
  write: () => Promise<T>,
): Promise<T> {
  if (!connection.owns) return write();
  const { id: propertyId, timezone } = catalog.property;
  const before = await loadOwners(tx, propertyId);
  const result = await write();
  const after = await loadOwners(tx, propertyId);
  await forgetBookingsIfMoved(tx, connection);
  if (sameValue(before, after)) return result;

  refuseRivals(catalog, after);
  const nights = editableNights(todayIn(timezone, now));
  for (const { id } of catalog.roomTypes) {
    const within = (owners: OwnedMapping[]) => owners.some(({ roomTypeId }) => roomTypeId === id);
    if (within(before) && !within(after)) await releaseCounts(tx, id);
  }
  const sources = (owners: OwnedMapping[]) => owners.map(({ name: _, ...source }) => source);
  // A new mapping brings a full push, which meets again whatever is still wrong.
  if (!sameValue(sources(before), sources(after))) await forgetFaults(tx, connection, now);
  await queueForOwners(tx, propertyId, nights.from, now);
  await finishChange(tx, catalog, now, {
    subject: "catalog",
    nights: [{ roomTypeId: null, ...nights, bulk: true }],
  });
  return result;
}

function refuseRivals(catalog: Catalog, owners: OwnedMapping[]): void {
  for (const one of owners) {
    const rival = owners.find(
      (other) =>
        other !== one &&
        other.roomTypeId === one.roomTypeId &&
        (other.roomRateId === one.roomRateId ||
          other.connectionId !== one.connectionId ||
          other.channelRoom !== one.channelRoom),
    );
    if (!rival) continue;
    const source = ({ channelRate, channelRoom, name }: typeof one) =>
      msg("connection.rateOfRoom", { channelRate, channelRoom, connection: name });
    const name = catalog.roomTypes.find(({ id }) => id === one.roomTypeId)?.name ?? "";
    throw new Refusal(
      msg("connection.followsTwo", { name, first: source(one), second: source(rival) }),
      "conflict",
    );
  }
}

/** The hotel takes over with as many rooms on sale as there were. */
async function releaseCounts(tx: Database, roomTypeId: number): Promise<void> {
  await tx.execute(sql`
    update room_nights set stated = null, unsure = 0,
      inventory = greatest(least(stated + sold, inventory - unsure), least(inventory, sold + held))
    where room_type_id = ${roomTypeId} and stated is not null`);
}

/** Another property of the system has none of our bookings. */
async function forgetBookingsIfMoved(tx: Database, { id, hotelCode }: Connection): Promise<void> {
  const moved = sql`exists (select from connections where id = ${id} and hotel_code <> ${hotelCode})`;
  await tx.delete(pmsCountedRooms).where(and(eq(pmsCountedRooms.connectionId, id), moved));
  await tx
    .delete(deliveries)
    .where(and(eq(deliveries.connectionId, id), eq(deliveries.kind, "booking"), moved));
}
