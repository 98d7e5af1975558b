import { z } from "zod";
import { formatAmount } from "../core/amounts";
import { findRate, findRoom, rateNight, setRateNight, setRoomNight } from "../core/calendar";
import type { Reply, World } from "../core/channel";
import { jsonReply } from "../core/http";
import { addDays, nightsUntil } from "../core/nights";
import { type Hotel, nightSchema } from "../core/state";
import { errorReply } from "./replies";
import { occupanciesOf } from "./room-list";

const small = z.int().min(0).max(32_767);
const ofRoom = z.strictObject({
  room_category: z.int(),
  plan_date_start_at: nightSchema,
  plan_date_end_at: nightSchema,
});
const ofRate = ofRoom.extend({ rate_plan: z.int() });

/** Strict, so that an attempt to write the fixed allotment is refused. */
const rnaSchema = z.strictObject({
  room_categories: z.array(ofRoom.extend({ count: small })).default([]),
  occupancies: z.array(ofRate.extend({ occupancy: z.int(), price: z.number().min(0) })).default([]),
  rate_plans: z
    .array(
      ofRate.extend({
        disable_flexible: z.boolean().optional(),
        closed_on_arrival: z.boolean().optional(),
        min_stay_arrival: small.optional(),
        min_stay_through: small.optional(),
        // Not in the document: clients in use send these, and lift a maximum with a null.
        closed_on_departure: z.boolean().optional(),
        max_stay_arrival: small.min(1).nullish(),
        max_stay_through: small.min(1).nullish(),
      }),
    )
    .default([]),
});

type Entry = z.output<typeof ofRoom> & { rate_plan?: number; occupancy?: number };

const nightsOf = (entry: Entry) => nightsUntil(entry.plan_date_start_at, addDays(entry.plan_date_end_at, 1));

function whyRefused(entry: Entry, hotel: Hotel, { faults }: World): string | undefined {
  const room = findRoom(hotel, String(entry.room_category));
  const rate = entry.rate_plan === undefined ? null : String(entry.rate_plan);
  if (!room) return `There is no room category ${entry.room_category}.`;
  if (rate && !findRate(room, rate)) return `The room category has no rate plan ${rate}.`;
  if (entry.occupancy !== undefined && !occupanciesOf(room).some(({ id }) => id === entry.occupancy))
    return `The room category has no occupancy ${entry.occupancy}.`;
  if (entry.plan_date_end_at < entry.plan_date_start_at) return "The period ends before it starts.";
  const refusal = nightsOf(entry)
    .map((night) => faults.refusalOf(hotel, room.code, rate, night))
    .find(Boolean);
  return refusal && (refusal.message ?? "The value is not allowed.");
}

/** Inference: one bad entry fails the whole message. */
export function applyRna(body: object, hotel: Hotel, world: World): Reply {
  const { data, error } = rnaSchema.safeParse(body);
  if (!data)
    return errorReply(
      400,
      Object.fromEntries(error.issues.map((one) => [one.path.join("."), [one.message]])),
    );
  const why = Object.values(data)
    .flat()
    .map((entry) => whyRefused(entry, hotel, world))
    .find(Boolean);
  if (why) return errorReply(400, why);

  for (const entry of data.room_categories)
    for (const night of nightsOf(entry))
      setRoomNight(hotel, String(entry.room_category), night, { available: entry.count });
  for (const entry of data.rate_plans) {
    const told = Object.entries({
      closed: entry.disable_flexible,
      closedToArrival: entry.closed_on_arrival,
      minStayArrival: entry.min_stay_arrival,
      minStayThrough: entry.min_stay_through,
      closedToDeparture: entry.closed_on_departure,
      maxStayArrival: entry.max_stay_arrival,
      maxStayThrough: entry.max_stay_through,
    }).flatMap(([field, value]) => (value === undefined ? [] : [[field, value === 0 ? null : value]]));
    for (const night of nightsOf(entry))
      setRateNight(
        hotel,
        String(entry.room_category),
        String(entry.rate_plan),
        night,
        Object.fromEntries(told),
      );
  }
  const occupancies = hotel.rooms.flatMap(occupanciesOf);
  for (const entry of data.occupancies) {
    const [room, rate] = [String(entry.room_category), String(entry.rate_plan)];
    const capacity = occupancies.find(({ id }) => id === entry.occupancy)?.capacity ?? 0;
    const price = formatAmount(String(entry.price), hotel.currency);
    const isFull = capacity === findRoom(hotel, room)?.maxAdults;
    for (const night of nightsOf(entry)) {
      const adultPrices = { ...rateNight(hotel, room, rate, night).adultPrices, [capacity]: price };
      setRateNight(hotel, room, rate, night, { adultPrices, ...(isFull && { price }) });
    }
  }
  world.store.changed();
  const counts = Object.entries(data).map(([name, entries]) => [
    name,
    { updated: entries.flatMap(nightsOf).length, created: 0 },
  ]);
  return jsonReply(200, Object.fromEntries(counts));
}
