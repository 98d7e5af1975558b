import { listParam, msg } from "@/domain/message";
import { quoted } from "@/domain/typed/text";
import { headerKey, meaningOfHeader } from "@/server/tables/cells";
import { Faults } from "@/server/tables/faults";
import type { Table } from "@/server/tables/table";

/** The columns of a file of bookings. The first spelling is the export's. */
const SPELLINGS = {
  reference:
    "Reference, Ref, Booking reference, Booking ref, Booking number, Book number, Booking no, Booking ID, Reservation number, Reservation no, Reservation ID, Confirmation number, Confirmation code, externalId",
  channel: "Channel, Source, Booking source, OTA",
  status: "Status, Booking status, Reservation status",
  bookedOn: "Booked on, Booked, Booked at, Booking date, Date booked, Created, Created on",
  guest: "Guest, Guest name, Guest names, Name, Full name, Customer",
  firstName: "First name, Given name, Guest first name",
  lastName: "Last name, Surname, Family name, Guest last name",
  email: "E-mail, E-mail address, Guest e-mail",
  phone: "Phone, Phone number, Telephone, Mobile",
  address: "Address",
  country: "Country, Country code, Booker country",
  company: "Company",
  roomType: "Room type, Room type code, Room type name, Room category, Unit type, Room",
  ratePlan: "Rate plan, Plan, Rate plan code, Rate plan name, Rate code, Rate name",
  rooms: "Rooms, Number of rooms",
  checkIn: "Check-in, Check-in date, Arrival, Arrival date, From, Start date",
  checkOut: "Check-out, Check-out date, Departure, Departure date, To, End date",
  nights: "Nights, Number of nights, Duration nights",
  adults: "Adults, Number of adults",
  children: "Children, Number of children",
  childAges: "Child ages, Children ages, Children's ages, Ages",
  total: "Room total, Total, Total price, Price, Amount, Total amount",
  bookingTotal: "Booking total, Reservation total, Grand total",
  commission: "Commission, Commission amount",
  currency: "Currency",
  collectedBy: "Collected by, Payment collected by",
  requests: "Requests, Special requests, Remarks, Comments, Notes",
};

export type Column = keyof typeof SPELLINGS;
export const COLUMNS = Object.keys(SPELLINGS) as Column[];
export type Layout = Partial<Record<Column, number>>;

export const headerOf = (column: Column) => SPELLINGS[column].replace(/,.*/, "");

const MEANINGS = new Map(
  COLUMNS.flatMap((column) => SPELLINGS[column].split(",").map((text) => [headerKey(text), column] as const)),
);

export function columnNamed(header: string, currency: string): Column | undefined {
  return meaningOfHeader(MEANINGS, header, currency);
}

export function readLayout(table: Table, currency: string): Layout {
  const { headers, headerRow } = table;
  const faults = new Faults(table);
  const columns = headers.map((header) => columnNamed(header, currency));
  // Beside a room type, "Room" is a door number.
  const door = headers.findIndex((header) => headerKey(header) === "room");
  if (door >= 0 && columns.filter((column) => column === "roomType").length > 1) columns[door] = undefined;

  const layout: Layout = {};
  for (const [index, column] of columns.entries()) {
    if (!column) continue;
    const twin = layout[column];
    if (twin === undefined) layout[column] = index;
    else faults.add(headerRow, index, msg("file.columnTwice", { twin: headers[twin] ?? "" }));
  }
  const needs = (headings: string[], ...anyOf: Column[]) => {
    if (anyOf.every((column) => layout[column] === undefined))
      faults.add(
        headerRow,
        undefined,
        msg("file.columnNeeded", { columns: listParam(headings.map(quoted), "or") }),
      );
  };
  needs(["Reference", "Guest"], "reference", "guest", "lastName");
  needs(["Room type"], "roomType");
  needs(["Check-in"], "checkIn");
  needs(["Check-out", "Nights"], "checkOut", "nights");
  faults.refuseAny();
  return layout;
}
