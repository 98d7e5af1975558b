import { createHash } from "node:crypto";
import { z } from "zod";
import type { ForwardedBooking } from "../contract/deliveries";
import { statement } from "../contract/statement";
import type { Unconfirmed } from "../contract/verdict";
import type { ApaleoLink } from "./account";
import { type Found, heldSchema, isAlike, lookUp } from "./look-up";

// apaleo confirms every well-formed request. One that it cannot process is parked for the hotelier, and
// takes no room until they resolve it. Only a look-up tells the two apart.

/** Inference: a booking that apaleo can process shows within this time. */
const PATIENCE_MS = 60_000;
const ASK_AGAIN_MS = 5 * 60_000;

const expectedSchema = heldSchema.omit({ id: true, bookingId: true }).extend({ isNew: z.boolean() });
export type Expected = z.infer<typeof expectedSchema>;

/** A request that apaleo has accepted, and has not been seen to carry out. */
export const acceptedSchema = z.object({
  /** Of the booking as it was sent. */
  digest: z.string(),
  at: z.number(),
  expected: z.array(expectedSchema),
});
export type Accepted = z.infer<typeof acceptedSchema>;

export const digestOf = ({ status, details }: ForwardedBooking) =>
  createHash("sha256")
    .update(JSON.stringify([status, details]))
    .digest("base64url");

/**
 * What apaleo does not show yet. `found` are the reservations under `prefix`. A new one counts as soon as it
 * exists, since the hotelier may resolve it by giving it another room.
 */
export async function stillParked(expected: Expected[], found: Found[], prefix: string, link: ApaleoLink) {
  const parked: Expected[] = [];
  for (const one of expected) {
    const listed = one.externalId.startsWith(prefix) ? found : await lookUp(link, one.externalId);
    const there = listed?.find(({ held }) => held.externalId === one.externalId);
    if (one.isNew ? !there : there?.live && !isAlike(there.held, one)) parked.push(one);
  }
  return parked;
}

export function describeParked(booking: ForwardedBooking, accepted: Accepted, now: Date): Unconfirmed {
  if (now.getTime() - accepted.at < PATIENCE_MS) return { askAgainMs: PATIENCE_MS, alert: null };
  // A cancelled one needs nobody, but is watched in case it is resolved all the same.
  if (booking.status !== "confirmed") return { askAgainMs: ASK_AGAIN_MS, alert: null };
  const codes = accepted.expected.map(({ externalId }) => externalId).join(", ");
  return {
    askAgainMs: ASK_AGAIN_MS,
    alert: statement("apaleo.parked", { booking: booking.details.externalId, codes }),
  };
}
