import { sortBy } from "es-toolkit";
import { type Catalog, findRatePlan, findRoomRate, findRoomType, type RoomType } from "../catalog";
import { type Message, moneyParam, msg } from "../message";
import { type Minor, sumOf } from "../money";
import type { Night } from "../night";
import { parseMoney } from "../parse-money";
import { at, faultAt, Refusal } from "../refusal";
import { type Market, pricesOf, quote, sameParty } from "../selling/quote";
import { addedTaxes, agreedStays, keptPrices, lessTaxPaid, taxPaidOf } from "./agreed-prices";
import { keptWithDiscount } from "./kept-discount";
import { pairStays, sameDates } from "./pair-stays";
import { type Charge, guestsOf, type Revision, type Stay } from "./revision";
import { checkStayDates, type StayInput } from "./stay-input";

interface Wanted extends StayInput {
  type: RoomType;
}

interface PricedBooking extends Pick<Revision, "stays" | "total" | "taxes" | "currency"> {
  /** For each stay, why it cannot be sold. */
  reasons: Message[][];
}

const sameRoom = (old: Stay, stay: Wanted) => old.room === stay.roomType;
const sameRate = (old: Stay, stay: Wanted) => sameRoom(old, stay) && old.rate === stay.ratePlan;
const sameTerms = (old: Stay, stay: Wanted) => sameRate(old, stay) && sameParty(old, stay);
const unchanged = (old: Stay, stay: Wanted) =>
  sameTerms(old, stay) && sameDates(old, stay) && stay.nightlyPrice === undefined;

/**
 * Prices and checks the stays of one of the hotel's own bookings. Of those it had `before`, one that
 * is unchanged is kept as it was agreed, and one that is changed keeps the prices that still apply.
 */
export function priceBooking(
  market: Market,
  catalog: Catalog,
  inputs: StayInput[],
  before?: Revision,
): PricedBooking {
  const { currency } = catalog.property;
  const wanted = inputs.map((input, index) => at(`stays[${index}]`, () => resolve(catalog, input)));
  const olds = pairStays(before ? agreedStays(before, catalog) : [], wanted, [
    unchanged,
    sameTerms,
    (old, stay) => sameRate(old, stay) && sameDates(old, stay),
    sameDates,
    (old, stay) => old.checkIn === stay.checkIn,
    sameRate,
  ]);
  const kept = wanted.map((stay, index) => {
    const old = olds[index];
    return old && unchanged(old, stay) ? old : undefined;
  });
  if (before && kept.length === before.stays.length && kept.every(Boolean)) {
    const { stays, total, taxes } = before;
    return { stays, total, taxes, currency: before.currency, reasons: stays.map(() => []) };
  }
  if (before?.currency && before.currency !== currency) {
    throw new Refusal(
      msg("booking.otherCurrency", { currency: before.currency, otherCurrency: currency }),
      "conflict",
    );
  }

  // Unchanged stays go first, then changed ones, so that a new stay of the booking cannot take their rooms.
  const priced = sortBy([...wanted.entries()], [([index]) => !kept[index], ([index]) => !olds[index]])
    .map(([index, stay]) => {
      const same = kept[index];
      const result = same
        ? { stay: same, reasons: [] }
        : at(`stays[${index}]`, () => priceStay(market, catalog, stay, olds[index]));
      market.rooms.take({ ...stay, roomTypeId: stay.type.id, guests: guestsOf(result.stay) });
      return { ...result, index };
    })
    .sort((a, b) => a.index - b.index);

  const stays = priced.map(({ stay }) => stay);
  return { stays, ...totalsOf(stays), currency, reasons: priced.map(({ reasons }) => reasons) };
}

/** For a booking whose stays we priced. Its total holds all the taxes, whether in the prices or on top. */
export function totalsOf(stays: Stay[]): Pick<Revision, "total" | "taxes"> {
  const taxes = stays.flatMap((stay) => stay.taxes ?? []);
  return {
    total: sumOf([...stays.map((stay) => stay.total), addedTaxes(taxes)]),
    taxes: sumByName(taxes).map((tax) => ({ ...tax, included: true })),
  };
}

function resolve(catalog: Catalog, input: StayInput): Wanted {
  at("checkOut", () => checkStayDates(input));
  const type = at("roomType", () => findRoomType(catalog, input.roomType));
  const plan = input.ratePlan;
  const ratePlan = plan && at("ratePlan", () => findRatePlan(catalog, plan)).code;
  return { ...input, type, roomType: type.code, ratePlan };
}

function priceStay(market: Market, catalog: Catalog, wanted: Wanted, old: Stay | undefined) {
  const { currency } = catalog.property;
  const { roomType, ratePlan, checkIn, checkOut, adults, childAges, nightlyPrice: typed } = wanted;
  if (ratePlan === null) throw new Refusal(faultAt("ratePlan", msg("booking.ratePlanNeeded")));
  const roomRate = at("ratePlan", () => findRoomRate(catalog, roomType, ratePlan));
  const nightlyPrice =
    typed === undefined ? undefined : at("nightlyPrice", () => parseMoney(typed, currency));
  if (nightlyPrice !== undefined && nightlyPrice < 0)
    throw new Refusal(faultAt("nightlyPrice", msg("booking.priceNegative")));

  const keep = (stay?: Stay) => (stay ? keptPrices(market, roomRate, stay, wanted) : new Map<Night, Minor>());
  const kept = old?.rate === ratePlan ? keptWithDiscount(old, wanted, currency, keep) : { prices: keep(old) };
  const arrived = old?.checkIn === checkIn && checkIn <= market.today;
  const partyFits =
    old?.room === roomType &&
    old.rate === ratePlan &&
    old.adults + old.children === adults + childAges.length;
  const offer = quote(market, roomRate, wanted, { ...kept, arrived, partyFits, nightlyPrice });
  const isKept = (night: Night) =>
    kept.prices.has(night) &&
    checkIn <= night &&
    night < checkOut &&
    (nightlyPrice === undefined || night < market.today);
  const taxPaid = old && taxPaidOf(old, isKept);

  const stay: Stay = {
    room: roomType,
    rate: ratePlan,
    checkIn,
    checkOut,
    adults,
    // An imported stay may have children whose ages nobody gave.
    children: old && sameParty(old, wanted) ? old.children : childAges.length,
    childAges,
    ...pricesOf(offer),
    taxes: lessTaxPaid(offer.taxes, taxPaid, catalog),
    ...(taxPaid && { taxPaid }),
  };
  const byHand =
    nightlyPrice === undefined
      ? []
      : [msg("reason.pricedByHand", { price: moneyParam(nightlyPrice, currency) })];
  return { stay, reasons: [...offer.reasons, ...byHand] };
}

export function sumByName(taxes: Charge[]): Omit<Charge, "included">[] {
  return [...new Set(taxes.map(({ name }) => name))].map((name) => ({
    name,
    amount: sumOf(taxes.filter((tax) => tax.name === name).map(({ amount }) => amount)),
  }));
}
