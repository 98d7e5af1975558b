import { chunk } from "es-toolkit";
import type { ChannelField, Update } from "../connector";
import { STAY_LENGTHS } from "../ota/express";
import { keyOfTarget } from "../ota/spans";
import { COUNTS, RATES, RESTRICTIONS, soapUpdates } from "../ota/updates";
import { type Credentials, posOf, soap } from "./account";

/** The limit is 2 MB. The rest is room for the envelope. */
const MAX_BYTES = 1_950_000;

function cutToSize(message: Update[], encode: (part: Update[]) => string): Update[][] {
  if (message.length === 1 || Buffer.byteLength(encode(message)) <= MAX_BYTES) return [message];
  return chunk(message, Math.ceil(message.length / 2)).flatMap((half) => cutToSize(half, encode));
}

/** An entry holds one closure, and no two entries of a request may share a night, so each has its own request. */
const APART: ChannelField[][] = [STAY_LENGTHS, ["closedToArrival"], ["closedToDeparture"], ["closed"]];

export const updates = soapUpdates<Credentials>({
  soap,
  kinds: [RATES, ...APART.map((fields) => ({ ...RESTRICTIONS, fields })), COUNTS],
  // SiteMinder's table puts a price's dates on the control and its example on the Rate, so both have them.
  dialect: { weekdayFlags: true, datesOnRate: true },
  signed: (credentials) => ({ pos: posOf(credentials) }),
  groupOf: keyOfTarget,
  cutToSize,
});
