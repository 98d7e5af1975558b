export const googleLosses = {
  oneChildPrice:
    "{channel} takes one price per age bucket, so every child pays the dearest of the first, second and further child’s.",
  unpricedAges:
    "{channel} needs a price for every age below a priced one, so a child without one pays the most that one more adult adds.",
  ageZero:
    "{channel} takes no price for age 0 alone, so those children and the next ages pay the dearer of their prices.",
  endBucketLater: 'End the age bucket "{bucket}" at 1 or later.',
  intoTaxSeason:
    "{channel} shows a long stay that starts before a tax’s season with the tax on all its nights in season, beyond the most that you charge.",
  longStays: "{channel} is sent prices for stays of up to {nights} nights, and does not show longer ones.",
  stayUnlisted: "It is sent no price for more than {nights} nights.",
  childInStay:
    "{channel} takes one charge for each child’s age and stay, and is sent the most that such a child adds to any party.",
  averageNight:
    "{channel} knows only a stay’s average night, so a percent tax on some of its nights can come out higher or lower than yours.",
  sendNightly: "Have prices sent for each night, in this connection’s settings.",
  capacity: "{channel} lists a room for at most {most} guests.",
  refundable:
    "{channel} marks a rate as refundable only if its plan has a deadline for free cancellation, and some state none.",
  samePriceInBucket: "Give the first, second and further children of an age bucket the same price.",
} as const;
