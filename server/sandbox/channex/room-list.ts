import { range } from "es-toolkit";
import type { Hotel, Rate, Room } from "../core/state";

const related = (type: string, id: string) => ({ [type]: { data: { type, id } } });

export function roomTypes({ rooms, hotelCode }: Hotel) {
  return rooms.map(({ code: id, name: title, maxAdults }) => ({
    type: "room_type",
    id,
    attributes: { id, title, occ_adults: maxAdults, default_occupancy: maxAdults },
    relationships: related("property", hotelCode),
  }));
}

/** A plan sold per room has one option, for the full room. The largest party's is the primary one. */
export function occupanciesOf({ pricing }: Hotel, { maxAdults }: Room): number[] {
  return pricing === "occupancy" ? range(1, maxAdults + 1) : [maxAdults];
}

function inheritance({ readOnly, follows }: Rate) {
  const limits = [
    "closed_to_arrival",
    "closed_to_departure",
    "min_stay_arrival",
    "min_stay_through",
    "max_stay",
  ];
  return {
    inherit_rate: readOnly || follows?.price === true,
    inherit_stop_sell: readOnly || follows?.closed === true,
    ...Object.fromEntries(
      limits.map((name) => [`inherit_${name}`, readOnly || follows?.restrictions === true]),
    ),
  };
}

export function ratePlans(hotel: Hotel) {
  return hotel.rooms.flatMap((room) =>
    room.rates.map((rate) => ({
      type: "rate_plan",
      id: rate.code,
      attributes: {
        id: rate.code,
        title: rate.name,
        currency: hotel.currency,
        sell_mode: hotel.pricing === "occupancy" ? "per_person" : "per_room",
        rate_mode: rate.follows?.price ? "derived" : "manual",
        options: occupanciesOf(hotel, room).map((occupancy) => ({
          occupancy,
          is_primary: occupancy === room.maxAdults,
          derived_option: null,
        })),
        ...inheritance(rate),
      },
      relationships: { ...related("room_type", room.code), ...related("property", hotel.hotelCode) },
    })),
  );
}
