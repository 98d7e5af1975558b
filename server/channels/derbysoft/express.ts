import { zip } from "es-toolkit";
import { percentRoundedUp } from "@/domain/adjustment";
import { RATE_FIELDS, type RateNight } from "@/domain/fields";
import type { Party, Quote } from "@/domain/selling/quote";
import { isChargedOnce, taxedNights } from "@/domain/selling/taxes";
import { upTo } from "@/domain/up-to";
import type { Surroundings } from "../contract/calendar";
import type { Product } from "../contract/terms";
import type { ChannelField, Values } from "../contract/values";
import { isSoldTo, plainestParty } from "../guest-limits";
import { type DerbyTerms, MEAL_CODES, type Settings } from "./account";
import { type Amount, amountOf, NOTHING } from "./amounts";
import { type PartyPrices, priceCommonRate, priceParties } from "./parties";
import { corpCodesOf } from "./rate-lists";
import { isPushed, type Listing, listingOf } from "./room-rates";

/** A product's night is always stated whole. */
export const RECORD: ChannelField[] = ["available", ...RATE_FIELDS, "derived"];

/** One night under the daily model; one length of stay under the other. */
export interface Priced extends PartyPrices {
  rooms: number;
}

/** With all that shapes a push, so that a new tax or a new wish of the distributor's sends it again. */
export interface Derived extends Pick<Listing, "ariType" | "rateType"> {
  meal: string;
  stays: Priced[];
  pattern?: string;
  /** Absent at their defaults. */
  rateModel?: Settings["rateModel"];
  changeIndicators?: true;
  /** The places in the hotel's list of the taxes that are out of season on this night, if any are. */
  outOfSeason?: number[];
}

// The engine hands back what `expressRate` gave it.
export const derivedOf = (values: Values | undefined) => values?.derived as Derived | undefined;

type Quoter = NonNullable<Surroundings["quote"]>;

/** As a room for three or more is, with two beds for adults, once the hotel takes no children. */
const isForNobody = (product: Product, { hotel }: DerbyTerms) =>
  !isSoldTo(product, plainestParty(product, hotel));

/** A push is public, so it shows neither a corporate rate nor what was agreed for it. */
function pricePushed(product: Product, terms: DerbyTerms, priceOf: (party: Party) => Amount) {
  const { hotel, settings } = terms;
  const price = settings.prices === "CommonRate" ? priceCommonRate : priceParties;
  // A push needs some party, even where it is closed.
  if (isForNobody(product, terms)) return price({ ...product, guestLimits: undefined }, hotel, () => NOTHING);
  return price(product, hotel, corpCodesOf(product, settings) ? () => NOTHING : priceOf);
}

function daily(night: RateNight, product: Product, terms: DerbyTerms, quote: Quoter, rooms: number) {
  const { hotel, settings } = terms;
  const nightly = ({ subtotal, taxes }: Quote) =>
    amountOf(
      subtotal ?? 0,
      zip(taxes, hotel.taxes)
        .filter(([, rule]) => !isChargedOnce(rule))
        .map(([tax, { percent }]) =>
          percent === null || tax.included
            ? tax
            : { ...tax, amount: percentRoundedUp(subtotal ?? 0, percent) },
        ),
      terms,
    );
  const stays = [{ rooms, ...pricePushed(product, terms, (party) => nightly(quote(1, party))) }];
  // A pattern hides every stay that is longer than itself, and the other fields say all that it does.
  if (settings.pattern === "off") return { stays };

  // The advance limits have their own fields. In the pattern they would change it every day.
  const party = plainestParty(product, hotel);
  const sells = (nights: number) =>
    !night.closed && !night.closedToArrival && quote(nights, party, { arrived: true }).reasons.length === 0;
  return {
    stays,
    pattern: upTo(settings.longestStay)
      .map((nights) => (sells(nights) ? 1 : 0))
      .join(""),
  };
}

function byLength(product: Product, terms: DerbyTerms, quote: Quoter) {
  const { settings, hotel } = terms;
  const plainest = plainestParty(product, hotel);
  const whole = ({ subtotal, taxes }: Quote) => amountOf(subtotal ?? 0, taxes, terms);
  const stays = upTo(settings.longestStay).map((nights) => {
    const { reasons, roomsLeft } = quote(nights, plainest);
    const open = reasons.length === 0 && !corpCodesOf(product, settings);
    const priced = pricePushed(product, terms, (party) => (open ? whole(quote(nights, party)) : NOTHING));
    return { rooms: open ? roomsLeft : 0, ...priced };
  });
  return { stays };
}

function seasonsOf({ hotel }: DerbyTerms, quote: Quoter): Pick<Derived, "outOfSeason"> {
  const outOfSeason = hotel.taxes.flatMap((tax, at) =>
    tax.season && taxedNights(tax, quote(1, { adults: 1, childAges: [] }).nights).length === 0 ? at : [],
  );
  return outOfSeason.length > 0 ? { outOfSeason } : {};
}

export function expressRate(
  given: RateNight,
  product: Product,
  terms: DerbyTerms,
  around: Surroundings,
): Values {
  const { quote } = around;
  if (!quote || !isPushed(product, terms)) return {};
  const { ariType, rateType } = listingOf(terms);
  const { rateModel, changeIndicators } = terms.settings;
  const isHidden = corpCodesOf(product, terms.settings) || isForNobody(product, terms);
  const night = isHidden ? { ...given, closed: true } : given;
  const available = Math.max(0, around.available);
  const derived: Derived = {
    ariType,
    rateType,
    meal: MEAL_CODES[product.mealPlan],
    ...(rateModel !== "standard" && { rateModel }),
    ...(changeIndicators === "on" && ariType === "Daily" && { changeIndicators: true }),
    ...seasonsOf(terms, quote),
    ...(ariType === "LOS"
      ? byLength(product, terms, quote)
      : daily(night, product, terms, quote, night.price === null ? 0 : available)),
  };
  // There, 0 lifts the limit.
  const maxAdvanceDays = night.maxAdvanceDays === 0 && ariType === "Daily" ? 1 : night.maxAdvanceDays;
  const { extraGuest: _inDerived, ...fields } = night;
  return { ...fields, closed: night.closed || night.price === null, maxAdvanceDays, available, derived };
}
