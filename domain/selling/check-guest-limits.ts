import type { RoomRate } from "../catalog";
import { msg } from "../message";
import { Refusal } from "../refusal";
import { guestLimitsOf, NO_GUEST_LIMITS } from "./guest-limits";

/** Refuses a room rate that would look as if it were on sale, although no party could book it. */
export function checkGuestLimits(roomRate: RoomRate): void {
  const limits = guestLimitsOf(roomRate) ?? NO_GUEST_LIMITS;
  const [fewest, most] = [limits.fewest, limits.most ?? roomRate.roomType.maxOccupancy];
  if (fewest > most) throw new Refusal(msg("catalog.noPartyFits", { name: roomRate.name, fewest, most }));
}
