import type { Catalog } from "../catalog";
import { fieldLabel, listParam, type Message, msg, type Param, rangeParam, type Words } from "../message";
import { span } from "../night";
import { type Row, type RowChange, rangeOfRow, type StoredField } from "./draft";

export function nameOfRow(catalog: Catalog, { roomTypeId, roomRateId }: Row): Words {
  const named = roomRateId
    ? catalog.roomRates.find(({ id }) => id === roomRateId)
    : catalog.roomTypes.find(({ id }) => id === roomTypeId);
  return named?.name ?? msg("edit.removedRoom");
}

function few(names: Words[]): Param {
  const [first = "", ...others] = names;
  return others.length > 1 ? msg("common.andMore", { first, count: others.length }) : listParam(names, "and");
}

/** A change in one line: "Price · Double, Flexible · 1 March 2027 to 7 March 2027". */
export function summarize(catalog: Catalog, rows: RowChange[]): Message {
  const fields = new Set<StoredField>();
  for (const row of rows) {
    for (const cell of Object.values(row.cells)) for (const field in cell) fields.add(field as StoredField);
  }
  const range = span(rows.map(rangeOfRow));
  return msg("edit.summary", {
    fields: few([...fields].map(fieldLabel)),
    rows: few(rows.map((row) => nameOfRow(catalog, row))),
    nights: range ? rangeParam(range) : "",
  });
}
