import { z } from "zod";
import { formatAmount, sumAmounts } from "../core/amounts";
import { findRate, findRoom, setRateNight, setRoomNight } from "../core/calendar";
import type { World } from "../core/channel";
import { addDays, nightsUntil } from "../core/nights";
import { amountSchema, type Hotel, nightSchema, type RateNight } from "../core/state";
import { BAD_ARGUMENT, failure, success, type Verb } from "./replies";

const atLeast = (least: number) => z.int().min(least).optional();
const flag = z.boolean().optional();

const entrySchema = z.looseObject({
  wbp_room_id: z.string(),
  wbp_rate_id: z.string(),
  start_date: nightSchema,
  end_date: nightSchema,
  units: atLeast(0),
  rate: amountSchema.optional(),
  rdef_single: amountSchema.optional(),
  num_adults_included: atLeast(0),
  num_children_included: atLeast(0),
  min_los: atLeast(1),
  max_los: atLeast(0),
  min_advanced_offset: atLeast(0),
  max_advanced_offset: atLeast(0),
  close: flag,
  closearr: flag,
  closedep: flag,
});
type Entry = z.output<typeof entrySchema>;

const updateSchema = z.object({ currency: z.string(), Inventory: z.array(entrySchema).min(1) });

const nightsOf = ({ start_date, end_date }: Entry) => nightsUntil(start_date, addDays(end_date, 1));

function pricesOf(entry: Entry, { currency }: Hotel): Partial<RateNight> {
  const { rate, rdef_single, num_adults_included: included } = entry;
  if (rate === undefined) return {};
  const surcharge = (name: string) => amountSchema.optional().parse(entry[name]);
  const adultPrices: Record<string, string> =
    Number(rdef_single) > 0 ? { 1: formatAmount(String(rdef_single), currency) } : {};
  const parts = [rate];
  for (let nth = (included ?? 0) + 1; surcharge(`adult_${nth}`); nth++) {
    parts.push(surcharge(`adult_${nth}`) ?? "0");
    adultPrices[nth] = sumAmounts(parts, currency);
  }
  const extraChildPrice = surcharge("child_1") ?? null;
  return {
    price: formatAmount(rate, currency),
    includedAdults: included ?? null,
    adultPrices,
    extraChildPrice,
  };
}

function valuesOf(entry: Entry, hotel: Hotel): Partial<RateNight> {
  const limit = (value: number | undefined) => (value === 0 ? null : value);
  const told = Object.entries({
    closed: entry.close,
    closedToArrival: entry.closearr,
    closedToDeparture: entry.closedep,
    minStayArrival: entry.min_los,
    maxStayArrival: limit(entry.max_los),
    minAdvanceDays: limit(entry.min_advanced_offset),
    maxAdvanceDays: limit(entry.max_advanced_offset),
  }).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(told), ...pricesOf(entry, hotel) };
}

function whyRefused(entry: Entry, values: Partial<RateNight>, hotel: Hotel, { faults }: World) {
  const { wbp_room_id: room, wbp_rate_id: rate } = entry;
  if (!findRate(findRoom(hotel, room), rate)) return `Room ${room} has no rate plan ${rate}.`;
  if (entry.end_date < entry.start_date) return "end_date is before start_date.";
  const about = Object.keys(values).length > 0 ? rate : null;
  const refusal = nightsOf(entry)
    .map((night) => faults.refusalOf(hotel, room, about, night))
    .find(Boolean);
  return refusal && (refusal.message ?? "The value is not allowed.");
}

/** Inference: one bad entry fails the whole update. A room's plans share its count. */
export const updateAri: Verb = (body, hotel, world) => {
  const { currency, Inventory } = updateSchema.parse(body);
  if (currency !== hotel.currency)
    return failure(1102, `The property sells in ${hotel.currency}, not ${currency}.`);
  const entries = Inventory.map((entry) => ({ entry, values: valuesOf(entry, hotel) }));
  const why = entries.map(({ entry, values }) => whyRefused(entry, values, hotel, world)).find(Boolean);
  if (why) return failure(BAD_ARGUMENT, why);

  for (const { entry, values } of entries) {
    for (const night of nightsOf(entry)) {
      if (entry.units !== undefined)
        setRoomNight(hotel, entry.wbp_room_id, night, { available: entry.units });
      setRateNight(hotel, entry.wbp_room_id, entry.wbp_rate_id, night, values);
    }
  }
  return success();
};
