import { useMemo, useState } from "react";
import type { Night } from "@/domain/night";
import type { Sheet } from "./model/sheet";
import type { View } from "./model/view";

/**
 * Shows Held beneath Sold once a group holds rooms on the loaded nights, since the counts would not
 * add up without it. It then stays, so that scrolling does not move the rows back and forth.
 */
export function useHeldRows(view: View, sheet: Sheet, months: Night[]): View {
  const [holding, setHolding] = useState(false);
  if (!holding && months.some((month) => sheet.month(month)?.holdsRooms)) setHolding(true);
  return useMemo(
    () => (holding && view.rows.includes("sold") ? { ...view, rows: [...view.rows, "held"] } : view),
    [holding, view],
  );
}
