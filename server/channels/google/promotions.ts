import type { PromotionTerms } from "@/domain/selling/promotion";
import { type Statement, statement } from "../contract/statement";
import type { ChannelPromotion } from "../contract/terms";
import { type Content, nest, tag } from "../xml/write";
import type { GoogleTerms } from "./account";

export function whyNoPromotion({ code, maxAdvanceDays }: PromotionTerms): Statement | null {
  if (code !== null) return statement("google.noPromotionCodes");
  // It may read 0 as no limit, and give the discount to everyone.
  return maxAdvanceDays === 0 ? statement("google.lastMinuteTooLate") : null;
}

function conditions(promotion: ChannelPromotion): Content {
  const { minAdvanceDays: min, maxAdvanceDays: max, firstArrival: start, lastArrival: end } = promotion;
  const { minNights, mobileOnly, countries, channelRates } = promotion;
  return [
    (min || max) && tag("BookingWindow", { min: min || null, max }),
    (start || end) && nest("CheckinDates", tag("DateRange", { start, end })),
    mobileOnly && nest("Devices", tag("Device", { type: "mobile" })),
    minNights && tag("LengthOfStay", { min: minNights }),
    channelRates &&
      nest(
        "RatePlans",
        channelRates.map((id) => tag("RatePlan", { id })),
      ),
    countries.length > 0 &&
      nest(
        "UserCountries",
        countries.map((code) => tag("Country", { code })),
      ),
  ].filter(Boolean);
}

const withEffect = ({ hotel }: GoogleTerms, wanted: PromotionTerms["effect"]) =>
  hotel.promotions.filter(({ effect }) => effect === wanted);

/** Google gives the guest the best one, as `quote` does. */
export function promotions(terms: GoogleTerms): Content[] {
  return withEffect(terms, "discount").map((promotion) =>
    tag(
      "Promotion",
      { id: promotion.id },
      conditions(promotion),
      tag("Discount", { percentage: -promotion.percent }),
    ),
  );
}

/** Every one that matches applies, and before the promotions. */
export function rateModifications(terms: GoogleTerms): Content[] {
  return withEffect(terms, "modification").map((promotion) => {
    const multiplier = Number((1 + promotion.percent / 100).toFixed(6));
    const action = nest("ModificationActions", tag("PriceAdjustment", { multiplier }));
    return tag("ItineraryRateModification", { id: promotion.id }, conditions(promotion), action);
  });
}
