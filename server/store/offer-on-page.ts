import { and, eq } from "drizzle-orm";
import { type Catalog, liveRoomRateIds, type RoomRate } from "@/domain/catalog";
import { PAGE_CHANNEL } from "@/domain/direct/page";
import type { Database } from "@/server/db/database";
import { connections, mappings } from "@/server/db/schema/connections";
import { loadMappings, rememberRoomRates } from "./connection-rows";

/** The booking page has no codes of its own, so a room rate is mapped to the hotel's. */
export function pageMappingOf({ roomType, ratePlan }: RoomRate) {
  return {
    roomType: roomType.code,
    ratePlan: ratePlan.code,
    channelRoom: roomType.code,
    channelRate: ratePlan.code,
  };
}

/**
 * Puts on the booking page the room rates that it has never known, if it sells their plan or the hotel has
 * just chosen that plan for it. Any other plan may be for staff or one company, and stays off. So does a
 * room type that the hotel has unticked in the plans that the page sells.
 */
export async function offerNewRoomRates(
  tx: Database,
  catalog: Catalog,
  chosenPlanId?: number,
): Promise<void> {
  const [page] = await tx
    .select({ id: connections.id, known: connections.knownRoomRates })
    .from(connections)
    .where(and(eq(connections.propertyId, catalog.property.id), eq(connections.channel, PAGE_CHANNEL)));
  const added = catalog.roomRates.filter(({ id, live }) => live && page?.known.includes(id) === false);
  if (!page || added.length === 0) return;

  const current = (await loadMappings(tx, page.id)).filter(({ removed }) => !removed);
  const mappingOf = ({ id }: RoomRate) => current.find(({ roomRateId }) => roomRateId === id);
  const soldPlans = new Set(catalog.roomRates.filter(mappingOf).map(({ ratePlanId }) => ratePlanId));
  const known = catalog.roomRates.filter(
    ({ id, ratePlanId }) => soldPlans.has(ratePlanId) && page.known.includes(id),
  );

  const rows = added.flatMap((rate) => {
    if (!soldPlans.has(rate.ratePlanId) && rate.ratePlanId !== chosenPlanId) return [];
    const ofRoom = known.filter(({ roomTypeId }) => roomTypeId === rate.roomTypeId);
    if (ofRoom.length > 0 && !ofRoom.some(mappingOf)) return [];
    // A room's mappings share one count only if they share its code, which a program may have chosen.
    const { channelRoom } = ofRoom.map(mappingOf).find(Boolean) ?? pageMappingOf(rate);
    return {
      connectionId: page.id,
      roomRateId: rate.id,
      channelRoom,
      channelRate: rate.ratePlan.code,
      rules: {},
    };
  });
  if (rows.length > 0) await tx.insert(mappings).values(rows).onConflictDoNothing();
  await rememberRoomRates(tx, page.id, liveRoomRateIds(catalog));
}
