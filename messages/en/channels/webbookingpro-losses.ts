export const webbookingproLosses = {
  inheritedPlan:
    "{channel} does not say whether a rate plan inherits its prices, count or restrictions from another. One that does ignores what it is sent, and can stay open when you close it.",
  separatePlans: "In WebBookingPro, give every mapped plan separate pricing and separate restrictions.",
  closedDeparture:
    "{channel} also forbids departure on a closed date, so a stay cannot end on the morning of a closed night.",
  occupancyPricing:
    "{channel} takes charges for further adults and children only where it has occupancy-based pricing switched on, and does not say whether it has.",
  askAboutPricing:
    "Ask WebBookingPro. If it is off, change the setting “Prices” to “One price for the room”.",
  adultPrices:
    "{channel} has one price for two adults up to the base occupancy, and never charges a larger party less.",
  oneAdultPrice:
    "{channel} is sent one price for two or more guests, so they pay what the dearest party does.",
  oneChildPrice:
    "{channel} knows no ages, so every child pays the most that one could, and an adult with a child pays the full rate.",
  noChildPrices: "{channel} is sent no child prices, so a party with children pays the room’s one price.",
  checkOutClosed: "The check-out day is closed, which also forbids departure there.",
  chargeFurtherGuests:
    "First have WebBookingPro switch on occupancy-based pricing, and then set Prices to “With charges for further guests”. Roomwire cannot see whether it is on: while it is off, every party pays the base price alone.",
  enterTax:
    "WebBookingPro takes taxes only with a new hotel, and only those without limits. Enter this one there, or collect it at the desk.",
  taxSentOnce:
    "{channel} was sent {name} when the hotel was created, but does not say that it adds it to a guest’s price.",
  checkTax: "Check on each site that a guest pays it once. Where it is left out, collect it at the desk.",
  taxChanged: "{channel} has {name} as it was when the hotel was created, and cannot be sent your change.",
  changeTax: "Make the same change in WebBookingPro.",
  taxGone:
    "{channel} was sent {name} when the hotel was created, and cannot be told that it no longer comes on top of your prices.",
  removeTax: "Remove it in WebBookingPro, if you have not yet done so.",
} as const;
