export const WEBHOOK_EVENTS = [
  "reservation.created",
  "reservation.changed",
  "reservation.cancelled",
  "calendar.changed",
  "problem.opened",
  "problem.updated",
  "problem.closed",
] as const;

export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

/** An endpoint keeps the version that it was made with, so that a new shape cannot break it. */
export const WEBHOOK_VERSION = 1;
