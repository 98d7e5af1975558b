import { type Catalog, sameCode } from "@/domain/catalog";
import { pairStays, sameDates } from "@/domain/reservations/pair-stays";
import type { Revision, Stay } from "@/domain/reservations/revision";
import type { Mapping } from "../connection-rows";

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

type Kept = Placement & { movedTo: number | null; pickedUpAs: number | null };

/** Places a revision's stays, with what is known from how the reservation stood `before`. */
export function placeAgain(
  place: Placer,
  details: Revision,
  before: { details: Revision; stays: (Kept & { position: number })[] },
): (Stay & Kept)[] {
  const olds = before.stays.flatMap(({ position, roomTypeId, roomRateId, movedTo, pickedUpAs }) => {
    const stay = before.details.stays[position];
    return stay ? [{ ...stay, position, roomTypeId, roomRateId, movedTo, pickedUpAs }] : [];
  });
  const adopted = before.details.imported && !details.imported;
  const sameRoom = (old: Stay, stay: Stay) => adopted || old.room === stay.room;
  const pairs = pairStays(olds, details.stays, [
    (old, stay) => sameRoom(old, stay) && sameDates(old, stay),
    sameRoom,
  ]);
  // One of the hotel's own stays changes its room when it is moved, and keeps its place and its dates.
  const pickUps = pairStays(olds, details.stays, [
    (old, stay) => details.stays[old.position] === stay && sameRoom(old, stay) && sameDates(old, stay),
    (old, stay) => sameRoom(old, stay) && sameDates(old, stay),
    sameDates,
    sameRoom,
  ]);

  return details.stays.map((stay, position) => {
    const found = place(stay);
    const pair = pairs[position];
    // Where a stay's codes are not mapped, it keeps the room and rate that it had. The mapping may have
    // been removed since the booking was made, or an imported booking may never have had one.
    const alike = olds.filter((old) => old.room === stay.room && (old.movedTo === null || old === pair));
    const lapsed = found.roomRateId === null && alike.find((old) => old.rate === stay.rate && old.roomRateId);
    const { roomTypeId, roomRateId } = lapsed || found;
    const movedTo = pair?.movedTo ?? null;
    const known = movedTo ?? roomTypeId ?? (alike[0] ?? pair)?.roomTypeId ?? null;
    const pickedUpAs = pickUps[position]?.pickedUpAs ?? null;
    return {
      ...stay,
      roomTypeId: known,
      roomRateId,
      movedTo,
      pickedUpAs: pickedUpAs === known ? null : pickedUpAs,
    };
  });
}
