import { findRate, findRoom, setRateNight, setRoomNight } from "../core/calendar";
import type { World } from "../core/channel";
import { addDays, dateIn, daysBetween, nightsUntil } from "../core/nights";
import { type Hotel, nightSchema, type Room } from "../core/state";
import { find, type XmlElement } from "../xml/read-xml";
import { expectAttributes, requiredAttribute } from "./elements";
import type { Addressee, Values } from "./read-updates";
import { ERROR_CODE, ERROR_TYPE, invalid, missing, OtaError } from "./replies";

const HORIZON_DAYS = 750;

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
export function applyUpdates(messages: XmlElement[], read: ReadValues, hotel: Hotel, world: World): void {
  const updates = messages.map((message) => readUpdate(message, read, hotel, world.now()));
  if (new Set(updates.map(({ room }) => room)).size > 1) throw invalid("A request may update one room only");
  for (const update of updates) checkStandingRefusals(update, hotel, world);

  for (const { room, rates, nights, values } of updates) {
    for (const night of nights) {
      setRoomNight(hotel, room, night, values.room);
      for (const rate of rates) setRateNight(hotel, room, rate, night, values.rate);
    }
  }
  world.store.changed();
}

function readUpdate(message: XmlElement, read: ReadValues, hotel: Hotel, now: Date): Update {
  const control = find(message, "StatusApplicationControl");
  if (!control) throw missing(`${message.name}/StatusApplicationControl`);
  expectAttributes(control, ["Start", "End", "InvTypeCode", "RatePlanCode"]);
  const roomCode = requiredAttribute(control, "InvTypeCode");
  const room = findRoom(hotel, roomCode);
  if (!room) throw notFound(ERROR_CODE.room, `Cannot find room with code ${roomCode}`);

  const rateCode = control.attributes.RatePlanCode;
  const rates = addressedRates(hotel, room, rateCode);
  const values = read(message, { hotel, room, namesRate: rateCode !== undefined });
  const nights = readNights(control, dateIn(now, hotel.timezone));
  return { room: room.code, rates: isEmpty(values.rate) ? [] : rates, nights, values };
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

/** Start and End are both included. */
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
  return nightsUntil(start, addDays(end, 1));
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
