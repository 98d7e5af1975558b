/** From OpenTravel's Error Warning Type and Error Code lists. */
export const ERROR_TYPE = { authentication: "4", authorization: "6", protocol: "7", processing: "12" };
export const ERROR_CODE = {
  unavailable: "187",
  invalidHotel: "392",
  system: "448",
  unable: "450",
  throttled: "737",
};

/** "denied" pauses the connection, "passing" is retried, and "content" refuses the message. */
export type Cause = "denied" | "passing" | "content";

/** `words` stand in for an error that came without any. One with no `cause` decides nothing. */
type Meanings = Map<string | undefined, { words: string; cause?: Cause }>;

export const CODES: Meanings = new Map([
  [ERROR_CODE.unavailable, { words: "The system is unavailable", cause: "passing" }],
  ["249", { words: "The rate code is unknown", cause: "content" }],
  // Pausing would also stop the pull of bookings, which SiteMinder enables separately.
  ["375", { words: "The hotel is not enabled for updates", cause: "passing" }],
  [ERROR_CODE.invalidHotel, { words: "The hotel code is unknown", cause: "denied" }],
  ["400", { words: "The hotel code is unknown", cause: "denied" }],
  ["402", { words: "The room code is unknown", cause: "content" }],
  [ERROR_CODE.system, { words: "The system failed", cause: "passing" }],
  [ERROR_CODE.unable, { words: "The request could not be processed" }],
  ["497", { words: "Access is denied", cause: "denied" }],
  [ERROR_CODE.throttled, { words: "Too many requests were sent", cause: "passing" }],
  ["783", { words: "The room or its rate was not found", cause: "content" }],
]);

export const TYPES: Meanings = new Map([
  ["2", { words: "The request is not supported", cause: "content" }],
  ["3", { words: "A business rule forbids it", cause: "content" }],
  [ERROR_TYPE.authentication, { words: "The user name or password is wrong", cause: "denied" }],
  ["5", { words: "The sign-in timed out", cause: "passing" }],
  [ERROR_TYPE.authorization, { words: "Access is denied", cause: "denied" }],
  [ERROR_TYPE.protocol, { words: "The request breaks the protocol", cause: "content" }],
  ["10", { words: "A required field is missing", cause: "content" }],
]);

/** A code says more than a type, except 448, which SiteConnect also gives with a wrong sign-in. */
export function causeOf(type: string | undefined, code: string | undefined): Cause | undefined {
  const ofType = TYPES.get(type)?.cause;
  if (code === ERROR_CODE.system && ofType === "denied") return ofType;
  return CODES.get(code)?.cause ?? ofType;
}
