export const PROBLEM_KINDS = [
  "overbooking",
  "unmapped-booking",
  "unreadable-message",
  "refused-update",
  "paused-connection",
  "silent-connection",
  "bookings-not-listed",
  "prices-running-out",
] as const;

export type ProblemKind = (typeof PROBLEM_KINDS)[number];
