import { groupBy, sortBy } from "es-toolkit";
import { MAX_CHILD_AGE } from "@/domain/catalog";
import type { Search } from "@/domain/direct/selection";
import { readSearch } from "@/domain/direct/selection-input";
import { splitParty } from "@/domain/direct/split-party";
import { type Message, type MessageCode, msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { Refusal } from "@/domain/refusal";
import type { Shopper } from "@/domain/selling/promotion";
import { type Party, whyTooMany } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import { freeUntil } from "@/domain/selling/terms-of-stay";
import { withTaxes } from "@/server/channels/contract/sales";
import { loadCalendar } from "@/server/store/load-calendar";
import { checkCode } from "./check-code";
import { describeBill, describeDates, describeParty, describeStayTerms } from "./describe-bill";
import { describeHotel, describeProperty, describeRatePlan, describeRoomType } from "./describe-hotel";
import { draftBooking } from "./draft-booking";
import { nearestDates, nightsAround } from "./nearest-dates";
import { type OpenPage, openPage, type PageSetup } from "./page-setup";
import {
  choiceOf,
  isBookable,
  type PricedRoom,
  priceRoom,
  priceSelection,
  routesFitting,
} from "./price-rooms";
import { countSearch } from "./search-report";
import type { Visitor } from "./visitor";

/** At this many or fewer, the page says how many are left. */
const FEW_ROOMS = 2;

/** The reasons that help a guest to choose better. Any other may name a closure or a connection. */
const FOR_GUESTS: MessageCode[] = [
  ...(["reason.arrivalPast", "reason.noChildren", "reason.childTooYoung"] as const),
  ...(["reason.tooManyAdults", "reason.tooManyChildren", "reason.tooManyGuests"] as const),
  "reason.tooFewGuests",
  ...(["reason.closedToArrival", "reason.closedToDeparture", "reason.exactStay"] as const),
  ...(["reason.minStayArrival", "reason.maxStayArrival", "reason.minStayThrough"] as const),
  ...(["reason.maxStayThrough", "reason.minAdvanceDays", "reason.maxAdvanceDays"] as const),
];

/** An address that cannot be read still opens the page, with the reason. */
function readOrExplain(query: URLSearchParams): { search: Search; fault?: Message } {
  try {
    return { search: readSearch(query) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { search: readSearch(new URLSearchParams()), fault: error.said };
  }
}

/** The first page: the hotel, and once there are dates, what it has on them. */
export async function searchRooms(visitor: Visitor, property: string, query: URLSearchParams) {
  const { search, fault } = readOrExplain(query);
  const { checkIn, checkOut, adults, childAges } = search;
  // The check-out day too, which may be closed to departure.
  const range = checkIn && checkOut ? { from: checkIn, to: checkOut } : undefined;
  const opened = await openPage(visitor, property, range);
  const { setup } = opened;
  const { wording } = visitor;
  const hotel = describeHotel(visitor, setup);
  const { shopper, fault: codeFault } = await checkCode(visitor, setup, search.code);

  const dates = checkIn && checkOut && !hotel.isClosed ? { checkIn, checkOut } : null;
  const chosen = dates ? priceSelection(opened, { ...dates, rooms: search.rooms }, shopper) : [];
  const offered =
    dates && (await findOffers(visitor, opened, { ...dates, adults, childAges, ...shopper }, chosen));
  if (dates && offered && search.rooms.length === 0)
    countSearch(visitor, setup, { ...search, ...dates }, offered);
  const notices = [
    fault,
    codeFault,
    dates && chosen.length < search.rooms.length && msg("book.roomGone"),
    shopper.promotionCode && offered?.earnsCode === false && msg("book.codeNotEarned"),
  ];
  const stays = chosen.map(({ stay }) => stay);
  const context = { wording, catalog: setup.catalog, now: visitor.now() };
  return {
    hotel,
    search: { adults, childAges, ...dates, rooms: chosen.map(choiceOf), code: shopper.promotionCode ?? "" },
    asked: { party: describeParty(wording, search), dates: dates && describeDates(wording, dates) },
    bounds: { ...setup.window, takesChildren: setup.property.childrenAllowed, oldestChild: MAX_CHILD_AGE },
    takesCodes: setup.terms.hotel.promotions.some(({ code }) => code !== null),
    notices: notices.flatMap((notice) => (notice ? wording.say(notice) : [])),
    chosen: chosen.length > 0 ? describeBill(context, draftBooking(setup, stays)) : null,
    offered: offered && { ...offered, rooms: sortBy(offered.rooms, [({ code }) => code !== search.first]) },
    marked: describeMarkup(setup, search),
    about: dates ? null : describeAll(visitor, setup),
  };
}

/** For the microdata by which search engines check the page's prices against those that they were sent. */
function describeMarkup({ property, content, terms }: PageSetup, { checkIn, checkOut, listed }: Search) {
  const { address, checkInFrom, checkOutUntil } = content.property;
  const at = (night = "", time: string | null) => (time ? `${night}T${time}:00` : night);
  return {
    identifier: listed ?? property.code,
    // Marking every plan slows the page, and only a site that lists the hotel checks them.
    withRooms: listed !== undefined,
    address,
    currency: terms.currency,
    checkIn: at(checkIn, checkInFrom),
    checkOut: at(checkOut, checkOutUntil),
  };
}

function describeAll(visitor: Visitor, setup: PageSetup) {
  const roomTypes = [...new Set(setup.onSale.map(({ roomType }) => roomType))];
  return {
    ...describeProperty(visitor, setup),
    rooms: roomTypes.map((roomType) => describeRoomType(visitor, setup, roomType)),
  };
}

const priceOf = ({ stay }: PricedRoom) => withTaxes(stay);

async function findOffers(
  visitor: Visitor,
  opened: OpenPage,
  request: StayDates & Party & Shopper,
  chosen: PricedRoom[],
) {
  const { setup } = opened;
  const priced = setup.onSale.map((route) => priceRoom(opened, route, request, chosen));
  const bookable = priced.filter(isBookable);
  const fitting = routesFitting(setup, request);

  const byRoomType = Object.values(groupBy(priced, ({ route }) => route.roomType.id)).map((all) => {
    const plans = sortBy(all.filter(isBookable), [priceOf]);
    return { all, plans, lowest: plans[0] ? priceOf(plans[0]) : Infinity };
  });
  const suggests = bookable.length === 0 && chosen.length === 0 && fitting.length > 0;
  return {
    rooms: sortBy(byRoomType, ["lowest"]).flatMap(({ all, plans }) =>
      describeRoom(visitor, setup, all, plans),
    ),
    found: bookable.length > 0,
    /** Where no room takes the whole party, the part of it that one does take. */
    firstRoom:
      fitting.length > 0
        ? null
        : splitParty(
            request,
            setup.onSale.map(({ roomType }) => roomType),
          ),
    earnsCode:
      bookable.length === 0 ||
      bookable.some(({ promotions }) => promotions.some(({ code }) => code !== null)),
    nearest: suggests ? await suggestDates(visitor, setup, fitting, request) : [],
  };
}

async function suggestDates(
  { db, wording }: Visitor,
  setup: PageSetup,
  routes: PageSetup["onSale"],
  request: StayDates & Party & Shopper,
) {
  const calendar = await loadCalendar(
    db,
    setup.catalog,
    nightsAround(request),
    undefined,
    setup.connection.id,
  );
  return nearestDates({ setup, calendar }, routes, request).map(({ rooms, ...dates }) => ({
    ...dates,
    dates: describeDates(wording, dates),
    lowest: wording.price(Math.min(...rooms.map(priceOf)), setup.terms.currency),
  }));
}

/** `all` are one room type's plans, and `plans` those of them that can be booked. */
function describeRoom(visitor: Visitor, setup: PageSetup, all: PricedRoom[], plans: PricedRoom[]) {
  const [first] = all;
  if (!first) return [];
  const { roomType } = first.route;
  const { say } = visitor.wording;
  // A minimum stay is no help where the room is sold out as well.
  const helpful = all.find(({ reasons }) => reasons.every(({ code }) => FOR_GUESTS.includes(code)))
    ?.reasons[0];
  const [tooMany] = whyTooMany(roomType, first.stay.adults, first.stay.children);
  const left = Math.max(0, ...plans.map(({ roomsLeft }) => roomsLeft));
  const isScarce = left > 0 && left <= FEW_ROOMS && left < roomType.units && roomType.soldBy === "room";
  return {
    ...describeRoomType(visitor, setup, roomType),
    left: isScarce ? say(msg("book.fewLeft", { left })) : null,
    why: plans.length > 0 ? null : say(tooMany ?? helpful ?? msg("book.unavailable")),
    plans: plans.map((plan) => describePlan(visitor, setup, plan)),
  };
}

function describePlan(visitor: Visitor, setup: PageSetup, room: PricedRoom) {
  const { wording, now } = visitor;
  const { stay, promotions, route } = room;
  const { ratePlan } = route.rate.roomRate;
  const { cancellation } = ratePlan;
  const price = (amount: number | null) => wording.price(amount ?? 0, setup.terms.currency);
  const free = cancellation && freeUntil(cancellation, stay.checkIn, setup.property.timezone);
  return {
    ...describeRatePlan(visitor, setup, ratePlan),
    terms: describeStayTerms({ wording, catalog: setup.catalog, now: now() }, stay, stay.terms),
    cancelsFree: free !== null && now() < free,
    discounts: promotions.flatMap(({ effect, name, percent }) =>
      effect === "discount" ? wording.say(msg("book.discount", { name, percent: -percent })) : [],
    ),
    total: price(priceOf(room)),
    amount: formatMoney(priceOf(room), setup.terms.currency),
    taxes: (stay.taxes ?? []).map(({ name, amount }) => ({ name, amount: price(amount) })),
  };
}
