import type { RowLooks } from "../model/looks";
import type { Column } from "./columns";

/** In cells a frame. It starts at about a fifth of a screenful, and follows the machine's speed. */
export const BUDGET = { least: 40, first: 120, most: 2000 };
/** For making the cells and laying them out, which leaves the rest of a frame for painting. */
const DRAWING_MS = 7;
/** A row's label takes about as long to draw as this many cells. */
const CELLS_PER_LABEL = 4;

/** The nights that a row has cells for, and what they show. */
export interface RowContent {
  columns: Column[];
  looks: RowLooks;
}

/** By row index. */
export type Drawn = ReadonlyMap<number, RowContent>;

export interface Wanted {
  /** By row index, the most important first. */
  rows: ReadonlyMap<number, RowLooks>;
  columns: Column[];
  /** Those of `columns` that are on screen. */
  visible: Column[];
}

const NONE: Column[] = [];
const NEEDS = ["now", "gap", "values", "margin"] as const;
type Need = (typeof NEEDS)[number];

/**
 * Draws as much as `budget` pays for: labels, then rows with a gap on screen, then those whose values may
 * have changed, then in `spare` time those that only lack their margin. The first row never waits.
 */
export function pace(drawn: Drawn, { rows, columns, visible }: Wanted, budget: number, spare: boolean) {
  const next = new Map<number, RowContent>();
  const stale: { row: number; looks: RowLooks; cost: number; need: Need }[] = [];
  const behind: Need[] = [];
  let spent = 0;
  for (const [row, looks] of rows) {
    const has = drawn.get(row) ?? { columns: NONE, looks };
    const isFirst = next.size === 0;
    if (!drawn.has(row)) {
      if (!isFirst && spent >= budget) {
        behind.push("gap");
        continue;
      }
      spent += CELLS_PER_LABEL;
    }
    next.set(row, has);
    if (has.columns === columns && has.looks === looks) continue;
    const lacking = visible.filter((column) => !has.columns.includes(column)).length;
    const outdated = has.looks !== looks;
    const need = isFirst ? "now" : lacking ? "gap" : outdated ? "values" : "margin";
    stale.push({ row, looks, need, cost: outdated || !lacking ? columns.length : lacking });
  }

  let spentOnGaps = spent;
  for (const { row, looks, cost, need } of NEEDS.flatMap((kind) =>
    stale.filter(({ need }) => need === kind),
  )) {
    if (need === "now" || (spent < budget && (spare || need !== "margin"))) {
      next.set(row, { columns, looks });
      spent += cost;
      if (need === "gap") spentOnGaps += cost;
    } else behind.push(need);
  }
  return {
    drawn: next,
    spent,
    /** The dearest work, and so the measure of a machine: other rows keep most of their cells. */
    spentOnGaps,
    isBehind: behind.length > 0,
    isBusy: behind.some((need) => need !== "margin"),
  };
}

/** Goes halfway to what would have taken the right time, so that one interrupted frame changes little. */
export function nextBudget(budget: number, spent: number, tookMs: number): number {
  // Some browsers count whole milliseconds.
  const affordable = (spent * DRAWING_MS) / Math.max(tookMs, 1);
  return Math.min(BUDGET.most, Math.max(BUDGET.least, (budget + affordable) / 2));
}
