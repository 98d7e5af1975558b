import { mean } from "es-toolkit";
import { Keyboard } from "lucide-react";
import { useSyncExternalStore } from "react";
import { parseMoney } from "@/domain/money";
import { formatCount, formatNight, formatNumber, formatPrice, formatRange, formatSentence } from "../format";
import { Button } from "../ui/button";
import { ToneIcon } from "../ui/tone";
import { useQueue } from "./calendar-context";
import type { GridState } from "./editing";
import type { PageCommand } from "./grid/use-keys";
import { switchOf } from "./model/gestures";
import { isFlag, isMoney, isSettable } from "./model/rows";

/** Past this, adding up would be felt on every move. */
const MAX_SUMMED = 2000;

/** What a spreadsheet says of a selection, for the rows like the active one. */
function figuresOf({ layout, area, row, looks }: GridState): string | null {
  const rows = layout.rowsIn(area).filter(({ measure }) => measure.field === row.measure.field);
  if (rows.length * (area.right - area.left + 1) > MAX_SUMMED) return null;
  const nights = layout.nightsIn(area);
  const numbers = rows.flatMap((other) =>
    nights.flatMap((night) => {
      const value = looks.value(other, night);
      if (typeof value === "string" && !value.endsWith("%")) return parseMoney(value, looks.currency);
      return typeof value === "number" ? value : [];
    }),
  );
  if (numbers.length < 2) return null;
  const write = (number: number) =>
    isMoney(row.measure) ? formatPrice(number, looks.currency) : formatNumber(Math.round(number * 10) / 10);
  const average = mean(numbers);
  return `Average ${write(average)} · Lowest ${write(Math.min(...numbers))} · Highest ${write(Math.max(...numbers))}`;
}

function tipFor({ row, locked, sheet, selection }: GridState): string {
  if (row.measure.field === "sold") return "Click the number to see the reservations";
  if (locked || selection.active.night < sheet.today || !isSettable(row.measure))
    return "Right-click for details";
  const closing = switchOf(row) ? "Space closes or opens · " : "";
  if (isFlag(row.measure)) return `${closing}Right-click for details`;
  return `Type a value, or ${isMoney(row.measure) ? "+10%" : "+1"} · ${closing}Right-click for details`;
}

export function StatusBar({ grid, onCommand }: { grid: GridState; onCommand(command: PageCommand): void }) {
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
          {area.top === area.bottom ? row.name : formatCount(area.bottom - area.top + 1, "row")}
        </span>
        {" · "}
        {nights === 1
          ? formatNight(selection.active.night, "short")
          : `${formatRange(layout.rangeOf(area), "short")} · ${formatCount(nights, "night")}`}
      </span>
      <span className="flex min-w-0 flex-1 items-center gap-1.5">
        {remark && <ToneIcon tone={remark.tone} className="size-3.5!" />}
        <span className="truncate">
          {remark ? formatSentence(remark.text) : single ? tipFor(grid) : figuresOf(grid)}
        </span>
      </span>
      <span>{grid.locked ? "Read-only" : saving ? "Saving…" : "All changes saved"}</span>
      <Button size="sm" variant="ghost" icon={Keyboard} onClick={() => onCommand("shortcuts")}>
        Shortcuts
      </Button>
    </div>
  );
}
