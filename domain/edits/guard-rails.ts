import { rateResolver, resolveRate, resolveRoom, type StoredCalendar } from "../calendar";
import { type Catalog, derivesFrom, type RoomRate, type RoomType } from "../catalog";
import { LIMITS, type Limit, type RateField, type RateNight } from "../fields";
import { type Message, moneyParam, msg, nightParam, type Param, rangeParam } from "../message";
import type { Minor } from "../money";
import { addDays, type Night, nightsIn, rangesOf } from "../night";
import { faultAt, Refusal } from "../refusal";
import type { CalendarChange, RowChange } from "./draft";

/** How many nights on either side a price is compared with. */
export const NEIGHBOURHOOD = 7;
/** Wide enough for a fair or New Year's Eve, and narrow enough to catch a lost or added digit. */
const UNUSUAL_RATIO = 3;
const MAX_WARNINGS = 20;
const LIMIT_NAMES = new Set<string>(LIMITS);

const BOUNDS: [min: Limit, max: Limit][] = [
  ["minStayArrival", "maxStayArrival"],
  ["minStayArrival", "maxStayThrough"],
  ["minStayThrough", "maxStayArrival"],
  ["minStayThrough", "maxStayThrough"],
  ["minAdvanceDays", "maxAdvanceDays"],
];

export interface Warning extends Message {
  kind: "unusual-price" | "overbooked" | "above-units" | "closed-by-markup";
  roomType: string;
  ratePlan: string | null;
  from: Night;
  to: Night;
}

/** A rule broken on one night. It says where, so that an import can name the row that caused it. */
export class BrokenRule extends Refusal {
  constructor(
    readonly roomRate: RoomRate,
    readonly night: Night,
    readonly fields: RateField[],
    why: Message,
  ) {
    super(faultAt(msg("edit.cell", { name: roomRate.name, night: nightParam(night) }), why));
  }
}

export function checkLimits(roomRate: RoomRate, night: Night, values: RateNight): void {
  for (const [min, max] of BOUNDS) {
    const [least, most] = [values[min], values[max]];
    if (least === null || most === null || least <= most) continue;
    throw new BrokenRule(
      roomRate,
      night,
      [min, max],
      msg("edit.limitsCross", {
        what: min === "minAdvanceDays" ? "advance" : "stay",
        min: { field: min },
        least,
        max: { field: max },
        most,
      }),
    );
  }
}

/** The floor and the ceiling bind every price for adults, derived ones too. */
export function checkPrices(roomRate: RoomRate, night: Night, values: RateNight, currency: string): void {
  const { floor, ceiling } = roomRate;
  if (values.price === null || (floor === null && ceiling === null)) return;
  for (const price of [values.price, ...Object.values(values.adultPrices ?? {})]) {
    const refuse = (code: "edit.belowFloor" | "edit.aboveCeiling", limit: Minor) =>
      new BrokenRule(
        roomRate,
        night,
        price === values.price ? ["price"] : ["adultPrices", "price"],
        msg(code, { price: moneyParam(price, currency), limit: moneyParam(limit, currency) }),
      );
    if (floor !== null && price < floor) throw refuse("edit.belowFloor", floor);
    if (ceiling !== null && price > ceiling) throw refuse("edit.aboveCeiling", ceiling);
  }
}

/** Refuses a change that breaks a rule on the cells it touches, or on those derived from them. */
export function checkChange(catalog: Catalog, { rows, after }: CalendarChange): void {
  const { currency } = catalog.property;
  for (const row of rows) {
    const edited = catalog.roomRates.find((rate) => rate.id === row.roomRateId);
    if (!edited) continue;
    const affected = catalog.roomRates.filter(
      (rate) => rate.live && (rate === edited || derivesFrom(rate, edited)),
    );
    for (const [night, cell] of Object.entries(row.cells)) {
      const touchesLimits = Object.keys(cell).some((field) => LIMIT_NAMES.has(field));
      const touchesPrices = "price" in cell || "adultPrices" in cell;
      for (const roomRate of affected) {
        const bounded = touchesPrices && (roomRate.floor !== null || roomRate.ceiling !== null);
        if (!touchesLimits && !bounded) continue;
        const values = resolveRate(after, roomRate, night, currency);
        if (touchesLimits) checkLimits(roomRate, night, values);
        if (bounded) checkPrices(roomRate, night, values, currency);
      }
    }
  }
}

/** What a person should confirm: allowed, but more often a slip than a wish. */
export function warningsFor(catalog: Catalog, change: CalendarChange): Warning[] {
  const warnings: Warning[] = [];
  for (const row of change.rows) {
    if (warnings.length >= MAX_WARNINGS) break;
    const roomRate = catalog.roomRates.find((rate) => rate.id === row.roomRateId);
    const roomType = catalog.roomTypes.find((type) => type.id === row.roomTypeId);
    if (roomRate) warnings.push(...priceWarnings(roomRate, row, change, catalog.property.currency));
    else if (roomType) warnings.push(...inventoryWarnings(roomType, row, change.after));
  }
  return warnings.slice(0, MAX_WARNINGS);
}

function inventoryWarnings(roomType: RoomType, row: RowChange, after: StoredCalendar): Warning[] {
  const nights = Object.keys(row.cells).filter((night) => row.cells[night]?.inventory);
  const warn = (
    kind: Warning["kind"],
    word: (nights: Param) => Message,
    applies: (night: Night) => boolean,
  ) =>
    rangesOf(nights.filter(applies)).map((range) => ({
      kind,
      roomType: roomType.code,
      ratePlan: null,
      ...range,
      ...word(rangeParam(range)),
    }));
  const { name, units } = roomType;
  const room = (night: Night) => resolveRoom(after, roomType, night);
  return [
    ...warn(
      "overbooked",
      (nights) => msg("edit.overbooks", { name, nights }),
      (night) => room(night).available < 0,
    ),
    ...warn(
      "above-units",
      (nights) => msg("edit.aboveUnits", { name, nights, units }),
      (night) => room(night).inventory > units,
    ),
  ];
}

function priceWarnings(
  roomRate: RoomRate,
  row: RowChange,
  change: CalendarChange,
  currency: string,
): Warning[] {
  const edited = Object.keys(row.cells)
    .filter((night) => row.cells[night]?.price?.[1] || row.cells[night]?.adultPrices?.[1])
    .sort();
  const [first, last] = [edited[0], edited.at(-1)];
  if (!first || !last) return [];

  const nights = nightsIn({ from: addDays(first, -NEIGHBOURHOOD), to: addDays(last, NEIGHBOURHOOD) });
  const ratesIn = (calendar: StoredCalendar) => nights.map(rateResolver(calendar, roomRate, currency));
  const before = ratesIn(change.before).map((values) => values.price);
  const after = ratesIn(change.after);
  const afterPrices = after.map((values) => values.price);
  const known = [...before, ...afterPrices].filter((price) => price !== null);
  const allClose = !farApart(Math.min(...known), Math.max(...known));
  if (allClose && !edited.some((night) => row.cells[night]?.adultPrices)) return [];
  const isEdited = new Set(edited);

  const unusual = new Map<Night, { price: Param; usual: Param; beside: "nights" | "base" }>();
  nights.forEach((night, index) => {
    const price = afterPrices[index];
    if (!isEdited.has(night) || !price) return;
    const around = (prices: (Minor | null)[]) =>
      median(prices.slice(index - NEIGHBOURHOOD, index + NEIGHBOURHOOD + 1));
    const say = (odd: Minor, usual: Minor, beside: "nights" | "base") =>
      unusual.set(night, { price: moneyParam(odd, currency), usual: moneyParam(usual, currency), beside });

    // Nights that had no price, as in a first import, can only be compared with each other.
    const usual = around(before) ?? around(afterPrices) ?? price;
    const oddParty = Object.values(after[index]?.adultPrices ?? {}).find((other) => farApart(other, price));
    if (row.cells[night]?.price && farApart(price, usual)) say(price, usual, "nights");
    else if (row.cells[night]?.adultPrices && oddParty) say(oddParty, price, "base");
  });

  return rangesOf(unusual.keys()).flatMap((range) => {
    const found = unusual.get(range.from);
    if (!found) return [];
    return {
      kind: "unusual-price",
      roomType: roomRate.roomType.code,
      ratePlan: roomRate.ratePlan.code,
      ...range,
      ...msg("edit.unusualPrice", { name: roomRate.name, nights: rangeParam(range), ...found }),
    };
  });
}

function farApart(a: Minor, b: Minor): boolean {
  return Math.max(a, b) > UNUSUAL_RATIO * Math.min(a, b);
}

function median(prices: (Minor | null)[]): Minor | undefined {
  const known = prices.filter((price) => price !== null).sort((a, b) => a - b);
  return known[Math.floor(known.length / 2)];
}
