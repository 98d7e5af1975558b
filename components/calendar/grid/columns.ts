import { type Night, weekdayOf } from "@/domain/night";
import { formatNight } from "../../format";

/** One night, with what all of its cells share. */
export interface Column {
  index: number;
  night: Night;
  /** "Friday 12 March 2027" */
  name: string;
  /** For the style sheet: any of "past", "today", "weekend" and "first". */
  traits: string;
}

export function columnAt(index: number, night: Night, today: Night): Column {
  const traits = [
    night < today && "past",
    night === today && "today",
    ["sat", "sun"].includes(weekdayOf(night)) && "weekend",
    night.endsWith("-01") && "first",
  ];
  return { index, night, name: formatNight(night, "full"), traits: traits.filter(Boolean).join(" ") };
}

/** How many nights are not drawn between the column at this place and the one before it, or `origin`. */
export function skippedBefore(columns: Column[], place: number, origin = 0): number {
  return (columns[place]?.index ?? 0) - (columns[place - 1]?.index ?? origin - 1) - 1;
}

export function including(columns: Column[], column: Column): Column[] {
  if (columns.some(({ index }) => index === column.index)) return columns;
  return [...columns, column].sort((a, b) => a.index - b.index);
}
