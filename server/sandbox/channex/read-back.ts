import { formatAmount } from "../core/amounts";
import { rateNight, roomNight } from "../core/calendar";
import type { Reply, World } from "../core/channel";
import { jsonReply } from "../core/http";
import { addDays, nightsUntil } from "../core/nights";
import { type Hotel, nightSchema } from "../core/state";
import { isInTable, isKeptAtZero } from "./property";
import { errorReply } from "./replies";

function calendarReply(
  hotel: Hotel,
  query: URLSearchParams,
  now: Date,
  rows: [string, (night: string) => unknown][],
): Reply {
  const bound = (side: string) =>
    nightSchema.safeParse(query.get("filter[date]") ?? query.get(`filter[date][${side}]`)).data;
  const [from, to] = [bound("gte"), bound("lte")];
  if (!from || !to) return errorReply(400, "date is required");
  const nights = nightsUntil(from, addDays(to, 1)).filter((night) => isInTable(hotel, night, now));
  const data = rows.map(([id, held]) => [
    id,
    Object.fromEntries(nights.map((night) => [night, held(night)])),
  ]);
  return jsonReply(200, { data: Object.fromEntries(data) });
}

export function showAvailability(hotel: Hotel, query: URLSearchParams, { now }: World): Reply {
  return calendarReply(
    hotel,
    query,
    now(),
    hotel.rooms.map(({ code }) => [
      code,
      (night) => (isKeptAtZero(hotel, night, now()) ? 0 : (roomNight(hotel, code, night).available ?? 0)),
    ]),
  );
}

export function showRestrictions(hotel: Hotel, query: URLSearchParams, { now }: World): Reply {
  const wanted = query.get("filter[restrictions]")?.split(",");
  if (!wanted) return errorReply(400, "restrictions is required");
  const show = (room: string, rate: string) => (night: string) => {
    const held = rateNight(hotel, room, rate, night);
    const all = {
      rate: formatAmount(held.price ?? "0", hotel.currency),
      stop_sell: held.closed,
      closed_to_arrival: held.closedToArrival,
      closed_to_departure: held.closedToDeparture,
      min_stay_arrival: held.minStayArrival ?? 1,
      min_stay_through: held.minStayThrough ?? 1,
      max_stay: held.maxStayArrival ?? 0,
    };
    return Object.fromEntries(Object.entries(all).filter(([name]) => wanted.includes(name)));
  };
  return calendarReply(
    hotel,
    query,
    now(),
    hotel.rooms.flatMap((room) =>
      room.rates.map(({ code }) => [code, show(room.code, code)] as [string, ReturnType<typeof show>]),
    ),
  );
}
