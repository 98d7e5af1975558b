import { useTranslations } from "use-intl";
import type { Catalog } from "@/domain/catalog";
import type { Row, StoredField } from "@/domain/edits/draft";
import { nameOfRow } from "@/domain/edits/summarize";
import type { AdultPrices, ChildPrice } from "@/domain/fields";
import { msg } from "@/domain/message";
import type { Night } from "@/domain/night";
import { describeAges } from "@/domain/set-up/child-policy";
import { formatAmount, formatNumber, formatWeekdayAndNight } from "../../format";
import { type Say, useSay } from "../../messages";
import { useProperty } from "../../property";
import { Table, Td, Th } from "../../ui/table";

type Cell = Row & { night: Night; field: StoredField; before?: unknown; after?: unknown };

function show(field: StoredField, value: unknown, { property, buckets }: Catalog, say: Say): string {
  const money = (amount: number) => formatAmount(amount, property.currency);
  if (value === null || value === undefined) return say(msg("changeLog.notSet"));
  if (typeof value === "boolean") return say(msg(value ? "grid.closed" : "grid.open"));
  if (typeof value === "number") return field === "price" ? money(value) : formatNumber(value);
  if (field === "adultPrices") {
    const parties = Object.entries(value as AdultPrices);
    return parties
      .map(([adults, amount]) =>
        say(msg("changeLog.adultsPrice", { count: Number(adults), price: money(amount) })),
      )
      .join("; ");
  }
  return (value as ChildPrice[])
    .map(({ bucket, nthChild, amount, percent = 0 }) => {
      const known = buckets.find(({ code }) => code === bucket);
      const ages = known ? describeAges(known) : bucket;
      const price = amount === undefined ? `${formatNumber(percent)}%` : money(amount);
      return nthChild
        ? say(msg("changeLog.nthChildPrice", { nth: nthChild, ages, price }))
        : `${ages}: ${price}`;
    })
    .join("; ");
}

/** Old against new. `total` counts the cells that the server left out as well. */
export function ChangedCells({ cells, total }: { cells: Cell[]; total: number }) {
  const t = useTranslations();
  const say = useSay();
  const { catalog } = useProperty();
  return (
    <div className="*:first:max-h-64">
      <Table
        label={t("changeLog.cells")}
        head={
          <>
            <Th>{t("changeLog.row")}</Th>
            <Th>{t("changeLog.night")}</Th>
            <Th>{t("changeLog.field")}</Th>
            <Th className="text-right">{t("changeLog.before")}</Th>
            <Th className="text-right">{t("changeLog.after")}</Th>
          </>
        }
      >
        {cells.map((cell) => (
          <tr key={[cell.roomTypeId, cell.roomRateId, cell.night, cell.field].join()} className="*:py-1">
            <Td>{say(nameOfRow(catalog, cell))}</Td>
            <Td className="whitespace-nowrap">{formatWeekdayAndNight(cell.night)}</Td>
            <Td>{t(`field.${cell.field}`)}</Td>
            <Td className="text-right text-muted">{show(cell.field, cell.before, catalog, say)}</Td>
            <Td className="text-right font-medium">{show(cell.field, cell.after, catalog, say)}</Td>
          </tr>
        ))}
      </Table>
      {total > cells.length && (
        <p className="mt-1 text-muted text-xs">{t("changeLog.moreCells", { count: total - cells.length })}</p>
      )}
    </div>
  );
}
