import type { HttpRequest } from "../contract/link";
import type { Update, Values } from "../contract/values";
import { FLEXIBLE, ROOM } from "./links";

/** What a channel with one minimum and one maximum stay holds of the shared suite's two nights. */
export const STAY_LIMITS = {
  full: {
    price: "150.50",
    closedToArrival: true,
    closedToDeparture: true,
    minStayArrival: 7,
    maxStayArrival: 7,
  },
  plain: { minStayArrival: 1 },
};

export function update(values: Values, more: Partial<Update> = {}): Update {
  return { channelRoom: ROOM, channelRate: FLEXIBLE, from: "2031-03-01", to: "2031-03-05", values, ...more };
}

/** Answers any OpenTravel request with success. */
export function agree({ body = "" }: HttpRequest): { text: string } {
  const asked = /<(OTA_\w+)RQ/.exec(body)?.[1];
  const reply = asked === "OTA_Read" ? "OTA_ResRetrieveRS" : `${asked}RS`;
  return { text: `<${reply}><Success/></${reply}>` };
}

/** What stands inside a request's OpenTravel root. */
export function contentOf(body = ""): string {
  return /<(OTA_\w+)[^>]*>(.*)<\/\1>/.exec(body)?.[2] ?? "";
}
