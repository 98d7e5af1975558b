import { msg } from "../message";
import { addDays, daysBetween, type Night, nightsIn, weekdayOf } from "../night";
import { faultAt, Refusal } from "../refusal";
import type { Edit } from "./edit";

export type NightEditor = (night: Night) => void;

export function nightsOfEdit(edit: Edit): Night[] {
  const { weekdays } = edit;
  return weekdays ? nightsIn(edit).filter((night) => weekdays.includes(weekdayOf(night))) : nightsIn(edit);
}

/** The night to copy from: a whole number of weeks away, so that a Saturday takes a Saturday's values. */
export function copySource(edit: Edit, copy: NonNullable<Edit["copy"]>, night: Night): Night {
  return addDays(night, Math.round(daysBetween(edit.from, copy.from) / 7) * 7);
}

/** Raises or lowers a number of rooms, nights or days. */
export function adjustCount(count: number, { percent, amount = "0" }: NonNullable<Edit["adjust"]>): number {
  if (!/^[+-]?\d+$/.test(amount))
    throw new Refusal(faultAt("adjust.amount", msg("edit.adjustWhole", { amount })));
  return Math.round((count * (100 + (percent ?? 0))) / 100) + Number(amount);
}
