export const bookingComLosses = {
  policyUnsent: "{channel} did not let Roomwire send the child policy ({why}).",
  enterBuckets: "Enter the same age buckets in the extranet, and set Child policy to “Kept in the extranet”.",
  youngestBucket: "{channel} takes no child younger than the first age bucket, which starts at {age}.",
  startBucket: "Start the first age bucket at {age}.",
  childPricesUnsent: "{channel} is sent no child prices without the child policy.",
  threeBuckets: "{channel} takes {most} age buckets, so children from {age} pay as adults.",
  keepToBuckets: "Keep to {most} age buckets.",
  childAboveAdult: "{channel} takes no child price above the adult price, so a higher one is lowered to it.",
  childrenAsAdults: "{channel} counts a child who has no price towards the room's most adults.",
  occupancyPricing:
    "First have Booking.com switch the hotel to occupancy-based pricing, and then run Verify. Choose it as the Pricing model here too. That setting alone switches nothing: Booking.com goes on selling as it does now.",
  oneRoomPrice:
    "{channel} takes, under standard pricing, one price for two or more adults, so they all pay the dearest.",
  usualDifferences:
    "{channel} takes, under derived pricing, only the usual differences per number of adults, so a night with others is raised until no party pays less.",
  noSinglePrice: "{channel} takes no price for one guest on {name}, so every party pays the dearest.",
  switchOnSinglePrice: "Switch that price on in the extranet, enter it there for any night, and run Verify.",
  mapOtherRate: "Map a rate that Booking.com does not set by itself, or change this one in the extranet.",
  otherOccupancy:
    "{channel} sells {name} to at most {adults, plural, one {# adult} other {# adults}}, and the hotel to {own}.",
  matchOccupancy: "Give the room the same number of adults here and in the extranet.",
  ownPrices: "{channel} sets the prices of {name} itself.",
  ownRestrictions: "{channel} sets the stay and arrival restrictions of {name} itself.",
  ownDepartures: "{channel} sets by itself on which days {name} is closed to departure.",
  twoDecimals: "{channel} takes two decimals, so prices are rounded up to them.",
  longestStay:
    "{channel} sells no stay of more than {nights} nights, so a night with a longer minimum is closed.",
  allowLongerStays: "Allow longer stays in the extranet, up to {nights} nights, and run Verify.",
  equalThroughStays:
    "{channel} takes no maximum stay through a night that equals its minimum, so a guest who arrives earlier may stay one night longer.",
  useExactStay: "Use an exact stay, or limits on arrival.",
  liftedAdvance:
    "{channel} is told to lift a maximum advance by one of {days} days, so those nights go on sale no earlier.",
  stayTooLong: "It takes stays of up to {nights} nights.",
  lowerChildPrices: "Keep every child price at or below the room’s price.",
} as const;
