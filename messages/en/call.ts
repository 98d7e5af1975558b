export const call = {
  replyStopped: "The reply could not be read. {why}",
  replyTooLarge: "The reply is larger than {most} MB.",
  damagedReply: "The reply is damaged and cannot be decompressed.",
  redirects: "{host} keeps redirecting the request.",
  refused: "it refused the connection",
  unknownName: "its name was not found",
  noPickUp: "it did not pick up",
  badCertificate: "its certificate is not valid ({code})",
  failed: "the connection failed",
  unreachable: "Could not reach {host}: {why}.",
  badCharacter: "The credentials hold a character that cannot be sent, such as a line break.",
  broke: "The connection to {host} broke before it had answered.",
  stopped: "Roomwire stopped the call before the answer came.",
  timedOut: "It did not answer within {seconds} seconds.",
  tooManyPages: "{channel} lists more than {most} pages.",
  noList: "{channel} sent a reply that holds no list.",
  noRoomList: "{channel} did not list its rooms: {words}",
  needsAddress: "This connection needs the channel's address.",
  notNow: "{channel} cannot take the request now{quoted, select, yes {: {words}} other {.}}",
  throttled: "{channel} asked for fewer requests{quoted, select, yes {: {words}} other {.}}",
  outOfOrder: "{channel} is out of order (HTTP {status}){quoted, select, yes {: {words}} other {.}}",
  noService:
    "{channel} has no service at this address (HTTP {status}){quoted, select, yes {: {words}} other {.}}",
  redirected:
    "{channel} redirects this address elsewhere (HTTP {status}){quoted, select, yes {: {words}} other {.}}",
  emptyReply: "{channel} sent an empty reply{quoted, select, yes {: {words}} other {.}}",
  webPage: "{channel} sent a web page instead of a reply{quoted, select, yes {: {words}} other {.}}",
  unsettled:
    "{channel} sent a reply that settles nothing (HTTP {status}){quoted, select, yes {: {words}} other {.}}",
  denied:
    "{channel} does not accept these credentials for this hotel{quoted, select, yes {: {words}} other {.}}",
  noReason: "It gave no reason.",
} as const;
