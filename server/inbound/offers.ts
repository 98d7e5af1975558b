import { msg } from "@/domain/message";
import { unitsFor } from "@/domain/related-rooms";
import { pricesByNight } from "@/domain/reservations/kept-discount";
import { type Agreed, type Market, pricesOf, quote } from "@/domain/selling/quote";
import type { RoomUse } from "@/domain/selling/rooms-left";
import type { Enquiry, Offer } from "@/server/channels/contract/sales";
import type { Database } from "@/server/db/database";
import { channelMarket } from "@/server/projection/channel-market";
import { whyBeyondHorizon } from "@/server/projection/quote-arrivals";
import type { Setup } from "@/server/projection/setup";
import { isRate } from "@/server/projection/setup";
import { loadCalendar } from "@/server/store/load-calendar";

/** What a booking that is being changed already has. */
export interface Standing {
  ownRooms?: RoomUse[];
  agreed?: Agreed;
  /** Prices it as a sum of single nights: with no stay discount, and no limit to the nights that are taxed. */
  byNight?: boolean;
}

function undiscounted(agreed: Agreed = {}): Agreed {
  const full = pricesByNight(agreed.discountTerms?.fullPrices ?? []);
  const prices = new Map([...(agreed.prices ?? []), ...full]);
  return { ...agreed, prices, discountTerms: { tiers: [], fullPrices: [] } };
}

function taxingEveryNight(market: Market): Market {
  const taxes = market.catalog.taxes.map(({ maxNights: _, ...tax }) => tax);
  return { ...market, catalog: { ...market.catalog, taxes } };
}

/** See `Sales.offers`. */
export async function loadOffers(
  db: Database,
  setup: Setup,
  enquiry: Enquiry,
  { ownRooms, agreed, byNight }: Standing = {},
): Promise<Offer[]> {
  const { catalog, connection, terms } = setup;
  const { checkIn, checkOut, adults, childAges, rooms } = enquiry;
  const routes = setup.routes
    .filter(isRate)
    .filter(({ selling, channelRoom }) => selling && channelRoom === (enquiry.channelRoom ?? channelRoom))
    .filter(({ channelRate }) => channelRate === (enquiry.channelRate ?? channelRate));
  if (routes.length === 0) return [];

  // The check-out day too, which may be closed to departure.
  const range = { from: checkIn, to: checkOut };
  const roomTypeIds = [...new Set(routes.map(({ roomType }) => roomType.id))];
  const calendar = await loadCalendar(db, catalog, range, roomTypeIds, connection.id);
  const selling = connection.state === "active" && connection.closure === null;
  const request = { checkIn, checkOut, adults, childAges };

  return routes.map((route) => {
    const whole = channelMarket(setup, route, calendar, ownRooms);
    const market = byNight ? taxingEveryNight(whole) : whole;
    const quoted = quote(
      enquiry.promotions ? market : { ...market, promotionsOn: () => [] },
      route.rate.roomRate,
      { ...request, promotionCode: enquiry.promotions?.code },
      byNight ? undiscounted(agreed) : agreed,
    );
    // Of beds, each of the rooms that are asked for takes one for each guest.
    const roomsLeft = Math.floor(quoted.roomsLeft / unitsFor(route.roomType, adults + childAges.length));
    const tooFew = rooms > Math.max(1, roomsLeft);
    return {
      product: route.rate.product,
      stay: {
        ...{ room: route.channelRoom, rate: route.channelRate, ...request, children: childAges.length },
        ...pricesOf(quoted),
      },
      roomsLeft,
      promotions: terms.hotel.promotions.filter((promotion) => quoted.promotions.includes(promotion)),
      reasons: [
        ...(selling ? [] : [msg("reason.notSelling")]),
        ...quoted.reasons,
        ...(tooFew ? [msg("reason.tooFewRooms", { name: route.roomType.name, left: roomsLeft, rooms })] : []),
        ...whyBeyondHorizon(setup, request),
      ],
    };
  });
}
