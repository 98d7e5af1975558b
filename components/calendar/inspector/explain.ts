import { originBeneath } from "@/domain/calendar";
import { cellValue } from "@/domain/cell-value";
import type { CellChange, StoredField } from "@/domain/draft";
import { FIELD_LABELS, type RateOverrides } from "@/domain/fields";
import type { Night } from "@/domain/night";
import { countOf } from "@/domain/stay-rules";
import { formatAdjustment } from "../../format";
import { showValue } from "../model/notation";
import { fieldOf, type GridRow, isSettable } from "../model/rows";
import type { Sheet } from "../model/sheet";

/** Why a cell has its value, in a sentence; `own` when clearing it would change something. */
export function explainValue(
  row: GridRow,
  night: Night,
  sheet: Sheet,
): { text: string; own: boolean } | null {
  const { roomType, roomRate, measure } = row;
  const [month, room] = [sheet.month(night), sheet.room(roomType, night)];
  if (!month || !room) return null;
  const inherited = (text: string) => ({ text, own: false });
  if (!isSettable(measure)) {
    return inherited(
      measure.field === "sold" ? "Counted from reservations." : "Held for groups, and not yet picked up.",
    );
  }

  const { field } = measure;
  if (field === "roomClosed")
    return inherited(room.closed ? "Closed for this night, on every rate." : "Open by default.");
  const { stated } = month.rooms[roomType.id]?.[night] ?? {};
  if (!roomRate && roomType.owner && stated !== undefined) {
    const waiting = room.inventory - room.sold - room.held - room.available;
    const offSale = waiting > 0 ? ` Off sale until its next count: ${countOf(waiting, "room")}.` : "";
    return inherited(
      `${roomType.owner.name} last had ${countOf(stated, "room")} left. Bookings that it had not counted are taken off.${offSale}`,
    );
  }
  if (!roomRate || field === "available" || field === "inventory") {
    const own = month.rooms[roomType.id]?.[night]?.inventory !== undefined;
    const inventory = `${countOf(room.inventory, "room")} ${own ? "set for this night" : "by default"}`;
    const taken = [room.sold && `${room.sold} sold`, room.held && `${room.held} held`]
      .filter(Boolean)
      .join(" and ");
    return { text: field === "available" && taken ? `${inventory}, less ${taken}.` : `${inventory}.`, own };
  }

  const holds = (values: RateOverrides | undefined) =>
    cellValue(values ?? {}, measure, sheet.currency) !== null;
  if (row.readOnly && holds(month.rate(roomRate.id)[night]))
    return inherited(`Set by ${roomRate.owner?.name}.`);
  const { parent, ratePlan, defaults, adultOffsets } = roomRate;
  let beneath = originBeneath(month.calendarFor(roomRate), roomRate, night, field);
  // Lists are inherited entry by entry.
  if (measure.field === "adultPrices" || measure.field === "childPrices") {
    const isDefault = measure.field === "adultPrices" ? measure.adults in adultOffsets : holds(defaults);
    const isDerived = parent && sheet.value({ ...row, roomRate: parent }, night) !== null;
    beneath = isDefault ? "default" : isDerived ? "derived" : "unset";
  }

  const step = field === "price" || field === "adultPrices" ? formatAdjustment(ratePlan, sheet.currency) : "";
  const source =
    beneath === "derived" ? `${parent?.ratePlan.name} ${step}`.trim() : "the room rate’s default";
  if (holds(month.rate(roomRate.id)[night])) {
    return {
      text: beneath === "unset" ? "Set for this night." : `Overridden for this night, in place of ${source}.`,
      own: true,
    };
  }
  if (sheet.value(row, night) === null || beneath === "unset") {
    return inherited(field === "adultPrices" ? "Not set, so this party pays the base price." : "Not set.");
  }
  return inherited(beneath === "derived" ? `Derived from ${source}.` : "The room rate’s default.");
}

/** What one change did to a row's night. A group's first row also tells of closures, which it shows. */
export function explainChange(
  row: GridRow,
  fields: Partial<Record<StoredField, CellChange>>,
  currency: string,
): string[] {
  const own = row.measure.field === "available" ? ({ field: "inventory" } as const) : row.measure;
  const measures = row.lead ? [own, { field: "closed" } as const] : [own];
  return measures.filter(isSettable).flatMap((measure) => {
    const field = fieldOf(measure) as StoredField;
    const [before = null, after = null] = (fields[field] ?? []).map((stored) =>
      cellValue({ [field]: stored }, measure, currency),
    );
    if (before === after) return [];
    const write = (value: typeof before) => (value === null ? "not set" : showValue(value, currency));
    const label = measure === row.measure ? row.label : FIELD_LABELS[field];
    if (typeof (before ?? after) !== "boolean") return `${label}: ${write(before)} → ${write(after)}`;
    return after ? label : `${label}: ${after === false ? "opened" : "lifted"}`;
  });
}
