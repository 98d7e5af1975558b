import { type Message, msg } from "../message";
import type { Mend } from "./mending";

/** A night that was once edited holds its own count, which the room type's number of rooms no longer moves. */
export const followRooms: Mend = ({ before, catalog, draft }) => {
  let label: Message | null = null;
  for (const { id, units, owner } of catalog.roomTypes) {
    const old = before.catalog.roomTypes.find((type) => type.id === id)?.units ?? units;
    if (old === units || owner) continue;
    const lowered = units < old;
    for (const [night, { inventory }] of Object.entries(draft.before.rooms[id] ?? {})) {
      // A count that was set lower, as for repairs, was meant, and stays.
      const isStale = inventory !== undefined && (lowered ? inventory > units : inventory === old);
      if (isStale) draft.write({ roomTypeId: id, roomRateId: null }, night, "inventory", null);
    }
    label = lowered ? msg("setUpChange.lowerNights", { units }) : msg("setUpChange.raiseNights", { old });
  }
  return label;
};
