/** The fewest and the most guests of a room type or a rate plan. */
export const guestLimits = {
  exactly: "For {most, plural, one {# guest} other {# guests}}",
  between: "For {fewest, number} to {most, number} guests",
  atLeast: "For at least {fewest, number} guests",
  roomTitle: "Minimum number of guests",
  planTitle: "Limit the number of guests",
  fewest: "Fewest guests",
  most: "Most guests",
  asRoom: "As the room",
  roomHelp:
    "Children count. With 2, a guest who comes alone cannot book it. Most channels need the same limit set there.",
  planHelp:
    "In each room, children included, such as 2 and 2 for a couples’ package. Most channels need the same limits set there.",
} as const;
