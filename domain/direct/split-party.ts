import type { RoomType } from "../catalog";
import { type Party, whyTooMany } from "../selling/quote";
import { upTo } from "../up-to";
import { MAX_ROOMS } from "./selection";

/**
 * Who takes the first room, when a party is spread evenly over as few rooms as will hold it. Null if
 * one booking has too few rooms for that, or a room would be left without an adult.
 */
export function splitParty({ adults, childAges }: Party, roomTypes: RoomType[]): Party | null {
  const shares = upTo(Math.min(adults, MAX_ROOMS)).map((rooms) => ({
    adults: Math.ceil(adults / rooms),
    childAges: childAges.slice(0, Math.ceil(childAges.length / rooms)),
  }));
  const fits = (share: Party) =>
    roomTypes.some((roomType) => whyTooMany(roomType, share.adults, share.childAges.length).length === 0);
  return shares.find(fits) ?? null;
}
