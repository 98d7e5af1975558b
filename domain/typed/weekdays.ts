import { msg } from "../message";
import { WEEKDAYS, type Weekday } from "../night";
import { Refusal } from "../refusal";
import { weekdayNamed } from "./date-names";
import type { Typed } from "./notation";
import { fold, quoted } from "./text";

/** "Fri, Sat", "Mon–Thu" or "all". A hotel's "weekend" may be either pair of nights, so it is refused. */
export function readWeekdays(value: Typed): Weekday[] {
  const text = fold(value).replace(/ ?- ?| to /g, "-");
  if (["all", "daily", "every day"].includes(text)) return [...WEEKDAYS];

  const chosen = new Set<number>();
  for (const part of text.replaceAll(".", "").split(/(?:[ ,;/|+&]|\band\b)+/)) {
    const ends = part.split("-").map(weekdayNamed);
    const [first, last] = [ends[0], ends.at(-1)];
    if (first === undefined || last === undefined || ends.length > 2) {
      throw new Refusal(msg("input.notWeekdays", { value: quoted(value) }));
    }
    for (let step = 0; step <= (last - first + 7) % 7; step++) chosen.add((first + step) % 7);
  }
  return WEEKDAYS.filter((_, index) => chosen.has(index));
}
