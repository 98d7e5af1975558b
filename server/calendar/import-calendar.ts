import { z } from "zod";
import { countCells } from "@/domain/edits/draft";
import type { Warning } from "@/domain/edits/warning";
import { flagInput } from "@/domain/input";
import { type WithEnglish, withEnglish } from "@/domain/render-message";
import { DATE_ORDERS, DECIMAL_SEPARATORS } from "@/domain/typed/notation";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { loadCatalog, withProperty } from "@/server/store/load-catalog";
import { versionInput } from "@/server/version";
import type { ChangeResult } from "./apply-change";
import { commitChange } from "./commit-change";
import { CLASH_CHOICES, refuseClashes } from "./files/clashes";
import type { FileWarning } from "./files/import-warnings";
import { planImport } from "./files/plan-import";
import { readCalendarTable } from "./files/read-calendar-file";
import { checkPreviewed } from "./plan-version";

export const calendarFileInput = inProperty.extend({
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalSeparator: z.enum(DECIMAL_SEPARATORS).optional(),
  /** Without it, a preview keeps the calendar's values and an import is refused. */
  onClash: z.enum(CLASH_CHOICES).optional(),
  /** As in an edit: a night's prices for adults move with its price, unless the file sets them. */
  adultsFollow: flagInput.optional(),
});

export const importCalendarInput = calendarFileInput.extend({
  dryRun: flagInput.default(false),
  version: versionInput,
});

interface ImportResult extends Omit<ChangeResult, "warnings"> {
  warnings: WithEnglish<FileWarning | Warning>[];
}

/** Applies a CSV or xlsx file as one change. */
export async function importCalendar(
  caller: Caller,
  input: z.output<typeof importCalendarInput>,
  file: Uint8Array,
): Promise<ImportResult> {
  const { property, today } = await authorize(caller, input.property, "import");
  // Unpacked before the lock is taken, so that bookings do not wait for it.
  const table = await readCalendarTable(file, await loadCatalog(caller.db, property.id));
  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const { planned, clashes, fileWarnings } = await planImport(tx, catalog, table, {
      ...input,
      today,
      userId: caller.user.id,
    });
    if (!input.onClash) refuseClashes(table, clashes, catalog.property.currency);
    checkPreviewed(input.version, catalog, planned);
    const notApplied = input.dryRun || planned.rows.length === 0;
    const id = notApplied ? null : await commitChange(tx, caller, catalog, planned, { source: "import" });
    return {
      id,
      cells: countCells(planned.rows),
      warnings: [...fileWarnings, ...planned.warnings].map(withEnglish),
    };
  });
}
