import type { Hotel, Rate, RateNight, Room, RoomNight } from "./state";

const UNTOLD_ROOM_NIGHT: RoomNight = { available: null, unlimited: false, closed: false };

const UNTOLD_RATE_NIGHT: RateNight = {
  price: null,
  adultPrices: null,
  includedAdults: null,
  extraAdultPrice: null,
  extraChildPrice: null,
  agePrices: null,
  closed: false,
  closedToArrival: false,
  closedToDeparture: false,
  minStayArrival: null,
  minStayThrough: null,
  maxStayArrival: null,
  maxStayThrough: null,
  exactStay: null,
  minAdvanceDays: null,
  maxAdvanceDays: null,
};

/** Codes hold no control characters, so a tab keeps the parts apart. */
const keyOf = (...parts: string[]) => parts.join("\t");

export function findRoom(hotel: Hotel, code: string): Room | undefined {
  return hotel.rooms.find((room) => room.code === code);
}

export function findRate(room: Room | undefined, code: string): Rate | undefined {
  return room?.rates.find((rate) => rate.code === code);
}

export function roomNight(hotel: Hotel, room: string, night: string): RoomNight {
  return { ...UNTOLD_ROOM_NIGHT, ...hotel.roomNights[keyOf(room, night)] };
}

export function rateNight(hotel: Hotel, room: string, rate: string, night: string): RateNight {
  return { ...UNTOLD_RATE_NIGHT, ...hotel.rateNights[keyOf(room, rate, night)] };
}

export function setRoomNight(hotel: Hotel, room: string, night: string, values: Partial<RoomNight>): void {
  const key = keyOf(room, night);
  hotel.roomNights[key] = { ...hotel.roomNights[key], ...values };
}

export function setRateNight(
  hotel: Hotel,
  room: string,
  rate: string,
  night: string,
  values: Partial<RateNight>,
): void {
  const key = keyOf(room, rate, night);
  hotel.rateNights[key] = { ...hotel.rateNights[key], ...values };
}

export function forgetAgePrices(hotel: Hotel, room: string, rate: string): void {
  for (const [key, night] of Object.entries(hotel.rateNights))
    if (key.startsWith(keyOf(room, rate, ""))) night.agePrices = null;
}
