import { MAX_NIGHTS_PER_CHANGE } from "@/domain/edits/plan-change";
import { type AdultPrices, MAX_LIMIT, type Restrictions } from "@/domain/fields";
import { type Message, msg } from "@/domain/message";
import { addDays, daysBetween, isNight, monthOf, type Night, nightsIn, todayIn } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { Refusal } from "@/domain/refusal";
import type { PushedNight } from "../contract/inbound";
import type { Account } from "../contract/terms";
import { Json } from "../json";
import { cite } from "../reply-failure";

const MAX_SLICE_NIGHTS = 366;
const MAX_ID_LENGTH = 200;

const shown = ({ value }: Json) => cite([JSON.stringify(value) ?? "nothing"]).slice(0, 60);

function orFault<T>(read: () => T): T | { fault: Message } {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return { fault: error.said };
    throw error;
  }
}

/** Absent where a delta leaves the part out. */
const part = <T>(json: Json, read: (json: Json) => T) =>
  json.value == null ? undefined : orFault(() => read(json));

/** The date at the property. A time with no offset is the property's own already. */
export function dateAt(text: string | undefined, timezone: string): Night | undefined {
  const date = text?.slice(0, 10) ?? "";
  if (!text || !isNight(date)) return undefined;
  if (!/T.*(Z|[+-]\d\d:?\d\d)$/i.test(text)) return date;
  return Number.isNaN(Date.parse(text)) ? undefined : todayIn(timezone, new Date(text));
}

function readWhole(json: Json, what: "adults" | "nights" | "rooms"): number {
  if (!/^-?\d{1,10}$/.test(json.text() ?? ""))
    throw new Refusal(msg("apaleo.notWhole", { value: shown(json), what }));
  return Number(json.text());
}

/** The gross amount holds VAT and included services, and no city tax, as the calendar's prices do. */
function readPrices(json: Json): PushedNight["prices"] {
  if (!json.isList) throw new Refusal(msg("reading.notPrices", { value: shown(json) }));
  const currencies = new Set(json.list().map((entry) => entry.text("price.currency")?.toUpperCase()));
  if (currencies.size === 0) return undefined;
  const [currency] = currencies;
  if (currencies.size > 1 || !currency || !/^[A-Z]{3}$/.test(currency))
    throw new Refusal(msg("reading.pricesCurrency"));

  const byAdults: AdultPrices = {};
  for (const entry of json.list()) {
    // The older guide says "persons".
    const adults = readWhole(entry.at(entry.text("adults") ? "adults" : "persons"), "adults");
    if (adults < 1) throw new Refusal(msg("reading.notAdults", { adults }));
    byAdults[adults] = parseMoney(entry.text("price.grossAmount")?.slice(0, 40) ?? "", currency, "round");
  }
  return { currency, byAdults };
}

function readFlag(json: Json): boolean {
  const text = json.text()?.toLowerCase() ?? JSON.stringify(json.value ?? false);
  if (text !== "true" && text !== "false") throw new Refusal(msg("reading.notFlag", { value: shown(json) }));
  return text === "true";
}

function readLength(json: Json): number | null {
  const nights = json.value == null ? 0 : readWhole(json, "nights");
  return nights > 0 ? Math.min(nights, MAX_LIMIT) : null;
}

/** An ISO 8601 period before `night`, in days. A part of a day is rounded so that less is sold. */
function readAdvance(json: Json, night: Night, round: (days: number) => number): number | null {
  if (json.value == null) return null;
  const match =
    /^P(?=.)(?:(\d{1,2})Y)?(?:(\d{1,3})M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/.exec(
      json.text() ?? "",
    );
  if (!match) throw new Refusal(msg("reading.notBookingPeriod", { value: shown(json) }));
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = match
    .slice(1)
    .map((one) => Number(one ?? 0));
  let month = monthOf(night);
  for (let back = 0; back < years * 12 + months; back++) month = monthOf(addDays(month, -1));
  const whole = daysBetween(month, monthOf(night)) + weeks * 7 + days;
  // A period of nothing is no limit.
  const period = whole + (hours * 3600 + minutes * 60 + seconds) / 86_400;
  return period > 0 ? Math.min(MAX_LIMIT, round(period)) : null;
}

/** The set comes whole, so a limit that is left out is lifted. */
function readRestrictions(json: Json, night: Night): Partial<Restrictions> {
  if (json.at("closed").value == null) throw new Refusal(msg("reading.closedUnstated"));
  return {
    closed: readFlag(json.at("closed")),
    closedToArrival: readFlag(json.at("closedOnArrival")),
    closedToDeparture: readFlag(json.at("closedOnDeparture")),
    minStayArrival: readLength(json.at("minLengthOfStay")),
    maxStayArrival: readLength(json.at("maxLengthOfStay")),
    minAdvanceDays: readAdvance(json.at("minAdvanceBookingPeriod"), night, Math.ceil),
    maxAdvanceDays: readAdvance(json.at("maxAdvanceBookingPeriod"), night, Math.floor),
  };
}

function readSlice(slice: Json, timezone: string): PushedNight[] {
  const [channelRoom, channelRate] = [slice.text("unitGroupId"), slice.text("ratePlanId")];
  if (!channelRoom || !channelRate || channelRoom.length + channelRate.length > MAX_ID_LENGTH)
    throw new Refusal(msg("reading.sliceUnnamed"));
  const from = dateAt(slice.text("from"), timezone);
  const until = slice.text("to") ? dateAt(slice.text("to"), timezone) : from && addDays(from, 1);
  if (!from || !until || until <= from || daysBetween(from, until) > MAX_SLICE_NIGHTS) {
    const [start, end] = [shown(slice.at("from")), shown(slice.at("to"))];
    throw new Refusal(msg("reading.sliceNotNight", { channelRate, start, end }));
  }
  return nightsIn({ from, to: addDays(until, -1) }).map((night) => ({
    channelRoom,
    channelRate,
    night,
    count: part(slice.at("available"), (json) => ({ rooms: readWhole(json, "rooms") })),
    prices: part(slice.at("prices"), readPrices),
    restrictions: part(slice.at("restrictions"), (json) => readRestrictions(json, night)),
  }));
}

/** Full and delta pushes have one form. Never throws. */
export function readPush(
  message: string,
  { hotelCode, timezone }: Pick<Account<unknown>, "hotelCode" | "timezone">,
) {
  const push = Json.parse(message);
  const nights: PushedNight[] = [];
  if (!push.at("timeSlices").isList) return { nights, faults: [msg("apaleo.notPush")] };
  if (push.text("propertyId") !== hotelCode)
    return {
      nights,
      faults: [msg("apaleo.otherProperty", { theirs: shown(push.at("propertyId")), ours: hotelCode })],
    };

  const faults: Message[] = [];
  for (const slice of push.list("timeSlices")) {
    const read = orFault(() => readSlice(slice, timezone));
    if ("fault" in read) faults.push(read.fault);
    else if (nights.push(...read) > MAX_NIGHTS_PER_CHANGE)
      return { nights: [], faults: [msg("apaleo.tooManyNights", { most: MAX_NIGHTS_PER_CHANGE })] };
  }
  return { nights, faults };
}
