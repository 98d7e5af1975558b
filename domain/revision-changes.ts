import { describeMoney, type Minor } from "./money";
import { describeNight } from "./night";
import { pairStays, sameDates } from "./pair-stays";
import { type ReservationState, STATUS_LABELS } from "./reservation";
import type { Charge, Revision, Stay } from "./revision";
import { countOf } from "./stay-rules";

/** One thing that a revision changed. Null is "there was none". */
export interface Difference {
  what: string;
  before: string | null;
  after: string | null;
}

/** Our name for the room and rate of a stay in this revision. */
export type StayNamer = (stay: Stay, details: Revision) => string;

const COLLECTOR_LABELS = { hotel: "The hotel", channel: "The channel" };

/** "2 adults, 2 children (4, 9)" */
export function describeParty(party: Pick<Stay, "adults" | "children" | "childAges">): string {
  const { adults, children, childAges } = party;
  const ages = childAges.length ? ` (${childAges.join(", ")})` : "";
  return countOf(adults, "adult") + (children ? `, ${countOf(children, "child", "children")}${ages}` : "");
}

type Facts = Record<string, string | null | undefined>;

// Each amount carries its own currency, since a channel may change that too.
const money = (amount: Minor | null, { currency }: Revision) =>
  amount === null || currency === null ? null : describeMoney(amount, currency);

function bookingFacts({ status, details }: ReservationState): Facts {
  const { guest, card, collectedBy } = details;
  const charges = (list: Charge[]) =>
    list.map(({ name, amount }) => [name, money(amount, details)].join(" ").trim()).join(", ");
  return {
    Status: STATUS_LABELS[status],
    Guest: guest?.name,
    "E-mail": guest?.email,
    Phone: guest?.phone,
    Address: guest?.address,
    Country: guest?.country,
    Company: guest?.company,
    Total: money(details.total, details),
    Taxes: charges(details.taxes),
    Extras: charges(details.extras),
    Commission: money(details.commission, details),
    "Payment collected by": collectedBy && COLLECTOR_LABELS[collectedBy],
    Card: card && `${card.brand ?? "Card"} ending in ${card.lastFour}`,
    Requests: details.requests.join(" / "),
  };
}

function differences(before: Facts, after: Facts, prefix = ""): Difference[] {
  return Object.keys(after)
    .map((what) => ({
      what: prefix ? `${prefix}${what.toLowerCase()}` : what,
      before: before[what] || null,
      after: after[what] || null,
    }))
    .filter((difference) => difference.before !== difference.after);
}

/** What differs between two states of a reservation, its rooms first. */
export function changesBetween(was: ReservationState, is: ReservationState, nameOf: StayNamer): Difference[] {
  const [olds, news] = [was.details.stays, is.details.stays];
  const sameRoom = (a: Stay, b: Stay) => nameOf(a, was.details) === nameOf(b, is.details);
  const pairs = pairStays(olds, news, [
    (a, b) => sameRoom(a, b) && sameDates(a, b),
    sameRoom,
    sameDates,
    () => olds.length === news.length,
  ]);
  const summary = (stay: Stay, details: Revision) =>
    `${nameOf(stay, details)}, ${describeNight(stay.checkIn)} to ${describeNight(stay.checkOut)}`;
  const stayFacts = (stay: Stay, details: Revision, other: Stay): Facts => ({
    "Room and rate": nameOf(stay, details),
    "Check-in": describeNight(stay.checkIn),
    "Check-out": describeNight(stay.checkOut),
    Guests: describeParty(stay),
    "Name on the room": stay.guestName,
    "Room price": money(stay.total, details),
    // Worth a line only when nothing else would show that they moved.
    "Nightly prices":
      stay.total === other.total && sameDates(stay, other)
        ? stay.nights.map(({ price }) => money(price, details)).join(", ")
        : null,
  });

  const ofStays = news.flatMap((stay, index): Difference[] => {
    const old = pairs[index];
    if (!old) return [{ what: "Room added", before: null, after: summary(stay, is.details) }];
    const prefix = news.length > 1 ? `Room ${index + 1}: ` : "";
    return differences(stayFacts(old, was.details, stay), stayFacts(stay, is.details, old), prefix);
  });
  const removed = olds
    .filter((old) => !pairs.includes(old))
    .map((old) => ({ what: "Room removed", before: summary(old, was.details), after: null }));
  return [...ofStays, ...removed, ...differences(bookingFacts(was), bookingFacts(is))];
}
