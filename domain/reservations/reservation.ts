import { uniqBy } from "es-toolkit";
import { type Message, msg, type Words } from "../message";
import { withDeskFacts } from "./desk-facts";
import { fillIn, statesOnlyDates } from "./fill-in";
import { withProfiles } from "./keep-profiles";
import { isMadeUp, readReferences, referenceKey } from "./references";
import type { Revision } from "./revision";

export const RESERVATION_STATUSES = ["confirmed", "cancelled", "no-show"] as const;
export type ReservationStatus = (typeof RESERVATION_STATUSES)[number];

export function statusLabel(status: ReservationStatus): Message {
  return msg(`status.${status}`);
}

/** One from a file or the desk becomes a channel's when that channel delivers it. */
export const ORIGINS = ["channel", "manual", "import"] as const;
export type Origin = (typeof ORIGINS)[number];

export const TIMELINE_EVENTS = [
  "booked",
  "imported",
  "delivered",
  "changed",
  "moved",
  "cancelled",
  "no-show",
  "reinstated",
  "erased",
  "supplemented",
  "merged",
] as const;
export type TimelineEvent = (typeof TIMELINE_EVENTS)[number];

/** A manager's decision to sell what the rules would not. */
export interface Override {
  /** In the manager's words, which go when the guest is erased. */
  why: string | null;
  /** The first release stored them as English sentences. */
  reasons: Words[];
}

export interface ReceivedRevision {
  revision: Revision;
  /** Its place in the order of receipt, which a replay keeps. */
  receipt: number;
}

const KIND_ORDER = { new: 0, modified: 1, "no-show": 2, cancelled: 3 };

function orderKey({ revision, receipt }: ReceivedRevision): number[] {
  const kind = KIND_ORDER[revision.kind];
  const whole = revision.supplement ? -2 : revision.imported ? -1 : revision.partial ? 0 : 1;
  // Without the channel's own order, all that is certain is that the first message came first.
  return revision.sequence === null
    ? [whole, Number.NEGATIVE_INFINITY, Math.min(kind, 1), receipt, kind]
    : [whole, revision.sequence, kind, receipt, kind];
}

/** Oldest first. A cancellation wins a tie. */
export function compareRevisions(a: ReceivedRevision, b: ReceivedRevision): number {
  const other = orderKey(b);
  for (const [index, value] of orderKey(a).entries()) {
    const rival = other[index] as number;
    if (value !== rival) return value < rival ? -1 : 1;
  }
  return 0;
}

export interface ReservationState {
  status: ReservationStatus;
  /** The latest statement, with whatever a bare cancellation left out taken from before it. */
  details: Revision;
}

export function statusOf({ kind }: Revision): ReservationStatus {
  return kind === "new" || kind === "modified" ? "confirmed" : kind;
}

export function foldRevisions(revisions: [ReceivedRevision, ...ReceivedRevision[]]): ReservationState {
  const newestFirst = revisions.toSorted((a, b) => compareRevisions(b, a)).map(({ revision }) => revision);
  const latest = newestFirst[0] as Revision;
  const { supplement: _, ...stated } = newestFirst.find((revision) => revision.stays.length > 0) ?? latest;
  const told: Revision = {
    ...stated,
    externalId: latest.externalId,
    kind: latest.kind,
    sequence: latest.sequence,
    guest: newestFirst.find((revision) => revision.guest)?.guest ?? null,
    card: newestFirst.find((revision) => revision.card)?.card ?? null,
    bookedAt: newestFirst.findLast((revision) => revision.bookedAt)?.bookedAt ?? null,
    references: referencesOf(newestFirst, latest.externalId),
  };
  const details = otherRecords(newestFirst, latest).reduce(fillIn, told);
  return {
    status: statusOf(latest),
    details: withProfiles(withDeskFacts(details, newestFirst), newestFirst),
  };
}

/** What a file or the desk knew of the booking, for whatever its latest revision leaves out. */
function otherRecords(newestFirst: Revision[], latest: Revision): Revision[] {
  const supplements = newestFirst.filter(({ supplement }) => supplement).reverse();
  const adopted = newestFirst.find(({ imported, supplement }) => imported && !supplement);
  if (adopted && !latest.imported) return [adopted, ...supplements];
  // A change at the desk states the whole booking, and may have cleared something on purpose.
  return latest.byHand ? [] : supplements;
}

/** With the numbers under which its other records came. */
function referencesOf(revisions: Revision[], own: string): string[] {
  const numbers = revisions.flatMap((revision) => {
    const { externalId } = revision;
    const isNumber =
      externalId !== own && !statesOnlyDates(revision) && !readReferences([externalId]).every(isMadeUp);
    return isNumber && referenceKey(externalId) !== referenceKey(own) ? [externalId] : [];
  });
  const stated = new Set(revisions.flatMap(({ references }) => references));
  const keys = new Set([...stated].map(referenceKey));
  return [
    ...stated,
    ...uniqBy(numbers, referenceKey).filter((number) => !keys.has(referenceKey(number))),
  ].sort();
}
