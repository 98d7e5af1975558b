import { type ChildPrice, childPriceKey, type RateNight, type Restriction, type RoomNight } from "../fields";
import { formatIfKnown } from "../money";
import type { Edit } from "./edit";

/** What a file's column, or a row of the grid, sets on a night. */
export type Target =
  | { field: "inventory" | "available" | "roomClosed" | "price" | Restriction }
  | { field: "adultPrices"; adults: number }
  | { field: "childPrices"; child: Pick<ChildPrice, "bucket" | "nthChild"> };

/** Equal for cells that hold the same thing: "price", "adultPrices.1". */
export function targetKey(target: Target): string {
  if (target.field === "adultPrices") return `adultPrices.${target.adults}`;
  return target.field === "childPrices" ? `childPrices.${childPriceKey(target.child)}` : target.field;
}

/**
 * A cell in one spelling, so that equal values are identical. Money is a plain decimal, a child's
 * share is "50%", and null clears.
 */
export type Value = string | number | boolean | null;

/** One cell of a room type's or a room rate's night. */
export function cellValue(night: Partial<RoomNight & RateNight>, target: Target, currency: string): Value {
  const money = (amount?: number | null) => formatIfKnown(amount, currency);
  switch (target.field) {
    case "roomClosed":
      return night.closed ?? null;
    case "price":
      return money(night.price);
    case "adultPrices":
      return money(night.adultPrices?.[target.adults]);
    case "childPrices": {
      const price = night.childPrices?.find((other) => childPriceKey(other) === childPriceKey(target.child));
      return price?.percent === undefined ? money(price?.amount) : `${price.percent}%`;
    }
    default:
      return night[target.field] ?? null;
  }
}

/** The part of an edit that writes these cells. */
export function writing(cells: { target: Target; value: Value }[]): Pick<Edit, "set" | "merge"> {
  const set: Record<string, unknown> = {};
  const merge: NonNullable<Edit["merge"]> = {};
  for (const { target, value } of cells) {
    const text = value === null ? null : String(value);
    if (target.field === "adultPrices") merge.adultPrices = { ...merge.adultPrices, [target.adults]: text };
    else if (target.field === "childPrices") {
      const price = text?.endsWith("%") ? { percent: Number(text.slice(0, -1)) } : { amount: text };
      merge.childPrices = [...(merge.childPrices ?? []), { ...target.child, ...price }];
    } else set[target.field === "roomClosed" ? "closed" : target.field] = value;
  }
  return merge.adultPrices || merge.childPrices ? { set, merge } : { set };
}
