import { PRICE_FIELDS } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import type { Update } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import { type Content, nest, tag, xmlDocument } from "../xml/write";
import type { BookingLink, BookingTerms } from "./account";
import { inHundredths } from "./amounts";
import { call } from "./call";
import { withBuckets } from "./child-prices";
import { pricingOf } from "./pricing";
import { retryWithoutSinglePrice } from "./single-price";
import { readOtaVerdict } from "./verdict";

/** Under this setting `batch` gives prices messages of their own. */
export function isOtaRates(message: Update[], { settings }: BookingTerms): boolean {
  return (
    settings.rateMessage === "ota" &&
    message.some(({ values }) => PRICE_FIELDS.some((field) => field in values))
  );
}

function amounts(update: Update, terms: BookingTerms): Content {
  const { price, adultPrices, childPrices } = update.values;
  const { currency } = terms;
  const base = (amount: Minor, NumberOfGuests?: string) =>
    tag("BaseByGuestAmt", {
      AmountAfterTax: inHundredths(amount, currency),
      DecimalPlaces: 2,
      CurrencyCode: currency,
      NumberOfGuests,
    });
  const children = withBuckets(childPrices ?? null, terms).map(({ minAge, maxAge, nthChild, amount = 0 }) =>
    tag("AdditionalGuestAmount", {
      AgeQualifyingCode: 8,
      MinAge: minAge,
      MaxAge: maxAge,
      Amount: inHundredths(amount, currency),
      DecimalPlaces: 2,
      AdditionalGuestNumber: nthChild,
    }),
  );
  return [
    nest(
      "BaseByGuestAmts",
      price && pricingOf(update, terms) !== "occupancy" ? base(price) : null,
      Object.entries(adultPrices ?? {}).map(([adults, amount]) => base(amount, adults)),
    ),
    childPrices !== undefined && nest("AdditionalGuestAmounts", children),
  ];
}

/** In Booking.com's dialect: no namespace or hotel code, and amounts without a decimal point. */
export function encodeOtaRates(message: Update[], terms: BookingTerms): string {
  const messages = message.map(({ from, to, channelRoom, channelRate, values }, index) =>
    tag(
      "RateAmountMessage",
      { LocatorID: index + 1 },
      tag("StatusApplicationControl", {
        Start: from,
        End: to,
        RatePlanCode: channelRate,
        InvTypeCode: channelRoom,
      }),
      nest("Rates/Rate", amounts({ from, to, channelRoom, channelRate, values }, terms)),
    ),
  );
  return xmlDocument(nest("OTA_HotelRateAmountNotifRQ/RateAmountMessages", messages));
}

export async function sendOtaRates(message: Update[], link: BookingLink): Promise<Verdict> {
  const reply = await call(link, "OTA_HotelRateAmountNotif", encodeOtaRates(message, link));
  await retryWithoutSinglePrice(reply, message, link);
  return readOtaVerdict(reply, link.now());
}
