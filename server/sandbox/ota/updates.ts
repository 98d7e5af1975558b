import { findRate, findRoom, setRateNight, setRoomNight } from "../core/calendar";
import type { World } from "../core/channel";
import { addDays, dateIn, daysBetween, nightsUntil } from "../core/nights";
import { type Hotel, nightSchema, type Rate, type Room } from "../core/state";
import { find, type XmlElement } from "../xml/read-xml";
import { expectAttributes, requiredAttribute } from "./elements";
import type { Addressee, Rules, Values } from "./read-updates";
import { ERROR_CODE, ERROR_TYPE, invalid, missing, OtaError } from "./replies";

const HORIZON_DAYS = 750;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Weds", "Thur", "Fri", "Sat"];

export type ReadValues = (message: XmlElement, addressee: Addressee) => Values;

interface Update {
  room: string;
  rates: string[];
  nights: string[];
  values: Values;
}

const notFound = (code: string, message: string) => new OtaError(ERROR_TYPE.processing, code, message);
const isEmpty = (values: object) => Object.keys(values).length === 0;

/** Checks every message before it stores any, because one error fails the whole request. */
export function applyUpdates(
  messages: XmlElement[],
  read: ReadValues,
  hotel: Hotel,
  world: World,
  rules: Rules,
): void {
  const updates = messages.map((message) =>
    readUpdate(controlOf(message, rules), (addressee) => read(message, addressee), hotel, world, rules),
  );
  if (!rules.severalRooms && new Set(updates.map(({ room }) => room)).size > 1)
    throw invalid("A request may update one room only");
  if (rules.noOverlaps) checkOverlaps(updates);
  for (const update of updates) storeUpdate(update, hotel, world);
}

export function storeUpdate({ room, rates, nights, values }: Update, hotel: Hotel, world: World): void {
  for (const night of nights) {
    setRoomNight(hotel, room, night, values.room);
    for (const rate of rates) setRateNight(hotel, room, rate, night, values.rate);
  }
  world.store.changed();
}

/** The element that says which room, rate and nights a message is for. */
function controlOf(message: XmlElement, rules: Rules): XmlElement {
  const control = find(message, "StatusApplicationControl");
  if (!control) throw missing(`${message.name}/StatusApplicationControl`);
  expectAttributes(control, [
    "Start",
    "End",
    "InvTypeCode",
    "RatePlanCode",
    ...(rules.weekdayFlags ? WEEKDAYS : []),
  ]);
  const rate = rules.datesOnRate ? find(message, "Rates", "Rate") : undefined;
  return { ...control, attributes: { ...rate?.attributes, ...control.attributes } };
}

export function readUpdate(
  control: XmlElement,
  read: (addressee: Addressee) => Values,
  hotel: Hotel,
  world: World,
  rules: Rules,
): Update {
  const roomCode = requiredAttribute(control, "InvTypeCode");
  const room = findRoom(hotel, roomCode);
  if (!room) throw notFound(ERROR_CODE.room, `Cannot find room with code ${roomCode}`);

  const rateCode = rules.needsRateCode
    ? requiredAttribute(control, "RatePlanCode")
    : control.attributes.RatePlanCode;
  const rates = addressedRates(hotel, room, rateCode);
  const values = read({ hotel, room, rules, namesRate: rateCode !== undefined });
  checkManaged(
    room.rates.filter(({ code }) => code === (rateCode ?? code)),
    values,
  );
  const nights = readNights(control, dateIn(world.now(), hotel.timezone));
  const update = { room: room.code, rates: isEmpty(values.rate) ? [] : rates, nights, values };
  checkStandingRefusals(update, hotel, world);
  return update;
}

/** Inference: what the room list asked not to be sent is refused. */
function checkManaged(rates: Rate[], values: Values): void {
  const sent = { prices: "price" in values.rate, availability: "available" in values.room };
  for (const { code, manages = [] } of rates) {
    const own = manages.find((what) => sent[what]);
    if (own) throw invalid(`Rate ${code} takes no ${own}`);
  }
}

function checkOverlaps(updates: Update[]): void {
  const seen = new Set<string>();
  for (const { room, rates, nights } of updates) {
    for (const night of nights) {
      const cell = [room, ...rates, night].join(" ");
      if (seen.has(cell)) throw invalid(`Dates overlap at ${cell}`);
      seen.add(cell);
    }
  }
}

/** Inference: a message with no RatePlanCode is for every rate of the room that takes updates. */
function addressedRates(hotel: Hotel, room: Room, code: string | undefined): string[] {
  if (code === undefined) return room.rates.filter((rate) => !rate.readOnly).map((rate) => rate.code);
  const rate = findRate(room, code);
  if (rate?.readOnly) throw invalid(`Rate ${code} is for reservations only and takes no updates`);
  if (rate) return [code];
  throw hotel.rooms.some((other) => findRate(other, code))
    ? notFound(ERROR_CODE.roomOrRate, `Cannot find rate ${code} for room ${room.code}`)
    : notFound(ERROR_CODE.rate, `Cannot find rate with code ${code}`);
}

/** Start and End are both included. Weekday flags come all together or not at all. */
function readNights(control: XmlElement, today: string): string[] {
  const date = (name: string) => {
    const text = requiredAttribute(control, name);
    if (!nightSchema.safeParse(text).success) throw invalid(`${name} must be a date, not "${text}"`);
    if (Math.abs(daysBetween(today, text)) > HORIZON_DAYS) {
      throw invalid(`${name} ${text} is more than ${HORIZON_DAYS} days from today`);
    }
    return text;
  };
  const start = date("Start");
  const end = date("End");
  if (end < start) throw invalid(`End ${end} is before Start ${start}`);
  const nights = nightsUntil(start, addDays(end, 1));
  if (!WEEKDAYS.some((day) => day in control.attributes)) return nights;
  const flags = WEEKDAYS.map((day) => ["1", "true"].includes(requiredAttribute(control, day)));
  return nights.filter((night) => flags[new Date(night).getUTCDay()]);
}

function checkStandingRefusals({ room, rates, nights, values }: Update, hotel: Hotel, world: World): void {
  for (const rate of isEmpty(values.room) ? rates : [null, ...rates]) {
    for (const night of nights) {
      const refusal = world.faults.refusalOf(hotel, room, rate, night);
      if (!refusal) continue;
      const subject = rate === null ? `Room ${room}` : `Rate ${rate} for room ${room}`;
      const { code = ERROR_CODE.unable, message = `${subject} cannot be updated on ${night}` } = refusal;
      throw new OtaError(ERROR_TYPE.businessRule, code, message);
    }
  }
}
