import { chunk, partition } from "es-toolkit";
import { formatMoney } from "@/domain/money";
import { nightsIn, overlap } from "@/domain/night";
import { verdictOf } from "../channel-failure";
import type { ChannelField, Update } from "../contract/values";
import type { RefusedCells, Verdict } from "../contract/verdict";
import type { Json } from "../json";
import { cite, wordsOf } from "../reply-failure";
import { type ChannexLink, type ChannexTerms, NO_LIMIT, RESTRICTIONS } from "./account";
import { call } from "./call";

/** Channex takes 10 MB a call, and sets no limit on the number of entries. */
const MAX_BYTES = 9_000_000;
const ENTRY_BYTES = { plain: 450, perParty: 50 };

/** Also the path that the message is posted to. Each has a budget of its own. */
export const kindOf = ([first]: Update[]) => (first?.channelRate === null ? "availability" : "restrictions");

export function batch(updates: Update[]): Update[][] {
  const [rates, rooms] = partition(updates, ({ channelRate }) => channelRate !== null);
  const parties = rates.reduce(
    (most, { values }) => Math.max(most, Object.keys(values.adultPrices ?? {}).length),
    0,
  );
  const size = Math.floor(MAX_BYTES / (ENTRY_BYTES.plain + parties * ENTRY_BYTES.perParty));
  return [...chunk(rates, size), ...chunk(rooms, size)];
}

function entryOf({ channelRoom, channelRate, from, to, values }: Update, terms: ChannexTerms) {
  const property = { property_id: terms.hotelCode };
  const nights = from === to ? { date: from } : { date_from: from, date_to: to };
  if (channelRate === null)
    return { ...property, room_type_id: channelRoom, ...nights, availability: values.available };

  // As text, since a bare number would be read as minor units.
  const amount = (price: number) => formatMoney(price, terms.currency);
  const { price, adultPrices } = values;
  const rates = Object.entries(adultPrices ?? {}).map(([size, own]) => ({
    occupancy: Number(size),
    rate: amount(own),
  }));
  const restrictions = RESTRICTIONS.flatMap(([field, name]) =>
    values[field] === undefined ? [] : [[name, values[field] ?? NO_LIMIT[name]]],
  );
  return {
    ...property,
    rate_plan_id: channelRate,
    ...nights,
    ...(rates.length > 0 ? { rates } : price ? { rate: amount(price) } : {}),
    ...Object.fromEntries(restrictions),
  };
}

export function encode(message: Update[], terms: ChannexTerms): string {
  return JSON.stringify({ values: message.map((update) => entryOf(update, terms)) });
}

const reasonOf = (warning: Json) =>
  cite(wordsOf(warning.isObject ? warning.at("warning") : warning)) || "Rejected, with no reason given.";

/** A warning repeats the entry that it rejects. All of that entry is lost, not only the field at fault. */
function rejectedBy(warning: Json, message: Update[]): RefusedCells[] {
  const ofRooms = kindOf(message) === "availability";
  const id = warning.text(ofRooms ? "room_type_id" : "rate_plan_id");
  const from = warning.text("date_from") ?? warning.text("date");
  const to = warning.text("date_to") ?? from;
  return message
    .filter((update) => id === (ofRooms ? update.channelRoom : update.channelRate))
    .filter((update) => !from || !to || overlap(update, { from, to }))
    .map((update) => ({
      channelRoom: update.channelRoom,
      channelRate: update.channelRate,
      nights: nightsIn(update),
      fields: Object.keys(update.values) as ChannelField[],
      reason: reasonOf(warning),
    }));
}

function readVerdict(reply: Json, message: Update[]): Verdict {
  const except: RefusedCells[] = [];
  for (const warning of reply.list("meta.warnings")) {
    const cells = rejectedBy(warning, message);
    if (cells.length === 0) return { kind: "refused", reason: reasonOf(warning) };
    except.push(...cells);
  }
  return except.length > 0 ? { kind: "applied", except } : { kind: "applied" };
}

export function send(message: Update[], link: ChannexLink): Promise<Verdict> {
  const kind = kindOf(message);
  const purpose = kind === "availability" ? "Availability" : "Rates and restrictions";
  return verdictOf(async () => readVerdict(await call(link, purpose, kind, encode(message, link)), message));
}
