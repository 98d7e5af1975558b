import { findRate, findRoom, setRateNight, setRoomNight } from "./calendar";
import { addDays, daysBetween, nightsUntil } from "./nights";
import { Refusal } from "./refusal";
import { nightsOf } from "./selling";
import type { Hotel, RateNight } from "./state";

// A property system keeps a calendar of its own. Its count is its rooms less its bookings, and never below 0.

const MOST_NIGHTS = 2000;

interface CalendarEdit {
  room: string;
  rate?: string;
  from: string;
  to: string;
  /** The rooms left, whatever is booked. */
  available?: number;
  values: Partial<RateNight>;
}

function bookedIn({ bookings }: Hotel): Map<string, number> {
  const booked = new Map<string, number>();
  for (const stay of bookings.flatMap(({ latest }) => (latest.kind === "cancelled" ? [] : latest.stays))) {
    for (const key of nightsOf(stay).map((night) => `${stay.room}\t${night}`))
      booked.set(key, (booked.get(key) ?? 0) + 1);
  }
  return booked;
}

export function recountRooms(hotel: Hotel): void {
  const booked = bookedIn(hotel);
  for (const [key, night] of Object.entries(hotel.roomNights)) {
    if (night.units !== undefined)
      hotel.roomNights[key] = { ...night, available: Math.max(0, night.units - (booked.get(key) ?? 0)) };
  }
}

export function editCalendar(hotel: Hotel, { room, rate, from, to, available, values }: CalendarEdit): void {
  const listed = findRoom(hotel, room);
  if (!listed) throw new Refusal(`${hotel.name} has no room ${room} here.`, 404);
  if (rate === undefined ? Object.keys(values).length > 0 : !findRate(listed, rate))
    throw new Refusal(`Name one of the rates of ${listed.name}.`);
  if (to < from || daysBetween(from, to) >= MOST_NIGHTS)
    throw new Refusal(`Choose 1 to ${MOST_NIGHTS} nights, the last no earlier than the first.`);

  const booked = bookedIn(hotel);
  for (const night of nightsUntil(from, addDays(to, 1))) {
    if (available !== undefined)
      setRoomNight(hotel, room, night, {
        available,
        units: available + (booked.get(`${room}\t${night}`) ?? 0),
      });
    if (rate !== undefined) setRateNight(hotel, room, rate, night, values);
  }
}
