import { pickBy } from "es-toolkit";
import { wordsOf } from "../typed/text";
import { compareGuests } from "./compare-guests";
import { pairStays, sameDates } from "./pair-stays";
import type { Guest, Revision, Stay } from "./revision";

/** As a calendar feed's: its one adult is a stand-in, and so is any name that it has. */
export const statesOnlyDates = ({ imported, currency, stays }: Revision) =>
  !imported && currency === null && stays.length > 0;

/** A booking as `newer` states it, with what that leaves out taken from another record of it. */
export function fillIn(newer: Revision, older: Revision): Revision {
  const datesOnly = statesOnlyDates(newer);
  const oneCurrency = newer.currency === null || newer.currency === older.currency;
  const unpriced = oneCurrency && newer.total === null;
  const pairs = pairStays(older.stays, newer.stays, [sameDates, () => true]);
  const source = newer.source ?? older.source;
  return {
    ...newer,
    ...(source && { source }),
    ...(oneCurrency && { currency: older.currency, commission: newer.commission ?? older.commission }),
    ...(unpriced && { total: older.total }),
    ...(datesOnly && { fromFeed: true, taxes: older.taxes, extras: older.extras }),
    guest: datesOnly ? (older.guest ?? newer.guest) : fillInGuest(newer.guest, older.guest),
    stays: newer.stays.map((stay, position) => {
      const old = pairs[position];
      return old ? fillInStay(stay, old, { datesOnly, unpriced }) : stay;
    }),
    requests: datesOnly || newer.requests.length === 0 ? older.requests : newer.requests,
  };
}

export function fillInGuest(newer: Guest | null, older: Guest | null): Guest | null {
  if (!newer || !older) return newer ?? older;
  // The booking has passed to somebody else, who has another telephone.
  if (compareGuests(wordsOf(newer.name), wordsOf(older.name)) === "other") return newer;
  return { ...older, ...pickBy(newer, Boolean), name: newer.name };
}

function fillInStay(
  stay: Stay,
  old: Stay,
  { datesOnly, unpriced }: { datesOnly: boolean; unpriced: boolean },
): Stay {
  const { adults, children, childAges } = old;
  const agesLeftOut = stay.children === children && stay.childAges.length === 0;
  return {
    ...stay,
    ...(datesOnly ? { adults, children, childAges } : agesLeftOut && { childAges }),
    ...(unpriced &&
      stay.total === null &&
      stay.nights.length === 0 && { total: old.total, nights: sameDates(stay, old) ? old.nights : [] }),
  };
}
