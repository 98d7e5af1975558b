export const webhook = {
  eventNeeded: "Choose at least one event.",
  notFound: 'There is no webhook "{id}".',
  tooMany: "A property has at most {most} webhooks.",
  deliveryGone: "That delivery is no longer in the log.",
} as const;
