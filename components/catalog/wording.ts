import type { Catalog, RatePlan, StayDiscount, Tax } from "@/domain/catalog";
import { nightOfDay } from "@/domain/yearly-dates";
import { formatNight, formatNumber, formatPrice } from "../format";
import type { Translate } from "../messages";

/** "Double, Flexible" from the codes that the API gives. */
export function nameRoomRate(catalog: Catalog, codes: { roomType: string; ratePlan: string | null }): string {
  const roomType = catalog.roomTypes.find(({ code }) => code === codes.roomType)?.name ?? codes.roomType;
  const ratePlan = catalog.ratePlans.find(({ code }) => code === codes.ratePlan)?.name ?? codes.ratePlan;
  return ratePlan ? `${roomType}, ${ratePlan}` : roomType;
}

/** "3 rooms left", or "3 beds left". */
export function describeLeft(
  { roomTypes }: Catalog,
  offer: { roomType: string; roomsLeft: number },
  t: Translate,
): string {
  const soldBy = roomTypes.find(({ code }) => code === offer.roomType)?.soldBy ?? "room";
  return t("roomTypes.left", { count: offer.roomsLeft, soldBy });
}

export function describeCharge({ percent, amount, basis }: Tax, currency: string, t: Translate): string {
  return amount === null
    ? t("taxes.percentCharge", { percent: formatNumber(percent ?? 0) })
    : t(`taxes.charge-${basis}`, { amount: formatPrice(amount, currency) });
}

/** "From age 13 · 1 Apr to 31 Oct · First 7 nights". Empty for a tax without limits. */
export function describeLimits({ minAge, season, maxNights }: Tax, t: Translate): string {
  const day = (text: string) => formatNight(nightOfDay(text), "day");
  return [
    minAge && t("taxes.fromAge", { age: minAge }),
    season && t("taxes.inSeason", { from: day(season.from), to: day(season.to) }),
    maxNights && t("taxes.firstNights", { nights: maxNights }),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** "15% off from 7 nights" */
export function describeTier({ nights, percent }: StayDiscount, t: Translate): string {
  return t("ratePlans.tier", { nights, percent: formatNumber(-percent) });
}

/** "For 2 to 3 guests". Empty without a limit. */
export function describeGuestLimits(
  { minOccupancy, maxOccupancy: most }: Pick<RatePlan, "minOccupancy" | "maxOccupancy">,
  t: Translate,
): string {
  const fewest = minOccupancy ?? 1;
  if (!most) return fewest > 1 ? t("guestLimits.atLeast", { fewest }) : "";
  return fewest === most ? t("guestLimits.exactly", { most }) : t("guestLimits.between", { fewest, most });
}
