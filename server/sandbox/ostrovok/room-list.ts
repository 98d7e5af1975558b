import { rateNight, roomNight } from "../core/calendar";
import { addDays, nightsUntil } from "../core/nights";
import type { Hotel, Room } from "../core/state";

export function occupanciesOf({ code, maxAdults }: Room) {
  const room_category = Number(code);
  return Array.from({ length: maxAdults }, (_, index) => ({
    id: room_category * 100 + index + 51,
    room_category,
    capacity: index + 1,
  }));
}

export function roomCategories({ rooms, hotelCode }: Hotel) {
  return rooms.map(({ code, name }) => ({ id: Number(code), name, hotel: Number(hotelCode), status: "P" }));
}

export function ratePlans({ rooms, hotelCode }: Hotel) {
  return rooms.flatMap((room) =>
    room.rates.map(({ code, name, follows }) => ({
      id: Number(code),
      name,
      room_category: Number(room.code),
      hotel: Number(hotelCode),
      status: "P",
      parent: follows ? Number(follows.parent) : null,
      possible_occupancies: occupanciesOf(room).map(({ id }) => id),
    })),
  );
}

/** The three kinds of record that a room has by night. */
export function settingsOf(hotel: Hotel, room: Room, from: string, to: string) {
  const nights = nightsUntil(from, addDays(to, 1)).map((plan_date) => ({
    hotel: Number(hotel.hotelCode),
    room_category: Number(room.code),
    plan_date,
  }));
  const rates = room.rates.flatMap(({ code }) =>
    nights.map((night) => ({
      key: { ...night, rate_plan: Number(code) },
      held: rateNight(hotel, room.code, code, night.plan_date),
    })),
  );
  return {
    room_settings_plan: nights.flatMap((night) => {
      const { available: count, closed: is_closed } = roomNight(hotel, room.code, night.plan_date);
      return count === null ? [] : [{ ...night, count, fixed_count: 0, is_closed }];
    }),
    rate_settings_plan: rates.map(({ key, held }) => ({
      ...key,
      disable_flexible: held.closed,
      closed_on_arrival: held.closedToArrival,
      min_stay_arrival: held.minStayArrival ?? 0,
      min_stay_through: held.minStayThrough ?? 0,
      closed_on_departure: held.closedToDeparture,
      max_stay_arrival: held.maxStayArrival,
      max_stay_through: held.maxStayThrough,
    })),
    occupancy_settings_plan: rates.flatMap(({ key, held }) =>
      occupanciesOf(room).flatMap(({ id, capacity }) => {
        const price = held.adultPrices?.[capacity];
        return price ? [{ ...key, occupancy: id, price: Number(price) }] : [];
      }),
    ),
  };
}
