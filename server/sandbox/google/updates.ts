import { findRate, findRoom, setRateNight, setRoomNight } from "../core/calendar";
import type { World } from "../core/channel";
import { addDays, daysBetween, nightsUntil } from "../core/nights";
import { type Hotel, nightSchema, type RateNight } from "../core/state";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { demand, FeedError } from "./replies";

const LONGEST_RANGE_DAYS = 3660;
/** The largest limit that the schema has, which no stay breaks. */
const NO_MAXIMUM = 999;

type Change = (room: string, rate: string, night: string) => void;

function readControl(entry: XmlElement, hotel: Hotel, world: World, perRate: boolean) {
  const {
    Start = "",
    End = "",
    InvTypeCode: room = "",
    RatePlanCode: rate,
    RatePlanType,
    ...rest
  } = find(entry, "StatusApplicationControl")?.attributes ?? {};
  demand(
    [Start, End].every((date) => nightSchema.safeParse(date).success),
    "Start and End should be dates",
  );
  demand(
    Start <= End && daysBetween(Start, End) < LONGEST_RANGE_DAYS,
    "End should be Start or soon after it",
  );
  demand(Object.keys(rest).length === 0, "The sandbox takes no weekday flags");
  demand(RatePlanType === undefined || entry.name === "RateAmountMessage", "Only rates have a RatePlanType");
  demand(perRate === (rate !== undefined), `RatePlanCode is ${perRate ? "required" : "not expected"}`);
  demand(findRoom(hotel, room), `Unknown room ${room}`);
  demand(
    rate === undefined || findRate(findRoom(hotel, room), rate),
    `Unknown rate plan ${rate} for room ${room}`,
  );

  const nights = nightsUntil(Start, addDays(End, 1));
  const refusal = nights
    .map((night) => world.faults.refusalOf(hotel, room, rate ?? null, night))
    .find(Boolean);
  if (refusal) throw new FeedError(refusal.message ?? `Room ${room} is not accepted`, refusal.code);
  return { room, rate: rate ?? "", nights };
}

/** Every entry is read before any is applied, so one error leaves the whole message unprocessed. */
export function applyAll(
  entries: XmlElement[],
  hotel: Hotel,
  world: World,
  perRate: boolean,
  read: (entry: XmlElement) => Change,
) {
  demand(entries.length > 0, "The message has no entries");
  const changes = entries.map((entry) => ({
    ...readControl(entry, hotel, world, perRate),
    change: read(entry),
  }));
  for (const { room, rate, nights, change } of changes) for (const night of nights) change(room, rate, night);
}

export function whole(text: string | undefined, name: string): number {
  demand(/^\d{1,9}$/.test(text ?? ""), `${name} should be a whole number`);
  return Number(text);
}

export function applyCounts(inventories: XmlElement, hotel: Hotel, world: World): void {
  applyAll(findAll(inventories, "Inventory"), hotel, world, false, (entry) => {
    const { Count, CountType } = find(entry, "InvCounts", "InvCount")?.attributes ?? {};
    demand(CountType === "2", "CountType should be 2");
    const available = Count?.startsWith("-") ? 0 : whole(Count, "Count");
    return (room, _, night) => setRoomNight(hotel, room, night, { available });
  });
}

const LENGTHS = new Map<string | undefined, keyof RateNight>([
  ["SetMinLOS", "minStayArrival"],
  ["SetMaxLOS", "maxStayArrival"],
  ["SetForwardMinStay", "minStayThrough"],
  ["SetForwardMaxStay", "maxStayThrough"],
]);
const CLOSURES = new Map<string, keyof RateNight>([
  ["Master", "closed"],
  ["Arrival", "closedToArrival"],
  ["Departure", "closedToDeparture"],
]);

function readRestrictions(entry: XmlElement): Partial<RateNight> {
  const values: Record<string, number | boolean | null> = {};
  // A limit that nothing can break is shown as lifted.
  const limit = (field: string, value: number, none: number) => {
    values[field] = value === none ? null : value;
  };
  for (const { attributes } of findAll(entry, "LengthsOfStay", "LengthOfStay")) {
    const field = LENGTHS.get(attributes.MinMaxMessageType);
    demand(field, "The sandbox takes minimum and maximum stays");
    limit(field, whole(attributes.Time, "Time"), field.startsWith("min") ? 1 : NO_MAXIMUM);
  }
  const [status, second] = findAll(entry, "RestrictionStatus");
  demand(!second, "An AvailStatusMessage has one RestrictionStatus at most");
  const {
    Status,
    Restriction = "Master",
    MinAdvancedBookingOffset: min,
    MaxAdvancedBookingOffset: max,
  } = status?.attributes ?? {};
  if (min !== undefined) limit("minAdvanceDays", whole(min, "MinAdvancedBookingOffset"), 0);
  if (max !== undefined) limit("maxAdvanceDays", whole(max, "MaxAdvancedBookingOffset"), NO_MAXIMUM);
  if (Status === undefined) return values;
  const closure = CLOSURES.get(Restriction);
  demand(closure && ["Open", "Close"].includes(Status), "The Status or the Restriction is unknown");
  return { ...values, [closure]: Status === "Close" };
}

/** Each restriction replaces only its own earlier value. */
export function applyRestrictions(messages: XmlElement, hotel: Hotel, world: World): void {
  applyAll(findAll(messages, "AvailStatusMessage"), hotel, world, true, (entry) => {
    const values = readRestrictions(entry);
    return (room, rate, night) => setRateNight(hotel, room, rate, night, values);
  });
}
