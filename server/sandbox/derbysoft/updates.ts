import { range } from "es-toolkit";
import { formatAmount, scaleAmount } from "../core/amounts";
import { findRate, findRoom, rateNight, setRateNight, setRoomNight } from "../core/calendar";
import type { World } from "../core/channel";
import { addDays, nightsUntil } from "../core/nights";
import type { Hotel, RateNight } from "../core/state";
import { type Priced, type Product, type Push, type Statuses, shownAmounts } from "./messages";

const PRODUCTS_PER_DELTA = 15;

export const ariTypeOf = (hotel: Hotel) => hotel.asks?.ariType ?? "Daily";
export const rateTypeOf = (hotel: Hotel) => hotel.asks?.rateType ?? "Both";

const nightsOf = ({ dateRange }: Push) => nightsUntil(dateRange.startDate, addDays(dateRange.endDate, 1));
const productsOf = (
  push: Push,
): (Product & { availStatuses?: Statuses; rateChangeIndicators?: boolean[] })[] =>
  push.dailyAris ?? push.losAris ?? [];

const pricesOf = ({ rates }: Product): Priced[] =>
  rates.type === "CommonRate" ? [rates] : [...rates.rates, ...(rates.extraChildRates ?? [])];

/** Whether the product is in the form that this distributor has agreed with the hotel. */
function whyFormIsOff(product: Product, { asks = {} }: Hotel): string | null {
  const { prices = "OccupancyRate", rateModel = "standard" } = asks;
  if (product.rates.type !== prices) return `This hotel takes ${prices}`;
  const isSuggested = (entry: Priced) =>
    Boolean(entry.suggestedSellingPriceAfterTax ?? entry.suggestedSellingPriceBeforeTax);
  const fits =
    (product.connectionType === "Standard") === (rateModel === "standard") &&
    pricesOf(product).every((entry) => isSuggested(entry) === (rateModel === "net"));
  return fits ? null : `This hotel takes ${rateModel} rates`;
}

/** One fault fails the whole message. Null if it has none. */
export function whyPushIsOff(push: Push, ariType: string, hotel: Hotel, { faults }: World): string | null {
  const nights = nightsOf(push);
  if (ariType !== ariTypeOf(hotel)) return `This hotel takes ${ariTypeOf(hotel)} rates`;
  if (!(ariType === "LOS" ? push.losAris : push.dailyAris)) return "The message holds no ARI";
  if (nights.length === 0) return "endDate is before startDate";
  if (push.currency !== hotel.currency) return `The currency must be ${hotel.currency}`;
  const distinct = new Set(productsOf(push).map(({ roomId, rateId }) => `${roomId}\t${rateId}`));
  if (push.messageType === "Delta" && distinct.size > PRODUCTS_PER_DELTA) return "Too many products";

  for (const product of productsOf(push)) {
    const { roomId, rateId, inventories, mealPlans, availStatuses, rateChangeIndicators } = product;
    const rate = findRate(findRoom(hotel, roomId), rateId);
    if (!rate || rate.readOnly) return `Product ${roomId}/${rateId} is not active`;
    const fault = whyFormIsOff(product, hotel);
    if (fault) return fault;
    const prices = pricesOf(product).flatMap((entry) => [
      shownAmounts(entry),
      ...(rateTypeOf(hotel) === "AmountAfterTax" ? [] : [entry.amountBeforeTax ?? []]),
      ...(rateTypeOf(hotel) === "AmountBeforeTax" ? [] : [entry.amountAfterTax ?? []]),
    ]);
    const columns = [
      inventories,
      mealPlans ?? inventories,
      rateChangeIndicators ?? inventories,
      ...prices,
      ...Object.values(availStatuses ?? {}),
    ];
    if (columns.some(({ length }) => length !== nights.length))
      return "Each array needs one value for each date";
    const refusal = nights.map((night) => faults.refusalOf(hotel, roomId, rateId, night)).find(Boolean);
    if (refusal) return refusal.message ?? "Invalid Message";
  }
  return null;
}

const amountOn = (entry: Priced, at: number, hotel: Hotel) =>
  formatAmount(String(shownAmounts(entry)[at]), hotel.currency);

function adultPricesOf({ roomId, rates }: Product, at: number, hotel: Hotel): Record<string, string> {
  if (rates.type === "CommonRate") {
    const adults = range(1, (findRoom(hotel, roomId)?.maxAdults ?? 1) + 1);
    return Object.fromEntries(adults.map((count) => [count, amountOn(rates, at, hotel)]));
  }
  const alone = rates.rates.filter(({ childCount }) => !childCount);
  return Object.fromEntries(alone.map((entry) => [entry.adultCount, amountOn(entry, at, hotel)]));
}

function childPricesOf({ rates }: Product, at: number, hotel: Hotel) {
  // Children add nothing to a common rate.
  if (rates.type === "CommonRate")
    return { agePrices: [{ minAge: 0, maxAge: 17, amount: "0" }], familyPrices: {} };
  const families = rates.rates.filter(({ childCount }) => childCount);
  const bands = rates.extraChildRates?.map((band) => ({
    minAge: band.minAge,
    maxAge: band.maxAge,
    amount: amountOn(band, at, hotel),
  }));
  return {
    agePrices: bands ?? null,
    familyPrices: Object.fromEntries(
      families.map((entry) => [`${entry.adultCount}+${entry.childCount}`, amountOn(entry, at, hotel)]),
    ),
  };
}

function dailyNight(product: Product, statuses: Statuses, at: number, hotel: Hotel): Partial<RateNight> {
  const limit = (column: number[] | undefined) => column?.[at] || null;
  const adultPrices = adultPricesOf(product, at, hotel);
  const price = Object.values(adultPrices).at(-1);
  return {
    // Zero on a closed night only fills the array. On an open one it is a price.
    ...((Number(price) > 0 || !statuses.close[at]) && {
      price,
      adultPrices,
      ...childPricesOf(product, at, hotel),
    }),
    rooms: product.inventories[at],
    closed: statuses.close[at],
    closedToArrival: statuses.cta?.[at] ?? false,
    closedToDeparture: statuses.ctd?.[at] ?? false,
    minStayArrival: limit(statuses.minStayArrival),
    maxStayArrival: limit(statuses.maxStayArrival),
    minStayThrough: limit(statuses.minStayThrough),
    maxStayThrough: limit(statuses.maxStayThrough),
    minAdvanceDays: limit(statuses.minAdvanceDay),
    maxAdvanceDays: limit(statuses.maxAdvanceDay),
    pattern: statuses.fplos?.[at],
  };
}

/** Shows prices by length of stay as a night: open if a stay covers it, at the shortest one's average. */
function nightFromStays(hotel: Hotel, room: string, rate: string, night: string, longest: number) {
  const lengths = range(1, longest + 1);
  const arrivals = lengths.map((length) => rateNight(hotel, room, rate, addDays(night, 1 - length)).stays);
  const covering = lengths.flatMap((length) =>
    arrivals
      .slice(0, length)
      .flatMap((stays) => (stays?.[length]?.rooms ? { length, ...stays[length] } : [])),
  );
  const [shortest] = covering;
  const averages = Object.entries(shortest?.prices ?? {}).map(
    ([adults, total]) => [adults, scaleAmount(total, 1 / (shortest?.length ?? 1), hotel.currency)] as const,
  );
  return {
    rooms: Math.max(0, ...covering.map(({ rooms }) => rooms)),
    closed: !shortest,
    price: averages.at(-1)?.[1] ?? null,
    adultPrices: shortest ? Object.fromEntries(averages) : null,
    pattern: lengths.map((length) => (arrivals[0]?.[length]?.rooms ? 1 : 0)).join(""),
  };
}

export function applyPush(push: Push, hotel: Hotel): void {
  const nights = nightsOf(push);
  const isStated = (room: string, rate: string) =>
    productsOf(push).some(({ roomId, rateId }) => roomId === room && rateId === rate);
  const replaced = hotel.rooms
    .flatMap(({ code: room, rates }) => rates.map(({ code: rate }) => ({ room, rate })))
    .filter(({ room, rate }) => push.messageType === "Overlay" || isStated(room, rate));

  for (const [at, night] of nights.entries()) {
    for (const { room, rate } of replaced)
      setRateNight(hotel, room, rate, night, { closed: true, rooms: 0, stays: undefined });
    for (const { availStatuses, rateChangeIndicators, ...product } of push.dailyAris ?? []) {
      const changes = rateChangeIndicators?.[at] ?? hotel.asks?.unmarkedNights !== "keep-price";
      setRateNight(hotel, product.roomId, product.rateId, night, {
        ...dailyNight(product, availStatuses, at, hotel),
        keepsPrice: changes ? undefined : true,
      });
    }
    for (const product of push.losAris ?? []) {
      const { roomId, rateId, los, inventories } = product;
      const stay = {
        rooms: inventories[at] ?? 0,
        prices: adultPricesOf(product, at, hotel),
        ...childPricesOf(product, at, hotel),
      };
      const stays = { ...rateNight(hotel, roomId, rateId, night).stays, [los]: stay };
      setRateNight(hotel, roomId, rateId, night, { stays });
    }
  }

  const longest = Math.max(1, ...(push.losAris ?? []).map(({ los }) => los));
  for (const night of nightsUntil(push.dateRange.startDate, addDays(push.dateRange.endDate, longest))) {
    for (const { room, rate } of push.losAris ? replaced : [])
      setRateNight(hotel, room, rate, night, nightFromStays(hotel, room, rate, night, longest));
    for (const { code, rates } of hotel.rooms) {
      const counts = rates.flatMap((rate) => rateNight(hotel, code, rate.code, night).rooms ?? []);
      if (counts.length > 0) setRoomNight(hotel, code, night, { available: Math.max(...counts) });
    }
  }
}
