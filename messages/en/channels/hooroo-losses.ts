export const hoorooLosses = {
  setGuestsIncluded:
    "Set Guests included to the number in Hooroo’s portal, so that it is sent your charges for extra guests. Roomwire cannot see that number: if the two differ, Hooroo charges for other guests than Roomwire shows.",
  portalExtraGuests: "{channel} adds any charges for extra guests that are set in its portal.",
  replacePortalCharges:
    "Set Guests included to the portal’s number to replace them with yours, or set them to 0 there.",
  oneExtraAdultCharge:
    "{channel} takes one charge for each extra adult on every night, and a price set so that no party of adults pays less than yours.",
  oneExtraChildCharge:
    "{channel} is not sent a night’s own child price. Every child pays one amount, the room rate’s default, which is 0 if it has none or only a percent. A child among the guests included pays nothing.",
  defaultChildAmounts:
    "Give the room rate its child prices as default amounts, not as percents or by night. To charge every child, first set one guest included in Hooroo’s portal, and then here.",
  netAmounts:
    "{channel} reports bookings net of its commission, so their amounts are less than the guest paid.",
  setCommission: "Set Commission (%) to the percent in your contract.",
  sharedOffer:
    "{channel} gives each room its own offer codes, but {offer} is mapped in several, whose prices and closures may overwrite each other.",
  mapOwnOffers: "Map each room to its own offer.",
} as const;
