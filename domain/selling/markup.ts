import { type Adjustment, adjust, convert } from "@/domain/adjustment";
import { aboveZero } from "@/domain/calendar";
import type { Property } from "@/domain/catalog";
import type { ChildPrice, RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import type { Connection, Mapping } from "@/server/store/connection-rows";

/** How the hotel's amounts become one mapping's: exchanged first, then marked up and rounded. */
export interface Pricing {
  /** The channel's. */
  currency: string;
  exchange(amount: Minor): Minor;
  /** Null where the channel's prices are the hotel's own. */
  markup: Adjustment | null;
}

type Marked = Pick<Mapping, "markupPercent" | "markupAmount" | "rounding">;

function hasMarkup({ markupPercent, markupAmount, rounding }: Marked): boolean {
  return markupPercent !== null || markupAmount !== null || rounding !== "none";
}

export function pricingOf(property: Property, connection: Connection, mapping?: Mapping): Pricing {
  const { currency: other, exchangeRate: rate } = connection;
  const currency = other ?? property.currency;
  const exchange = (amount: Minor) =>
    rate === null ? amount : convert(amount, rate, property.currency, currency);
  const marked = mapping && hasMarkup(mapping) ? mapping : connection;
  const { markupPercent: percent, markupAmount: amount, rounding } = marked;
  const changes = hasMarkup(marked) || rate !== null;
  return {
    currency,
    exchange,
    markup: changes ? { percent, amount: amount && exchange(amount), rounding } : null,
  };
}

/** A markup's fixed amount and rounding apply once per room, so a child's price gets only its percent. */
export function markUpChildren(
  prices: ChildPrice[] | null | undefined,
  { currency, exchange, markup }: Pricing,
) {
  const raise = (amount: Minor) => adjust(exchange(amount), { percent: markup?.percent }, currency);
  return prices?.map((child) => (child.amount ? { ...child, amount: raise(child.amount) } : child)) ?? null;
}

export function markUp(night: RateNight, pricing: Pricing): RateNight {
  const { currency, exchange, markup } = pricing;
  if (!markup) return night;
  const raise = (price: Minor) => aboveZero(adjust(exchange(price), markup, currency));

  const adultPrices = Object.entries(night.adultPrices ?? {}).flatMap(([adults, price]) => {
    const raised = raise(price);
    return raised === null ? [] : [[adults, raised] as const];
  });
  return {
    ...night,
    price: night.price && raise(night.price),
    adultPrices: adultPrices.length ? Object.fromEntries(adultPrices) : null,
    childPrices: markUpChildren(night.childPrices, pricing),
  };
}
