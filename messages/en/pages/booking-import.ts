export const bookingImport = {
  alreadyHere: "Already here, and left alone: {count, plural, one {# booking} other {# bookings}}.",
  imported: "{count, plural, one {# booking} other {# bookings}} imported",
  importExistingBookings: "Import existing bookings",
  import: "Import {count, plural, one {# booking} other {# bookings}}",
  columnsHelp:
    "Give it a row for each room, with the columns Reference, Guest, Room type, Check-in and Check-out, and any of Channel, Status, Rate plan, Adults, Child ages, Total, E-mail and Phone. Use a channel’s own booking number as the reference, and that booking is counted once when the channel delivers it.",
  guest: "Guest",
  stay: "Stay",
  total: "Total",
  status: "Status",
  newCount: "{count, plural, one {# new booking} other {# new bookings}}.",
  nothingNew: "Nothing is new.",
  newBookings: "New bookings",
} as const;
