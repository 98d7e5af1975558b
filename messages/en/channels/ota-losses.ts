export const otaLosses = {
  oneAdultPrice:
    "{channel} takes one price for the room, so it is sent that of the dearest number of adults.",
  noChildPrices: "{channel} is sent no child prices, so a family pays the room's price alone.",
  oneChildPrice:
    "{channel} takes one price for every child, so it is sent the most that any child adds on that night.",
  oneExtraAdultCharge:
    "{channel} takes a discount for a lone guest only, and one charge for each extra adult, set so that no party of adults pays less than your price.",
  includedChildren: "{channel} charges nothing for a child who is among the guests that the price includes.",
  baseOccupancyOne: "Set the room rate’s base occupancy to 1, so that every child is an extra guest.",
  ownPrices: "{channel} sets its own prices for {name}.",
  ownCount: "{channel} keeps its own count for {name}, so it can sell rooms that you do not have.",
  noUpdates:
    "{channel} takes no updates for {name}, so it can sell at its own prices, and on nights that you have closed or filled.",
  askForUpdates: "Ask the channel to let your channel manager update this rate, and fetch its rooms again.",
  switchToOccupancy:
    "First have the channel switch this hotel to occupancy-based pricing. Only then set Pricing model to “A price for each number of adults, with extra children”. A channel that has not switched refuses those prices, or goes on selling as it does now.",
  switchToIncluded:
    "First have the channel confirm that it charges for extra guests. Only then set Pricing model to “A price for the guests included, with a single rate and extra guests”. Roomwire cannot see whether it does: if not, every party pays the base price alone.",
  sendThroughLimits:
    "Set the limit on arrivals instead. Or have the channel confirm that it takes such limits, and only then set Stay limits to “On arrival, and through a night”: a channel that does not take them refuses or ignores them.",
  perDayOnly:
    "{channel} has not switched this hotel to occupancy-based pricing, going by its room list. It charges nothing for a child who takes an adult’s place, and may refuse the prices of larger rooms.",
  switchOrGoBack:
    "Have the channel switch, and then run a full sync. Or set Pricing model back to what the channel has agreed to.",
} as const;
