export const valueOrigin = {
  sold: "Counted from bookings.",
  held: "Held for a group that has not picked them up yet, for a guest who is paying, or for an offer.",
  roomClosed: "Closed for this night, on every rate.",
  roomOpen: "Open by default.",
  stated:
    "{system} last had {count, plural, one {{count} room} other {{count} rooms}} left. Bookings that it had not counted are taken off.",
  offSale: "Off sale until its next count: {count, plural, one {{count} room} other {{count} rooms}}.",
  ownInventory:
    "{count, plural, one {{count} room} other {{count} rooms}} set for this night{taken, select, sold {, less {sold} sold} held {, less {held} held} both {, less {sold} sold and {held} held} other {}}.",
  defaultInventory:
    "{count, plural, one {{count} room} other {{count} rooms}} by default{taken, select, sold {, less {sold} sold} held {, less {held} held} both {, less {sold} sold and {held} held} other {}}.",
  inWholes: "{count, plural, one {# is} other {# are}} taken as part of another room type.",
  partClosed: "Its part {name} is closed.",
  partScarce: "It takes {count, number} of {name}, which has {left, plural, =0 {none} other {#}} left.",
  setBySystem: "Set by {system}.",
  own: "Set for this night.",
  overridesParent: "Overridden for this night, in place of {parent}.",
  overridesDefault: "Overridden for this night, in place of the room rate’s default.",
  basePrice: "Not set, so this party pays the base price.",
  unset: "Not set.",
  derived: "Derived from {parent}.",
  fromDefault: "The room rate’s default.",
} as const;
