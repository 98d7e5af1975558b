import { type SQL, sql } from "drizzle-orm";
import { mapValues } from "es-toolkit";
import { keyOfRun, rangeOfRun } from "@/domain/edits/runs";
import { sameValue } from "@/domain/fields";
import type { Words } from "@/domain/message";
import { monthOf, type Night, type NightRange, nightsIn, splitByMonth } from "@/domain/night";
import type { Target } from "@/server/channels/contract/target";
import type { CellRange, ChannelField, Values } from "@/server/channels/contract/values";
import { type Database, only } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import type { channelMonths, Refusals } from "@/server/db/schema/sync";
import { fieldsOf, pick } from "./delta";

export type StoredMonth = Omit<typeof channelMonths.$inferSelect, "connectionId">;

/**
 * `confirmed` is indexed by the day of the month. Equal nights share one object, so replace an entry and
 * never change it.
 */
type Month = Omit<StoredMonth, "confirmed"> & { confirmed: (Values | undefined)[] };

/** In a stored month with more than a few runs, this key holds the fields that all of them have alike. */
const SHARED = "shared";
const FEW_RUNS = 4;
const NOTHING = Object.freeze({});
const ZERO = "0".charCodeAt(0);

/** Whose rows, of which of the channel's rooms, from which month's first day to which night. */
type Wanted = Record<"id" | "channelRooms" | keyof NightRange, SQL>;

/** The ledger's rows as JSON. In SQL, `confirmed` is the column `held`. */
export function monthsAsJson({ id, channelRooms, from, to }: Wanted) {
  return sql<StoredMonth[]>`to_json(array(select found from (
    select channel_room as "channelRoom", channel_rate as "channelRate", month, held as confirmed, refused
    from channel_months
    where connection_id = ${id} and month between ${from} and ${to} and channel_room = any(${channelRooms})
  ) found))`;
}

const selectMonths = prepared<NightRange & { id: string; rooms: string[] }>()(({ id, rooms, from, to }) => {
  const channelRooms = sql`array(select json_array_elements_text(${rooms}::json))`;
  return sql<{ months: StoredMonth[]; inFlight: CellRange[] | null }[]>`
    select ${monthsAsJson({ id, channelRooms, from, to })} as months,
      (select in_flight from sync_states where connection_id = ${id}) as "inFlight"`;
});

/** Saves what `Ledger.takeUnsaved` gave, for the connection whose id `owner` selects, if it selects one. */
export function upsertMonths(owner: SQL, months: SQL) {
  return sql`
    insert into channel_months (connection_id, channel_room, channel_rate, month, held, refused)
    select * from (${owner}) owner, json_to_recordset(${months}::json)
      as m("channelRoom" text, "channelRate" text, month date, confirmed jsonb, refused jsonb)
    on conflict on constraint channel_months_key do update set held = excluded.held, refused = excluded.refused`;
}

/** The loaded part of what one channel has confirmed or refused, and the changes not yet saved. */
export class Ledger {
  private readonly months = new Map<string, Month>();
  private readonly unsaved = new Set<Month>();
  /** Nights are read in order, so the next is nearly always in the same month. */
  private lastRead?: { target: Target; prefix: string; month: Month };

  constructor(private readonly connectionId: string) {}

  /** The cells of a request that is under way are unknown, whatever their rows say. */
  async load(db: Database, channelRooms: string[], { from, to }: NightRange): Promise<void> {
    const { months, inFlight } = only(
      await selectMonths(db, { id: this.connectionId, rooms: channelRooms, from: monthOf(from), to }),
    );
    this.add(months);
    for (const cells of inFlight ?? []) this.forget(cells, cells, cells.fields);
  }

  /** Takes in rows that have just been read. A month with unsaved changes is newer than its row. */
  add(rows: StoredMonth[]): void {
    for (const row of rows) {
      const key = monthKey(row, row.month);
      const known = this.months.get(key);
      if (!known || !this.unsaved.has(known))
        this.months.set(key, { ...row, confirmed: unpack(row.confirmed) });
    }
    this.lastRead = undefined;
  }

  /** The changed rows, which the caller must now save. */
  takeUnsaved(): StoredMonth[] {
    const months = [...this.unsaved].map((month) => ({ ...month, confirmed: pack(month) }));
    this.unsaved.clear();
    return months;
  }

  confirmed(target: Target, night: Night): Values {
    return this.monthAt(target, night).confirmed[dayOf(night)] ?? NOTHING;
  }

  refused(target: Target, night: Night): Refusals {
    return this.monthAt(target, night).refused[night] ?? NOTHING;
  }

  /** Makes the fields unknown: all of them, unless some are named. */
  forget(target: Target, range: NightRange, fields?: ChannelField[]): void {
    this.rewrite(target, range, (confirmed) => without(confirmed, fields));
    this.forgetRefusals(target, range, fields);
  }

  forgetRefusals(target: Target, range: NightRange, fields?: ChannelField[]): void {
    for (const { from, to } of splitByMonth(range)) {
      const month = this.monthAt(target, from);
      for (const [night, refusals] of Object.entries(month.refused)) {
        const rest = from <= night && night <= to ? without(refusals, fields) : refusals;
        if (rest === refusals) continue;
        if (rest) month.refused[night] = rest;
        else delete month.refused[night];
        this.unsaved.add(month);
      }
    }
  }

  confirm(target: Target, range: NightRange, values: Values): void {
    this.rewrite(target, range, (confirmed) => (confirmed ? Object.assign({}, confirmed, values) : values));
  }

  refuse(target: Target, range: NightRange, values: Values, reason: Words): void {
    const refusals = Object.fromEntries(
      fieldsOf(values).map((field) => [field, { value: values[field], reason }]),
    );
    for (const night of nightsIn(range)) {
      const month = this.monthAt(target, night);
      month.refused[night] = { ...month.refused[night], ...refusals };
      this.unsaved.add(month);
    }
  }

  private rewrite(
    target: Target,
    range: NightRange,
    change: (confirmed?: Values) => Values | undefined,
  ): void {
    let last: { before?: Values; after?: Values } | undefined;
    for (const { from, to } of splitByMonth(range)) {
      const month = this.monthAt(target, from);
      for (let day = dayOf(from); day <= dayOf(to); day++) {
        const before = month.confirmed[day];
        if (!last || last.before !== before) last = { before, after: change(before) };
        if (last.after === before) continue;
        month.confirmed[day] = last.after;
        this.unsaved.add(month);
      }
    }
  }

  private monthAt(target: Target, night: Night): Month {
    const { lastRead } = this;
    if (lastRead?.target === target && night.startsWith(lastRead.prefix)) return lastRead.month;
    const key = monthKey(target, night);
    const month = this.months.get(key) ?? {
      channelRoom: target.channelRoom,
      channelRate: target.channelRate ?? "",
      month: monthOf(night),
      confirmed: [],
      refused: {},
    };
    this.months.set(key, month);
    this.lastRead = { target, prefix: night.slice(0, 8), month };
    return month;
  }
}

function monthKey({ channelRoom, channelRate }: Target, night: Night): string {
  return `${channelRoom}\n${channelRate ?? ""}\n${night.slice(0, 7)}`;
}

function dayOf(night: Night): number {
  return (night.charCodeAt(8) - ZERO) * 10 + night.charCodeAt(9) - ZERO;
}

/**
 * The entry without these fields, or undefined if nothing is left. An entry that has none of them is
 * returned as it is, so that callers can tell that nothing changed.
 */
function without<Entry extends Values | Refusals>(entry: Entry | undefined, fields?: ChannelField[]) {
  if (!entry || !fields) return undefined;
  if (!fields.some((field) => field in entry)) return entry;
  const rest: Partial<Entry> = {};
  for (const field in entry) if (!fields.includes(field as ChannelField)) rest[field] = entry[field];
  return Object.keys(rest).length > 0 ? (rest as Entry) : undefined;
}

function pack({ month, confirmed }: Month): StoredMonth["confirmed"] {
  const nightOn = (day: number) => month.slice(0, 8) + String(day).padStart(2, "0");
  const runs: StoredMonth["confirmed"] = {};
  for (let first = 1, last = 1; first < confirmed.length; first = ++last) {
    const values = confirmed[first];
    if (!values) continue;
    while (sameValue(confirmed[last + 1], values)) last++;
    runs[keyOfRun({ from: nightOn(first), to: nightOn(last) })] = values;
  }
  return Object.keys(runs).length > FEW_RUNS ? withSharedApart(runs) : runs;
}

/** Where each night has its own price, the dozen fields that all have alike would be most of the row. */
function withSharedApart(runs: StoredMonth["confirmed"]): StoredMonth["confirmed"] {
  const [first = {}, ...others] = Object.values(runs);
  const alike = fieldsOf(first).filter((field) =>
    others.every((other) => sameValue(other[field], first[field])),
  );
  return { ...mapValues(runs, (values) => without(values, alike) ?? {}), [SHARED]: pick(first, alike) };
}

function unpack({ [SHARED]: shared, ...runs }: StoredMonth["confirmed"]): Month["confirmed"] {
  const confirmed: Month["confirmed"] = Array(32).fill(undefined);
  for (const [key, values] of Object.entries(runs)) {
    const { from, to } = rangeOfRun(key);
    confirmed.fill(shared ? Object.assign({}, shared, values) : values, dayOf(from), dayOf(to) + 1);
  }
  return confirmed;
}
