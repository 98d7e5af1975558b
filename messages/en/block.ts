export const block = {
  takenRange: "Enter 0 to {rooms}.",
  cancelled: "Block {code} has been cancelled.",
  takenElsewhereNeeded:
    "This block is picked up in another system. List the rooms taken there, or give an empty list.",
  notFound: 'There is no group block "{code}".',
  ownBlock: 'The hotel has a block "{code}" of its own.',
  unmappedRoom: 'Block {code} holds room "{channelRoom}", which is not mapped.',
  roomsNeeded: "A block needs rooms.",
  exists: 'There is already a block "{code}".',
  changeThere: "Block {code} comes from a property system. Change it there.",
  cutOffPassed: "This date has passed, so the rooms would be released at once.",
  tooLong: "A block spans at most {most} nights.",
  extraGuestsNeedPrice: "Give the nightly price to which extra guests are added.",
  extraGuestsInBeds: "Each bed has its own price, so there are no extra guests.",
  tooManyComplimentary: "The block holds only {rooms, number} of these rooms.",
  badBookingMethod: "Give a code of up to three digits or capital letters.",
  listedTwice: "{roomType} is listed twice for {night}.",
  tooFewFree: "{roomType} has {free} free on {night}, not {rooms}.",
  fewerRooms:
    "The block holds {rooms, plural, =0 {no such rooms} one {# such room} other {# such rooms}} on {night}.",
  ended: "Block {code} has been {status, select, released {released} other {cancelled}}.",
  nothingToEnd: 'There is no block "{code}" to {action, select, release {release} other {cancel}}.',
  pickedUp:
    "Block {code} has {count, plural, =0 {rooms that were picked up elsewhere} one {# booking} other {# bookings}}, so it cannot be cancelled. Release what is left instead.",
  cutOffLate: "The cut-off cannot be after the block's last night, {night}.",
} as const;
