import { isEqual, mapValues, once } from "es-toolkit";
import type { StoredCalendar } from "@/domain/calendar";
import type { RoomRate } from "@/domain/catalog";
import { Draft, type RowChange, type StoredField } from "@/domain/edits/draft";
import { monthOf, type Night } from "@/domain/night";
import { type PackedCalendar, unpackRow } from "@/domain/packed-calendar";

export type PackedMonth = PackedCalendar & { notes: Record<Night, string> };

type Side = keyof StoredCalendar;

/** Stays the same object for as long as its nights do, so that it is not drawn again. */
interface MonthRow<Of extends Side> {
  /** Absent where the server does not have the row yet. */
  packed?: string;
  nights(): StoredCalendar[Of][number];
}

type Rows = { [Of in Side]: Record<number, MonthRow<Of>> };

/** One month of the stored calendar. A rate is unpacked when it is first read, since most never come on screen. */
export class Month {
  private readonly unpacked: StoredCalendar;
  /** Whether a group holds rooms on any night. */
  readonly holdsRooms: boolean;

  private constructor(
    readonly from: Night,
    readonly rows: Rows,
    readonly notes: PackedMonth["notes"],
  ) {
    this.unpacked = { rooms: mapValues(rows.rooms, (row) => row.nights()), rates: {} };
    this.holdsRooms = Object.values(this.rooms).some((nights) =>
      Object.values(nights).some(({ held }) => held),
    );
  }

  /** Shares with `known` whatever has not changed. */
  static read({ from, notes, ...packed }: PackedMonth, known?: Month): Month {
    const rowsOf = <Of extends Side>(side: Of) =>
      mapValues(packed[side] as Record<number, string>, (text, id): MonthRow<Of> => {
        const row = known?.rows[side][id];
        return row?.packed === text ? row : { packed: text, nights: once(() => unpackRow(text, from)) };
      });
    const rows = { rooms: rowsOf("rooms"), rates: rowsOf("rates") };
    return known && isEqual([rows, notes], [known.rows, known.notes]) ? known : new Month(from, rows, notes);
  }

  get rooms(): StoredCalendar["rooms"] {
    return this.unpacked.rooms;
  }

  /** Holds at least the rooms, this rate and its parents. */
  calendarFor(roomRate: RoomRate | null): StoredCalendar {
    for (let rate = roomRate; rate; rate = rate.parent) this.rate(rate.id);
    return this.unpacked;
  }

  rate(id: number): StoredCalendar["rates"][number] {
    this.unpacked.rates[id] ??= this.rows.rates[id]?.nights() ?? {};
    return this.unpacked.rates[id];
  }

  /** With its share of the changes, in order. */
  changedBy(changes: RowChange[]): Month {
    for (const { roomRateId } of changes) if (roomRateId !== null) this.rate(roomRateId);
    const draft = new Draft(this.unpacked);
    for (const row of changes) {
      for (const night in row.cells) {
        if (monthOf(night) !== this.from) continue;
        for (const [field, [, after]] of Object.entries(row.cells[night] ?? {}))
          draft.write(row, night, field as StoredField, after);
      }
    }
    const rowsOf = <Of extends Side>(side: Of) => {
      const rows: Record<string, MonthRow<Of>> = { ...this.rows[side] };
      for (const [id, nights] of Object.entries(draft.after[side]))
        if (nights !== this.unpacked[side][Number(id)]) rows[id] = { nights: () => nights };
      return rows;
    };
    return new Month(this.from, { rooms: rowsOf("rooms"), rates: rowsOf("rates") }, this.notes);
  }
}
