export const pmsxchange = {
  badUpload: 'Upload is "yes" or "no".',
  badImport: 'Import is "yes" or "no".',
  badAgentCodes: "Give each connection's name with its code, as in: My channel=ABC, Another=XYZ.",
  requestorId: "Requestor ID",
  requestorIdHelp: "The code that SiteMinder gave the property system.",
  upload: "Upload of bookings",
  uploadHelp:
    "Passes your bookings, with their guests’ details, to the apps that you use through SiteMinder Exchange.",
  uploadYes: "Upload every booking",
  uploadNo: "Upload none",
  marketCodes: "Market codes",
  marketCodesHelp:
    "If an app behind SiteMinder sorts bookings by market: each rate’s code in SiteMinder with its market, as in BAR=LEISURE, CORP=BUSINESS.",
  badMarketCodes: "Give each rate’s code with its market, as in BAR=LEISURE, CORP=BUSINESS.",
  agentCodes: "Booking agent codes",
  agentCodesHelp:
    "SiteMinder’s code for each of your other connections, for the upload: My channel=ABC, Another=XYZ.",
  import: "Earlier bookings",
  importHelp:
    "SiteMinder must have enabled its reservation import. A booking that you have also entered by hand is then counted twice.",
  importNo: "Do not ask for them",
  importYes: "Ask SiteMinder once for its future bookings",
  summary:
    "Makes Roomwire the property system behind SiteMinder: it sends the calendar, collects the bookings of SiteMinder's channels, and uploads your bookings. SiteMinder gives an address and credentials to systems that it has certified.",
  needs: "Certification by SiteMinder as a property system.",
  importDocument: "the request for its earlier bookings",
  pullRefused: "SiteMinder did not give its bookings: {words}",
  confirmationRefused: "SiteMinder refused the confirmation of its bookings: {words}",
  maximumsDocument: "the maximum stays",
  importNotAllowed:
    "The account may not have reservation import (HTTP {status}). Ask SiteMinder for it, or import the bookings from a file.",
  uploadNotAllowed: "The account may not have reservation upload. {why}",
} as const;
