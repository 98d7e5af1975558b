import { moneyParam, msg, sentences } from "@/domain/message";
import { keptWithDiscount, pricesByNight } from "@/domain/reservations/kept-discount";
import { sameDates } from "@/domain/reservations/pair-stays";
import type { Revision, Stay } from "@/domain/reservations/revision";
import { sameParty } from "@/domain/selling/quote";
import { type Declined, type Offer, type Order, withTaxes } from "@/server/channels/contract/sales";
import type { Database } from "@/server/db/database";
import type { Setup } from "@/server/projection/setup";
import { loadStays, type Reservation } from "@/server/store/reservations/reservation-rows";
import { loadOffers, type Standing } from "./offers";

const isSameProduct = (stay: Stay, order: Order) =>
  stay.room === order.channelRoom && stay.rate === order.channelRate;

/** Whether a stay can cost less than the sum of its single nights. */
const pricesByLength = ({ terms: { hotel } }: Setup) =>
  hotel.taxes.some(({ maxNights }) => maxNights) || hotel.products.some(({ stayDiscounts }) => stayDiscounts);

/** Whether the order is for just these rooms, nights and guests. */
export function asksFor(order: Order, { stays }: Revision): boolean {
  const fits = (stay: Stay) => isSameProduct(stay, order) && sameParty(stay, order) && sameDates(stay, order);
  return stays.length === order.rooms && stays.every(fits);
}

/** One of the order's rooms at the price that the channel states, or why it cannot be had. */
export async function priceOrder(
  db: Database,
  setup: Setup,
  order: Order,
  before?: Reservation,
): Promise<Stay | Declined> {
  const [old] = before?.details.stays ?? [];
  const unchanged = before !== undefined && asksFor(order, before.details);
  // The old booking's prices cannot be compared if the connection has changed currency since.
  const comparable = before?.details.currency === setup.terms.currency;
  // A change of name or remark takes no further room, so it is accepted even if the nights have since been
  // closed.
  if (old && unchanged && comparable && order.agrees(old)) return old;

  const ownRooms = before ? (await loadStays(db, before.id)).filter(({ counted }) => counted) : [];
  if (ownRooms.some(({ movedTo }) => movedTo !== null))
    return {
      kind: "unchangeable",
      reason: msg("answer.moved"),
    };

  // A changed booking may keep its agreed terms, but only for the same room and rate, and for no more rooms
  // than it had.
  const keeps = old && isSameProduct(old, order) && order.rooms <= ownRooms.length;
  const arrived = keeps && old.checkIn === order.checkIn;
  const ways: [Order, Standing][] = [[order, { ownRooms, agreed: { arrived } }]];
  if (order.promotions)
    ways.push([
      { ...order, promotions: undefined },
      { ownRooms, agreed: { arrived } },
    ]);
  if (keeps && comparable && sameParty(old, order)) {
    const kept = keptWithDiscount(old, order, setup.terms.currency, ({ nights }) => pricesByNight(nights));
    ways.push([order, { ownRooms, agreed: { arrived, ...kept } }]);
  }
  if (order.sentByNight && pricesByLength(setup))
    for (const [enquiry, standing] of [...ways]) ways.push([enquiry, { ...standing, byNight: true }]);

  const offers: Offer[] = [];
  for (const [enquiry, standing] of ways) offers.push(...(await loadOffers(db, setup, enquiry, standing)));
  const bookable = offers.filter(({ reasons }) => reasons.length === 0);
  return (
    bookable.find(({ stay }) => order.agrees(stay))?.stay ?? decline(setup, order, bookable[0] ?? offers[0])
  );
}

function decline({ routes, terms }: Setup, order: Order, offer: Offer | undefined): Declined {
  const { channelRoom, channelRate, rooms } = order;
  if (!offer) {
    return routes.some((route) => route.selling && route.channelRoom === channelRoom)
      ? {
          kind: "unknown-rate",
          reason: msg("answer.rateNotOnSale", { channelRate, channelRoom }),
        }
      : { kind: "unknown-room", reason: msg("answer.roomNotOnSale", { channelRoom }) };
  }
  if (offer.reasons.length > 0)
    return {
      kind: offer.roomsLeft < rooms ? "sold-out" : "unavailable",
      reason: sentences(offer.reasons),
    };
  const total = moneyParam(withTaxes(offer.stay) * rooms, terms.currency);
  return { kind: "other-price", reason: msg("answer.otherPrice", { total }) };
}
