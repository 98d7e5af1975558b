import { daysBetween, nightsUntil } from "../core/nights";
import { nightSchema, type RateNight } from "../core/state";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { readChildPrices, type SentChildPrice } from "./child-prices";
import { RequestError, schemaError } from "./replies";

/** One child of `date` that sets something. `key` is the same for two that set the same thing. */
export type Setting = { key: string } & (
  | { kind: "rooms"; count: number }
  | { kind: "closed"; closed: boolean }
  | { kind: "price"; amount: string; guests: number | undefined }
  | { kind: "single-price"; amount: string }
  | { kind: "children"; prices: SentChildPrice[] }
  | { kind: "restriction"; values: Partial<RateNight> }
);

/** One `date` element. */
export interface Update {
  room: string;
  rate: string | undefined;
  currency: string | undefined;
  nights: string[];
  /** `from`, when it is not before `to`. */
  emptyRangeFrom: string | undefined;
  settings: Setting[];
}

export const STAY_LIMITS = {
  minimumstay: "minStayThrough",
  minimumstay_arrival: "minStayArrival",
  maximumstay: "maxStayThrough",
  maximumstay_arrival: "maxStayArrival",
  exactstay_arrival: "exactStay",
} as const;

const LONGEST_RANGE_DAYS = 3660;

const isStayLimit = (name: string): name is keyof typeof STAY_LIMITS => Object.hasOwn(STAY_LIMITS, name);

/** Throws where the request fails Booking.com's schema, which refuses all of it. */
export function readUpdates(request: XmlElement): Update[] {
  const rooms = childrenNamed(request, "room");
  if (rooms.length === 0) {
    throw new RequestError(400, { code: "ROOM_ELEMENT_REQUIRED", message: "Room is missing" });
  }
  return rooms.flatMap((room) => {
    const { id } = room.attributes;
    if (!id) throw new RequestError(400, { code: "ROOM_ID_MISSING", message: "Room ID is missing" });
    integer(id, "room id");
    const dates = childrenNamed(room, "date");
    if (dates.length === 0) throw schemaError(`Room '${id}' has no date element`);
    return dates.map((date) => readUpdate(id, date));
  });
}

function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  const stranger = parent.children.find((child) => child.name !== name);
  if (stranger) throw schemaError(`Element '${stranger.name}' is not expected in '${parent.name}'`);
  return parent.children;
}

function readUpdate(room: string, date: XmlElement): Update {
  const rate = find(date, "rate")?.attributes.id;
  if (rate !== undefined) integer(rate, "rate id");
  const settings = date.children
    .filter(({ name }) => name !== "rate" && name !== "currencycode")
    .map(readSetting);
  if (findAll(date, "rate").length > 1) throw schemaError("A date element takes one rate");
  return { room, rate, currency: find(date, "currencycode")?.text.trim(), settings, ...readNights(date) };
}

function readNights({ attributes }: XmlElement): Pick<Update, "nights" | "emptyRangeFrom"> {
  // Inference: since XML cannot repeat an attribute, several single dates are value1, value2 and so on.
  const singles = Object.entries(attributes)
    .filter(([name]) => /^value\d*$/.test(name))
    .map(([, value]) => night(value));
  if (singles.length > 0 && attributes.from === undefined && attributes.to === undefined) {
    return { nights: singles, emptyRangeFrom: undefined };
  }
  const from = night(attributes.from);
  const to = night(attributes.to);
  if (daysBetween(from, to) > LONGEST_RANGE_DAYS) throw invalidDate(to);
  return { nights: [...singles, ...nightsUntil(from, to)], emptyRangeFrom: from < to ? undefined : from };
}

export function night(text = ""): string {
  if (!nightSchema.safeParse(text).success) throw invalidDate(text);
  return text;
}

function invalidDate(text: string): RequestError {
  const message = "Dates should be valid and in YYYY-MM-DD format, as value or as both from and to";
  return new RequestError(400, { code: "NOT_A_VALID_DATE", message, dates: [text] });
}

function readSetting(setting: XmlElement): Setting {
  const { name, attributes, text: padded } = setting;
  const text = padded.trim();
  const restriction = (values: Partial<RateNight>): Setting => ({ key: name, kind: "restriction", values });
  // 0 lifts a limit.
  if (isStayLimit(name)) return restriction({ [STAY_LIMITS[name]]: integer(text, name) || null });
  switch (name) {
    case "roomstosell":
      return { key: name, kind: "rooms", count: integer(text, name) };
    case "closed":
      return { key: name, kind: "closed", closed: flag(text, name) };
    case "price": {
      const { numberofguests } = attributes;
      const guests = numberofguests === undefined ? undefined : integer(numberofguests, "numberofguests");
      return { key: `${name} ${guests}`, kind: "price", amount: amount(text, name), guests };
    }
    case "additional_guests":
      return { key: name, kind: "children", prices: readChildPrices(setting) };
    case "price1":
      return { key: name, kind: "single-price", amount: amount(text, name) };
    case "closedonarrival":
      return restriction({ closedToArrival: flag(text, name) });
    case "closedondeparture":
      return restriction({ closedToDeparture: flag(text, name) });
    case "min_advance_res":
      return restriction({ minAdvanceDays: advanceDays(text, name) || null });
    case "max_advance_res":
      return restriction({ maxAdvanceDays: advanceDays(text, name) });
    default:
      throw schemaError(`Element '${name}' is not expected in 'date'`);
  }
}

function integer(text: string, name: string): number {
  if (!/^\d{1,15}$/.test(text)) throw schemaError(`${name} should be a whole number, not '${text}'`);
  return Number(text);
}

function flag(text: string, name: string): boolean {
  if (text !== "0" && text !== "1") throw schemaError(`${name} should be 0 or 1, not '${text}'`);
  return text === "1";
}

function amount(text: string, name: string): string {
  if (!/^(0|\d{1,11}\.\d\d)$/.test(text)) {
    throw schemaError(`${name} should be a positive amount with two decimals, not '${text}'`);
  }
  return text;
}

/** Inference: the documents name no value that lifts a maximum, so one of no time at all stops every sale. */
function advanceDays(text: string, name: string): number {
  const parts = /^(?:0|(?:(\d+)D)?(?:(\d+)H)?)$/.exec(text);
  if (!parts) throw schemaError(`${name} should be days and hours such as 4D4H, not '${text}'`);
  return Number(parts[1] ?? 0) + Number(parts[2] ?? 0) / 24;
}
