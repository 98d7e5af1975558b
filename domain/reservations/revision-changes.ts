import { sameValue } from "../fields";
import { listParam, type Message, moneyParam, msg, nightParam, type Param } from "../message";
import type { Minor } from "../money";
import { comparableTo } from "./keep-profiles";
import { pairStays, sameDates } from "./pair-stays";
import { describeProfiles } from "./profiles";
import { requestsBeside } from "./requests";
import { type ReservationState, statusLabel } from "./reservation";
import type { Charge, Revision, Stay } from "./revision";

/** One thing that a revision changed. Null is "there was none". */
export interface Difference {
  what: Message;
  before: Param | null;
  after: Param | null;
}

/** Our name for the room and rate of a stay in this revision. */
export type StayNamer = (stay: Stay, details: Revision) => Param;

/** "2 adults, 2 children (4, 9)" */
export function describeParty({
  adults,
  children,
  childAges,
}: Pick<Stay, "adults" | "children" | "childAges">): Message {
  return msg("revision.party", {
    adults,
    children,
    known: children && childAges.length,
    ages: listParam(childAges, "comma"),
  });
}

type Facts<Name extends string> = Record<Name, Param | null | undefined>;

// Each amount carries its own currency, since a channel may change that too.
const money = (amount: Minor | null, { currency }: Pick<Revision, "currency">) =>
  amount === null || currency === null ? null : moneyParam(amount, currency);

const listed = (items: Param[]) => (items.length > 0 ? listParam(items, "comma") : null);

/** All that its profiles add to a booking, on one line. */
function profileLine({ profiles, guest, stays }: Revision): Message | null {
  const roomNames = stays.map(({ guestName }) => guestName);
  return profiles ? describeProfiles(profiles, guest?.name, roomNames) : null;
}

function bookingFacts({ status, details }: ReservationState) {
  const { guest, card, collectedBy, virtualCard } = details;
  const charges = (list: Charge[]) =>
    listed(
      list.map(({ name, amount }) =>
        listParam([name, money(amount, details) ?? ""].filter(Boolean), "space"),
      ),
    );
  return {
    status: statusLabel(status),
    guest: guest?.name,
    email: guest?.email,
    phone: guest?.phone,
    address: guest?.address,
    country: guest?.country,
    company: guest?.company,
    profiles: profileLine(details),
    total: money(details.total, details),
    taxes: charges(details.taxes),
    extras: charges(details.extras),
    commission: money(details.commission, details),
    collectedBy: collectedBy && msg("revision.collector", { collectedBy }),
    prepaid: money(details.prepaid ?? null, details),
    cardBalance: virtualCard && money(virtualCard.balance, virtualCard),
    cardFrom: virtualCard?.chargeableFrom && nightParam(virtualCard.chargeableFrom),
    cardExpiry: virtualCard?.expiresOn && nightParam(virtualCard.expiresOn),
    arrivalTime: details.arrivalTime,
    promotionCode: details.promotionCode,
    travelAgent: details.travelAgent?.name,
    memberships: details.memberships?.map(({ programme, number }) => `${programme} ${number}`).join(" / "),
    journeys: details.journeys
      ?.map(({ mode, number, at }) => [mode, number, at?.replace("T", " ")].filter(Boolean).join(" "))
      .join(" / "),
    card:
      card &&
      msg("revision.cardEnding", { brand: card.brand ?? msg("revision.of-card"), lastFour: card.lastFour }),
    requests: requestsBeside(details.arrivalTime, details.requests).join(" / "),
  };
}

function differences<Name extends string>(
  before: Facts<Name>,
  after: Facts<Name>,
  label: (name: Name) => Message,
): Difference[] {
  return (Object.keys(after) as Name[])
    .map((name) => ({ what: label(name), before: before[name] || null, after: after[name] || null }))
    .filter((difference) => !sameValue(difference.before, difference.after));
}

type StayFact =
  | "roomAndRate"
  | "roomType"
  | "checkIn"
  | "checkOut"
  | "guests"
  | "roomGuest"
  | "meals"
  | "roomPrice"
  | "nightlyPrices";

/** Names the room too, where the booking has several. */
export function stayFactLabel(fact: StayFact, position: number, rooms: number): Message {
  return rooms > 1 ? msg("revision.ofRoom", { number: position + 1, fact }) : msg(`revision.of-${fact}`);
}

/** What differs between two states of a reservation, its rooms first. */
export function changesBetween(was: ReservationState, is: ReservationState, nameOf: StayNamer): Difference[] {
  const [olds, news] = [was.details.stays, is.details.stays];
  const sameRoom = (a: Stay, b: Stay) => sameValue(nameOf(a, was.details), nameOf(b, is.details));
  const pairs = pairStays(olds, news, [
    (a, b) => sameRoom(a, b) && sameDates(a, b),
    sameRoom,
    sameDates,
    () => olds.length === news.length,
  ]);
  const summary = (stay: Stay, details: Revision) =>
    msg("revision.stay", {
      name: nameOf(stay, details),
      checkIn: nightParam(stay.checkIn),
      checkOut: nightParam(stay.checkOut),
    });
  const stayFacts = (stay: Stay, details: Revision, other: Stay) => ({
    roomAndRate: nameOf(stay, details),
    checkIn: nightParam(stay.checkIn),
    checkOut: nightParam(stay.checkOut),
    guests: describeParty(stay),
    roomGuest: stay.guestName,
    meals: stay.meals && msg(`desk.meals-${stay.meals}`),
    roomPrice: money(stay.total, details),
    // Worth a line only when nothing else would show that they moved.
    nightlyPrices:
      stay.total === other.total && sameDates(stay, other)
        ? listed(stay.nights.map(({ price }) => money(price, details) ?? ""))
        : null,
  });

  const ofStays = news.flatMap((stay, index): Difference[] => {
    const old = pairs[index];
    if (!old) return [{ what: msg("revision.roomAdded"), before: null, after: summary(stay, is.details) }];
    return differences(stayFacts(old, was.details, stay), stayFacts(stay, is.details, old), (fact) =>
      stayFactLabel(fact, index, news.length),
    );
  });
  const removed = olds
    .filter((old) => !pairs.includes(old))
    .map((old) => ({ what: msg("revision.roomRemoved"), before: summary(old, was.details), after: null }));
  const comparable = { ...is, details: comparableTo(was.details, is.details) };
  const ofBooking = differences(bookingFacts(was), bookingFacts(comparable), (fact) =>
    msg(`revision.of-${fact}`),
  );
  return [...ofStays, ...removed, ...ofBooking];
}
