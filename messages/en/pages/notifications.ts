export const notifications = {
  title: "On this device",
  description: "A notification from {property}, even while Roomwire is closed. It names no guest.",
  unsupported: "This browser cannot show Roomwire’s notifications",
  unsupportedHelp:
    "They need an https:// address. On an iPhone, first choose Share and Add to Home Screen, and open Roomwire from there.",
  blocked:
    "This browser blocks notifications from Roomwire. Allow them in its settings for this site, and try again.",
  notSubscribed: "This browser could not reach its notification service. Try again later.",
  saved: "Saved for this device",
  save: "Save for this device",
  problemsAt: "{name}: {count, plural, one {# urgent problem} other {# urgent problems}}",
  bookingsAt: "{name}: {count, plural, one {# new booking} other {# new bookings}}",
} as const;
