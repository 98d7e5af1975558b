import { PRICE_FIELDS, type RateNight } from "@/domain/fields";
import type { ChannelField, Values } from "../connector";
import { expressArrival, expressCount, shortestStay } from "../express";
import type { Loss } from "../loss";
import type { Product, Terms } from "../terms";
import { expressPrices, PRICE_LOSSES, type PriceSettings } from "./prices";

/** They share one LengthsOfStay element. */
export const STAY_LENGTHS: ChannelField[] = ["minStayArrival", "maxStayArrival"];

const THROUGH =
  "applies it only to guests who arrive on that night, so a stay that starts earlier can still be sold";

const LIMIT_LOSSES: Loss[] = [
  { field: "minStayThrough", text: `takes no minimum stay through a night: it ${THROUGH}` },
  { field: "maxStayThrough", text: `takes no maximum stay through a night: it ${THROUGH}` },
  { field: "exactStay", text: "takes no exact stay: it is sent as an equal minimum and maximum stay" },
  { field: "minAdvanceDays", text: "takes no minimum advance days, so it can sell at shorter notice" },
  { field: "maxAdvanceDays", text: "takes no maximum advance days, so it can sell further ahead" },
];

/** Inference: the one minimum and maximum count from arrival, as OpenTravel defines SetMinLOS. */
function expressRate(night: RateNight, product: Product, terms: Terms<PriceSettings>): Values {
  return {
    ...expressPrices(night, product, terms),
    closed: night.closed || night.price === null,
    ...expressArrival(night),
    closedToDeparture: night.closedToDeparture,
    minStayArrival: shortestStay(night),
  };
}

/** What a channel that speaks OpenTravel can show of the calendar: the part of a connector that they share. */
export const otaCalendar = {
  // A stop-sell may name a room alone, but how it combines with its rates' own is not specified.
  closesRooms: false,
  expressRoom: expressCount,
  expressRate,
  losses: ({ settings }: Terms<PriceSettings>): Loss[] => [
    ...PRICE_LOSSES[settings.pricing ?? "standard"],
    ...LIMIT_LOSSES,
  ],
  together: (): ChannelField[][] => [[...PRICE_FIELDS], STAY_LENGTHS],
};
