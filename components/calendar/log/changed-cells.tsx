import type { Catalog } from "@/domain/catalog";
import { describeAges } from "@/domain/child-policy";
import type { Row, StoredField } from "@/domain/draft";
import { type AdultPrices, type ChildPrice, FIELD_LABELS } from "@/domain/fields";
import type { Night } from "@/domain/night";
import { nameOfRow } from "@/domain/summarize";
import { formatAmount, formatCount, formatNumber, formatWeekdayAndNight } from "../../format";
import { useProperty } from "../../property";
import { Table, Td, Th } from "../../ui/table";

type Cell = Row & { night: Night; field: StoredField; before?: unknown; after?: unknown };

function show(field: StoredField, value: unknown, { property, buckets }: Catalog): string {
  const money = (amount: number) => formatAmount(amount, property.currency);
  if (value === null || value === undefined) return "Not set";
  if (typeof value === "boolean") return value ? "Closed" : "Open";
  if (typeof value === "number") return field === "price" ? money(value) : formatNumber(value);
  if (field === "adultPrices") {
    const parties = Object.entries(value as AdultPrices);
    return parties
      .map(([adults, amount]) => `${formatCount(Number(adults), "adult")}: ${money(amount)}`)
      .join("; ");
  }
  return (value as ChildPrice[])
    .map(({ bucket, nthChild, amount, percent = 0 }) => {
      const ages = buckets.find(({ code }) => code === bucket);
      const who = `${nthChild ? `child ${nthChild}, ` : ""}${ages ? describeAges(ages) : bucket}`;
      return `${who}: ${amount === undefined ? `${formatNumber(percent)}%` : money(amount)}`;
    })
    .join("; ");
}

/** Old against new. `total` counts the cells that the server left out as well. */
export function ChangedCells({ cells, total }: { cells: Cell[]; total: number }) {
  const { catalog } = useProperty();
  return (
    <div className="*:first:max-h-64">
      <Table
        label="Changed cells"
        head={
          <>
            <Th>Room and rate</Th>
            <Th>Night</Th>
            <Th>Field</Th>
            <Th className="text-right">Old</Th>
            <Th className="text-right">New</Th>
          </>
        }
      >
        {cells.map((cell) => (
          <tr key={[cell.roomTypeId, cell.roomRateId, cell.night, cell.field].join()} className="*:py-1">
            <Td>{nameOfRow(catalog, cell)}</Td>
            <Td className="whitespace-nowrap">{formatWeekdayAndNight(cell.night)}</Td>
            <Td>{FIELD_LABELS[cell.field]}</Td>
            <Td className="text-right text-muted">{show(cell.field, cell.before, catalog)}</Td>
            <Td className="text-right font-medium">{show(cell.field, cell.after, catalog)}</Td>
          </tr>
        ))}
      </Table>
      {total > cells.length && (
        <p className="mt-1 text-muted text-xs">And {formatCount(total - cells.length, "more cell")}.</p>
      )}
    </div>
  );
}
