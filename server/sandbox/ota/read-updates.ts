import { formatAmount } from "../core/amounts";
import { amountSchema, type Hotel, type RateNight, type Room, type RoomNight } from "../core/state";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { entriesOf, expectAttributes, expectChildren, integerAttribute, requiredAttribute } from "./elements";
import { invalid, missing } from "./replies";

/** What one message sets on each night that it addresses. */
export interface Values {
  room: Partial<RoomNight>;
  rate: Partial<RateNight>;
}

/** What a channel takes otherwise than SiteConnect does. */
export interface Rules {
  /** The stop-sell's Restriction. SiteConnect's has none. */
  stopSell?: string;
  /** A maximum stay is lifted with RemoveMaxLOS. */
  removesMaximum?: boolean;
  /** SetMaxLOS without a time does not lift the maximum, and is refused. */
  maximumNeedsTime?: boolean;
  /** Every entry names a rate, even one that gives the room's count. */
  needsRateCode?: boolean;
  /** A hotel that `asks` for `stayThrough` is also sent limits on the stays through a night. */
  offersThroughStays?: boolean;
  /** The most adults that a price can be for. */
  mostAdultsPriced?: number;
  severalRooms?: boolean;
  weekdayFlags?: boolean;
  /** No two entries of a request may share a night of one room or rate. */
  noOverlaps?: boolean;
  /** A price's dates and currency may stand on its Rate, and the currency must be given. */
  datesOnRate?: boolean;
}

export interface Addressee {
  rules: Rules;
  hotel: Hotel;
  room: Room;
  namesRate: boolean;
}

const ADULT = "10";
const CHILD = "8";

export function readAvailStatus(message: XmlElement, addressee: Addressee): Values {
  expectChildren(message, {
    StatusApplicationControl: [1, 1],
    LengthsOfStay: [0, 1],
    RestrictionStatus: [0, 1],
  });
  const values = readRestrictions(message, addressee);
  // Inference: a room's rates share one count, whichever of them the message names.
  const available = integerAttribute(message, "BookingLimit");
  if (available !== undefined) values.room.available = available;
  return values;
}

/** Of an AvailStatusMessage or a BookingRule. */
export function readRestrictions(message: XmlElement, addressee: Addressee): Values {
  const { namesRate, rules } = addressee;
  const values: Values = { room: {}, rate: {} };
  for (const length of entriesOf(message, "LengthsOfStay", "LengthOfStay", 2)) {
    Object.assign(values.rate, readLengthOfStay(length, addressee));
  }

  const restriction = find(message, "RestrictionStatus");
  if (!restriction) return values;
  expectAttributes(restriction, ["Status", "Restriction"]);
  const status = requiredAttribute(restriction, "Status");
  if (status !== "Open" && status !== "Close") throw invalid(`Status must be Open or Close, not "${status}"`);
  const closed = status === "Close";
  const kind = restriction.attributes.Restriction;
  if (kind === rules.stopSell) (namesRate ? values.rate : values.room).closed = closed;
  else if (kind === "Arrival") values.rate.closedToArrival = closed;
  else if (kind === "Departure") values.rate.closedToDeparture = closed;
  else
    throw invalid(`Restriction must be Arrival, Departure or ${rules.stopSell ?? "absent"}, not "${kind}"`);
  return values;
}

const ARRIVAL_LIMITS = [
  ["SetMinLOS", "minStayArrival"],
  ["SetMaxLOS", "maxStayArrival"],
] as const;
const THROUGH_LIMITS = [
  ["SetForwardMinStay", "minStayThrough"],
  ["SetForwardMaxStay", "maxStayThrough"],
] as const;

function readLengthOfStay(length: XmlElement, { hotel, rules }: Addressee): Partial<RateNight> {
  const type = requiredAttribute(length, "MinMaxMessageType");
  if (rules.removesMaximum && type === "RemoveMaxLOS") return { maxStayArrival: null };
  const takesThrough = rules.offersThroughStays && hotel.asks?.stayThrough === "yes";
  const limits = [...ARRIVAL_LIMITS, ...(takesThrough ? THROUGH_LIMITS : [])];
  const [, field] = limits.find(([name]) => name === type) ?? [];
  if (!field)
    throw invalid(`MinMaxMessageType must be ${limits.map(([name]) => name).join(" or ")}, not "${type}"`);

  const nights = integerAttribute(length, "Time");
  const isMaximum = field.startsWith("max");
  if (nights === undefined && (!isMaximum || rules.maximumNeedsTime)) throw missing(`Time for ${type}`);
  if (isMaximum && nights === 0) throw invalid("A maximum stay cannot be 0");
  return { [field]: nights || null };
}

export function readRateAmount(message: XmlElement, addressee: Addressee): Values {
  expectChildren(message, { StatusApplicationControl: [1, 1], Rates: [1, 1] });
  const [rate] = entriesOf(message, "Rates", "Rate", 1);
  if (!rate) throw missing("Rates/Rate");
  if (addressee.rules.datesOnRate) {
    const amounts = findAll(rate, "BaseByGuestAmts", "BaseByGuestAmt");
    const { CurrencyCode } = rate.attributes;
    if (!CurrencyCode && amounts.some(({ attributes }) => !attributes.CurrencyCode))
      throw missing("CurrencyCode");
    checkCurrency(rate, addressee.hotel);
  }
  return readRate(rate, addressee);
}

/** Inference: a `Rate` replaces all of the night's prices. */
export function readRate(rate: XmlElement, { hotel, room, rules }: Addressee): Values {
  const mostAdults = Math.min(room.maxAdults, rules.mostAdultsPriced ?? room.maxAdults);
  expectChildren(rate, { BaseByGuestAmts: [1, 1], AdditionalGuestAmounts: [0, 1], RateDescription: [0, 1] });

  const bases = entriesOf(rate, "BaseByGuestAmts", "BaseByGuestAmt").map((base) => {
    const amount = readAmount(base, "AmountAfterTax", hotel);
    if (Number(amount) === 0) throw invalid("AmountAfterTax must be above zero");
    if ((base.attributes.AgeQualifyingCode ?? ADULT) !== ADULT) {
      throw invalid(`BaseByGuestAmt takes AgeQualifyingCode ${ADULT} only`);
    }
    const guests = integerAttribute(base, "NumberOfGuests");
    if (guests !== undefined && (guests < 1 || guests > mostAdults)) {
      throw invalid(`NumberOfGuests must be from 1 to ${mostAdults} for room ${room.code}`);
    }
    return { amount, guests };
  });
  if (new Set(bases.map(({ guests }) => guests)).size < bases.length) {
    throw invalid("Two BaseByGuestAmt are for the same number of guests");
  }
  const prices =
    hotel.pricing === "occupancy" ? occupancyPrices(bases, room, mostAdults) : perDayPrices(bases);
  const inclusions = find(rate, "RateDescription", "Text")?.text;
  if (inclusions && inclusions.length > 255) throw invalid("RateDescription takes 255 characters at most");
  return { room: {}, rate: { ...prices, ...readExtras(rate, hotel), ...(inclusions && { inclusions }) } };
}

type Base = { amount: string; guests: number | undefined };

function occupancyPrices(bases: Base[], room: Room, mostAdults: number): Partial<RateNight> {
  const adultPrices: Record<string, string> = {};
  for (const { amount, guests } of bases) {
    if (guests === undefined) throw missing("NumberOfGuests, under occupancy-based pricing,");
    adultPrices[guests] = amount;
  }
  // Inference: more adults than can be priced pay the price of the most that can.
  const fullest = adultPrices[mostAdults];
  for (let adults = mostAdults + 1; fullest && adults <= room.maxAdults; adults++)
    adultPrices[adults] = fullest;
  return { price: fullest ?? null, adultPrices, includedAdults: null };
}

/** One base amount, which may say how many guests it includes, and at most a single guest's beside it. */
function perDayPrices(bases: Base[]): Partial<RateNight> {
  const single = bases.length > 1 ? bases.find(({ guests }) => guests === 1) : undefined;
  const [base, surplus] = bases.filter((candidate) => candidate !== single);
  if (!base || surplus) throw invalid("This hotel takes one price per day, not one per number of guests");
  return {
    price: base.amount,
    adultPrices: single ? { 1: single.amount } : null,
    includedAdults: base.guests ?? null,
  };
}

function readExtras(rate: XmlElement, hotel: Hotel): Partial<RateNight> {
  const extras: Partial<RateNight> = { extraAdultPrice: null, extraChildPrice: null };
  for (const extra of entriesOf(rate, "AdditionalGuestAmounts", "AdditionalGuestAmount", 2)) {
    const age = requiredAttribute(extra, "AgeQualifyingCode");
    const amount = readAmount(extra, "Amount", hotel);
    if (age === CHILD) extras.extraChildPrice = amount;
    else if (age === ADULT && hotel.pricing === "standard") extras.extraAdultPrice = amount;
    else throw invalid(`AgeQualifyingCode ${age} takes no extra amount under ${hotel.pricing} pricing`);
  }
  return extras;
}

export function readAmount(owner: XmlElement, name: string, hotel: Hotel): string {
  const amount = requiredAttribute(owner, name);
  if (!amountSchema.safeParse(amount).success) throw invalid(`${name} must be a decimal, not "${amount}"`);
  if (owner.attributes.DecimalPlaces !== undefined) throw invalid("DecimalPlaces is not supported");
  checkCurrency(owner, hotel);
  return formatAmount(amount, hotel.currency);
}

function checkCurrency(owner: XmlElement, hotel: Hotel): void {
  const { CurrencyCode = hotel.currency } = owner.attributes;
  if (CurrencyCode !== hotel.currency) {
    throw invalid(`Currency ${CurrencyCode} is not the hotel's currency, ${hotel.currency}`);
  }
}
