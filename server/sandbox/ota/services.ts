import type { World } from "../core/channel";
import type { Operation } from "../core/request-record";
import type { Hotel } from "../core/state";
import { find, type XmlElement } from "../xml/read-xml";
import type { Markup } from "../xml/write-xml";
import { entriesOf, expectChildren } from "./elements";
import { type Rules, readAvailStatus, readRateAmount } from "./read-updates";
import { listRooms } from "./room-list";
import { applyUpdates, type ReadValues } from "./updates";

/** One kind of request that a channel answers. */
export interface Service {
  operation: Operation;
  /** Where it is not the request's name, ending in RS. */
  replyName?: string;
  /** `account` holds the hotels that the request's credentials are for. */
  hotelCodeIn(message: XmlElement, account: Hotel[]): string | undefined;
  /** Returns what follows Success in the reply. */
  answer(message: XmlElement, hotel: Hotel, world: World): Markup[];
}

export const hotelCodeAt = (path: string) => (message: XmlElement) =>
  find(message, ...path.split("/"))?.attributes.HotelCode;

export const ROOM_LIST: Service = {
  operation: "room-list",
  hotelCodeIn: hotelCodeAt("AvailRequestSegments/AvailRequestSegment/HotelSearchCriteria/Criterion/HotelRef"),
  answer: listRooms,
};

export function updateServices(rules: Rules = {}): Record<string, Service> {
  const service = (operation: Operation, entry: string, read: ReadValues): Service => ({
    operation,
    hotelCodeIn: hotelCodeAt(`${entry}s`),
    answer(message, hotel, world) {
      expectChildren(message, { POS: [0, 1], [`${entry}s`]: [1, 1] });
      applyUpdates(entriesOf(message, `${entry}s`, entry), read, hotel, world, rules);
      return [];
    },
  });
  return {
    OTA_HotelAvailNotifRQ: service("availability", "AvailStatusMessage", readAvailStatus),
    OTA_HotelRateAmountNotifRQ: service("rates", "RateAmountMessage", readRateAmount),
  };
}
