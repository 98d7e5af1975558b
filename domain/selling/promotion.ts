import { adjust } from "../adjustment";
import { currentCountryCode } from "../country";
import type { Minor } from "../money";
import { daysBetween, type Night } from "../night";
import type { StayDates } from "./stay-rules";

/**
 * A modification changes the price without a word to the guest, and every one that matches applies.
 * A discount is advertised and comes after them, and only the best one applies.
 */
export const PROMOTION_EFFECTS = ["discount", "modification"] as const;

/** A condition that is null, false or empty holds for every stay. */
export interface PromotionTerms {
  name: string;
  effect: (typeof PROMOTION_EFFECTS)[number];
  /** Signed: -10 is a tenth off. Only a modification may raise a price. */
  percent: number;
  minAdvanceDays: number | null;
  maxAdvanceDays: number | null;
  minNights: number | null;
  firstArrival: Night | null;
  lastArrival: Night | null;
  mobileOnly: boolean;
  /** ISO 3166 alpha-2, of where the guest is searching from. */
  countries: string[];
  /** The guest must give it. */
  code: string | null;
}

export interface Promotion extends PromotionTerms {
  id: number;
  /** Empty: every rate plan. */
  ratePlanIds: number[];
  connectionIds: string[];
}

/** What a channel knows of the guest who is asking. */
export interface Shopper {
  mobile?: boolean | undefined;
  country?: string | undefined;
  promotionCode?: string | undefined;
}

function matches(promotion: PromotionTerms, stay: StayDates & Shopper, today: Night): boolean {
  const { minAdvanceDays, maxAdvanceDays, minNights, firstArrival, lastArrival, countries, code } = promotion;
  const advance = daysBetween(today, stay.checkIn);
  return (
    advance >= (minAdvanceDays ?? advance) &&
    advance <= (maxAdvanceDays ?? advance) &&
    daysBetween(stay.checkIn, stay.checkOut) >= (minNights ?? 0) &&
    stay.checkIn >= (firstArrival ?? stay.checkIn) &&
    stay.checkIn <= (lastArrival ?? stay.checkIn) &&
    (!promotion.mobileOnly || stay.mobile === true) &&
    (countries.length === 0 || countries.includes(currentCountryCode(stay.country ?? ""))) &&
    (code === null || code.toLowerCase() === stay.promotionCode?.trim().toLowerCase())
  );
}

/** Those that a stay earns, in the order in which they apply. */
export function earnedPromotions<T extends PromotionTerms>(
  promotions: T[],
  stay: StayDates & Shopper,
  today: Night,
): T[] {
  const matching = promotions.filter((promotion) => matches(promotion, stay, today));
  const discounts = matching.filter(({ effect }) => effect === "discount");
  return [
    ...matching.filter(({ effect }) => effect === "modification"),
    ...discounts.toSorted((a, b) => a.percent - b.percent).slice(0, 1),
  ];
}

export function promote(price: Minor, earned: PromotionTerms[], currency: string): Minor {
  return earned.reduce((amount, { percent }) => adjust(amount, { percent }, currency), price);
}
