import { msg } from "@/domain/message";
import { daysBetween, includesNight, isNight, type NightRange, todayIn } from "@/domain/night";
import { ChannelFailure, unlessRefused } from "../channel-failure";
import type { Update, Values } from "../contract/values";
import type { Json } from "../json";
import { readAmount } from "../reading";
import { type ChannexLink, NO_LIMIT, RESTRICTIONS } from "./account";
import { call, query } from "./call";
import { learnProperty, propertyOf } from "./property";
import { learnPlans } from "./room-rates";

/** A plan's `rate` is that of its main occupancy. The others cannot be read. */
function readRate(night: Json, currency: string): Values {
  const restrictions = RESTRICTIONS.flatMap(([field, name]): [string, unknown][] => {
    const { value } = night.at(name);
    if (value === undefined) return [];
    if (!(name in NO_LIMIT)) return [[field, value === true || value === 1]];
    return [[field, Number(value) > (NO_LIMIT[name] ?? 0) ? Number(value) : null]];
  });
  const rate = night.text("rate");
  return { ...(rate && { price: readAmount(rate, currency) || null }), ...Object.fromEntries(restrictions) };
}

export async function readBack(range: NightRange, link: ChannexLink): Promise<Update[]> {
  const today = todayIn(link.timezone, link.now());
  // Once for each Verify, since a plan or a setting may have been changed in Channex.
  if (includesNight(range, today)) {
    await unlessRefused(learnPlans(link));
    await unlessRefused(learnProperty(link));
  }

  async function read(resource: string, filters: Record<string, string> = {}) {
    const dates = { "filter[date][gte]": range.from, "filter[date][lte]": range.to };
    const data = (await call(link, "Verify", query(link, resource, { ...dates, ...filters }))).at("data");
    if (!data.isObject) throw new ChannelFailure("retry", msg("channex.noCalendar"));
    return data
      .entries()
      .flatMap(([id, nights]) => nights.entries().map(([night, shown]) => ({ id, night, shown })))
      .filter(({ night }) => isNight(night));
  }
  const counts = await read("availability");
  const wanted = ["rate", ...RESTRICTIONS.map(([, name]) => name)].join(",");
  const rates = await read("restrictions", { "filter[restrictions]": wanted });

  const roomOf = new Map(
    link.hotel.products.map(({ channelRate, channelRoom }) => [channelRate, channelRoom]),
  );
  const { cutOffDays, nightsOnSale } = propertyOf(link);
  return [
    ...counts.flatMap(({ id, night, shown }) => {
      // Channex lowers its own count when it sells, below zero if it must.
      const values = { available: Math.max(0, Number(shown.text()) || 0) };
      const ahead = daysBetween(today, night);
      // No update would move a count that the property's settings keep at 0.
      if (values.available === 0 && (ahead <= (cutOffDays ?? -1) || ahead >= nightsOnSale)) return [];
      return { channelRoom: id, channelRate: null, from: night, to: night, values };
    }),
    ...rates.flatMap(({ id, night, shown }) => {
      const channelRoom = roomOf.get(id);
      if (!channelRoom) return [];
      return { channelRoom, channelRate: id, from: night, to: night, values: readRate(shown, link.currency) };
    }),
  ];
}
