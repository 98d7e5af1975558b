import { memo, type ReactNode } from "react";
import { includesNight, type Night } from "@/domain/night";
import { useProperty } from "../../property";
import type { Rollback } from "../data/use-submit";
import type { RowLooks } from "../model/looks";
import { type GridRow, isFlag, isSettable } from "../model/rows";
import { Cell } from "./cell";
import { type Column, skippedBefore } from "./columns";
import { HEADER_HEIGHT, HEADER_ROWS, type Metrics } from "./metrics";
import { RowLabel } from "./row-label";

export const HEADER_ROW_COUNT = Object.keys(HEADER_ROWS).length;

/** The page under a property that lists who is staying. */
export function staysPage({ roomType }: GridRow, night: Night): string {
  return `/reservations?${new URLSearchParams({ roomType: roomType.code, stayOn: night })}`;
}

/** The selection comes as column indexes, -1 where it misses this row, so that other rows are not drawn again. */
interface Props {
  row: GridRow;
  index: number;
  stuck: boolean;
  columns: Column[];
  looks: RowLooks;
  currency: string;
  metrics: Metrics;
  locked: boolean;
  left: number;
  right: number;
  fillLeft: number;
  fillRight: number;
  active: number;
  corner: number;
  rollback: Rollback | null;
  editor: ReactNode;
  onFold(group: string): void;
}

export const Row = memo(function Row(props: Props) {
  const { row, index, looks, metrics, rollback } = props;
  const { today, href } = useProperty();
  const readOnly = props.locked || row.readOnly !== null || !isSettable(row.measure);
  const blank = isFlag(row.measure) ? "Open" : "none";

  return (
    <div
      role="row"
      aria-rowindex={index + HEADER_ROW_COUNT + 1}
      data-row={row.key}
      data-lead={row.lead ? (row.roomRate ? "rate" : "room") : undefined}
      className="calendar-row"
      style={
        props.stuck
          ? { position: "sticky", top: HEADER_HEIGHT, zIndex: 3, boxShadow: "0 1px var(--color-line)" }
          : { position: "absolute", top: index * metrics.row }
      }
    >
      <RowLabel row={row} currency={props.currency} selected={props.left >= 0} onFold={props.onFold} />
      {props.columns.map((column, place) => {
        const { night, index: at } = column;
        const look = looks(night);
        const staying = row.measure.field === "sold" && Number(look.text) > 0;
        return (
          <Cell
            key={night}
            look={look}
            rowName={row.name}
            column={column}
            width={metrics.night}
            skipped={skippedBefore(props.columns, place)}
            blank={blank}
            href={staying ? href(staysPage(row, night)) : undefined}
            readOnly={readOnly || night < today}
            selected={at >= props.left && at <= props.right}
            filling={at >= props.fillLeft && at <= props.fillRight}
            active={at === props.active}
            corner={at === props.corner}
            rollback={rollback !== null && includesNight(rollback, night)}
            editor={at === props.active ? props.editor : null}
          />
        );
      })}
    </div>
  );
});
