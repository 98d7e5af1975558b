export const calendarFiles = {
  exportTitle: "Export the calendar",
  exportHelp: "A row per night, which you can edit and import again.",
  format: "Format",
  xlsx: "Excel (xlsx)",
  csv: "CSV",
  roomTypes: "Room types",
  ratePlans: "Rate plans",
  exportFile: "Export",
  importTitle: "Import into the calendar",
  importHelp:
    "Give it the columns Date (or From and To), Room type and Rate plan, and any of Price, Available, Min stay, Closed to arrival and the like. An empty cell leaves a value alone. An export makes a good start.",
} as const;
