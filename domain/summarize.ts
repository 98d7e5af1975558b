import type { Catalog } from "./catalog";
import { type Row, type RowChange, rangeOfRow, type StoredField } from "./draft";
import { FIELD_LABELS } from "./fields";
import { describeRange, span } from "./night";

export function nameOfRow(catalog: Catalog, { roomTypeId, roomRateId }: Row): string {
  const named = roomRateId
    ? catalog.roomRates.find(({ id }) => id === roomRateId)
    : catalog.roomTypes.find(({ id }) => id === roomTypeId);
  return named?.name ?? "A removed room";
}

function few(names: string[]): string {
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(" and ");
}

/** A change in one line: "Price · Double, Flexible · 1 March 2027 to 7 March 2027". */
export function summarize(catalog: Catalog, rows: RowChange[]): string {
  const fields = new Set<string>();
  for (const row of rows) {
    for (const cell of Object.values(row.cells))
      for (const field in cell) fields.add(FIELD_LABELS[field as StoredField]);
  }
  const range = span(rows.map(rangeOfRow));
  return [
    few([...fields]),
    few(rows.map((row) => nameOfRow(catalog, row))),
    range && describeRange(range),
  ].join(" · ");
}
