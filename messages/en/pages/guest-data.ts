export const guestData = {
  eraseTitle: "Erase the guests of {count, plural, one {# past booking} other {# past bookings}}?",
  periodUnit: "days",
  eraseHelp: "They are older than this period, and go within ten minutes. This cannot be undone.",
  erase: "Save and erase",
  saved: "Retention period saved",
  title: "Guest data",
  description:
    "Erasing removes names, contact details, requests, notes and the channel’s messages. Dates, rooms and amounts stay. To erase one guest now, open their booking.",
  period: "Erase guests after check-out",
  periodHelp: "Leave it empty to keep them for ever.",
  save: "Save period",
} as const;
