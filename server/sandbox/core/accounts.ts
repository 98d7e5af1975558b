import { isDeepStrictEqual } from "node:util";
import type { Hotel, State } from "./state";

/** One credential may cover several hotels. */
export function hotelsOfAccount(state: State, channel: string, credentials: Hotel["credentials"]): Hotel[] {
  return state.hotels.filter(
    (hotel) => hotel.channel === channel && isDeepStrictEqual(hotel.credentials, credentials),
  );
}

/** A request about a whole account still reaches its other hotels while one is offline. */
export function reachable(hotels: Hotel[]): Hotel[] {
  const online = hotels.filter((hotel) => hotel.online);
  return online.length > 0 ? online : hotels;
}
