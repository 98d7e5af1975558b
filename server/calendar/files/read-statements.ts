import { type Catalog, type CatalogRow, findRatePlan, findRoomRate, findRoomType } from "@/domain/catalog";
import type { Value } from "@/domain/edits/cell-value";
import { editableNights, MAX_NIGHTS_AHEAD, MAX_NIGHTS_PER_CHANGE } from "@/domain/edits/plan-change";
import { checkAdults } from "@/domain/edits/rate-values";
import { readValue } from "@/domain/edits/read-value";
import { type Message, msg, nightParam } from "@/domain/message";
import { type Night, nightsIn, weekdayOf } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { isMarkOf } from "@/domain/typed/currency-marks";
import { readDate, settleDateOrder } from "@/domain/typed/date";
import type { Notation } from "@/domain/typed/notation";
import { settleDecimalSeparator } from "@/domain/typed/number";
import { quoted } from "@/domain/typed/text";
import { readWeekdays } from "@/domain/typed/weekdays";
import { cellAt, cellsIn, codeOf, columnReader } from "@/server/tables/cells";
import { Faults } from "@/server/tables/faults";
import type { Table, TableRow } from "@/server/tables/table";
import type { Role } from "./columns";
import type { Layout, ValueColumn } from "./read-layout";

/** One cell of the file. */
export interface Stated {
  row: number;
  column: ValueColumn;
  value: Value;
}

/** What one row says about a room type, or about one of its room rates. */
export interface Statement extends CatalogRow {
  row: number;
  nights: Night[];
  cells: Stated[];
}

const ROOM_TARGETS = ["inventory", "available", "roomClosed"];

/** Reads a row at a time, and after the last refuses with the faults of several. */
export function* readStatements(
  table: Table,
  layout: Layout,
  catalog: Catalog,
  options: Notation & { today: Night },
): Generator<Statement> {
  const { columnOf, values } = layout;
  const { currency } = catalog.property;
  const faults = new Faults(table);
  const dateOrder =
    options.dateOrder ?? settleDateOrder(cellsIn(table, [columnOf.date, columnOf.from, columnOf.to]));
  const numeric = values.map(({ index }) => index);
  const separator = options.decimalSeparator ?? settleDecimalSeparator(cellsIn(table, numeric));
  const lastNight = editableNights(options.today).to;

  const reader = columnReader(faults);
  const dateReader = (role: Role) =>
    reader(columnOf[role], (cell) => {
      const night = readDate(cell, dateOrder);
      if (night > lastNight) throw new Refusal(msg("file.nightTooFar", { night: nightParam(night) }));
      return night;
    });
  const [dateOf, fromOf, toOf] = [dateReader("date"), dateReader("from"), dateReader("to")];
  const weekdaysOf = reader(columnOf.weekdays, readWeekdays);
  const roomTypeOf = reader(columnOf.roomType, (cell) =>
    findRoomType(catalog, codeOf(catalog.roomTypes, cell)),
  );
  const ratePlanOf = reader(columnOf.ratePlan, (cell) =>
    findRatePlan(catalog, codeOf(catalog.ratePlans, cell)),
  );
  const checkCurrency = reader(columnOf.currency, (cell) => {
    if (!isMarkOf(currency, String(cell)))
      throw new Refusal(msg("file.otherCurrency", { currency, value: quoted(cell) }));
  });
  const valueReaders = values.map((column) => ({
    column,
    valueIn: reader(column.index, (cell) => readValue(cell, column.target, currency, separator)),
  }));
  const inventory = values.find(({ target }) => target.field === "inventory")?.index;
  const has = (row: TableRow, role: Role) => cellAt(row, columnOf[role]) !== "";

  const nightsOf = (row: TableRow): Night[] => {
    const fault = (role: Role, message: Message) => {
      faults.add(row.number, columnOf[role], message);
      return [];
    };
    const dated = has(row, "date");
    if (dated && has(row, "from")) return fault("from", msg("file.dateAndRange"));
    if (!dated && !has(row, "from"))
      return fault(columnOf.date === undefined ? "from" : "date", msg("file.dateNeeded"));
    if (!dated && !has(row, "to")) return fault("to", msg("file.lastNightNeeded"));
    const from = dated ? dateOf(row) : fromOf(row);
    const to = has(row, "to") ? toOf(row) : from;
    const weekdays = weekdaysOf(row);
    if (!from || !to) return [];
    if (to < from)
      return fault("to", msg("file.rangeReversed", { from: nightParam(from), to: nightParam(to) }));
    const nights = from === to ? [from] : nightsIn({ from, to });
    if (nights.length > MAX_NIGHTS_AHEAD + 1) return fault("to", msg("file.rowTooLong"));
    const chosen = weekdays ? nights.filter((night) => weekdays.includes(weekdayOf(night))) : nights;
    return chosen.length ? chosen : fault("weekdays", msg("file.noSuchWeekday"));
  };

  const subjectOf = (row: TableRow): CatalogRow | undefined => {
    if (!has(row, "roomType")) faults.add(row.number, columnOf.roomType, msg("file.roomTypeNeeded"));
    const [roomType, ratePlan] = [roomTypeOf(row), ratePlanOf(row)];
    if (!roomType || (has(row, "ratePlan") && !ratePlan)) return undefined;
    return faults.attempt(row.number, ratePlan ? columnOf.ratePlan : columnOf.roomType, () => {
      const roomRate = ratePlan ? findRoomRate(catalog, roomType.code, ratePlan.code) : null;
      if (roomRate ? roomRate.live : !roomType.retired) return { roomType, roomRate };
      throw new Refusal(msg("edit.retired", { name: (roomRate ?? roomType).name }));
    });
  };

  let covered = 0;
  for (const row of table.rows) {
    const nights = nightsOf(row);
    const subject = subjectOf(row);
    checkCurrency(row);
    const ofRoom: Stated[] = [];
    const ofRate: Stated[] = [];
    for (const { column, valueIn } of valueReaders) {
      const { target, index } = column;
      // Beside an inventory, only a stamp can show that this was edited. An overbooked night's is negative.
      const isReadable = () => columnOf.stamp !== undefined && !String(cellAt(row, index)).startsWith("-");
      if (target.field === "available" && cellAt(row, inventory) !== "" && !isReadable()) continue;
      const value = valueIn(row);
      if (value === undefined || !subject) continue;
      const stated = { row: row.number, column, value };
      if (ROOM_TARGETS.includes(target.field) || (target.field === "closed" && !subject.roomRate))
        ofRoom.push(stated);
      else if (subject.roomRate) ofRate.push(stated);
      else faults.add(row.number, index, msg("file.ratePlanNeeded"));
      if (target.field === "adultPrices") {
        faults.attempt(row.number, index, () => checkAdults(String(target.adults), subject.roomType));
      }
    }
    if (!subject) continue;
    // The lists are kept, up to 500,000 of them, and a copy has no room to grow.
    const { roomType, roomRate } = subject;
    if (ofRoom.length) yield { roomType, roomRate: null, row: row.number, nights, cells: ofRoom.slice() };
    if (ofRate.length) yield { roomType, roomRate, row: row.number, nights, cells: ofRate.slice() };
    covered += nights.length;
    if (covered > MAX_NIGHTS_PER_CHANGE) {
      throw new Refusal(msg("file.tooManyNights"), "too-large");
    }
  }
  faults.refuseAny();
}
