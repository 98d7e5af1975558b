export const apaleoLosses = {
  readOnlyCalendar:
    "{channel} sets the counts, prices and restrictions of the mapped rooms and rates, which become read-only here.",
  noCalendarSent:
    "{channel} is sent no calendar, so closing a room, holding a group block or closing this connection stops no sale made there.",
  slowPushes:
    "{channel} sends its changes every five minutes, so a room sold there stays on sale here until then.",
  untoldStays: "{channel} is not told of stays in unmapped rooms, nor of cards.",
} as const;
