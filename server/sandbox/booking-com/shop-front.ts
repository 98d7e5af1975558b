import { percentOfAmount, sumAmounts } from "../core/amounts";
import { findRoom, rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { nightsOf, type WantedStay } from "../core/selling";
import type { AgePrice, Hotel, RateNight, Room } from "../core/state";
import { readDerivedRules } from "./derived-prices";
import { pricingOf } from "./pricing";
import { longestStayOf, youngestGuestOf } from "./settings";

/** What so many guests pay as adults, by the room rate's pricing type. */
function adultPrice(hotel: Hotel, room: Room, rate: string, night: RateNight, guests: number): string | null {
  const pricing = pricingOf(hotel, room, rate);
  if (pricing === "occupancy") return night.adultPrices?.[guests] ?? null;
  if (night.price === null) return null;
  if (pricing === "standard") return (guests === 1 && night.adultPrices?.[1]) || night.price;
  const difference = readDerivedRules(hotel, room, rate)?.differences.get(guests);
  const isSold = difference !== undefined && Number(night.price) + Number(difference) > 0;
  return isSold ? sumAmounts([night.price, difference], hotel.currency) : null;
}

/** Each child's price, or none for one who is priced as an adult. Children are numbered within their bucket. */
function pricesOfChildren(prices: AgePrice[], ages: number[]): (AgePrice | undefined)[] {
  return ages.map((age, at) => {
    const ofBucket = prices.filter(({ minAge, maxAge }) => minAge <= age && age <= maxAge);
    const { minAge = age, maxAge = age } = ofBucket[0] ?? {};
    const nth = ages.slice(0, at + 1).filter((other) => minAge <= other && other <= maxAge).length;
    return ofBucket.find(({ nthChild }) => nthChild === nth) ?? ofBucket.find(({ nthChild }) => !nthChild);
  });
}

function priceNight(hotel: Hotel, room: Room, stay: WantedStay, date: string): string | null {
  const night = rateNight(hotel, room.code, stay.rate, date);
  const offered = night.agePrices ?? readDerivedRules(hotel, room, stay.rate)?.agePrices ?? [];
  const children = pricesOfChildren(offered, stay.childAges).filter((price) => price !== undefined);
  const guests = stay.adults + stay.childAges.length - children.length;
  // Inference: children who are priced as adults take up the room's places for adults.
  const forAdults = guests <= room.maxAdults ? adultPrice(hotel, room, stay.rate, night, guests) : null;
  if (forAdults === null) return null;
  // Inference: "the adult price" of a percentage is the one that this party's adults pay.
  const forChildren = children.map(
    ({ amount, percent = 0 }) => amount ?? percentOfAmount(forAdults, percent, hotel.currency),
  );
  return sumAmounts([forAdults, ...forChildren], hotel.currency);
}

function whyHotelDeclines(hotel: Hotel, stay: WantedStay): string | null {
  const [youngest, longest] = [youngestGuestOf(hotel), longestStayOf(hotel)];
  if (stay.childAges.some((age) => age < youngest))
    return `the hotel takes guests from the age of ${youngest}`;
  return nightsOf(stay).length > longest ? `the hotel takes stays of up to ${longest} nights` : null;
}

/** The hotel's own rules for cribs and beds, and its taxes, are taken as costing nothing. */
export function shopFront(usual: Offer, stay: WantedStay, hotel: Hotel): Offer {
  const room = findRoom(hotel, stay.room);
  if (!room) return usual;
  return {
    ...usual,
    reason: usual.reason ?? whyHotelDeclines(hotel, stay),
    nightlyPrices: nightsOf(stay).map((night) => priceNight(hotel, room, stay, night)),
  };
}
