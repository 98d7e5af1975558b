export const statusBar = {
  figures: "Average {average} · Lowest {lowest} · Highest {highest}",
  tipReservations: "Click the number to see the bookings",
  tipDetails: "Right-click for details",
  tipSwitch: "Space closes or opens",
  tipType: "Type a value, or {step}",
  tipCap: "Type the most rooms to offer there",
  rowCount: "{count, plural, one {# row} other {# rows}}",
  readOnly: "Read-only",
  saving: "Saving…",
  saved: "All changes saved",
  shortcuts: "Shortcuts",
} as const;
