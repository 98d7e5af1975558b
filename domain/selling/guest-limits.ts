import type { RoomRate } from "../catalog";
import { type Message, msg } from "../message";

/** How many guests, children included, a room rate is sold to. The room's own size comes on top of this. */
export interface GuestLimits {
  fewest: number;
  /** Null: as many as the room takes. */
  most: number | null;
  /** `fewest` is the room type's. Otherwise it is the plan's, as `most` always is. */
  isRoomsFewest?: boolean;
}

export const NO_GUEST_LIMITS: GuestLimits = { fewest: 1, most: null };

export const guestsIn = ({ adults, childAges }: { adults: number; childAges: number[] }) =>
  adults + childAges.length;

/** The stricter of its room type's and its plan's. Undefined where they rule out no party. */
export function guestLimitsOf({ roomType, ratePlan }: RoomRate): GuestLimits | undefined {
  // Beds are sold one by one, to a party of any size.
  if (roomType.soldBy === "bed") return undefined;
  const fewest = Math.max(roomType.minOccupancy ?? 1, ratePlan.minOccupancy ?? 1);
  const { maxOccupancy } = ratePlan;
  const most = maxOccupancy && maxOccupancy < roomType.maxOccupancy ? maxOccupancy : null;
  return fewest > 1 || most !== null
    ? { fewest, most, isRoomsFewest: roomType.minOccupancy === fewest }
    : undefined;
}

export function allowsGuests({ fewest, most }: GuestLimits = NO_GUEST_LIMITS, guests: number): boolean {
  return fewest <= guests && guests <= (most ?? guests);
}

/** The limits that turn away no party whom one of these allows. */
export function loosestOf(all: (GuestLimits | undefined)[]): GuestLimits {
  const limits = all.map((one) => one ?? NO_GUEST_LIMITS);
  if (limits.length === 0) return NO_GUEST_LIMITS;
  const most = Math.max(...limits.map(({ most }) => most ?? Infinity));
  return { fewest: Math.min(...limits.map(({ fewest }) => fewest)), most: most === Infinity ? null : most };
}

/** Names the room type or the plan, whichever sets the limit. */
export function whyOutsideLimits(roomRate: RoomRate, guests: number): Message[] {
  const { fewest, most, isRoomsFewest } = guestLimitsOf(roomRate) ?? NO_GUEST_LIMITS;
  const { roomType, ratePlan } = roomRate;
  if (most !== null && guests > most) return [msg("reason.tooManyGuests", { name: ratePlan.name, most })];
  if (guests >= fewest || fewest === 1) return [];
  const { name } = isRoomsFewest ? roomType : ratePlan;
  return [msg("reason.tooFewGuests", { name, fewest })];
}
