export const ostrovokLosses = {
  matchOccupancies:
    "In Ostrovok’s extranet, give the plan one occupancy for each number of adults that the room takes, and run Verify.",
  derivedPlan:
    "{channel} derives {name} from another plan, and may sell it at that plan’s price less a discount.",
  mapPlanWithoutParent: "Map a plan that has no parent on Ostrovok.",
  smallerRoom: "{channel} is sent prices of {name} for no more than {priced} of its {adults} adults.",
  largerRoom:
    "{channel} lists {name} for more than {adults, plural, one {# adult} other {# adults}}, and sells those occupancies at any price that is set there.",
  fixedAllotment:
    "{channel} holds a fixed allotment of {name}, which stays on sale when you close or sell out.",
  removeAllotment:
    "Ask Ostrovok’s staff to remove it, and run Verify. Until then, hold those rooms back from your other channels.",
  largerPartyPrice:
    "{channel} lets guests book at the price for a larger party, so a price for more adults that is below one for fewer is raised to it.",
  setChildPrices: "Set child prices in Ostrovok’s extranet. Roomwire cannot see them.",
  currency: "{channel} sells in {currency}, so every rate is kept closed.",
  setCurrency: "Give this connection that currency and an exchange rate.",
  noOccupancy: "{channel} lists no occupancy that fits {name}, so it is kept closed.",
  risingPrices:
    "Never ask less of more adults than of fewer, and give the plan an occupancy for each number of adults in Ostrovok’s extranet.",
} as const;
