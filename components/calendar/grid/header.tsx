import clsx from "clsx";
import { Plus } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { Night, NightRange } from "@/domain/night";
import { formatNight } from "../../format";
import type { Sheet } from "../model/sheet";
import type { Column } from "./columns";
import { HEADER_ROWS, type Metrics } from "./metrics";

interface Props {
  columns: Column[];
  sheet: Sheet;
  metrics: Metrics;
  /** The selected columns. */
  left: number;
  right: number;
  /** Null for someone who may not write notes. */
  onNote: ((range: NightRange) => void) | null;
}

/** Where a cell sits in any header row. */
function placed({ index, traits }: Column, { label, night }: Metrics) {
  return { "aria-colindex": index + 2, "data-column": traits, style: { left: label + index * night } };
}

function HeaderRow(props: { index: number; height: number; label: string; children: ReactNode }) {
  return (
    <div
      role="row"
      aria-rowindex={props.index}
      className="calendar-row [--top-rule:transparent]"
      style={{ height: props.height }}
    >
      <div
        role="rowheader"
        aria-colindex={1}
        className="calendar-label text-muted text-xs max-md:pl-5 md:justify-end"
      >
        <span className={clsx(props.index === 1 && "sr-only")}>{props.label}</span>
      </div>
      {props.children}
    </div>
  );
}

const DateCell = memo(function DateCell(props: {
  column: Column;
  metrics: Metrics;
  today: Night;
  selected: boolean;
}) {
  const { night, name } = props.column;
  const isToday = night === props.today;
  const day = Number(night.slice(8));
  return (
    <div
      role="columnheader"
      aria-label={name}
      aria-current={isToday ? "date" : undefined}
      data-date={night}
      className={clsx("calendar-cell calendar-heading flex-col", props.selected && "bg-accent-soft!")}
      {...placed(props.column, props.metrics)}
    >
      <span className={clsx("text-[0.6875rem]", isToday ? "font-semibold text-accent" : "text-muted")}>
        {formatNight(night, "weekday")}
      </span>
      <span
        className={clsx("rounded-full px-1.5 py-px font-semibold", isToday && "bg-accent text-on-accent")}
      >
        {day === 1 ? formatNight(night, "day") : day}
      </span>
    </div>
  );
});

/** Consecutive nights with the same note share a cell. */
function noteRuns(columns: Column[], sheet: Sheet) {
  const runs: { first: Column; last: Column; text: string }[] = [];
  for (const column of columns) {
    const text = sheet.note(column.night);
    const run = runs.at(-1);
    if (text && run?.text === text && run.last.index === column.index - 1) run.last = column;
    else runs.push({ first: column, last: column, text });
  }
  return runs;
}

type NoteProps = ReturnType<typeof noteRuns>[number] & Pick<Props, "metrics" | "onNote">;

const NoteCell = memo(function NoteCell({ first, last, text, metrics, onNote }: NoteProps) {
  const { style, ...place } = placed(first, metrics);
  const nights = last.index - first.index + 1;
  return (
    <div
      role="gridcell"
      aria-colspan={nights}
      className="calendar-cell calendar-heading px-0.5"
      style={{ ...style, width: nights * metrics.night }}
      {...place}
    >
      {(text || onNote) && (
        <button
          type="button"
          tabIndex={-1}
          disabled={!onNote}
          title={text || "Add a note"}
          aria-label={text ? undefined : `Add a note on ${first.name}`}
          className={clsx(
            "flex h-5 w-full items-center rounded text-xs",
            text
              ? "bg-hover font-medium text-ink"
              : "justify-center text-muted opacity-0 hover:bg-hover hover:opacity-100",
          )}
          onClick={() => onNote?.({ from: first.night, to: first.night })}
        >
          {text ? (
            <span className="sticky left-(--label) truncate px-1.5">{text}</span>
          ) : (
            <Plus aria-hidden className="size-3.5" />
          )}
        </button>
      )}
    </div>
  );
});

type OccupancyProps = { column: Column; metrics: Metrics; sold?: number; units?: number };

const OccupancyCell = memo(function OccupancyCell({ column, metrics, sold = 0, units = 0 }: OccupancyProps) {
  const percent = units ? Math.round((100 * sold) / units) : null;
  return (
    <div
      role="gridcell"
      aria-label={`Occupancy, ${column.name}: ${percent === null ? "loading" : `${percent}%`}`}
      title={units ? `${sold} of ${units} rooms sold` : undefined}
      className="calendar-cell calendar-heading cursor-default! pb-1 text-muted text-xs"
      {...placed(column, metrics)}
    >
      {percent !== null && `${percent}%`}
      <span
        className="absolute inset-x-2 bottom-[3px] h-[3px] rounded-full"
        style={{
          background: `linear-gradient(90deg, var(--color-accent) ${percent ?? 0}%, var(--color-line) 0)`,
        }}
      />
    </div>
  );
});

export const Header = memo(function Header({ columns, sheet, metrics, left, right, onNote }: Props) {
  return (
    <div role="rowgroup" className="sticky top-0 z-4">
      <HeaderRow index={1} height={HEADER_ROWS.dates} label="Rooms and rates">
        {columns.map((column) => (
          <DateCell
            key={column.night}
            column={column}
            metrics={metrics}
            today={sheet.today}
            selected={column.index >= left && column.index <= right}
          />
        ))}
      </HeaderRow>
      <HeaderRow index={2} height={HEADER_ROWS.notes} label="Notes">
        {noteRuns(columns, sheet).map((run) => (
          <NoteCell key={run.first.night} {...run} metrics={metrics} onNote={onNote} />
        ))}
      </HeaderRow>
      <HeaderRow index={3} height={HEADER_ROWS.occupancy} label="Occupancy">
        {columns.map((column) => (
          <OccupancyCell
            key={column.night}
            column={column}
            metrics={metrics}
            {...sheet.occupancy(column.night)}
          />
        ))}
      </HeaderRow>
    </div>
  );
});
