/** The forecast on the Reports page. */
export const forecasting = {
  title: "Forecast",
  help: "The rooms that each night should have sold in the end, after cancellations, going by your own bookings.",
  chart: "Rooms sold, {nights}",
  summary:
    "About {forecast, plural, one {# room night} other {# room nights}} in the end, with {sold, number} on the books",
  forecast: "Forecast",
  range: "Likely range",
  nothing: "Nothing is booked or expected for these nights.",
  over: "These nights are over, or more than two years away.",
  showNext: "Show the next 90 nights",
  tooLittle: "Too little history for a forecast",
  tooLittleHelp:
    "It needs {needed, number} past nights with bookings that say when they were made, and has {nights, number}. Import your past bookings with a “Booked on” column, and “Cancelled on” if you have it. A year of them is best. If you imported them without those columns, undo that import first. Otherwise it starts by itself once enough nights have passed.",
  toImport: "Go to Bookings to import",
  accuracy: "How far can you trust it?",
  accuracyHelp:
    "We forecast nights of your past year from what was known at the time, and compared that with what they sold. It knows nothing of your prices, or of events that move.",
  untested: "There are too few past nights to test it on yet, so take it as a rough guide.",
  ahead: "{count, number} days ahead",
  missed: "Off by {rooms, plural, one {# room} other {# rooms}}",
  missedHelp: "a night, on average. The books alone were off by {rooms, number}.",
} as const;
