import { decimalsOf, formatMoney, type Minor } from "@/domain/money";
import type { Update } from "../contract/values";
import { type Content, nest, tag } from "../xml/write";
import { type GoogleTerms, pricesByLength } from "./account";
import type { Message } from "./call";
import { bracketsOf } from "./child-prices";
import { type StayPrices, staysOf } from "./stay-prices";
import { extraTaxes } from "./taxes";

type Cells = Omit<Update, "values">;

/** It marks prices as being for an arrival and a length of stay. */
const BY_LENGTH = 26;

/** With these, an average night times any length of stay still rounds to the stay's price. */
const FURTHER_DECIMALS = 3;

/** Both dates are included, as ours are. */
export function control({ from, to, channelRoom, channelRate }: Cells, RatePlanType?: number): Content {
  const product = { InvTypeCode: channelRoom, RatePlanCode: channelRate, RatePlanType };
  return tag("StatusApplicationControl", { Start: from, End: to, ...product });
}

/** Google multiplies it by the length of the stay. */
function averageNight(total: Minor, nights: number, currency: string): string {
  if (total % nights === 0) return formatMoney(total / nights, currency);
  const decimals = decimalsOf(currency) + FURTHER_DECIMALS;
  return (Math.ceil((total * 10 ** FURTHER_DECIMALS) / nights) / 10 ** decimals).toFixed(decimals);
}

function amounts({ guests, brackets }: StayPrices, nights: number, terms: GoogleTerms): Content {
  const { currency } = terms;
  // Google adds its TaxFeeInfo to an amount before tax, and nothing to one after.
  const attribute = extraTaxes(terms).length > 0 ? "AmountBeforeTax" : "AmountAfterTax";
  const adults = guests.map((amount, at) =>
    tag("BaseByGuestAmt", {
      [attribute]: averageNight(amount, nights, currency),
      CurrencyCode: currency,
      NumberOfGuests: at + 1,
    }),
  );
  const children = brackets.map(({ maxAge, amount }) =>
    tag("AdditionalGuestAmount", {
      AgeQualifyingCode: 8,
      MaxAge: maxAge,
      Amount: averageNight(amount, nights, currency),
    }),
  );
  return [nest("BaseByGuestAmts", adults), children.length > 0 && nest("AdditionalGuestAmounts", children)];
}

function nightlyRate(update: Update, terms: GoogleTerms): Content {
  const { adultPrices, childPrices } = update.values;
  const prices = { guests: Object.values(adultPrices ?? {}), brackets: bracketsOf(childPrices, terms) };
  return nest("RateAmountMessage", control(update), nest("Rates/Rate", amounts(prices, 1, terms)));
}

/** The schema allows one Rate in a RateAmountMessage, so each length has its own. */
function stayRates(update: Update, terms: GoogleTerms): Content[] {
  return staysOf(update.values).map((prices, at) => {
    const length = { UnitMultiplier: at + 1, RateTimeUnit: "Day" };
    const rate = tag("Rate", length, amounts(prices, at + 1, terms));
    return nest("RateAmountMessage", control(update, BY_LENGTH), nest("Rates", rate));
  });
}

function rateMessage(NotifType: string, entries: Content[], { hotelCode }: GoogleTerms): Message {
  return {
    root: "OTA_HotelRateAmountNotifRQ",
    attributes: { NotifType, NotifScopeType: "ProductRate" },
    content: tag("RateAmountMessages", { HotelCode: hotelCode }, entries),
  };
}

/**
 * A delta cannot take a child price or a length away, so prices go as an overlay. By length of stay, a second
 * overlay for an arrival might erase the first, so the one-night stays go as one and the rest follow as a delta.
 */
export function rateMessages(updates: Update[], terms: GoogleTerms): Message[] {
  const byArrival = updates.map((update) =>
    pricesByLength(terms) ? stayRates(update, terms) : [nightlyRate(update, terms)],
  );
  const first = byArrival.flatMap((rates) => rates.slice(0, 1));
  const longer = byArrival.flatMap((rates) => rates.slice(1));
  return [
    rateMessage("Overlay", first, terms),
    ...(longer.length > 0 ? [rateMessage("Delta", longer, terms)] : []),
  ];
}

/** A hotel is to have prices of one kind, so this takes away those of the kind that it no longer sends. */
export function removalOfOtherPrices(cells: Cells[], terms: GoogleTerms): Message {
  const kind = pricesByLength(terms) ? undefined : BY_LENGTH;
  const entries = cells.map((one) => nest("RateAmountMessage", control(one, kind)));
  return rateMessage("Remove", entries, terms);
}
