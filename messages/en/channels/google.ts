export const google = {
  badAccountId: "A Hotel Center account ID is a number.",
  badKeyFile: "Paste the whole of the service account's JSON key file.",
  badLive: 'Live on Google is "hotel-center", "on" or "off".',
  badLanguage: 'A language is two small letters, such as "en".',
  partnerKey: "Partner key",
  partnerKeyHelp:
    "From Hotel Center's account settings. Add this server's IP address under its price settings too.",
  accountId: "Hotel Center account ID",
  accountIdHelp: "Only for Live on Google.",
  serviceAccountKey: "Service account key",
  serviceAccountKeyHelp:
    "Only for Live on Google: the JSON key of a service account that is a user of the Hotel Center account.",
  liveOnGoogle: "Live on Google",
  liveOnGoogleHelp: "Switching it here needs the account ID and the service account key.",
  liveOnGoogleHotelCenter: "As set in Hotel Center",
  liveOnGoogleOn: "On: show the hotel in ads and free booking links",
  liveOnGoogleOff: "Off: hide the hotel",
  language: "Language of room and rate names",
  languageHelp: "Two letters, such as en.",
  summary:
    "Sends rooms, prices, availability, taxes and promotions to Google's hotel search. Guests book on your own site, so no bookings come back. Needs a Hotel Center account.",
  badCode:
    "{kind, select, room {A room code for Google has 1 to 50 letters, digits, dots, dashes or underscores.} other {A rate code for Google has 1 to 50 letters, digits, dots, dashes or underscores.}}",
  childPricesDocument: "the child prices",
  taxesDocument: "the taxes and fees",
  modificationsDocument: "the rate modifications",
  promotionsDocument: "the promotions",
  roomsDocument: "the rooms and rates",
  liveDocument: "the Live on Google switch",
  testRefused: "Google refused the test: {words}",
  noPromotionCodes: "{channel} takes no promotion codes.",
  lastMinuteTooLate: "{channel} needs a last-minute offer to start at least one day before arrival.",
} as const;
