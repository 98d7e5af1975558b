import { type Catalog, findRatePlan, findRoomRate, findRoomType, type RoomType } from "../catalog";
import { type Message, moneyParam, msg } from "../message";
import { type Minor, sumOf } from "../money";
import type { Night } from "../night";
import { parseMoney } from "../parse-money";
import { at, faultAt, Refusal } from "../refusal";
import { type Market, quote, sameParty } from "../selling/quote";
import { pairStays, sameDates } from "./pair-stays";
import { nightlyPrices } from "./revenue";
import type { Charge, Revision, Stay } from "./revision";
import { checkStayDates, type StayInput } from "./stay-input";

interface Wanted extends StayInput {
  type: RoomType;
}

interface PricedBooking extends Pick<Revision, "stays" | "total" | "taxes" | "currency"> {
  /** For each stay, why it cannot be sold. */
  reasons: Message[][];
}

const sameRoom = (old: Stay, stay: Wanted) => old.room === stay.roomType;
const sameTerms = (old: Stay, stay: Wanted) =>
  sameRoom(old, stay) && old.rate === stay.ratePlan && sameParty(old, stay);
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
  const olds = pairStays(before?.stays ?? [], wanted, [
    unchanged,
    sameTerms,
    sameDates,
    (old, stay) => old.checkIn === stay.checkIn,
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

  // Unchanged stays go first, so that no other stay of the booking can take their rooms.
  const take = (stay: Wanted) => market.rooms.take({ ...stay, roomTypeId: stay.type.id });
  wanted.filter((_, index) => kept[index]).forEach(take);
  const priced = wanted.map((stay, index) => {
    const same = kept[index];
    if (same) return { stay: same, reasons: [] };
    const result = at(`stays[${index}]`, () => priceStay(market, catalog, stay, olds[index]));
    take(stay);
    return result;
  });

  const stays = priced.map(({ stay }) => stay);
  const taxes = stays.flatMap((stay) => stay.taxes ?? []);
  const extra = taxes.filter(({ included }) => !included).map(({ amount }) => amount);
  const total = sumOf([...stays.map((stay) => stay.total), ...extra]);
  return { stays, total, taxes: byName(taxes), currency, reasons: priced.map(({ reasons }) => reasons) };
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

  // Naming the rate plan of an imported stay that had none is no change of terms.
  const continues = old && sameTerms({ ...old, rate: old.rate ?? ratePlan }, wanted);
  const prices = (old ? nightlyPrices(old) : []).flatMap(([night, price]): [Night, Minor][] =>
    price !== null && (continues || night < market.today) ? [[night, price]] : [],
  );
  const arrived = old?.checkIn === checkIn && checkIn <= market.today;
  const offer = quote(market, roomRate, wanted, { prices: new Map(prices), arrived, nightlyPrice });

  const stay: Stay = {
    room: roomType,
    rate: ratePlan,
    checkIn,
    checkOut,
    adults,
    // An imported stay may have children whose ages nobody gave.
    children: continues ? old.children : childAges.length,
    childAges,
    total: offer.subtotal,
    nights: offer.nights.flatMap(({ night, price }) => (price === null ? [] : [{ night, price }])),
    taxes: offer.taxes,
  };
  const byHand =
    nightlyPrice === undefined
      ? []
      : [msg("reason.pricedByHand", { price: moneyParam(nightlyPrice, currency) })];
  return { stay, reasons: [...offer.reasons, ...byHand] };
}

/** The booking's total holds them all, whether they were in the prices or came on top. */
function byName(taxes: Charge[]): Charge[] {
  return [...new Set(taxes.map(({ name }) => name))].map((name) => ({
    name,
    amount: sumOf(taxes.filter((tax) => tax.name === name).map(({ amount }) => amount)),
    included: true,
  }));
}
