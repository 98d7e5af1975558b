import { PRICE_FIELDS, type RateNight } from "@/domain/fields";
import type { Product, Terms } from "../contract/terms";
import type { ChannelField, Values } from "../contract/values";
import { expressCount } from "../express";
import { type Loss, type Remedy, throughLosses, untoldChildPolicy, untoldTaxes } from "../loss";
import { expressPrices } from "./express-prices";
import type { PriceSettings } from "./prices";
import { expressStayLimits, STAY_LENGTHS, type StayLimitSettings, THROUGH_LENGTHS } from "./stay-limits";

export type CalendarSettings = PriceSettings & StayLimitSettings;

function expressRate(night: RateNight, product: Product, terms: Terms<CalendarSettings>): Values {
  return {
    ...expressPrices(night, product, terms),
    closed: night.closed || night.price === null,
    closedToDeparture: night.closedToDeparture,
    ...expressStayLimits(night, terms.settings),
  };
}

/** What every channel that speaks OpenTravel loses, whatever its pricing. `throughRemedy` is for one that has a setting. */
export function otaLosses({ settings, hotel }: Terms<CalendarSettings>, throughRemedy?: Remedy): Loss[] {
  return [
    ...(settings.stayLimits === "both" ? [] : throughLosses(throughRemedy)),
    ...untoldTaxes(hotel),
    ...untoldChildPolicy(hotel),
  ];
}

/** What a channel that speaks OpenTravel can show of the calendar: the part of a `Calendar` that they share. */
export const otaCalendar = {
  // A stop-sell may name a room alone, but how it combines with its rates' own is not specified.
  closesRooms: false,
  expressRoom: expressCount,
  expressRate,
  together: (): ChannelField[][] => [[...PRICE_FIELDS], STAY_LENGTHS, THROUGH_LENGTHS],
};
