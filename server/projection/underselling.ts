import { sumBy } from "es-toolkit";
import type { RateNight } from "@/domain/fields";
import { partiesOf } from "@/domain/selling/parties";
import { type Party, priceNight } from "@/domain/selling/quote";
import { taxesOn } from "@/domain/selling/taxes";
import type { Connector } from "@/server/channels/connector";
import type { Product, Terms } from "@/server/channels/contract/terms";
import type { Values } from "@/server/channels/contract/values";
import { isSoldTo } from "@/server/channels/guest-limits";
import { concerns, type Loss } from "@/server/channels/loss";

interface Channel {
  connector: Connector;
  terms: Terms<unknown>;
}

/** One night of a room rate: the hotel's own after the markup, and what the channel is sent of it. */
export interface SentNight {
  product: Product;
  rate: RateNight;
  sent: Values;
}

const listed = new WeakMap<Product, Party[]>();

/** Every night of a room rate asks, so they are listed once for each. */
export function partiesFor(product: Product, { hotel }: Terms<unknown>): Party[] {
  const parties = listed.get(product) ?? partiesOf(product, hotel);
  listed.set(product, parties);
  return parties;
}

/** What a party pays for the night at the hotel and on the channel. Null where either has no price. */
export function pricesFor({ connector, terms }: Channel, { product, rate, sent }: SentNight, party: Party) {
  const { currency, hotel } = terms;
  const own = priceNight(rate, product, party, { buckets: hotel.buckets, currency }).price;
  const there = connector.shopFront?.priceNight(sent, party, product, terms) ?? null;
  if (own === null || there === null) return null;
  const taxes = connector.shopFront?.taxesInNight?.(sent, terms);
  const onTop = taxes ? taxesOn([{ price: own }], party, { taxes, property: { currency } }) : [];
  return { own: own + sumBy(onTop, ({ amount }) => amount), there };
}

/**
 * Whether the loss lets some party have the night for less than the hotel asks, or against its rules.
 * `next` is the following day, on which a stay that ends with this night departs.
 */
export function undersellsNight(channel: Channel, loss: Loss, night: SentNight, next: RateNight): boolean {
  const { product, rate } = night;
  if (rate.closed) return false;
  const asked = loss.field === "closedToDeparture" ? next : rate;
  return partiesFor(product, channel.terms).some((party) => {
    if (!concerns(loss, asked, product, party)) return false;
    if (loss.effects.includes("opens")) return true;
    if (!isSoldTo(product, party)) return false;
    // A price that the channel sets by itself is unknown here, and may be lower.
    if (night.sent.price === undefined) return true;
    const prices = pricesFor(channel, night, party);
    return prices !== null && prices.there < prices.own;
  });
}
