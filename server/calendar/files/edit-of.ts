import { writing } from "@/domain/edits/cell-value";
import type { Edit } from "@/domain/edits/edit";
import type { StatedNight } from "./merge-statements";

/** The edit that does what the file says about a night. */
export function editOf({ roomType, roomRate, night, cells }: StatedNight, adultsFollow?: boolean): Edit {
  const { set, merge } = writing(cells.map(({ column, value }) => ({ target: column.target, value })));
  return {
    roomType: roomType.code,
    ratePlan: roomRate?.ratePlan.code,
    from: night,
    to: night,
    set,
    merge,
    adultsFollow,
  };
}
