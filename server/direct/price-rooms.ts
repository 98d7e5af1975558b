import { type RoomRate, sameCode } from "@/domain/catalog";
import type { RoomChoice, Selection } from "@/domain/direct/selection";
import { type Message, msg } from "@/domain/message";
import { termsOf } from "@/domain/plan-terms";
import { unitsFor } from "@/domain/related-rooms";
import { guestsOf, type Stay } from "@/domain/reservations/revision";
import type { PromotionTerms, Shopper } from "@/domain/selling/promotion";
import { type Party, pricesOf, type Quote, quote, whyTooMany } from "@/domain/selling/quote";
import { type RoomUse, roomsFor } from "@/domain/selling/rooms-left";
import type { StayDates } from "@/domain/selling/stay-rules";
import { channelMarket } from "@/server/projection/channel-market";
import { whyBeyondHorizon } from "@/server/projection/quote-arrivals";
import type { RateRoute } from "@/server/projection/setup";
import type { OpenPage, PageSetup } from "./page-setup";

export interface PricedRoom {
  route: RateRoute;
  /** In our own codes, with the terms that the guest is shown. */
  stay: Stay;
  roomsLeft: number;
  promotions: PromotionTerms[];
  /** Why it cannot be booked. Not all of them are for guests to read. */
  reasons: Message[];
}

const asRoomUse = ({ route, stay }: PricedRoom): RoomUse => ({
  ...stay,
  roomTypeId: route.roomType.id,
  guests: guestsOf(stay),
});

/** What a guest is promised: the quoted prices, and the plan's terms as they stand now. */
export function stayOf({ roomType, ratePlan }: RoomRate, request: StayDates & Party, quoted: Quote): Stay {
  const { checkIn, checkOut, adults, childAges } = request;
  const terms = termsOf(ratePlan);
  return {
    ...{ room: roomType.code, rate: ratePlan.code, checkIn, checkOut, adults, childAges },
    ...{ children: childAges.length, ...pricesOf(quoted), ...(terms && { terms }) },
  };
}

/** What is on sale in the room types that take the whole party. */
export function routesFitting({ onSale }: PageSetup, { adults, childAges }: Party): RateRoute[] {
  return onSale.filter(({ roomType }) => whyTooMany(roomType, adults, childAges.length).length === 0);
}

/** One more room for a booking that has `taken` some already. */
export function priceRoom(
  { setup, calendar }: OpenPage,
  route: RateRoute,
  request: StayDates & Party & Shopper,
  taken: PricedRoom[] = [],
): PricedRoom {
  const { roomRate } = route.rate;
  const { roomType } = roomRate;
  const guests = request.adults + request.childAges.length;
  const market = channelMarket(setup, route, calendar);
  for (const use of taken.map(asRoomUse)) if (use.roomTypeId === roomType.id) market.rooms.take(use);
  const quoted = quote(market, roomRate, request);

  // The channel counts each room type by itself, but a whole and one of its parts cannot both be had.
  let left = quoted.roomsLeft;
  if (roomType.sharing && taken.length > 0) {
    const rooms = roomsFor(calendar, market.today, setup.catalog.roomTypes);
    for (const other of taken) rooms.take(asRoomUse(other));
    left = Math.min(left, rooms.left(roomType, request));
  }
  const roomsLeft = Math.floor(left / unitsFor(roomType, guests));
  return {
    route,
    stay: stayOf(roomRate, request, quoted),
    roomsLeft,
    promotions: quoted.promotions,
    reasons: [
      ...quoted.reasons,
      ...whyBeyondHorizon(setup, request),
      ...(roomsLeft < 1 ? [msg("book.unavailable")] : []),
    ],
  };
}

export const isBookable = ({ reasons }: PricedRoom) => reasons.length === 0;

function routeOf({ setup }: OpenPage, choice: RoomChoice): RateRoute | undefined {
  return setup.onSale.find(
    ({ roomType, rate }) =>
      sameCode(roomType.code, choice.roomType) && sameCode(rate.roomRate.ratePlan.code, choice.ratePlan),
  );
}

/** Those of the chosen rooms that can still be had, in order. Each counts against those after it. */
export function priceSelection(opened: OpenPage, selection: Selection, shopper: Shopper): PricedRoom[] {
  const { checkIn, checkOut } = selection;
  const taken: PricedRoom[] = [];
  for (const choice of selection.rooms) {
    const route = routeOf(opened, choice);
    const room = route && priceRoom(opened, route, { ...choice, ...shopper, checkIn, checkOut }, taken);
    if (room && isBookable(room)) taken.push(room);
  }
  return taken;
}

export function choiceOf({ route, stay: { adults, childAges } }: PricedRoom): RoomChoice {
  return { roomType: route.roomType.code, ratePlan: route.rate.roomRate.ratePlan.code, adults, childAges };
}
