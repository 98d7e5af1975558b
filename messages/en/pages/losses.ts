export const losses = {
  statementKeptClosed: "{loss} Nights that this would undersell are kept closed there.",
  acceptedNights: "Accepted, on {count, plural, one {# night} other {# nights}}",
  accepted: "Accepted",
  toAccept: "To accept",
  noNights: "No night affected yet",
  closesNights: "Closes {count, plural, one {# night} other {# nights}}",
  undersellsNights: "Undersells {count, plural, one {# night} other {# nights}}",
  keepClosed: "Keep such nights closed there",
  accept: "Accept",
  acceptAndSell: "Accept, and sell them",
  undersellingTitle: "Where it could undersell you",
  undersellingDescription:
    "It could charge less than your calendar, or sell a stay that you have ruled out. An admin decides on each.",
  othersTitle: "What this channel cannot show",
  othersDescription: "You can set these in the calendar, but they do not reach it as they are.",
} as const;
