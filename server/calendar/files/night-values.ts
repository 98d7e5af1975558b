import { resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import type { RoomRate, RoomType } from "@/domain/catalog";
import { childPriceKey } from "@/domain/fields";
import { formatMoney } from "@/domain/money";
import type { Night } from "@/domain/night";
import type { Target } from "./columns";
import type { Value } from "./read-value";

/** A row of the calendar: a room type, or one of its room rates. */
export interface Owner {
  roomType: RoomType;
  roomRate: RoomRate | null;
}

/** Gives the function that says what a column holds for a night, as `readValue` would give it. */
export function valuesOn(calendar: StoredCalendar, owner: Owner, night: Night, currency: string) {
  const room = resolveRoom(calendar, owner.roomType, night);
  const rate = owner.roomRate && resolveRate(calendar, owner.roomRate, night, currency);
  const money = (amount?: number | null) => (amount == null ? null : formatMoney(amount, currency));

  return (target: Target): Value => {
    switch (target.field) {
      case "inventory":
      case "available":
        return room[target.field];
      case "roomClosed":
        return room.closed;
      case "closed":
        return (rate ?? room).closed;
      case "price":
        return money(rate?.price);
      case "adultPrices":
        return money(rate?.adultPrices?.[target.adults]);
      case "childPrices": {
        const price = rate?.childPrices?.find(
          (other) => childPriceKey(other) === childPriceKey(target.child),
        );
        return price?.percent === undefined ? money(price?.amount) : `${price.percent}%`;
      }
      default:
        return rate?.[target.field] ?? null;
    }
  };
}
