export const PROBLEM_KINDS = [
  "overbooking",
  "unmapped-booking",
  "unreadable-message",
  "refused-update",
  "paused-connection",
  "silent-connection",
  "bookings-not-listed",
  "unconfirmed-booking",
  "prices-running-out",
  "block-cut-off",
  "failing-webhook",
  "unapplied-push",
  "channel-notice",
  "unaccepted-loss",
  "corrected-prices",
  "left-on-sale",
  "refused-sign-in",
  "closed-by-markup",
  "late-closure",
  "possible-duplicate",
  "booking-page",
] as const;

export type ProblemKind = (typeof PROBLEM_KINDS)[number];

/** Those that a person may have settled outside Roomwire, where it cannot see the cause go. */
export const DISMISSIBLE: ProblemKind[] = [
  "unreadable-message",
  "bookings-not-listed",
  "channel-notice",
  "corrected-prices",
  "unconfirmed-booking",
  "left-on-sale",
  "refused-sign-in",
  "booking-page",
];
