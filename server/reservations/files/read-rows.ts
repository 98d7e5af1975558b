import { type Catalog, findRatePlan, findRoomRate, findRoomType } from "@/domain/catalog";
import { type Message, msg, nightParam } from "@/domain/message";
import type { Minor } from "@/domain/money";
import { addDays, daysBetween, type Night } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { Refusal } from "@/domain/refusal";
import {
  type Guest,
  MAX_STAY_NIGHTS,
  MAX_STAYS,
  type Revision,
  type Stay,
} from "@/domain/reservations/revision";
import { checkStayDates, MAX_PARTY, readChildAges } from "@/domain/reservations/stay-input";
import { readAmount } from "@/domain/typed/amount";
import { readDate, settleDateOrder } from "@/domain/typed/date";
import type { Notation, Typed } from "@/domain/typed/notation";
import { settleDecimalSeparator } from "@/domain/typed/number";
import { removeCards } from "@/server/channels/cards";
import { cellAt, cellsIn, codeOf, columnReader } from "@/server/tables/cells";
import type { Faults } from "@/server/tables/faults";
import type { Table, TableRow } from "@/server/tables/table";
import type { Column, Layout } from "./columns";
import {
  countryNamed,
  readCollector,
  readCount,
  readCurrency,
  readReference,
  readStatus,
  readText,
} from "./read-cells";

/** What one row says: one or more like rooms of a booking. */
export interface BookingRow
  extends Pick<Revision, "kind" | "guest" | "commission" | "collectedBy" | "requests"> {
  row: number;
  reference: string | null;
  channel: string | null;
  bookedOn: Night | null;
  stay: Omit<Stay, "total" | "nights">;
  rooms: number;
  currency: string;
  /** Of this row's rooms. */
  total: Minor | null;
  bookingTotal: Minor | null;
}

/** The rows that can be read. What is wrong with the others is noted in `faults`. */
export function readRows(table: Table, layout: Layout, catalog: Catalog, notation: Notation, faults: Faults) {
  const own = catalog.property.currency;
  const cellsOf = (...columns: Column[]) =>
    cellsIn(
      table,
      columns.map((column) => layout[column]),
    );
  const dateOrder = notation.dateOrder ?? settleDateOrder(cellsOf("checkIn", "checkOut", "bookedOn"));
  const separator =
    notation.decimalSeparator ?? settleDecimalSeparator(cellsOf("total", "bookingTotal", "commission"));

  const reader = <T>(column: Column, read: (cell: Typed) => T) => columnReader(faults)(layout[column], read);
  const date = (column: Column) => reader(column, (cell) => readDate(cell, dateOrder));
  const text = (column: Column, maxLength = 200) => reader(column, (cell) => readText(cell, maxLength));
  const count = (column: Column, min: number, max: number) =>
    reader(column, (cell) => readCount(cell, min, max));
  const read = {
    reference: reader("reference", readReference),
    channel: text("channel"),
    status: reader("status", readStatus),
    // The hour is of no use here, and one with a zone would leave the date in doubt.
    bookedOn: reader("bookedOn", (cell) => readDate(String(cell).replace(/T\d.*/, ""), dateOrder)),
    guest: text("guest"),
    firstName: text("firstName"),
    lastName: text("lastName"),
    email: text("email"),
    phone: text("phone"),
    address: text("address", 500),
    country: text("country"),
    company: text("company"),
    roomType: reader("roomType", (cell) => findRoomType(catalog, codeOf(catalog.roomTypes, cell))),
    ratePlan: reader("ratePlan", (cell) => findRatePlan(catalog, codeOf(catalog.ratePlans, cell))),
    rooms: count("rooms", 1, MAX_STAYS),
    checkIn: date("checkIn"),
    checkOut: date("checkOut"),
    nights: count("nights", 1, MAX_STAY_NIGHTS),
    adults: count("adults", 0, MAX_PARTY),
    children: count("children", 0, MAX_PARTY),
    childAges: reader("childAges", readChildAges),
    currency: reader("currency", (cell) => readCurrency(cell, own)),
    collectedBy: reader("collectedBy", readCollector),
    requests: reader("requests", (cell) => removeCards(readText(cell, 2000))),
  };

  const guestOf = (row: TableRow): Guest | null => {
    const name = read.guest(row) ?? [read.firstName(row), read.lastName(row)].join(" ").trim();
    if (!name) return null;
    const place = read.country(row);
    const country = place && countryNamed(place);
    // A country that we do not know by that name is still worth keeping.
    const address = [read.address(row), !country && place].filter(Boolean).join(", ") || undefined;
    return {
      name,
      email: read.email(row),
      phone: read.phone(row),
      address,
      country,
      company: read.company(row),
    };
  };

  return table.rows.flatMap((row): BookingRow[] => {
    const attempt = <T>(column: Column, work: () => T) => faults.attempt(row.number, layout[column], work);
    const fault = (column: Column, message: Message) => faults.add(row.number, layout[column], message);
    const lacks = (...columns: Column[]) => columns.every((column) => cellAt(row, layout[column]) === "");
    if (lacks("reference", "guest", "firstName", "lastName"))
      fault(layout.reference === undefined ? "guest" : "reference", msg("file.referenceNeeded"));
    if (lacks("roomType")) fault("roomType", msg("file.roomTypeNeeded"));
    if (lacks("checkIn")) fault("checkIn", msg("file.checkInNeeded"));
    if (lacks("checkOut", "nights"))
      fault(layout.checkOut === undefined ? "nights" : "checkOut", msg("file.checkOutNeeded"));

    const [roomType, ratePlan] = [read.roomType(row), read.ratePlan(row)];
    if (roomType && ratePlan) attempt("ratePlan", () => findRoomRate(catalog, roomType.code, ratePlan.code));
    const [checkIn, nights] = [read.checkIn(row), read.nights(row)];
    const checkOut = read.checkOut(row) ?? (checkIn && nights ? addDays(checkIn, nights) : undefined);
    if (checkIn && checkOut) {
      attempt("checkOut", () => checkStayDates({ checkIn, checkOut }));
      if (nights && checkOut > checkIn && nights !== daysBetween(checkIn, checkOut))
        fault(
          "nights",
          msg("file.otherLength", { checkIn: nightParam(checkIn), checkOut: nightParam(checkOut), nights }),
        );
    }

    const currency = read.currency(row) ?? own;
    const amount = (column: Column) =>
      attempt(column, () => {
        if (lacks(column)) return null;
        const minor = parseMoney(readAmount(cellAt(row, layout[column]), currency, separator), currency);
        if (minor < 0) throw new Refusal(msg("file.amountNegative"));
        return minor;
      }) ?? null;
    const childAges = read.childAges(row) ?? [];
    const children = read.children(row) ?? childAges.length;
    if (childAges.length > children) fault("childAges", msg("file.tooManyAges"));
    const party = { adults: read.adults(row) ?? 1, children, childAges };
    const requests = read.requests(row);
    const rest = {
      row: row.number,
      reference: read.reference(row) ?? null,
      channel: read.channel(row) ?? null,
      kind: read.status(row) ?? "new",
      bookedOn: read.bookedOn(row) ?? null,
      guest: guestOf(row),
      rooms: read.rooms(row) ?? 1,
      currency,
      total: amount("total"),
      bookingTotal: amount("bookingTotal"),
      commission: amount("commission"),
      collectedBy: read.collectedBy(row) ?? null,
      requests: requests ? [requests] : [],
    };
    if (!roomType || !checkIn || !checkOut) return [];
    return [
      { ...rest, stay: { room: roomType.code, rate: ratePlan?.code ?? null, checkIn, checkOut, ...party } },
    ];
  });
}
