import {
  type Night,
  type NightRange,
  nightsIn,
  rangesOf,
  WEEKDAYS,
  type Weekday,
  weekdayOf,
} from "@/domain/night";
import { groupBy } from "../batching";
import type { Target } from "../contract/target";
import type { Update, Values } from "../contract/values";

/** One value on the nights of a range, or on some of its weekdays. */
export interface Span<T> extends Target, NightRange {
  weekdays?: Set<Weekday>;
  value: T;
}

export const keyOfTarget = ({ channelRoom, channelRate }: Target) =>
  JSON.stringify([channelRoom, channelRate]);

/** The weekdays that pick exactly these nights out of the range; null if there are none such. */
function patternOf(range: NightRange, nights: Set<Night>): Set<Weekday> | null {
  const all = nightsIn(range);
  const weekdays = new Set(
    all
      .slice(0, 7)
      .filter((night) => nights.has(night))
      .map(weekdayOf),
  );
  return all.every((night, index) => nights.has(night) === nights.has(all[index % 7] ?? night))
    ? weekdays
    : null;
}

/** Joins the runs that repeat from week to week. A run is never cut, so equal neighbours stay together. */
function byWeekday(nights: Night[]): (NightRange & Pick<Span<unknown>, "weekdays">)[] {
  const chosen = new Set(nights);
  const runs = rangesOf(nights);
  const joined = [];
  for (let run = runs.shift(); run; run = runs.shift()) {
    const { from } = run;
    const misfit = runs.findIndex(({ to }) => !patternOf({ from, to }, chosen));
    const count = misfit < 0 ? runs.length : misfit;
    const range = { from, to: runs[count - 1]?.to ?? run.to };
    const weekdays = count > 0 && nightsIn(range).length > 7 && patternOf(range, chosen);
    if (weekdays) runs.splice(0, count);
    joined.push(weekdays ? { ...range, weekdays } : run);
  }
  return joined;
}

/**
 * The fewest spans that give each night what `read` finds in its values. An update ends wherever any
 * of its fields changes, so one field's equal nights may lie in several.
 */
export function spansOf<T>(
  updates: Update[],
  read: (values: Values) => T | undefined,
  weekdayFlags = false,
): Span<T>[] {
  const said = updates.flatMap((update) => {
    const value = read(update.values);
    return value === undefined ? [] : [{ ...update, value }];
  });
  return [...groupBy(said, keyOfTarget).values()].flatMap((ofTarget) =>
    [...groupBy(ofTarget, ({ value }) => JSON.stringify(value)).values()]
      .flatMap((alike) => {
        const join = weekdayFlags ? byWeekday : rangesOf;
        const ranges =
          alike.length > 1 ? join(alike.flatMap(nightsIn)) : alike.map(({ from, to }) => ({ from, to }));
        return alike
          .slice(0, 1)
          .flatMap(({ channelRoom, channelRate, value }) =>
            ranges.map((range) => ({ channelRoom, channelRate, value, ...range })),
          );
      })
      .sort((a, b) => a.from.localeCompare(b.from)),
  );
}

const FLAGS = { mon: "Mon", tue: "Tue", wed: "Weds", thu: "Thur", fri: "Fri", sat: "Sat", sun: "Sun" };

/** Both dates are included, as ours are. */
export function datesOf({ from, to, weekdays }: Span<unknown>): Record<string, string> {
  const flags = weekdays ? WEEKDAYS.map((day) => [FLAGS[day], weekdays.has(day) ? "1" : "0"]) : [];
  return { Start: from, End: to, ...Object.fromEntries(flags) };
}
