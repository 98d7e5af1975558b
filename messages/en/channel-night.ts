export const channelNight = {
  row: "{name} on {channel}",
  noChannel: 'The property sells on no connection "{id}".',
  notSold: "{channel} is not told what to sell of {name}. Map it first, and not for bookings only.",
  sameEverywhere:
    '"{label}" is the same on every channel.{stray, select, inventory { To offer one channel fewer rooms, set "cap".} other {}}',
  capOrAvailable: 'For one channel, "available" means "cap". Set one of them.',
  capNeedsChannel: '"cap" limits the rooms on one channel: name it in "connection".',
  aboveLargerParty:
    "for {adults, plural, one {# adult} other {# adults}}, the price {price} is above the {other} that more adults pay.",
  belowSmallerParty:
    "for {adults, plural, one {# adult} other {# adults}}, the price {price} is below the {other} that fewer adults pay.",
  unusualPrice: "{name}, {nights}: {price} is far from the {usual} that it would otherwise cost there.",
  noHotelPrice: "{name}, {nights}: the hotel has no price for these nights, so they stay closed there too.",
  staysClosed:
    "{name}, {nights}: the hotel's own closure still holds there. Lift it in the hotel's calendar.",
  undoChannelGone: "This cannot be undone: the connection {channel} has been deleted since.",
  undoOtherCurrency:
    "This cannot be undone: its prices are in {currency}, in which {channel} no longer sells.",
  pricesInOldCurrency:
    "{channel} has prices of its own in {currency} ({name}: {nights}). Clear them in the calendar before changing its currency.",
  otherParty:
    "{name} on {channel} has prices of its own on {nights}. They stay as they are, and would then be for {adults, plural, =0 {each adult} one {# adult} other {# adults}}.",
  unknownInFile: "No channel is called {value}. The property sells on {known}.",
  noneForFile: "No channel is called {value}, and the property sells on none. Leave this cell empty.",
  twinInFile: "Several channels are called {value}. Write the id of one: {ids}.",
  notInPriceList:
    'A price list sets prices for every channel. For one channel, use a table with the columns "From", "To", "Room type", "Rate plan", "Channel" and "Price".',
  currencyInFile: "{channel} sells in {currency}, and this is marked as {value}.",
} as const;
