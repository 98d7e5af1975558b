import { uniq } from "es-toolkit";
import type { PromotionTerms } from "@/domain/selling/promotion";
import { groupBy } from "../batching";
import { type Statement, statement } from "../contract/statement";
import type { ChannelPromotion, Product } from "../contract/terms";
import { type Content, nest, tag } from "../xml/write";
import { type GoogleTerms, pricesByLength } from "./account";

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
    channelRates && listOf("RatePlan", channelRates),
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

function modification(id: string | number, when: Content, percent: number): Content {
  const multiplier = Number((1 + percent / 100).toFixed(6));
  const action = nest("ModificationActions", tag("PriceAdjustment", { multiplier }));
  return tag("ItineraryRateModification", { id }, when, action);
}

const listOf = (kind: "RatePlan" | "RoomType", codes: string[]) =>
  nest(
    `${kind}s`,
    uniq(codes).map((id) => tag(kind, { id })),
  );

/** Each tier ends where the next begins, or a long stay would get them all. */
function stayDiscounts({ hotel }: GoogleTerms): Content[] {
  // A modification covers each of its rates in each of its rooms, so a code that two plans use is named apart.
  const isShared = ({ channelRate, rateId }: Product) =>
    hotel.products.some((other) => other.channelRate === channelRate && other.rateId !== rateId);
  const groups = groupBy(
    hotel.products.filter((product) => product.selling && product.stayDiscounts),
    (product) => `${product.rateId} ${isShared(product) ? product.channelRate : ""}`,
  );
  return [...groups.values()].flatMap((products, group) => {
    const rates = products.map(({ channelRate }) => channelRate);
    const rooms = products.map(({ channelRoom }) => channelRoom);
    return (products[0]?.stayDiscounts ?? []).map(({ nights, percent }, at, tiers) => {
      const next = tiers[at + 1];
      const length = tag("LengthOfStay", { min: nights, max: next && next.nights - 1 });
      const when = [length, listOf("RatePlan", rates), listOf("RoomType", rooms)];
      return modification(`stay-${group + 1}-${nights}`, when, percent);
    });
  });
}

/** Every one that matches applies, and before the promotions. */
export function rateModifications(terms: GoogleTerms): Content[] {
  const chosen = withEffect(terms, "modification").map((promotion) =>
    modification(promotion.id, conditions(promotion), promotion.percent),
  );
  // Prices by length of stay hold the discounts already.
  return pricesByLength(terms) ? chosen : [...stayDiscounts(terms), ...chosen];
}
