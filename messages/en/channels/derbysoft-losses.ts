export const derbysoftLosses = {
  notActivated: "{channel} has not activated {name}, so it is not sent.",
  askToActivate: "Ask the distributor to activate it, and then run a full sync.",
  ageBands:
    "{channel} takes one charge for each age, and is sent the most that such a child adds to any party, until its live check finds the exact price.",
  commonRate:
    "{channel} takes one price for all parties, and is sent the dearest, until its live check finds the exact price.",
  askByParty: "If the distributor can read them, send a price for each party in this connection’s settings.",
  corporateRate: "{channel} shows {name} only to a live check with one of its corporate codes.",
  unknownCorporateRate:
    "{channel} has no mapped rate with the ID “{rate}”, which is named as a corporate rate, so the rate that was meant may be public.",
  correctCorporateRate: "Correct “Corporate rates” in this connection’s settings.",
  liveCheckAddsTax:
    "Its live check adds it before a guest books. A tax that is charged by the night shows from the start.",
  nightlyRounding:
    "{channel} is sent each night with its taxes rounded up, so a stay may show a cent a night more until its live check.",
  mostTaxedNights:
    "{channel} is sent each night with its taxes, so a long stay shows a tax on more nights than you charge, until its live check.",
  askByLength: "Ask the distributor to take prices by length of stay, and then run a full sync.",
  beforeTax: "{channel} asks for prices before tax, and learns of your taxes only from its live check.",
  askAfterTax: "Ask the distributor to take prices after tax, and then run a full sync.",
  longStays: "{channel} is told of stays of up to {nights} nights, and does not show longer ones.",
  raiseLengthsOrDropPattern:
    "Raise “Lengths of stay that are sent” in this connection’s settings, or leave out the “Pattern of stay lengths”.",
  raiseLengths: "Raise “Lengths of stay that are sent” in this connection’s settings.",
  stayUnlisted: "It is sent no stay of {nights, plural, one {# night} other {# nights}} from that day.",
  partyUnpriced: "It is sent no price for this party.",
} as const;
