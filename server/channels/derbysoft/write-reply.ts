import type { Stay } from "@/domain/reservations/revision";
import type { PromotionTerms } from "@/domain/selling/promotion";
import type { KnownBooking, Offer } from "../contract/sales";
import { type Statement, statement } from "../contract/statement";
import { Json } from "../json";
import { type DerbyTerms, MEAL_CODES } from "./account";
import {
  asBooked,
  decimal,
  isNet,
  nightlyAmounts,
  totalOf,
  writeAmount,
  writeAmounts,
  writeCommission,
  writeExchange,
} from "./amounts";
import { describeProduct } from "./descriptions";
import { earnsLoyaltyPoints } from "./rate-lists";

export function whyNoPromotion({ effect, mobileOnly, countries }: PromotionTerms): Statement | null {
  if (effect === "modification") return statement("derbysoft.discountsOnly");
  return mobileOnly || countries.length > 0 ? statement("derbysoft.noGuestConditions") : null;
}

/** Roomwire stands for both DerbySoft and the supplier, so their two ids are one. */
export function idsOf(id: string, distributorResId: string) {
  return { distributorResId, derbyResId: id, supplierResId: id };
}

export const cancellationIdOf = ({ id }: KnownBooking) => `C-${id}`;

/** Each tax is stated as the amount that it comes to, and none is part of the amount before tax. */
function writeRoomRate(stay: Stay, terms: DerbyTerms) {
  const { collectBy } = terms.settings;
  const fees = (stay.taxes ?? []).map(({ name, amount, included }) => ({
    dateRange: { startDate: stay.checkIn, endDate: stay.checkOut },
    fee: {
      name,
      type: "Exclusive",
      amount: decimal(amount ?? 0, terms.currency),
      amountType: "Fix",
      chargeType: "PerRoomPerStay",
      ...(!included && collectBy !== "unstated" && { collectBy }),
    },
  }));
  return {
    roomId: stay.room,
    rateId: stay.rate,
    currency: terms.currency,
    ...writeAmounts(nightlyAmounts(stay, terms), terms),
    ...(fees.length > 0 && { fees }),
  };
}

export function writeOffer(offer: Offer, rooms: number, terms: DerbyTerms) {
  const { product, stay, roomsLeft, promotions } = offer;
  const [promotion] = promotions;
  const { paymentType } = terms.settings;
  return {
    inventory: roomsLeft,
    isAfterPromotion: promotion !== undefined,
    // A booking under a promotion must name it, so one that needs no code is given one.
    promoteCode: promotion && (promotion.code ?? `OFFER-${promotion.id}`),
    ...describeProduct(product, terms),
    commission: isNet(terms) ? undefined : writeCommission(terms),
    ...writeExchange(Array(rooms).fill(stay), terms),
    isLoyaltyEligible: earnsLoyaltyPoints(product, terms.settings),
    paymentType: paymentType === "unstated" ? undefined : paymentType,
    mealPlan: MEAL_CODES[product.mealPlan],
    ...writeRoomRate(stay, terms),
  };
}

const STATUSES = { new: "Confirmed", modified: "Modified", cancelled: "Cancelled", "no-show": "Confirmed" };

/** What every reply about a booking says of it. */
export const writeReceipt = ({ id, details }: KnownBooking, terms: DerbyTerms) => ({
  reservationIds: idsOf(id, details.externalId),
  ...writeExchange(details.stays, asBooked(details, terms)),
});

export function writeSummary(booking: KnownBooking, terms: DerbyTerms) {
  const { stays, kind } = booking.details;
  const booked = asBooked(booking.details, terms);
  const [stay] = stays;
  return {
    ...writeReceipt(booking, terms),
    iata: Json.parse(booking.message ?? "").text("iata"),
    hotelId: terms.hotelCode,
    stayRange: { checkin: stay?.checkIn, checkout: stay?.checkOut },
    roomCriteria: {
      roomCount: stays.length,
      adultCount: stay?.adults,
      childCount: stay?.children,
      childAges: stay?.childAges,
    },
    total: writeAmount(totalOf(stays, booked), booked),
    status: STATUSES[kind],
    ...(kind === "cancelled" && { cancellationId: cancellationIdOf(booking) }),
    result: "Successful",
  };
}

const ECHOED = [
  "loyaltyAccount",
  "corpAccount",
  "promoteCode",
  "comments",
  "bookingChannel",
  "productAddons",
];
const ECHOED_OF_RATE = ["mealPlan", "paymentType", "guarantee", "cancelPolicy"];

export const echo = (told: Json | undefined, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, told?.at(name).value]));

export function writeDetail(booking: KnownBooking, terms: DerbyTerms) {
  const told = Json.parse(booking.message ?? "");
  return {
    ...writeSummary(booking, terms),
    ...echo(told, ECHOED),
    roomRates: booking.details.stays.slice(0, 1).map((stay) => ({
      ...writeRoomRate(stay, asBooked(booking.details, terms)),
      ...echo(told.list("roomRates")[0], ECHOED_OF_RATE),
    })),
  };
}
