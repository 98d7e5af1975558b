import { rateNight, roomNight } from "../core/calendar";
import type { Reply, World } from "../core/channel";
import { addDays, dateIn, nightsUntil } from "../core/nights";
import type { Hotel, RateNight, Room } from "../core/state";
import { find, type XmlElement } from "../xml/read-xml";
import { element, nest } from "../xml/write-xml";
import { dateWindow } from "./check-updates";
import { night } from "./read-updates";
import { RequestError, schemaError, TIME_ZONE, xmlReply } from "./replies";
import { bucketsOf } from "./settings";

const MOST_DAYS = 31;

function advance(days: number | null): string {
  if (days === null) return "";
  const hours = Math.round((days % 1) * 24);
  return `${Math.floor(days)}D${hours ? `${hours}H` : ""}`;
}

function rateElement(id: string, held: RateNight, buckets: ReturnType<typeof bucketsOf>) {
  const children = (held.agePrices ?? []).flatMap(({ minAge, maxAge, nthChild, amount, percent }) => {
    const bucket = buckets.find((other) => other.minAge === minAge && other.maxAge === maxAge);
    const child = { type: "child", additional_guest_number: nthChild ?? 0, from_age: minAge, to_age: maxAge };
    const price = { age_bucket_id: bucket?.id, additional: amount, percentage: percent };
    return bucket ? element("price", { ...child, ...price }) : [];
  });
  const attributes = {
    closed: Number(held.closed),
    closed_on_arrival: Number(held.closedToArrival),
    closed_on_depart: Number(held.closedToDeparture),
    exact_stay_arrival: held.exactStay ?? 0,
    max_advance_res: advance(held.maxAdvanceDays),
    max_stay_arrival: held.maxStayArrival ?? 0,
    max_stay_through: held.maxStayThrough ?? 0,
    min_advance_res: advance(held.minAdvanceDays),
    min_stay_arrival: held.minStayArrival ?? 0,
    min_stay_through: held.minStayThrough ?? 0,
    price: held.price ?? 0,
    price_single: held.adultPrices?.[1] ?? 0,
    rate_id: id,
  };
  return element("rate", attributes, children.length > 0 && nest("additional_guests", children));
}

function roomElement(hotel: Hotel, room: Room, nights: string[]) {
  const buckets = bucketsOf(hotel);
  const dates = nights.map((value) => {
    const { available, closed } = roomNight(hotel, room.code, value);
    const rates = room.rates.map(({ code }) =>
      rateElement(code, rateNight(hotel, room.code, code, value), buckets),
    );
    return element("date", { closed: Number(closed), rooms_to_sell: available ?? 0, value }, rates);
  });
  return element("room", { room_id: room.code }, dates);
}

/** Only the room-level reply is published, so only that one is given. */
export function readBack(request: XmlElement, hotels: Hotel[], world: World): Reply {
  const field = (name: string) => find(request, name)?.text.trim();
  const days = Number(field("number_of_days") ?? MOST_DAYS);
  if (!field("hotel_id") || field("room_level") !== "1")
    throw schemaError("hotel_id and room_level 1 are required");
  if (!Number.isInteger(days) || days < 1 || days > MOST_DAYS)
    throw schemaError(`number_of_days should be from 1 to ${MOST_DAYS}`);
  const start = night(field("start_date") ?? addDays(dateIn(world.now(), TIME_ZONE), 1));
  const window = dateWindow(world.now());
  if (!window.holds(start)) throw new RequestError(400, window.error);

  const nights = nightsUntil(start, addDays(start, days));
  const rooms = hotels.flatMap((hotel) =>
    hotel.rooms
      .filter(({ code }) => code === (field("room_id") ?? code))
      .map((room) => roomElement(hotel, room, nights)),
  );
  return xmlReply(200, nest("result", rooms));
}
