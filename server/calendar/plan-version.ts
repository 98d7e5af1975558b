import type { Catalog } from "@/domain/catalog";
import { withValuesInForce } from "@/domain/edits/changed-fields";
import type { CalendarChange, RowChange } from "@/domain/edits/draft";
import { packRuns } from "@/domain/edits/runs";
import { checkVersion, versionOf } from "@/server/version";

/** A digest of the planned cells alone, so that edits elsewhere in the calendar leave it as it is. */
export function versionOfCells(rowsInForce: RowChange[]): string {
  return versionOf(rowsInForce.map((row) => [row.roomTypeId, row.roomRateId, packRuns(row.cells)]));
}

/** Refuses a plan that is no longer the one whose preview gave this version. */
export function checkPreviewed(version: string | undefined, catalog: Catalog, planned: CalendarChange): void {
  if (version !== undefined) checkVersion(version, versionOfCells(withValuesInForce(catalog, planned)));
}
