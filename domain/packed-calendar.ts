import { addDays, type Night } from "./night";

/**
 * The stored calendar as the database gives it and the grid receives it. By id, a row is its equal nights
 * together, as JSON: `[[values without nulls, [days from the first night]], …]`.
 */
export interface PackedCalendar {
  from: Night;
  rooms: Record<number, string>;
  rates: Record<number, string>;
}

export function unpackRow<Values>(packed: string, from: Night): Record<Night, Values> {
  const byDay: Values[] = [];
  for (const [values, days] of JSON.parse(packed) as [Values, number[]][])
    for (const day of days) byDay[day] = values;
  const nights: Record<Night, Values> = {};
  byDay.forEach((values, day) => {
    nights[addDays(from, day)] = values;
  });
  return nights;
}
