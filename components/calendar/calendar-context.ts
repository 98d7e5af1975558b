import { createContext, use, useMemo } from "react";
import type { NightRange } from "@/domain/night";
import type { ChangeQueue } from "./data/change-queue";
import type { Area, Layout } from "./model/layout";
import type { GridRow } from "./model/rows";

export const QueueContext = createContext<ChangeQueue | null>(null);
export const SelectedContext = createContext<{ layout: Layout; area: Area } | null>(null);

function inside<T>(value: T | null): T {
  if (!value) throw new Error("This hook is for parts of the calendar page.");
  return value;
}

export function useQueue(): ChangeQueue {
  return inside(use(QueueContext));
}

/** Gives the function that puts a change, by its id, on the grid's undo stack. */
export function useRecordChange(): (id: string) => void {
  return useQueue().record;
}

/** The selected rows and nights, past ones included. Its user renders again on every move. */
export function useCalendarSelection(): NightRange & { rows: GridRow[] } {
  const { layout, area } = inside(use(SelectedContext));
  return useMemo(() => ({ rows: layout.rowsIn(area), ...layout.rangeOf(area) }), [layout, area]);
}
