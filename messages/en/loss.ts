export const loss = {
  untoldTax: "{channel} is not told of {name}, which comes on top of your prices.",
  enterTax:
    "Enter it on the channel, or collect it at the desk. A tax that is included in your prices needs neither.",
  untoldStayDiscounts:
    "{channel} is sent prices by the night, so it shows stays of {nights, number} nights or more in {name} without their discount.",
  sellLongStayPlan:
    "Set the same discount on the channel, or map a derived plan that is that much lower and has a minimum stay.",
  setSameRule: "Set the same rule on the channel.",
  untoldChildPrices: "{channel} takes no child prices, and counts only the adults of a party.",
  oneBedEach: "{channel} sells each bed as a room for one, so a party there books one for each guest.",
  extraGuest:
    "{channel} is sent no price for a child who pays as an adult in a room that already has all its adults, and can let that child stay free.",
  roomRate: "{room}, {rate}",
  priceEveryAge: "Give children of every age a price, which may be 0.",
  sameChildPrice: "Give children of every age the same price.",
  limitArrivals: "Set the limit on arrivals instead.",
  untoldChildAge: "{channel} is not told that the hotel takes children from the age of {age} only.",
  untoldNoChildren: "{channel} is not told that the hotel takes no children.",
  minStayThrough:
    "{channel} takes no minimum stay through a night: it applies it only to guests who arrive on that night, so it can sell a stay that starts earlier.",
  maxStayThrough:
    "{channel} takes no maximum stay through a night: it applies it only to guests who arrive on that night, so it can sell a stay that starts earlier.",
  examplePriceIfOpen: "{roomRate}: if {night} were on sale here, {party} would pay {there}, not {own}.",
  examplePrice:
    "{roomRate}: on {night}, {party} {guests, plural, one {pays} other {pay}} {there} here, not {own}.",
  exampleLongStay:
    "{roomRate}: for {party}, {nights, number} nights from {night} cost {there} here, not {own}.",
  exampleTax:
    "{roomRate}: for {party} and {nights, plural, one {# night} other {# nights}} from {night}, the price here leaves out {missing} of your total of {total}.",
  exampleCloses:
    "{roomRate}: {nights, plural, one {# night} other {# nights}} from {night} cannot be booked here{byParty, select, true { by {party}} other {}}, though your calendar sells that stay.",
  exampleOpensIfOpen:
    "{roomRate}: if it were not kept closed, {nights, plural, one {# night} other {# nights}} from {night} could be booked here{byParty, select, true { by {party}} other {}}, though your calendar says: {reason}",
  exampleOpens:
    "{roomRate}: {nights, plural, one {# night} other {# nights}} from {night} can be booked here{byParty, select, true { by {party}} other {}}, though your calendar says: {reason}",
  untoldFewestGuests: "{channel} can offer {name} to fewer than {fewest, number} guests.",
  untoldMostGuests: "{channel} can offer {name} to more than {most, plural, one {# guest} other {# guests}}.",
  setSameGuestLimit: "Set the same limit on the channel, or stop selling these room rates there.",
} as const;
