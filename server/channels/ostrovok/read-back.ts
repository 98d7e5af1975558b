import { includesNight, isNight, type NightRange, todayIn } from "@/domain/night";
import { groupBy } from "../batching";
import type { Update, Values } from "../contract/values";
import type { Json } from "../json";
import { readAmount } from "../reading";
import { type OstrovokLink, RESTRICTIONS } from "./account";
import { listAll } from "./call";
import { learnSetUp, listingOf, occupanciesOf } from "./room-rates";

function readRestrictions(record: Json): Values {
  return Object.fromEntries(
    RESTRICTIONS.flatMap(([field, name]) => {
      const { value } = record.at(name);
      if (value === undefined) return [];
      return [[field, field.startsWith("closed") ? value === true : Number(value) || null]];
    }),
  );
}

async function readRoom(channelRoom: string, range: NightRange, link: OstrovokLink): Promise<Update[]> {
  async function read(resource: string) {
    const dates = { plan_date_start_at: range.from, plan_date_end_at: range.to };
    const records = await listAll(link, "Verify", resource, {
      hotel: link.hotelCode,
      room_category: channelRoom,
      ...dates,
    });
    return records.filter((record) => isNight(record.text("plan_date") ?? ""));
  }
  function on(record: Json, values: Values): Update {
    const night = record.text("plan_date") ?? "";
    return { channelRoom, channelRate: record.text("rate_plan") ?? null, from: night, to: night, values };
  }

  const counts = await read("room_settings_plan");
  const restrictions = await read("rate_settings_plan");
  const prices = groupBy(
    await read("occupancy_settings_plan"),
    (one) => `${one.text("rate_plan")} ${one.text("plan_date")}`,
  );
  const listing = listingOf(link);
  return [
    ...counts.map((record) => on(record, { available: Math.max(0, Number(record.text("count")) || 0) })),
    ...restrictions.map((record) => on(record, readRestrictions(record))),
    ...[...prices.values()].flatMap((records) => {
      const [first] = records;
      const product = link.hotel.products.find(({ channelRate }) => channelRate === first?.text("rate_plan"));
      if (!first || !product || !listing) return [];
      const shown = occupanciesOf(listing, channelRoom, product.channelRate).flatMap(({ id, adults }) => {
        const price = records.find((one) => one.text("occupancy") === String(id))?.text("price");
        return price && adults <= product.maxAdults ? [[adults, readAmount(price, link.currency)]] : [];
      });
      return shown.length > 0 ? on(first, { adultPrices: Object.fromEntries(shown) }) : [];
    }),
  ];
}

export async function readBack(range: NightRange, link: OstrovokLink): Promise<Update[]> {
  // Once for each Verify, since an occupancy or a fixed allotment may have been added on Ostrovok.
  if (includesNight(range, todayIn(link.timezone, link.now()))) await learnSetUp(link);
  const shown: Update[] = [];
  for (const room of new Set(link.hotel.products.map(({ channelRoom }) => channelRoom)))
    shown.push(...(await readRoom(room, range, link)));
  return shown;
}
