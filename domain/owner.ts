import type { Catalog, CatalogRow } from "./catalog";
import type { RowChange } from "./draft";
import { FIELD_LABELS, type Field, type RateField } from "./fields";
import { BrokenRule } from "./guard-rails";
import { describeNight } from "./night";
import { Refusal } from "./refusal";

/** Why nobody can change this field in Roomwire, and where they can. Null if it is the hotel's to set. */
export function whyReadOnly({ roomType, roomRate }: CatalogRow, field: Field): string | null {
  const { owner } = roomRate ?? roomType;
  if (!owner?.fields.includes(field)) return null;
  return `"${FIELD_LABELS[field]}" comes from ${owner.name}, your property system. Change it there.`;
}

export function checkOwners(catalog: Catalog, rows: RowChange[]): void {
  for (const row of rows) {
    const roomType = catalog.roomTypes.find(({ id }) => id === row.roomTypeId);
    if (!roomType?.owner) continue;
    const roomRate = catalog.roomRates.find(({ id }) => id === row.roomRateId) ?? null;
    for (const [night, cell] of Object.entries(row.cells)) {
      for (const field of Object.keys(cell) as Field[]) {
        const why = whyReadOnly({ roomType, roomRate }, field);
        if (!why) continue;
        if (roomRate) throw new BrokenRule(roomRate, night, [field as RateField], why);
        throw new Refusal(`${roomType.name} on ${describeNight(night)}: ${why}`);
      }
    }
  }
}
