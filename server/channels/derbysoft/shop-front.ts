import { msg } from "@/domain/message";
import { type Minor, sumOf } from "@/domain/money";
import type { Party } from "@/domain/selling/quote";
import { isChargedOnce } from "@/domain/selling/taxes";
import type { ShopFront } from "../shop-front";
import type { Settings } from "./account";
import { type Derived, derivedOf, type Priced } from "./express";
import { isPriced } from "./parties";
import { listingOf } from "./room-rates";

/** Inference: a guest is shown the amount after tax, where the distributor takes one. */
function priceOf(
  { parties, bands }: Priced,
  { adults, childAges }: Party,
  { rateType }: Derived,
): Minor | null {
  const side = rateType === "AmountBeforeTax" ? 0 : 1;
  const counted = bands.length > 0 ? 0 : childAges.length;
  const party = parties.find(
    ({ adultCount, childCount = 0 }) =>
      adultCount === undefined || (adultCount === adults && childCount === counted),
  );
  const children = (bands.length > 0 ? childAges : []).map(
    (age) => bands.find(({ minAge, maxAge }) => minAge <= age && age <= maxAge)?.amount[side] ?? null,
  );
  // An amount of 0 only fills the place of a stay that cannot be booked.
  return sumOf([party?.amount[side] || null, ...children]);
}

export const shopFront: ShopFront<Settings> = {
  priceNight(sent, party) {
    const derived = derivedOf(sent);
    const [night] = derived?.stays ?? [];
    return derived && night ? priceOf(night, party, derived) : null;
  },

  mayOffer: (party, product, { hotel, settings }) =>
    settings.prices === "CommonRate" || isPriced(party, product, hotel),

  taxesInNight(sent, terms) {
    const { ariType, rateType } = listingOf(terms);
    if (rateType === "AmountBeforeTax") return [];
    return terms.hotel.taxes
      .filter((_, at) => !derivedOf(sent)?.outOfSeason?.includes(at))
      .filter((tax) => !tax.included && (ariType === "LOS" || !isChargedOnce(tax)));
  },

  hasStayDiscounts: (terms) => listingOf(terms).ariType === "LOS",

  sellStay(usual, stay) {
    const { nights, product, adults, childAges } = stay;
    const derived = derivedOf(nights[0]);
    const unlisted = [msg("derbysoftLosses.stayUnlisted", { nights: nights.length })];
    if (derived?.ariType !== "LOS") {
      const hidden = derived?.pattern !== undefined && derived.pattern[nights.length - 1] !== "1";
      return hidden && usual.reasons.length === 0 ? { ...usual, reasons: unlisted } : usual;
    }
    const sent = derived.stays[nights.length - 1];
    if (!sent?.rooms) return { total: null, reasons: unlisted };
    const fits = childAges.length <= product.maxChildren && adults + childAges.length <= product.maxOccupancy;
    const total = fits ? priceOf(sent, stay, derived) : null;
    return { total, reasons: total === null ? [msg("derbysoftLosses.partyUnpriced")] : [] };
  },
};
