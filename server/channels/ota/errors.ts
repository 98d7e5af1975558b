import { type Message, msg } from "@/domain/message";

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
type Meanings = Map<string | undefined, { words: Message; cause?: Cause }>;

export const CODES: Meanings = new Map([
  [ERROR_CODE.unavailable, { words: msg("ota.errorUnavailable"), cause: "passing" }],
  ["249", { words: msg("ota.errorRate"), cause: "content" }],
  // Pausing would also stop the pull of bookings, which SiteMinder enables separately.
  ["375", { words: msg("ota.errorNotEnabled"), cause: "passing" }],
  [ERROR_CODE.invalidHotel, { words: msg("ota.errorHotel"), cause: "denied" }],
  ["400", { words: msg("ota.errorHotel"), cause: "denied" }],
  ["402", { words: msg("ota.errorRoom"), cause: "content" }],
  [ERROR_CODE.system, { words: msg("ota.errorSystem"), cause: "passing" }],
  [ERROR_CODE.unable, { words: msg("ota.errorUnable") }],
  ["497", { words: msg("ota.errorDenied"), cause: "denied" }],
  [ERROR_CODE.throttled, { words: msg("ota.errorThrottled"), cause: "passing" }],
  ["783", { words: msg("ota.errorRoomRate"), cause: "content" }],
]);

export const TYPES: Meanings = new Map([
  ["2", { words: msg("ota.errorUnsupported"), cause: "content" }],
  ["3", { words: msg("ota.errorBusinessRule"), cause: "content" }],
  [ERROR_TYPE.authentication, { words: msg("ota.errorSignIn"), cause: "denied" }],
  ["5", { words: msg("ota.errorSignInTimedOut"), cause: "passing" }],
  [ERROR_TYPE.authorization, { words: msg("ota.errorDenied"), cause: "denied" }],
  [ERROR_TYPE.protocol, { words: msg("ota.errorProtocol"), cause: "content" }],
  ["10", { words: msg("ota.errorFieldMissing"), cause: "content" }],
]);

/** A code says more than a type, except 448, which SiteConnect also gives with a wrong sign-in. */
export function causeOf(type: string | undefined, code: string | undefined): Cause | undefined {
  const ofType = TYPES.get(type)?.cause;
  if (code === ERROR_CODE.system && ofType === "denied") return ofType;
  return CODES.get(code)?.cause ?? ofType;
}
