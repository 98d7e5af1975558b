import type { Catalog } from "@/domain/catalog";
import type { Target } from "@/domain/edits/cell-value";
import { listParam, type Message, msg, type Param } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { fold } from "@/domain/typed/text";
import { Faults } from "@/server/tables/faults";
import type { Table } from "@/server/tables/table";
import { headerOf, headerReader, type Meaning, priceTargets, type Role } from "./columns";

export interface ValueColumn {
  index: number;
  target: Target;
}

/** Which column of a table holds what. */
export interface Layout {
  columnOf: Partial<Record<Role, number>>;
  values: ValueColumn[];
}

export function readLayout(table: Table, catalog: Catalog): Layout {
  const { headers, headerRow, rows } = table;
  const faults = new Faults(table);
  const meanings = headers.map(headerReader(catalog));
  settleRateColumn(headers, meanings);

  const layout: Layout = { columnOf: {}, values: [] };
  const seen = new Map<string, string>();
  for (const [index, meaning] of meanings.entries()) {
    if (!meaning) continue;
    const name = "role" in meaning ? meaning.role : headerOf(meaning);
    const twin = seen.get(name);
    if (twin) faults.add(headerRow, index, msg("file.columnTwice", { twin }));
    seen.set(name, headers[index] ?? "");
    if ("role" in meaning) layout.columnOf[meaning.role] = index;
    else layout.values.push({ index, target: meaning });
  }

  const unknown = msg("file.unknownColumn", { prices: priceColumnsOf(catalog) });
  for (const { number, cells } of rows) {
    cells.forEach((cell, index) => {
      if (cell === "" || meanings[index]) return;
      if (headers[index]) faults.add(headerRow, index, unknown);
      else faults.add(number, index, msg("file.noHeaderAbove"));
    });
  }

  const { date, from, to, roomType } = layout.columnOf;
  const lacks = (fault: Message) => faults.add(headerRow, undefined, fault);
  if (date === undefined && (from === undefined || to === undefined)) lacks(msg("file.dateColumnNeeded"));
  if (roomType === undefined) lacks(msg("file.columnNeeded", { columns: '"Room type"' }));
  if (layout.values.length === 0) lacks(msg("file.valueColumnNeeded"));
  faults.refuseAny();
  if (rows.length === 0) throw new Refusal(msg("file.noRows"));
  return layout;
}

/** "Rate" is the price, unless another column is. */
function settleRateColumn(headers: string[], meanings: (Meaning | undefined)[]): void {
  const rate = headers.findIndex((header) => fold(header) === "rate");
  const prices = meanings.filter((meaning) => meaning && "field" in meaning && meaning.field === "price");
  if (rate >= 0 && prices.length > 1) meanings[rate] = { role: "ratePlan" };
}

function priceColumnsOf(catalog: Catalog): Param {
  const targets = priceTargets(catalog);
  const own = [targets[0], targets.find(({ field }) => field === "childPrices")];
  const names = own.flatMap((target) => (target ? [headerOf(target)] : []));
  return listParam([`Price (${catalog.property.currency})`, ...names], "comma");
}
