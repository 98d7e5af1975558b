export const hooroo = {
  badPath: "Enter a path such as {usual}.",
  usernameHelp: "Issued by Hooroo to the channel manager.",
  badGuests: "Enter a number of guests from 1 to 50.",
  badCommission: "Enter a percent from 0 to 50, such as 12.5.",
  pathHelp: "Change it only if Hooroo gives you another than {usual}, where {placeholder} is the hotel code.",
  includedGuests: "Guests included",
  includedGuestsHelp:
    "How many guests the price of every offer includes in Hooroo's portal. With it, Roomwire replaces the portal's charges for extra guests with yours.",
  commission: "Commission in percent",
  commissionHelp:
    "As in your contract. Hooroo reports bookings without it, and Roomwire adds it back to show what the guest paid.",
  descriptions: "Inclusion texts of the offers",
  descriptionsKeep: "Keep the texts that are in Hooroo’s portal",
  descriptionsSend: "Replace them with your rate plans’ descriptions",
  descriptionDocument: "the description of {plan}",
  offerNotShown: "Hooroo did not show the offer {offer}.",
  ratesPath: "Path for prices",
  rulesPath: "Path for restrictions",
  summary:
    "Sends availability, prices and restrictions to Qantas Hotels (Hooroo), and receives its bookings and cancellations. Hooroo gives credentials to channel managers, and the hotel must choose yours in its portal.",
  needs: "A channel manager’s credentials from Hooroo.",
  extraGuestsDocument: "the charges for extra guests",
  emptyRoomList: "Hooroo did not list its rooms: its reply was empty",
  inclusionsOf: "{name}: inclusion text",
  extraChargeOf:
    "{name}: {guest, select, adult {charge for an extra adult} child {charge for an extra child} other {charge for an extra infant}}",
} as const;
