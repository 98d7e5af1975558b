import type { RateField } from "@/domain/fields";
import type { Link } from "./link";
import type { Terms } from "./terms";
import type { Verdict } from "./verdict";

/**
 * For a property system, which pushes the calendar to `Host.takeCalendar`. It alone sets the count of
 * each mapped room, and its count has already taken off the bookings that `forward` gave it.
 */
export interface PropertySystem<Credentials, Settings> {
  /** What it alone sets on each mapped rate. */
  fields: RateField[];
  /** How old the counts in a push can be when it arrives. */
  pushAgeMs(terms: Terms<Settings>): number;
  /** How long it may take to push a count that has changed. */
  pushEveryMs: number;
  requestFullPush(link: Link<Credentials, Settings>): Promise<Verdict>;
}
