export const webhook = {
  eventNeeded: "Choose at least one event.",
  notFound: 'There is no webhook "{id}".',
  tooMany: "A property has at most {most} webhooks.",
  deliveryGone: "That delivery is no longer in the log.",
  otherSecret: "Its secret was saved under another ROOMWIRE_SECRET. Make a new one.",
  answered: "It answered with HTTP {status}.",
} as const;
