import { msg } from "@/domain/message";
import { isChargedOnce } from "@/domain/selling/taxes";
import { statement } from "../contract/statement";
import { dearerAbove, type Loss, onlyProduct, roomRateName, untoldChildPolicy, untoldTaxes } from "../loss";
import type { DerbyTerms } from "./account";
import { pricesByAge } from "./parties";
import { corpCodesOf, readCorporateRates } from "./rate-lists";
import { isPushed, listingOf, productKey } from "./room-rates";

/** These concern the prices that it is pushed. A booking is confirmed only at Roomwire's own. */
function corporateLosses({ hotel, settings }: DerbyTerms): Loss[] {
  const hidden = hotel.products.filter((product) => product.selling && corpCodesOf(product, settings));
  const unknown = [...(readCorporateRates(settings.corporateRates)?.keys() ?? [])].filter(
    (rate) => !hotel.products.some(({ channelRate }) => channelRate === rate),
  );
  return [
    ...hidden.map(
      (product): Loss => ({
        code: `corporate:${productKey(product)}`,
        field: "set-up",
        text: statement("derbysoftLosses.corporateRate", { name: roomRateName(product) }),
        effects: ["closes"],
        concerns: onlyProduct(product),
      }),
    ),
    ...unknown.map(
      (rate): Loss => ({
        code: `unknown-corporate:${rate}`,
        field: "set-up",
        text: statement("derbysoftLosses.unknownCorporateRate", { rate }),
        effects: [],
        remedy: { text: msg("derbysoftLosses.correctCorporateRate"), at: "connection" },
      }),
    ),
  ];
}

/** A common rate names no party, so it also shows to children whom the hotel does not take. */
function commonRateLosses({ hotel }: DerbyTerms): Loss[] {
  const remedy = { text: msg("derbysoftLosses.askByParty"), at: "connection" } as const;
  const text = statement("derbysoftLosses.commonRate");
  return [
    { code: "common-rate", field: "set-up", text, effects: ["dearer"], remedy, concerns: () => true },
    ...untoldChildPolicy(hotel).map((loss) => ({ ...loss, remedy })),
  ];
}

export function losses(terms: DerbyTerms): Loss[] {
  const { hotel, settings } = terms;
  const { ariType, rateType } = listingOf(terms);
  const isDaily = ariType === "Daily";
  const isCommon = settings.prices === "CommonRate";
  const unsent = hotel.products.filter((product) => product.selling && !isPushed(product, terms));
  const once = untoldTaxes({ ...hotel, taxes: isDaily ? hotel.taxes.filter(isChargedOnce) : [] });
  const limits = hotel.taxes.flatMap(({ included, maxNights }) => (included ? [] : (maxNights ?? [])));
  const all: (Loss | false)[] = [
    ...unsent.map(
      (product): Loss => ({
        code: `not-activated:${productKey(product)}`,
        field: "set-up",
        text: statement("derbysoftLosses.notActivated", { name: roomRateName(product) }),
        effects: ["closes"],
        remedy: { text: msg("derbysoftLosses.askToActivate") },
        concerns: onlyProduct(product),
      }),
    ),
    ...corporateLosses(terms),
    ...(isCommon ? commonRateLosses(terms) : []),
    !isCommon &&
      pricesByAge(hotel) && {
        code: "age-bands",
        field: "childPrices",
        text: statement("derbysoftLosses.ageBands"),
        effects: ["dearer"],
      },
    ...once.map((loss) => ({
      ...loss,
      remedy: { text: msg("derbysoftLosses.liveCheckAddsTax") },
    })),
    isDaily &&
      hotel.taxes.some(({ included, percent }) => !included && percent) && {
        code: "nightly-rounding",
        field: "set-up",
        text: statement("derbysoftLosses.nightlyRounding"),
        effects: ["dearer"],
        concerns: () => true,
      },
    isDaily &&
      limits.length > 0 && {
        code: "most-taxed-nights",
        text: statement("derbysoftLosses.mostTaxedNights"),
        remedy: { text: msg("derbysoftLosses.askByLength") },
        ...dearerAbove(Math.min(...limits)),
      },
    rateType === "AmountBeforeTax" &&
      hotel.taxes.length > 0 && {
        code: "before-tax",
        field: "set-up",
        text: statement("derbysoftLosses.beforeTax"),
        effects: ["cheaper"],
        remedy: { text: msg("derbysoftLosses.askAfterTax") },
        concerns: () => true,
        unavoidable: true,
      },
    (!isDaily || settings.pattern === "on") && {
      code: "long-stays",
      field: "set-up",
      text: statement("derbysoftLosses.longStays", { nights: settings.longestStay }),
      effects: ["closes"],
      remedy: isDaily
        ? { text: msg("derbysoftLosses.raiseLengthsOrDropPattern"), at: "connection" }
        : { text: msg("derbysoftLosses.raiseLengths"), at: "connection" },
      above: settings.longestStay,
      concerns: (_night, _product, { nights = 1 }) => nights > settings.longestStay,
    },
  ];
  return all.filter((loss) => loss !== false);
}
