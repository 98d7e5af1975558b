import { replaceEqualDeep } from "@tanstack/react-query";
import { includesNight, type Night, type NightRange } from "@/domain/night";
import type { Month } from "../model/sheet";

/** `known` with these nights as `fresh` has them. Whatever is unchanged stays the same object, and is not redrawn. */
export function patchMonth(known: Month, fresh: Month, range: NightRange): Month {
  function patchNights<T>(old: Record<Night, T> = {}, read: Record<Night, T> = {}) {
    const nights: Record<Night, T> = {};
    for (const night in old) if (!includesNight(range, night)) nights[night] = old[night] as T;
    return Object.assign(nights, read);
  }
  function patchRows<T>(old: Record<string, Record<Night, T>>, read: typeof old) {
    return Object.fromEntries(
      Object.keys({ ...old, ...read }).map((id) => [id, patchNights(old[id], read[id])]),
    );
  }
  return replaceEqualDeep(known, {
    rooms: patchRows(known.rooms, fresh.rooms),
    rates: patchRows(known.rates, fresh.rates),
    notes: patchNights(known.notes, fresh.notes),
  });
}
