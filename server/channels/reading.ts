import { type Message, msg } from "@/domain/message";
import type { Minor } from "@/domain/money";
import { daysBetween, isNight, type Night } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import type { Fault } from "@/domain/refusal";
import { at, Refusal } from "@/domain/refusal";
import type { RevisionIdentity } from "@/domain/reservations/revision";
import {
  bareRevision,
  MAX_STAY_NIGHTS,
  MAX_STAYS,
  type Revision,
  type Stay,
} from "@/domain/reservations/revision";
import type { StayDates } from "@/domain/selling/stay-rules";
import type { Reading } from "./contract/reservations";

// What every channel's bookings must satisfy. Each check throws a `Refusal`, which becomes a fault.

export type Booking = Reading["revisions"][number];

const MAX_ID_LENGTH = 200;
const MAX_COUNT = 999;
/** A few bytes can state a stay of years, and each of its nights takes memory. */
const MAX_NIGHTS_PER_MESSAGE = 1_000_000;

const shown = (text: string) => `"${text.slice(0, 40).replace(/[\ud800-\udbff]$/, "")}"`;

class UnreadBooking extends Refusal {
  constructor(
    readonly identity: RevisionIdentity,
    faults: Fault[],
  ) {
    super(faults);
  }
}

/** What a person is told of an error that stopped a message from being read. */
export function faultOf(error: unknown): Message {
  return error instanceof Refusal ? error.said : msg("reading.broke", { cause: String(error) });
}

/** Reads each booking of a message by itself, so that a bad one does not take the others with it. */
export function readBookings<T>(find: () => T[], read: (source: T) => Booking): Reading {
  const reading: Reading = { revisions: [], faults: [] };
  function attempt(work: () => void) {
    try {
      work();
    } catch (error) {
      reading.faults.push(faultOf(error));
      if (error instanceof UnreadBooking) {
        reading.unread ??= [];
        reading.unread.push(error.identity);
      }
    }
  }
  attempt(() => {
    let nights = 0;
    for (const source of find()) {
      if (nights >= MAX_NIGHTS_PER_MESSAGE)
        throw new Refusal(msg("reading.tooManyNights", { most: MAX_NIGHTS_PER_MESSAGE }));
      attempt(() => {
        const booking = read(source);
        for (const { checkIn, checkOut } of booking.stays) nights += daysBetween(checkIn, checkOut);
        reading.revisions.push(booking);
      });
    }
  });
  return reading;
}

type Details = Partial<Omit<Revision, "externalId" | "kind" | "sequence">>;

/** A cancellation whose details cannot be read still cancels, as a bare one. */
export function readBooking(
  identity: Pick<Booking, "kind" | "sequence" | "hotelCode" | "externalId">,
  readDetails: () => Details,
): Booking {
  const bare: Booking = bareRevision(identity);
  try {
    return at(msg("reading.booking", { id: identity.externalId }), () => {
      const booking = { ...bare, ...readDetails() };
      if (booking.stays.length === 0 && booking.kind !== "cancelled")
        throw new Refusal(msg("reading.noRooms"));
      return booking;
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { externalId, kind, sequence } = identity;
    if (kind === "cancelled") return bare;
    throw new UnreadBooking({ externalId, kind, sequence }, error.faults);
  }
}

/** `place` is where the protocol keeps the number. */
export function readId(id: string | undefined, place: string): string {
  if (!id) throw new Refusal(msg("reading.noNumber", { place }));
  if (id.length > MAX_ID_LENGTH) throw new Refusal(msg("reading.numberTooLong", { value: shown(id) }));
  return id;
}

export function readKind(id: string, status: string | undefined, kinds: Map<string, Revision["kind"]>) {
  const kind = kinds.get(status?.toLowerCase() ?? "");
  if (kind) return kind;
  throw new Refusal(
    status ? msg("reading.unknownStatus", { id, status: shown(status) }) : msg("reading.noStatus", { id }),
  );
}

export function checkStayCount(count: number): void {
  if (count > MAX_STAYS) throw new Refusal(msg("reading.tooManyRooms", { most: MAX_STAYS }));
}

type DateKind =
  | "checkIn"
  | "checkOut"
  | "firstNight"
  | "lastNight"
  | "departure"
  | "cutOff"
  | "priceStart"
  | "priceEnd"
  | "date";

/** A time or zone after the date is dropped: the date is the hotel's own. */
export function readNight(text: string | undefined, what: DateKind): Night {
  if (!text) throw new Refusal(msg("reading.noDate", { what }));
  const night = /^(.{10})(?:$|[T Z+-])/.exec(text)?.[1] ?? "";
  if (!isNight(night)) throw new Refusal(msg("reading.notDate", { what, value: shown(text) }));
  return night;
}

export function readStayDates(arrival: string | undefined, departure: string | undefined): StayDates {
  const checkIn = readNight(arrival, "checkIn");
  const checkOut = readNight(departure, "checkOut");
  if (checkOut <= checkIn) throw new Refusal(msg("reading.datesReversed", { checkOut, checkIn }));
  if (daysBetween(checkIn, checkOut) > MAX_STAY_NIGHTS) {
    throw new Refusal(msg("reading.datesTooFarApart", { checkIn, checkOut, most: MAX_STAY_NIGHTS }));
  }
  return { checkIn, checkOut };
}

/** In order, once each, and only those that are slept. */
export function nightsWithin({ checkIn, checkOut }: StayDates, nights: Stay["nights"]): Stay["nights"] {
  return [...new Map(nights.map((entry) => [entry.night, entry])).values()]
    .filter(({ night }) => checkIn <= night && night < checkOut)
    .sort((a, b) => a.night.localeCompare(b.night));
}

/** What a number counts, or else the protocol's name for its field. */
type CountKind =
  "adults" | "children" | "infants" | "babies" | "rooms" | "childAge" | "guests" | { path: string };

export function readCount(text: string | undefined, what: CountKind): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > MAX_COUNT) {
    const given = { value: shown(text), most: MAX_COUNT };
    throw new Refusal(
      typeof what === "string"
        ? msg("reading.notCount", { what, ...given })
        : msg("reading.notCountAt", { ...what, ...given }),
    );
  }
  return Number(text);
}

export type GuestCounts = Pick<Stay, "adults" | "children" | "childAges">;

/** A room whose guests are not counted has one adult. */
export function readParty(
  groups: { child: boolean; count: string | undefined; age?: string }[],
): GuestCounts {
  const party: GuestCounts = { adults: groups.length === 0 ? 1 : 0, children: 0, childAges: [] };
  for (const group of groups) {
    const count = readCount(group.count, "guests") ?? 1;
    party[group.child ? "children" : "adults"] += count;
    if (party.adults + party.children > MAX_COUNT)
      throw new Refusal(msg("reading.tooManyGuests", { most: MAX_COUNT }));
    const age = group.child ? unlessUnreadable(() => readCount(group.age, "childAge")) : null;
    if (typeof age === "number") party.childAges.push(...Array.from({ length: count }, () => age));
  }
  return party;
}

export function readCurrency(text: string): string {
  if (!/^[a-z]{3}$/i.test(text)) throw new Refusal(msg("reading.notCurrency", { value: shown(text) }));
  return text.toUpperCase();
}

/** For a detail that decides no room: the booking is sold, and must be counted without it. */
export function unlessUnreadable<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** Null when absent or unreadable, or when `statedIn` is another currency than the booking's. */
export function readAmount(text: string | undefined, currency: string, statedIn = currency): Minor | null {
  if (text === undefined || statedIn.toUpperCase() !== currency) return null;
  return unlessUnreadable(() => parseMoney(text.slice(0, 40), currency, "round"));
}

/** A time with no zone is taken as UTC. An unreadable one is no reason to refuse a booking. */
export function readInstant(text: string | undefined): Date | null {
  const [, date = "", time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))? ?(Z|[+-]\d\d:?\d\d)?$/.exec(text ?? "") ?? [];
  const instant = new Date(`${date}T${time}${zone}`);
  return isNight(date) && !Number.isNaN(instant.getTime()) ? instant : null;
}

export function readCountry(text: string | undefined): string | undefined {
  return text && /^[a-z]{2}$/i.test(text) ? text.toUpperCase() : undefined;
}

/** Undefined when every part is. */
export function joined(parts: (string | undefined)[], separator: string): string | undefined {
  return parts.filter(Boolean).join(separator) || undefined;
}

export function distinct(texts: (string | undefined)[]): string[] {
  return [...new Set(texts)].filter((text) => text !== undefined);
}
