import type { StoredCalendar } from "./calendar";
import { type RateField, sameValue } from "./fields";
import type { Night, NightRange } from "./night";

export type StoredField = RateField | "inventory";

/** A row of the calendar: a room type, or with `roomRateId` one of its room rates. */
export interface Row {
  roomTypeId: number;
  roomRateId: number | null;
}

/** The stored value before and after; null where the night set none. */
export type CellChange = [before: unknown, after: unknown];

export interface RowChange extends Row {
  cells: Record<Night, Partial<Record<StoredField, CellChange>>>;
}

type StoredRow = Record<Night, Partial<Record<StoredField, unknown>>>;

function rowsOf(calendar: StoredCalendar, row: Row): Record<number, StoredRow> {
  return row.roomRateId === null ? calendar.rooms : calendar.rates;
}

export function storedValue(calendar: StoredCalendar, row: Row, night: Night, field: StoredField): unknown {
  return rowsOf(calendar, row)[row.roomRateId ?? row.roomTypeId]?.[night]?.[field] ?? null;
}

export function rangeOfRow({ cells }: RowChange): NightRange {
  const nights = Object.keys(cells).sort();
  return { from: nights[0] as Night, to: nights.at(-1) as Night };
}

export function countCells(rows: RowChange[]): number {
  let count = 0;
  for (const row of rows) for (const cell of Object.values(row.cells)) count += Object.keys(cell).length;
  return count;
}

export interface ChangedCell extends Row {
  night: Night;
  field: StoredField;
  before: unknown;
  after: unknown;
}

/** How many of a change's cells its preview and its log entry list. */
export const SHOWN_CELLS = 200;

/** Up to `limit` cells, shared evenly between the rows so that each is represented. */
export function listCells(rows: RowChange[], limit: number): ChangedCell[] {
  const perRow = Math.ceil(limit / rows.length);
  return rows.slice(0, limit).flatMap(({ cells, ...row }) =>
    Object.keys(cells)
      .sort()
      .slice(0, perRow)
      .flatMap((night) =>
        (Object.entries(cells[night] ?? {}) as [StoredField, CellChange][]).map(
          ([field, [before, after]]) => ({
            ...row,
            night,
            field,
            before,
            after,
          }),
        ),
      )
      .slice(0, perRow),
  );
}

/** A calendar being edited. The original is never touched, and untouched rows are shared with it. */
export class Draft {
  readonly after: StoredCalendar;
  private readonly written = new Map<number, RowChange>();

  constructor(readonly before: StoredCalendar) {
    this.after = { rooms: { ...before.rooms }, rates: { ...before.rates } };
  }

  write(row: Row, night: Night, field: StoredField, value: unknown): void {
    const rows = rowsOf(this.after, row);
    const id = row.roomRateId ?? row.roomTypeId;
    let change = this.written.get(keyOf(row));
    if (!change) {
      change = { roomTypeId: row.roomTypeId, roomRateId: row.roomRateId, cells: {} };
      this.written.set(keyOf(row), change);
      rows[id] = { ...rows[id] };
    }

    const nights = rows[id] as StoredRow;
    // Node.js 20 is many times slower at adding a field to a spread copy.
    const values = Object.assign({}, nights[night]);
    if (value === null) delete values[field];
    else values[field] = value;
    nights[night] = values;

    const cell = change.cells[night] ?? {};
    cell[field] = [storedValue(this.before, row, night, field), value];
    change.cells[night] = cell;
  }

  wrote(row: Row, night: Night, field: StoredField): boolean {
    return this.written.get(keyOf(row))?.cells[night]?.[field] !== undefined;
  }

  /** The cells that ended up different. */
  changes(): RowChange[] {
    return [...this.written.values()].flatMap((row) => {
      const cells: RowChange["cells"] = {};
      for (const night in row.cells) {
        const cell = row.cells[night] ?? {};
        for (const field in cell) {
          const change = cell[field as StoredField];
          if (!change || sameValue(change[0], change[1])) continue;
          cells[night] ??= {};
          cells[night][field as StoredField] = change;
        }
      }
      return Object.keys(cells).length ? [{ ...row, cells }] : [];
    });
  }
}

function keyOf(row: Row): number {
  return row.roomRateId ?? -row.roomTypeId;
}
