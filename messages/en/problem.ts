export const problem = {
  notOpen: "That problem is no longer open.",
  notDismissible: "This problem closes by itself once its cause is gone.",
  cutOff:
    "Block {code} has passed its cut-off. It is picked up in another system, so its rooms stay held until you confirm what is left.",
  noCount:
    "{connection} has sent no count of {names} for {night}, so the calendar may be out of date. Check that it can reach Roomwire's address, then start a full sync.",
  unreadablePush:
    "{connection} sent an update that Roomwire could not read in full, so the calendar may be out of date. {why} A full sync asks for everything again.",
  openLoss:
    "{loss}{others, plural, =0 {} one { It differs from your calendar in # more way.} other { It differs from your calendar in # more ways.}} {meanwhile, select, closed {The nights concerned are closed there until an admin decides.} other {It goes on selling until an admin decides.}}",
  refusedCells:
    '{connection} refused "{label}" for {name} on {night}{others, plural, =0 {} other { and {others} more}}: {reason}',
  messageSetAside:
    "A message from {connection} was set aside, and may hold a booking. {why} It is read again only if it changes, or if you replay it.",
  unreadableMessage: "A message from {connection} could not be read, and may hold a booking.",
  emptyFeed:
    "The calendar of listing {channelRoom} is suddenly empty. If its bookings really were cancelled, choose “This takes no room” for each on the channel’s page.",
  unreadFeed:
    "{connection} may have bookings that Roomwire cannot see, and none is cancelled meanwhile. {faults}",
  unappliedPush: "{connection} sent what Roomwire cannot take. {faults}",
  unnamedRoom: "a room that it does not name",
  namedRoom: 'room "{room}"',
  unmappedRoom:
    "{connection} booking {booking} is for {room}, which is not mapped, so it takes no room off sale.",
  unmappedRate:
    '{connection} booking {booking} is for rate "{rate}" of {room}, which is not mapped; the room is counted.',
  overbookedBy: "{name} is overbooked on {nights} by booking {booking}.",
  overbooked: "{name} is overbooked on {nights}.",
  pricesEnd:
    "{name} has no prices from {night}, so it is closed from then on.{others, plural, =0 {} one { Prices end for # other room type too.} other { Prices end for # other room types too.}}",
  refusedDelivery: "{connection} refused {what}: {reason}",
  unconfirmedBookings:
    "{connection} does not list these bookings as Roomwire has them, and has not said what became of them: {named}{more, plural, =0 {} other { and # more}}. They may have been cancelled or changed, and keep their rooms meanwhile. Check them in its extranet.",
  notListed:
    "{connection} would not list the bookings that it already holds, so they are not counted. {next, select, retry {Roomwire will ask again with each Verify, or import them.} other {Import them.}} {why}",
  correctedPrices:
    "{connection} was not charging what your calendar means, so Roomwire is correcting its prices on {nights, plural, one {# night} other {# nights}} in {rates, plural, one {# room rate} other {# room rates}}. For {party} in {name} on {night} it asked {before}, and is to ask {after}. Bookings already made keep their price.",
  silent:
    "{connection} {aspect, select, bookings {is not handing over its bookings} both {is neither taking updates nor handing over its bookings} other {is not taking updates}}. {why} Roomwire keeps trying.",
  paused: "{connection} is paused, and is selling from what it was last told. {why}",
  failingWebhook: "The webhook {name} is not taking its events. Roomwire tries each for two days.",
  restored:
    "This data was restored from a backup of {day} at {time} UTC. {connection} cannot list its bookings, so any made, changed or cancelled there since may be missing. Check its extranet.",
  unclosedMapping:
    '{connection} refused to close rate "{channelRate}" of room "{channelRoom}", which is no longer mapped: {reason} If it still exists there, close it in its extranet.',
  uncollected:
    "{connection} was disconnected before its last bookings were collected. Look in its extranet for any made since {day}.",
  oldHotel:
    'Hotel "{hotelCode}" on {connection} is no longer connected, but may go on selling {rates}, and its bookings do not reach Roomwire. Close it in the extranet.',
  leftByDisconnection:
    "{connection} is disconnected, but may go on selling {rates}. Close {count, plural, one {it} other {them}} in its extranet.",
  unmappedWhileDisconnected:
    "{rates} {count, plural, one {was} other {were}} unmapped while {connection} was disconnected, and may still be on sale there. Close {count, plural, one {it} other {them}} in its extranet.",
  withdrawnWhilePaused:
    "{connection} is paused, so it goes on selling {rates}, which you no longer offer. Resume it to close {count, plural, one {that} other {them}}.",
  refusedSignIn:
    "A request to the address of {connection} had the wrong password or secret, and was turned away with any booking in it. Give the channel its sign-in again. If it has the right one, someone else knows the address.",
  closedByMarkup:
    "{name} is closed on {connection} on {nights}, since the markup leaves nothing of its price.",
  valueComesFrom: "The value comes from {name}.",
  lateClosure:
    "{connection} may still be selling {name} on {night}. Its closure has waited more than {minutes} minutes to go out. Close it in the channel’s own extranet until it has.",
} as const;
