import { chunk } from "es-toolkit";
import { MAX_LIMIT, PRICE_FIELDS, RESTRICTIONS } from "@/domain/fields";
import { formatMoney } from "@/domain/money";
import { narrowTo } from "../batching";
import type { Update, Values } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import { type Content, nest, tag } from "../xml/write";
import type { GoogleLink, GoogleTerms } from "./account";
import { type Message, upload, write } from "./call";
import { bracketsOf } from "./child-prices";
import { extraTaxes } from "./taxes";

/** Google publishes no limit that we could find. This keeps a message to a few megabytes. */
const MAX_UPDATES = 2000;

/** Each kind of value has its own message, and prices go first. */
export function batch(updates: Update[]): Update[][] {
  return [PRICE_FIELDS, RESTRICTIONS, ["available"] as const].flatMap((fields) =>
    chunk(narrowTo(fields, updates), MAX_UPDATES),
  );
}

/** Both dates are included, as ours are. */
const control = ({ from: Start, to: End, channelRoom: InvTypeCode, channelRate: RatePlanCode }: Update) =>
  tag("StatusApplicationControl", { Start, End, InvTypeCode, RatePlanCode });

function rate({ adultPrices, childPrices }: Values, terms: GoogleTerms): Content {
  const { currency } = terms;
  // Google adds its TaxFeeInfo to an amount before tax, and nothing to one after.
  const attribute = extraTaxes(terms).length > 0 ? "AmountBeforeTax" : "AmountAfterTax";
  const adults = Object.entries(adultPrices ?? {}).map(([NumberOfGuests, amount]) =>
    tag("BaseByGuestAmt", {
      [attribute]: formatMoney(amount, currency),
      CurrencyCode: currency,
      NumberOfGuests,
    }),
  );
  const children = bracketsOf(childPrices, terms).map(({ maxAge, amount }) =>
    tag("AdditionalGuestAmount", {
      AgeQualifyingCode: 8,
      MaxAge: maxAge,
      Amount: formatMoney(amount, currency),
    }),
  );
  return [nest("BaseByGuestAmts", adults), children.length > 0 && nest("AdditionalGuestAmounts", children)];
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

function messageOf(updates: Update[], terms: GoogleTerms): Message {
  const hotel = { HotelCode: terms.hotelCode };
  if (updates.some(({ values }) => "available" in values)) {
    const counts = updates.map((update) =>
      nest(
        "Inventory",
        control(update),
        nest("InvCounts", tag("InvCount", { Count: update.values.available, CountType: 2 })),
      ),
    );
    return { root: "OTA_HotelInvCountNotifRQ", content: tag("Inventories", hotel, counts) };
  }
  if (updates.some(({ values }) => "price" in values)) {
    const rates = updates.map((update) =>
      nest("RateAmountMessage", control(update), nest("Rates/Rate", rate(update.values, terms))),
    );
    return {
      root: "OTA_HotelRateAmountNotifRQ",
      // A delta cannot take a child price away: the schema allows no empty AdditionalGuestAmounts.
      attributes: { NotifType: "Overlay", NotifScopeType: "ProductRate" },
      content: tag("RateAmountMessages", hotel, rates),
    };
  }
  const statuses = updates.map((update) =>
    restrictions(update.values).map((restriction) =>
      nest("AvailStatusMessage", control(update), restriction),
    ),
  );
  return { root: "OTA_HotelAvailNotifRQ", content: tag("AvailStatusMessages", hotel, statuses) };
}

export function encode(updates: Update[], terms: GoogleTerms, now: Date): string {
  return write(messageOf(updates, terms), now);
}

export function send(updates: Update[], link: GoogleLink): Promise<Verdict> {
  return upload(messageOf(updates, link), link);
}
