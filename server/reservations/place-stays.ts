import { type Catalog, sameCode } from "@/domain/catalog";
import type { Stay } from "@/domain/revision";
import type { Mapping } from "@/server/sync/setup";

export interface Placement {
  roomTypeId: number | null;
  roomRateId: number | null;
}

/** Finds our room and rate for a stay's codes. */
export type Placer = (stay: Pick<Stay, "room" | "rate">) => Placement;

/** A stay on an unmapped rate still takes a room, if the room is known. */
export function channelPlacer(catalog: Catalog, mappings: Mapping[]): Placer {
  const currentFirst = mappings.toSorted((a, b) => Number(a.removed) - Number(b.removed));
  const roomRateOf = (mapping: Mapping | undefined) =>
    catalog.roomRates.find(({ id }) => id === mapping?.roomRateId);
  return ({ room, rate }) => {
    const ofRate = currentFirst.filter(({ channelRate }) => channelRate === rate);
    // Some channels name only the rate, which will do when a single room has it.
    const exact = roomRateOf(
      room === null && ofRate.length === 1
        ? ofRate[0]
        : ofRate.find(({ channelRoom }) => channelRoom === room),
    );
    const ofRoom = exact ?? roomRateOf(currentFirst.find(({ channelRoom }) => channelRoom === room));
    return { roomTypeId: ofRoom?.roomTypeId ?? null, roomRateId: exact?.id ?? null };
  };
}

/** For the hotel's own bookings, whose stays carry our codes. */
export function ownPlacer(catalog: Catalog): Placer {
  return ({ room, rate }) => {
    const roomType = catalog.roomTypes.find(({ code }) => sameCode(code, room ?? ""));
    const roomRate = catalog.roomRates.find(
      (other) => other.roomType === roomType && sameCode(other.ratePlan.code, rate ?? ""),
    );
    return { roomTypeId: roomType?.id ?? null, roomRateId: roomRate?.id ?? null };
  };
}
