export const push = {
  otherCurrency: "The prices are in {theirs}, and the property's are in {ours}.",
  noPrice: "There is no price above zero.",
  partyUnpriced: "There is no price for {adults} adults, whom {name} takes. They pay the base price.",
  rateUnmapped: "It is not mapped, so only its room's count is taken.",
  roomUnmapped: 'Its room "{channelRoom}" is not mapped.',
  fault:
    'Rate "{rate}", {nights}. {why}{part, select, count { No room is on sale until it sends a count.} prices { The rate is closed until it sends prices that can be taken.} restrictions { The rate is closed until it sends restrictions that can be taken.} other {}}',
  unstorable: "It holds a value that cannot be stored.",
} as const;
