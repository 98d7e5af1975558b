/** A calendar date in the property's time zone, as `YYYY-MM-DD`. Nights sort as strings. */
export type Night = string;

/** Both ends are included. */
export interface NightRange {
  from: Night;
  to: Night;
}

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const DAY_MS = 86_400_000;

const MAX_REMEMBERED = 20_000;

/** Reading and writing dates is slow, and pricing every stay of a calendar meets the same few over and over. */
function remembered<K, V>(work: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = work(key);
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(key, value);
    }
    return value;
  };
}

// Nights are counted on the UTC calendar, which has no daylight saving to skip or repeat a day.
const startOf = remembered((night: Night) => Date.parse(`${night}T00:00:00Z`));
const nightOfDay = remembered((day: number): Night => new Date(day * DAY_MS).toISOString().slice(0, 10));
const nightAt = (ms: number) => nightOfDay(Math.floor(ms / DAY_MS));

export function isNight(text: string): boolean {
  if (!/^[12]\d{3}-\d{2}-\d{2}$/.test(text)) return false;
  const ms = startOf(text);
  return !Number.isNaN(ms) && nightAt(ms) === text;
}

export function addDays(night: Night, days: number): Night {
  return nightAt(startOf(night) + days * DAY_MS);
}

export function daysBetween(from: Night, to: Night): number {
  return Math.round((startOf(to) - startOf(from)) / DAY_MS);
}

export function nightsIn({ from, to }: NightRange): Night[] {
  const nights: Night[] = [];
  for (let ms = startOf(from), last = startOf(to); ms <= last; ms += DAY_MS) nights.push(nightAt(ms));
  return nights;
}

/** The nights slept: a stay excludes its check-out day. */
export function rangeOfStay(stay: { checkIn: Night; checkOut: Night }): NightRange {
  return { from: stay.checkIn, to: addDays(stay.checkOut, -1) };
}

export function earlier(a: Night, b: Night): Night {
  if (a <= b) return a;
  return b;
}

export function later(a: Night, b: Night): Night {
  return earlier(a, b) === a ? b : a;
}

export function overlap(a: NightRange, b: NightRange): NightRange | null {
  const from = later(a.from, b.from);
  const to = earlier(a.to, b.to);
  return from <= to ? { from, to } : null;
}

export function includesNight({ from, to }: NightRange, night: Night): boolean {
  return from <= night && night <= to;
}

/** The shortest range that holds them all, or null when there are none. */
export function span(ranges: Iterable<NightRange>): NightRange | null {
  let whole: NightRange | null = null;
  for (const { from, to } of ranges) {
    if (!whole) whole = { from, to };
    if (from < whole.from) whole.from = from;
    if (to > whole.to) whole.to = to;
  }
  return whole;
}

export function spanOfNights(dated: { night: Night }[]): NightRange | null {
  return span(dated.map(({ night }) => ({ from: night, to: night })));
}

/** Joins nights into the fewest ranges that hold exactly those nights. */
export function rangesOf(nights: Iterable<Night>): NightRange[] {
  const ranges: NightRange[] = [];
  for (const night of [...new Set(nights)].sort()) {
    const last = ranges.at(-1);
    if (last && daysBetween(last.to, night) === 1) last.to = night;
    else ranges.push({ from: night, to: night });
  }
  return ranges;
}

/** The fewest ranges that hold exactly the nights of these, earliest first. */
export function joinRanges(ranges: NightRange[]): NightRange[] {
  const joined: NightRange[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => daysBetween(b.from, a.from))) {
    const last = joined.at(-1);
    if (last && daysBetween(last.to, from) <= 1) last.to = later(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}

export function weekdayOf(night: Night): Weekday {
  return WEEKDAYS[(new Date(startOf(night)).getUTCDay() + 6) % 7] as Weekday;
}

/** The first day of the night's month. */
export function monthOf(night: Night): Night {
  return `${night.slice(0, 8)}01`;
}

export const lastOfMonth = remembered(
  (night: Night): Night => addDays(monthOf(addDays(monthOf(night), 31)), -1),
);

/** Cuts a range at month ends. */
export function splitByMonth(range: NightRange): NightRange[] {
  const parts: NightRange[] = [];
  for (let from = range.from; from <= range.to; from = addDays(lastOfMonth(from), 1)) {
    parts.push({ from, to: earlier(lastOfMonth(from), range.to) });
  }
  return parts;
}

const MINUTE_MS = 60_000;
const zones = new Map<string, { format: Intl.DateTimeFormat; minute: number; today: Night }>();

/** Formatting is slow, and a date changes only on the minute, so each zone's last answer is kept. */
export function todayIn(timeZone: string, now: Date): Night {
  const known = zones.get(timeZone);
  const minute = Math.floor(now.getTime() / MINUTE_MS);
  if (known?.minute === minute) return known.today;
  const format =
    known?.format ??
    new Intl.DateTimeFormat("en", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  const parts = Object.fromEntries(format.formatToParts(now).map((part) => [part.type, part.value]));
  const today = `${parts.year}-${parts.month}-${parts.day}`;
  zones.set(timeZone, { format, minute, today });
  return today;
}

/** The moment at which this date begins in the time zone. */
export function startOfDay(night: Night, timeZone: string): Date {
  // Every zone is within a day of UTC, by a whole number of quarter hours.
  const quarter = DAY_MS / 96;
  let [before, within] = [startOf(night) - DAY_MS, startOf(night) + DAY_MS];
  while (within - before > quarter) {
    const middle = before + Math.floor((within - before) / quarter / 2) * quarter;
    if (todayIn(timeZone, new Date(middle)) < night) before = middle;
    else within = middle;
  }
  return new Date(within);
}

export function isTimeZone(name: string): boolean {
  try {
    todayIn(name, new Date(0));
    return true;
  } catch {
    return false;
  }
}

const longDate = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

/** "12 March 2027", for messages, which must read the same in every locale. */
export function describeNight(night: Night): string {
  return longDate.format(startOf(night));
}
