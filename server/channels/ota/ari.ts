import { type Closure, MAX_LIMIT } from "@/domain/fields";
import type { Terms } from "../contract/terms";
import type { Update, Values } from "../contract/values";
import { type Content, type Markup, nest, tag } from "../xml/write";
import { type OtaRequest, otaRequest } from "./message";
import { type PriceSettings, pricesIn, rateContent } from "./prices";
import { datesOf, type Span, spansOf } from "./spans";

/** Where a channel writes the calendar otherwise than SiteConnect does. */
export interface Dialect {
  /** The stop-sell's Restriction. SiteConnect's has none. */
  stopSell?: string;
  /** The LengthOfStay that lifts a maximum. SiteConnect's is SetMaxLOS without a time. */
  noMaximum?: { MinMaxMessageType: string; Time?: number };
  timeUnit?: "Day";
  weekdayFlags?: boolean;
  /** The Rate repeats the dates and the currency. */
  datesOnRate?: boolean;
  /** A price for more adults than this is refused. */
  mostAdultsPriced?: number;
  /** Says who is sending. */
  pos?: Markup;
}

/** For a channel whose maximum stay must have a time: no stay reaches this one. */
export const UNREACHED_MAXIMUM = { MinMaxMessageType: "SetMaxLOS", Time: MAX_LIMIT };

export function control(span: Span<unknown>): Markup {
  return tag("StatusApplicationControl", {
    ...datesOf(span),
    InvTypeCode: span.channelRoom,
    RatePlanCode: span.channelRate,
  });
}

const ON_ARRIVAL = { min: "SetMinLOS", max: "SetMaxLOS" };
const THROUGH = { min: "SetForwardMinStay", max: "SetForwardMaxStay" };

/** A minimum needs a time, so none is 1. */
function lengthsOfStay(
  types: typeof ON_ARRIVAL,
  min: number | null | undefined,
  max: number | null | undefined,
  dialect: Dialect,
) {
  if (min === undefined && max === undefined) return undefined;
  const length = (limit: Dialect["noMaximum"]) =>
    tag("LengthOfStay", { ...limit, TimeUnit: dialect.timeUnit });
  return nest(
    "LengthsOfStay",
    min !== undefined && length({ MinMaxMessageType: types.min, Time: min ?? 1 }),
    max !== undefined &&
      length((max === null && dialect.noMaximum) || { MinMaxMessageType: types.max, Time: max ?? undefined }),
  );
}

/** Each stands alone, since an entry holds one RestrictionStatus at most. The stop-sell comes last, after its limits. */
export function restrictionSpans(updates: Update[], dialect: Dialect): Span<Markup>[] {
  const status = (closure: Closure, Restriction?: string) => (values: Values) =>
    values[closure] === undefined
      ? undefined
      : tag("RestrictionStatus", { Restriction, Status: values[closure] ? "Close" : "Open" });
  return [
    (values: Values) => lengthsOfStay(ON_ARRIVAL, values.minStayArrival, values.maxStayArrival, dialect),
    (values: Values) => lengthsOfStay(THROUGH, values.minStayThrough, values.maxStayThrough, dialect),
    status("closedToArrival", "Arrival"),
    status("closedToDeparture", "Departure"),
    status("closed", dialect.stopSell),
  ].flatMap((read) => spansOf(updates, read, dialect.weekdayFlags));
}

/** The counts come last: a night has its limits before it has rooms to sell. */
export function availNotif(
  updates: Update[],
  terms: Terms<unknown>,
  now: Date,
  dialect: Dialect = {},
): OtaRequest {
  const messages: Content = [
    restrictionSpans(updates, dialect).map((span) => nest("AvailStatusMessage", control(span), span.value)),
    spansOf(updates, ({ available }) => available, dialect.weekdayFlags).map((span) =>
      tag("AvailStatusMessage", { BookingLimit: span.value }, control(span)),
    ),
  ];
  const list = tag("AvailStatusMessages", { HotelCode: terms.hotelCode }, messages);
  return otaRequest("OTA_HotelAvailNotifRQ", {}, now, [dialect.pos, list]);
}

export function rateAmountNotif(
  updates: Update[],
  terms: Terms<PriceSettings>,
  now: Date,
  dialect: Dialect = {},
): OtaRequest {
  const messages = spansOf(updates, pricesIn, dialect.weekdayFlags).map((span) => {
    const repeated = dialect.datesOnRate ? { CurrencyCode: terms.currency, ...datesOf(span) } : {};
    const rate = tag("Rate", repeated, rateContent(span.value, span, terms, dialect.mostAdultsPriced));
    return nest("RateAmountMessage", control(span), nest("Rates", rate));
  });
  const list = tag("RateAmountMessages", { HotelCode: terms.hotelCode }, messages);
  return otaRequest("OTA_HotelRateAmountNotifRQ", {}, now, [dialect.pos, list]);
}
