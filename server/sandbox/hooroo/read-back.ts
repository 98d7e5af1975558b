import { rateNight } from "../core/calendar";
import { addDays, nightsUntil } from "../core/nights";
import type { Hotel, Rate, RateNight, Room } from "../core/state";
import { element, type Markup, nest } from "../xml/write-xml";
import { chargesOf } from "./extra-guests";

/** The last night that one request may ask for. */
export function monthAfter(night: string): string {
  const date = new Date(night);
  date.setUTCMonth(date.getUTCMonth() + 1);
  return date.toISOString().slice(0, 10);
}

function rule(held: RateNight): Markup[] {
  const length = (MinMaxMessageType: string, Time: number | string) =>
    element("LengthOfStay", { MinMaxMessageType, Time, TimeUnit: "Day" });
  const closures = {
    Stop_Sell: held.closed,
    Arrival: held.closedToArrival,
    Departure: held.closedToDeparture,
  };
  return [
    nest(
      "LengthsOfStay",
      length("MinLOS", held.minStayArrival ?? 1),
      length("MaxLOS", held.maxStayArrival ?? ""),
    ),
    ...Object.entries(closures).map(([Restriction, closed]) =>
      element("RestrictionStatus", { Restriction, Status: closed ? "Close" : "Open" }),
    ),
  ];
}

/** An offer with a Rate and a BookingRule for each night, after a Rate without dates for its extra guests. */
export function offerDetails(hotel: Hotel, room: Room, offer: Rate, start: string, end: string): Markup {
  const nights = nightsUntil(start, addDays(end, 1)).map((night) => ({
    dates: { Start: night, End: night },
    held: rateNight(hotel, room.code, offer.code, night),
  }));
  const rates = nights.map(({ dates, held: { price } }) =>
    element(
      "Rate",
      dates,
      price !== null && nest("BaseByGuestAmts", element("BaseByGuestAmt", { AmountAfterTax: price })),
    ),
  );
  const extras = Object.entries(chargesOf(hotel, offer.code)).map(([AgeQualifyingCode, Amount]) =>
    element("AdditionalGuestAmount", { AgeQualifyingCode, Amount }),
  );
  const plan = element(
    "RatePlan",
    { RatePlanCode: offer.code },
    nest(
      "BookingRules",
      nights.map(({ dates, held }) => element("BookingRule", dates, rule(held))),
    ),
    nest("Rates", nest("Rate", extras.length > 0 && nest("AdditionalGuestAmounts", extras)), rates),
    offer.description !== undefined && nest("Description/Text", offer.description),
  );
  return element("RatePlans", { HotelCode: hotel.hotelCode }, plan);
}
