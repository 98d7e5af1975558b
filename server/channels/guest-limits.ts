import { allowsGuests, type GuestLimits, guestsIn, loosestOf } from "@/domain/selling/guest-limits";
import { partiesOf } from "@/domain/selling/parties";
import type { Party } from "@/domain/selling/quote";
import type { Hotel, Product } from "./contract/terms";

/** Whether the hotel sells the room rate to a party of this size, given that the room takes it. */
export const isSoldTo = ({ guestLimits }: Product, party: Party) =>
  allowsGuests(guestLimits, guestsIn(party));

/** The party with which to ask whether a stay is on sale at all. It is one adult unless the hotel wants more. */
export function plainestParty(product: Product, hotel: Hotel): Party {
  const sold = product.guestLimits && partiesOf(product, hotel).find((party) => isSoldTo(product, party));
  return sold ?? { adults: 1, childAges: [] };
}

/** For a channel that keeps one limit for a whole room, or a whole rate: the loosest of those on sale under the code. */
export function limitsUnder(
  code: "channelRoom" | "channelRate",
  product: Product,
  hotel: Hotel,
): GuestLimits {
  const sharing = hotel.products.filter((other) => other.selling && other[code] === product[code]);
  return loosestOf(sharing.map(({ guestLimits }) => guestLimits));
}
