import { mean } from "es-toolkit";
import { Keyboard } from "lucide-react";
import { useSyncExternalStore } from "react";
import { useTranslations } from "use-intl";
import { type Message, msg } from "@/domain/message";
import { parseMoney } from "@/domain/parse-money";
import { formatNight, formatNumber, formatPrice, formatRange } from "../format";
import { useSay } from "../messages";
import { Button } from "../ui/button";
import { ToneIcon } from "../ui/tone";
import { useQueue } from "./calendar-context";
import type { GridState } from "./editing";
import type { PageCommand } from "./grid/use-keys";
import { switchOf, takesValuesOf } from "./model/gestures";
import { isFlag, isMoney, isSettable } from "./model/rows";

/** Past this, adding up would be felt on every move. */
const MAX_SUMMED = 2000;

/** What a spreadsheet says of a selection, for the rows like the active one. */
function figuresOf({ layout, area, row, looks }: GridState): Message[] {
  const rows = layout
    .rowsIn(area)
    .filter((other) => other.measure.field === row.measure.field && takesValuesOf(other, row));
  const currency = looks.currencyOf(row);
  if (rows.length * (area.right - area.left + 1) > MAX_SUMMED) return [];
  const nights = layout.nightsIn(area);
  const numbers = rows.flatMap((other) =>
    nights.flatMap((night) => {
      const value = looks.value(other, night);
      if (typeof value === "string" && !value.endsWith("%")) return parseMoney(value, currency);
      return typeof value === "number" ? value : [];
    }),
  );
  if (numbers.length < 2) return [];
  const write = (number: number) =>
    isMoney(row.measure) ? formatPrice(number, currency) : formatNumber(Math.round(number * 10) / 10);
  return [
    msg("statusBar.figures", {
      average: write(mean(numbers)),
      lowest: write(Math.min(...numbers)),
      highest: write(Math.max(...numbers)),
    }),
  ];
}

function tipsFor({ row, locked, sheet, selection }: GridState): Message[] {
  if (row.measure.field === "sold") return [msg("statusBar.tipReservations")];
  const room = row.measure.field === "available" && sheet.room(row.roomType, selection.active.night);
  const sold = room ? [msg("grid.roomsSold", { sold: room.sold, units: room.inventory })] : [];
  const details = msg("statusBar.tipDetails");
  if (locked || row.readOnly || selection.active.night < sheet.today || !isSettable(row.measure))
    return [...sold, details];
  const typing =
    room && row.channel
      ? msg("statusBar.tipCap")
      : msg("statusBar.tipType", { step: isMoney(row.measure) ? "+10%" : "+1" });
  return [
    ...sold,
    ...(isFlag(row.measure) ? [] : [typing]),
    ...(switchOf(row) ? [msg("statusBar.tipSwitch")] : []),
    details,
  ];
}

export function StatusBar({ grid, onCommand }: { grid: GridState; onCommand(command: PageCommand): void }) {
  const t = useTranslations();
  const say = useSay();
  const { layout, area, row, looks, selection } = grid;
  const queue = useQueue();
  const saving = useSyncExternalStore(queue.subscribe, () => queue.getState().unsaved > 0);
  const nights = area.right - area.left + 1;
  const single = nights === 1 && area.top === area.bottom;
  const [remark] = single ? looks.remarks(row, selection.active.night) : [];

  return (
    <div className="flex h-8 shrink-0 items-center gap-4 whitespace-nowrap border-t bg-surface pr-1 pl-3 text-muted text-xs max-md:hidden">
      <span className="max-w-1/2 shrink-0 truncate">
        <span className="font-medium text-ink">
          {area.top === area.bottom
            ? row.name
            : t("statusBar.rowCount", { count: area.bottom - area.top + 1 })}
        </span>
        {" · "}
        {nights === 1
          ? formatNight(selection.active.night, "short")
          : `${formatRange(layout.rangeOf(area), "short")} · ${t("ui.nights", { count: nights })}`}
      </span>
      <span className="flex min-w-0 flex-1 items-center gap-1.5">
        {remark && <ToneIcon tone={remark.tone} className="size-3.5!" />}
        <span className="line-clamp-2 whitespace-normal leading-3.5">
          {remark ? remark.text : (single ? tipsFor(grid) : figuresOf(grid)).map(say).join(" · ")}
        </span>
      </span>
      <span>
        {grid.locked ? t("statusBar.readOnly") : saving ? t("statusBar.saving") : t("statusBar.saved")}
      </span>
      <Button size="sm" variant="ghost" icon={Keyboard} onClick={() => onCommand("shortcuts")}>
        {t("statusBar.shortcuts")}
      </Button>
    </div>
  );
}
