import type { Column } from "./columns";

/** About a fifth of a screenful, which keeps a frame short on a slow machine. */
export const CELLS_PER_FRAME = 130;

/** By row index, the nights that it has cells for. */
export type Drawn = ReadonlyMap<number, Column[]>;

export interface Wanted {
  /** The most important first. */
  rows: number[];
  columns: Column[];
  /** Those of `columns` that are on screen. */
  visible: Column[];
}

const NONE: Column[] = [];

/**
 * Brings as many rows up to date as `budget` pays for, starting with those that have a gap on screen.
 * The others only lack their margin, which is drawn when there is `spare` time. The first row never waits.
 */
export function pace(drawn: Drawn, { rows, columns, visible }: Wanted, budget: number, spare: boolean) {
  const next = new Map(rows.map((row) => [row, drawn.get(row) ?? NONE]));
  const lacking = (row: number, among: Column[]) =>
    among.filter((column) => !next.get(row)?.includes(column)).length;
  const stale = rows.filter((row) => next.get(row) !== columns);
  const gapped = stale.filter((row) => row === rows[0] || lacking(row, visible) > 0);

  let spent = 0;
  for (const row of new Set([...gapped, ...(spare ? stale : [])])) {
    if (spent >= budget && row !== rows[0]) break;
    spent += gapped.includes(row) ? lacking(row, visible) : columns.length;
    next.set(row, columns);
  }
  const behind = stale.filter((row) => next.get(row) !== columns);
  return {
    drawn: next,
    spent,
    isBehind: behind.length > 0,
    hasGaps: behind.some((row) => gapped.includes(row)),
  };
}
