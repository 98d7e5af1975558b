/** The hotel's side of its booking page. */
export const ownPage = {
  name: "Booking page",
  offerTitle: "Take bookings on your own page",
  offerHelp:
    "Guests book with you directly, without commission or a contract. You see the page before they do.",
  create: "Create your booking page",
  guideStep: "Activate your booking page",
  guideHelp: "Look at the preview first. Guests see nothing until then.",
  ratesOnSale: "Sells from the calendar",

  tabRooms: "Rooms and prices",
  tabLook: "Look and texts",
  tabSite: "Your website",

  activate: "Activate the page",
  activated: "Guests can book now",
  open: "Open the page",
  openPreview: "Open the preview",
  preview: "Preview",
  previewTitle: "Your booking page, as a guest sees it",
  stop: "Stop taking bookings",
  stopQuestion: "Stop taking bookings on your page?",
  stopEffect:
    "The page asks guests to contact you instead. Those who have booked can still see and cancel their booking. Your other channels go on selling.",
  restart: "Take bookings again",
  takeDown: "Take the page offline",
  takeDownQuestion: "Take your booking page offline?",
  takeDownEffect:
    "Its address then leads nowhere, so remove the links to it from your website. Guests’ links to their bookings still work, and you can activate it again.",
  deleteQuestion: "Delete your booking page?",
  deleteEffect:
    "Its choice of rooms, its markup and its rules go with it. Its logo, texts and extras are kept.",

  "state-inactive": "Only you and your colleagues can see the page until it is activated",
  "state-closed": "The page takes no bookings, and asks guests to contact you",
  "state-stalled":
    "Guests can book, but Roomwire’s worker may have stopped, so they may get no e-mail. Ask whoever runs the server.",
  "state-selling": "Guests can book on your page",

  "warning-nothing-on-sale": "The page has nothing to sell. <link>Tick its rooms and plans</link>.",
  "warning-no-prices":
    "None of the next 90 nights has a price, so guests find no room. <link>Set prices</link>.",
  "warning-local-address":
    "The page’s address works only on the computer that runs Roomwire. Whoever runs it must give it a public one, in the setting ROOMWIRE_BOOKING_URL.",
  "warning-no-mail":
    "Guests see their confirmation, but get no e-mail, since no mail server is set. Whoever runs Roomwire can set one in ROOMWIRE_SMTP_URL.",
  "warning-nobody-told":
    "Nobody is told when a guest books. <link>Ask for an e-mail or a notification</link>.",
  "warning-no-contact":
    "Guests have no way to reach you. <link>Add a telephone number or an e-mail address</link>.",

  address: "Address for guests",
  improve: "Make it yours",
  "improve-details": "Describe the hotel, and add its photos",
  "improve-rooms": "Describe your rooms, and add their photos",
  "improve-look": "Add your logo, terms and extras",
  "improve-promotions": "Give a discount or a promotion code",
  "improve-site": "Put it on your website",
  "improve-report": "See what guests searched for",

  rooms: "What the page sells",
  roomsHelp: "A room type that you add later is ticked by itself, in the plans that the page sells.",
  noRooms:
    "There is nothing to sell yet. <link>Add a room type and a rate plan</link>, and they appear here.",
  sellNewPlan: "Sell it on your booking page",
  saveRooms: "Save what it sells",
  roomsSaved: "Saved what the page sells",
  editRate: "Markup and rules for {name}",

  look: "Colour and texts",
  logo: "Logo",
  logoHelp: "A PNG, JPEG, WebP or AVIF. A transparent background is kept.",
  yourLogo: "Your logo",
  chooseLogo: "Choose a logo",
  removeLogo: "Remove the logo",
  colour: "Colour",
  colourHelp: "For the page’s buttons. Their text turns black or white to stay readable.",
  "text-terms": "Terms",
  "help-terms": "Your house rules and conditions. What each plan allows for cancelling is shown by itself.",
  termsIn: "Terms in {language}",
  "text-privacy": "Privacy",
  "help-privacy":
    "How you use guests’ details. The page loads nothing from other sites, and its only cookie remembers a chosen language.",
  privacyIn: "Privacy text in {language}",
  saveLook: "Save colour and texts",
  lookSaved: "Saved the colour and texts",

  extras: "Extras",
  extrasHelp: "What guests can add to a booking, such as parking. None sells out.",
  addExtra: "Add an extra",
  extra: "Extra",
  extraNameIn: "Name in {language}",
  price: "Price",
  priceHelp: "With every tax.",
  basis: "Charged",
  "basis-stay": "Once a stay",
  "basis-night": "For each night",
  "basis-guest": "For each guest",
  "basis-guest-night": "For each guest and night",
  most: "Most in a booking",
  saveExtra: "Save extra",
  removeExtra: "Remove {name}",
  removeExtraQuestion: "Remove {name}?",
  removeExtraEffect: "Bookings that have it keep it.",
  remove: "Remove",

  site: "Put it on your website",
  siteHelp: "Use the address in e-mails and on social media, or paste one of these into your website’s HTML.",
  "snippet-button": "A button",
  "snippet-form": "A form for dates",
  "snippet-frame": "The whole page in a frame",
  snippetBook: "Book now",
  snippetArrival: "Arrival",
  snippetDeparture: "Departure",
  snippetAdults: "Adults",
  snippetSearch: "See prices",

  reportHelp: "For arrivals in this period, whenever the guest searched or booked.",
  searches: "Searches",
  bookings: "Bookings",
  cancelledNote: "{count, plural, one {# was} other {# were}} cancelled",
  conversion: "Bookings as a share of searches",
  empty: "Searches that found nothing",
  arrival: "Arrival",
  nights: "Nights",
  party: "Guests",
  partyOf:
    "{adults, plural, one {# adult} other {# adults}}{children, plural, =0 {} one {, # child} other {, # children}}",
  lastAsked: "Last asked",
} as const;
