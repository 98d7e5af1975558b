import type { Edit } from "@/domain/edit";
import type { StatedNight } from "./merge-statements";

/** The edit that does what the file says about a night. */
export function editOf({ roomType, roomRate, night, cells }: StatedNight): Edit {
  const edit: Edit = { roomType: roomType.code, ratePlan: roomRate?.ratePlan.code, from: night, to: night };
  const set: Record<string, unknown> = {};
  const merge: NonNullable<Edit["merge"]> = {};
  for (const { column, value } of cells) {
    const { target } = column;
    const text = value === null ? null : String(value);
    if (target.field === "adultPrices") merge.adultPrices = { ...merge.adultPrices, [target.adults]: text };
    else if (target.field === "childPrices") {
      const price = text?.endsWith("%") ? { percent: Number(text.slice(0, -1)) } : { amount: text };
      merge.childPrices = [...(merge.childPrices ?? []), { ...target.child, ...price }];
    } else set[target.field === "roomClosed" ? "closed" : target.field] = value;
  }
  edit.set = set;
  if (merge.adultPrices || merge.childPrices) edit.merge = merge;
  return edit;
}
