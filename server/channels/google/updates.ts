import { chunk } from "es-toolkit";
import { MAX_LIMIT, PRICE_FIELDS, RESTRICTIONS } from "@/domain/fields";
import { narrowTo } from "../batching";
import type { ChannelField, Update, Values } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import { type Content, nest, tag } from "../xml/write";
import { type GoogleLink, type GoogleTerms, pricesByLength } from "./account";
import { type Message, upload, write } from "./call";
import { control, rateMessages } from "./rates";
import { LONGEST_STAY } from "./stay-prices";

/** Google publishes no limit that we could find. This keeps a message to a few megabytes. */
const MAX_UPDATES = 2000;

export const PRICES: ChannelField[] = [...PRICE_FIELDS, "derived"];

/** Each kind of value has its own message, and prices go first. */
export function batch(updates: Update[], terms: GoogleTerms): Update[][] {
  const entriesEach = pricesByLength(terms) ? LONGEST_STAY : 1;
  return [
    ...chunk(narrowTo(PRICES, updates), Math.floor(MAX_UPDATES / entriesEach)),
    ...[RESTRICTIONS, ["available"] as const].flatMap((fields) =>
      chunk(narrowTo(fields, updates), MAX_UPDATES),
    ),
  ];
}

/** The documents name no value that clears a limit, so it is sent as one that no stay can break. */
const STAY_LIMITS = [
  ["minStayArrival", "SetMinLOS", 1],
  ["maxStayArrival", "SetMaxLOS", MAX_LIMIT],
  ["minStayThrough", "SetForwardMinStay", 1],
  ["maxStayThrough", "SetForwardMaxStay", MAX_LIMIT],
] as const;

const CLOSURES = [
  ["closedToArrival", "Arrival"],
  ["closedToDeparture", "Departure"],
  ["closed", "Master"],
] as const;

/** Google's schema and prose order these differently, so each has an AvailStatusMessage to itself. */
function restrictions(values: Values): Content[] {
  const lengths = STAY_LIMITS.filter(([field]) => field in values).map(([field, MinMaxMessageType, none]) =>
    tag("LengthOfStay", { Time: values[field] ?? none, TimeUnit: "Day", MinMaxMessageType }),
  );
  const { minAdvanceDays: min, maxAdvanceDays: max } = values;
  const offsets = {
    MinAdvancedBookingOffset: min === null ? 0 : min,
    MaxAdvancedBookingOffset: max === null ? MAX_LIMIT : max,
  };
  return [
    lengths.length > 0 && nest("LengthsOfStay", lengths),
    (min !== undefined || max !== undefined) && tag("RestrictionStatus", offsets),
    ...CLOSURES.filter(([field]) => field in values).map(([field, Restriction]) =>
      tag("RestrictionStatus", { Status: values[field] ? "Close" : "Open", Restriction }),
    ),
  ].filter(Boolean);
}

function messagesOf(updates: Update[], terms: GoogleTerms): Message[] {
  const hotel = { HotelCode: terms.hotelCode };
  if (updates.some(({ values }) => "available" in values)) {
    const counts = updates.map((update) =>
      nest(
        "Inventory",
        control(update),
        nest("InvCounts", tag("InvCount", { Count: update.values.available, CountType: 2 })),
      ),
    );
    return [{ root: "OTA_HotelInvCountNotifRQ", content: tag("Inventories", hotel, counts) }];
  }
  if (updates.some(({ values }) => "price" in values)) return rateMessages(updates, terms);
  const statuses = updates.map((update) =>
    restrictions(update.values).map((restriction) =>
      nest("AvailStatusMessage", control(update), restriction),
    ),
  );
  return [{ root: "OTA_HotelAvailNotifRQ", content: tag("AvailStatusMessages", hotel, statuses) }];
}

export function encode(updates: Update[], terms: GoogleTerms, now: Date): string {
  return messagesOf(updates, terms)
    .map((message) => write(message, now))
    .join("\n");
}

export async function send(updates: Update[], link: GoogleLink): Promise<Verdict> {
  const warnings = [];
  for (const message of messagesOf(updates, link)) {
    const verdict = await upload(message, link);
    if (verdict.kind !== "applied") return verdict;
    warnings.push(...(verdict.warnings ?? []));
  }
  return { kind: "applied", ...(warnings.length > 0 && { warnings }) };
}
