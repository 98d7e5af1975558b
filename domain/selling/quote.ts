import { sumBy } from "es-toolkit";
import { percentOf } from "../adjustment";
import { priceForAdults } from "../calendar";
import type { AgeBucket, CatalogRecords, RoomRate, RoomType } from "../catalog";
import { type ChildPrice, type RateNight, sameValue } from "../fields";
import { type Message, msg, nightParam, nightsParam } from "../message";
import { type Minor, sumOf } from "../money";
import { type Night, nightsIn, rangeOfStay } from "../night";
import { bucketForAge } from "../set-up/child-policy";
import { chargeForAdults, type ExtraGuests } from "./block";
import { guestsIn, whyOutsideLimits } from "./guest-limits";
import { earnedPromotions, type PromotionTerms, promote, type Shopper } from "./promotion";
import type { Rooms } from "./rooms-left";
import { type DiscountTerms, discounted, tierFor } from "./stay-discount";
import { brokenRules, type StayDates } from "./stay-rules";
import { isDue, type QuotedTax, taxesOn } from "./taxes";

export interface Party {
  adults: number;
  childAges: number[];
}

export function sameParty(a: Party, b: Party): boolean {
  return a.adults === b.adults && sameValue(a.childAges.toSorted(), b.childAges.toSorted());
}

export type StayRequest = StayDates & Party & Shopper;

/** What is on sale: the hotel's own calendar, or a channel's view of it. */
export interface Market {
  catalog: CatalogRecords;
  today: Night;
  rooms: Rooms;
  /** In room terms: see `inRoomTerms`. */
  rateOn(roomRate: RoomRate, night: Night): RateNight;
  /** A channel's market has those that are on it. */
  promotionsOn?(roomRate: RoomRate): PromotionTerms[];
  /** Whether the night has a price that takes no stay discount, as a group block's is. */
  isPriceFixed?(roomRate: RoomRate, night: Night): boolean;
  /** What a group block charges on top of its price for the night. */
  extraGuestsOn?(roomRate: RoomRate, night: Night): ExtraGuests | null | undefined;
}

/** What a booking that is being changed has already been promised. */
export interface Agreed {
  /** These nights keep their price, and a closure does not take them away. */
  prices?: Map<Night, Minor>;
  /** The arrival is already agreed, so the rules about arriving do not apply. */
  arrived?: boolean;
  /** The room rate is already agreed for so many guests, so its limits on their number do not apply. */
  partyFits?: boolean;
  /** Replaces the calendar's price of every night that is still to come. */
  nightlyPrice?: Minor | undefined;
  /** Its tiers replace the plan's. Its full prices are those of the nights in `prices`. */
  discountTerms?: DiscountTerms;
}

interface QuotedNight {
  night: Night;
  /** For the adults, and the children who are priced as adults. */
  room: Minor | null;
  children: { age: number; amount: Minor }[];
  price: Minor | null;
}

export interface Quote {
  nights: QuotedNight[];
  /** The sum of the nights. Null, like the total, when one of them has no price. */
  subtotal: Minor | null;
  taxes: QuotedTax[];
  /** What the guest pays. */
  total: Minor | null;
  /** Those that the nightly prices hold. */
  promotions: PromotionTerms[];
  /** Where the plan has stay discounts, whether or not this stay reaches one. */
  discountTerms: DiscountTerms | undefined;
  roomsLeft: number;
  /** Why it cannot be booked, a sentence each. Empty when it can. */
  reasons: Message[];
}

/** Prices one room for one stay, and gives the reasons why it cannot be booked. */
export function quote(market: Market, roomRate: RoomRate, stay: StayRequest, agreed: Agreed = {}): Quote {
  const { catalog, today, rooms } = market;
  const { roomType } = roomRate;
  const promotions = earnedPromotions(market.promotionsOn?.(roomRate) ?? [], stay, today);
  const { nights, discountTerms } = priceNights(market, roomRate, stay, agreed, promotions);
  const subtotal = sumOf(nights.map(({ price }) => price));
  const taxes = nights.every(isPriced) ? taxesOn(nights, stay, catalog) : [];
  const extra = taxes.filter(({ included }) => !included).map(({ amount }) => amount);

  const rulesOn = (night: Night): RateNight => {
    const rate = market.rateOn(roomRate, night);
    const rules = agreed.prices?.has(night) ? { ...rate, closed: false } : rate;
    return agreed.arrived && night === stay.checkIn
      ? { ...rules, closedToArrival: false, minAdvanceDays: null, maxAdvanceDays: null }
      : rules;
  };
  const unpriced = nights.filter(({ price }) => price === null).map(({ night }) => night);
  const late = stay.checkIn < today && !agreed.arrived;
  return {
    nights,
    subtotal,
    taxes,
    total: sumOf([subtotal, ...extra]),
    promotions,
    discountTerms,
    roomsLeft: rooms.left(roomType, stay),
    reasons: [
      ...(roomRate.live ? [] : [msg("edit.retired", { name: roomRate.name })]),
      ...(late ? [msg("reason.arrivalPast", { night: nightParam(stay.checkIn) })] : []),
      ...whyUnwelcome(catalog, stay),
      ...whyTooMany(roomType, stay.adults, stay.childAges.length),
      ...(agreed.partyFits ? [] : whyOutsideLimits(roomRate, guestsIn(stay))),
      ...rooms.whyNot(roomType, stay, guestsIn(stay)),
      ...(unpriced.length ? [msg("reason.noPrice", { nights: nightsParam(unpriced) })] : []),
      ...brokenRules(rulesOn, stay, today),
    ],
  };
}

/** What a booked stay keeps of its quote. */
export function pricesOf({ nights, subtotal, taxes, discountTerms }: Quote) {
  return {
    total: subtotal,
    nights: nights.filter(isPriced).map(({ night, price }) => ({ night, price })),
    taxes: taxes.filter(isDue),
    ...(discountTerms && { discountTerms }),
  };
}

const isPriced = (night: QuotedNight): night is QuotedNight & { price: Minor } => night.price !== null;

/** A night that is not agreed yet costs the party's price, less the stay's discount, and then with the promotions. */
function priceNights(
  market: Market,
  roomRate: RoomRate,
  stay: StayRequest,
  agreed: Agreed,
  promotions: PromotionTerms[],
): Pick<Quote, "nights" | "discountTerms"> {
  const { buckets, property } = market.catalog;
  const { currency } = property;
  const dates = nightsIn(rangeOfStay(stay));
  const tiers = agreed.discountTerms?.tiers ?? roomRate.ratePlan.stayDiscounts;
  const tier = tierFor(tiers, dates.length);
  const promoted = (amount: Minor) => promote(amount, promotions, currency);
  const fullPrices: DiscountTerms["fullPrices"] = [];

  const nights = dates.map((night): QuotedNight => {
    const kept = agreed.prices?.get(night);
    const typed = night < market.today && kept !== undefined ? undefined : agreed.nightlyPrice;
    const price = typed ?? kept;
    if (price !== undefined) {
      const full = agreed.discountTerms?.fullPrices.find((one) => one.night === night);
      if (full && typed === undefined) fullPrices.push(full);
      return { night, room: price, children: [], price };
    }
    const listed = withExtraGuests(
      priceNight(market.rateOn(roomRate, night), roomRate.roomType, stay, { buckets, currency }),
      market.extraGuestsOn?.(roomRate, night),
      stay,
    );
    const full = withEachPart(listed, promoted);
    if (tiers.length === 0 || full.price === null || market.isPriceFixed?.(roomRate, night))
      return { night, ...full };
    fullPrices.push({ night, price: full.price });
    const lowered = asWhole(listed, (amount) => discounted(amount, tier, currency));
    return { night, ...withEachPart(lowered, promoted) };
  });
  return { nights, discountTerms: fullPrices.length > 0 ? { tiers, fullPrices } : undefined };
}

type PartyPrice = Omit<QuotedNight, "night">;

function withExtraGuests(
  priced: PartyPrice,
  extra: ExtraGuests | null | undefined,
  party: Party,
): PartyPrice {
  if (!extra || priced.room === null) return priced;
  const room = priced.room + chargeForAdults(extra, party.adults);
  const children = party.childAges.map((age) => ({ age, amount: extra.perChild }));
  return { room, children, price: room + children.length * extra.perChild };
}

/** Changes the room's price and each child's, and adds them up. */
function withEachPart(priced: PartyPrice, change: (amount: Minor) => Minor): PartyPrice {
  if (priced.room === null) return priced;
  const room = change(priced.room);
  const children = priced.children.map(({ age, amount }) => ({ age, amount: change(amount) }));
  return { room, children, price: room + sumBy(children, ({ amount }) => amount) };
}

/** Changes the night's price with one rounding, as a channel does. The room's part takes up the odd cent. */
function asWhole(priced: PartyPrice, change: (amount: Minor) => Minor): PartyPrice {
  if (priced.price === null) return priced;
  const price = change(priced.price);
  const { children } = withEachPart(priced, change);
  return { room: price - sumBy(children, ({ amount }) => amount), children, price };
}

function whyUnwelcome({ property }: CatalogRecords, { childAges }: Party): Message[] {
  if (childAges.length === 0) return [];
  if (!property.childrenAllowed) return [msg("reason.noChildren")];
  const tooYoung = Math.min(...childAges) < property.minChildAge;
  return tooYoung ? [msg("reason.childTooYoung", { age: property.minChildAge })] : [];
}

export function whyTooMany(roomType: RoomType, adults: number, children: number): Message[] {
  const { name, maxAdults, maxChildren, maxOccupancy } = roomType;
  // Beds take a party of any size, for as long as there is one for each guest.
  if (roomType.soldBy === "bed")
    return children > 0 && maxChildren === 0 ? [msg("reason.tooManyChildren", { name, most: 0 })] : [];
  const reasons: Message[] = [];
  if (adults > maxAdults) reasons.push(msg("reason.tooManyAdults", { name, most: maxAdults }));
  if (children > maxChildren) reasons.push(msg("reason.tooManyChildren", { name, most: maxChildren }));
  if (reasons.length === 0 && adults + children > maxOccupancy)
    reasons.push(msg("reason.tooManyGuests", { name, most: maxOccupancy }));
  return reasons;
}

/** What a party pays for one night. A child with no price of their own counts as an adult. */
export function priceNight(
  rate: RateNight,
  { maxAdults }: Pick<RoomType, "maxAdults">,
  { adults, childAges }: Party,
  { buckets, currency }: { buckets: AgeBucket[]; currency: string },
): PartyPrice {
  const base = rate.price;
  if (base === null) return { room: null, children: [], price: null };

  // First, second and third are counted within a bucket, as channels count them, and from the eldest.
  const seen = new Map<string | undefined, number>();
  const children = childAges
    .toSorted((a, b) => b - a)
    .flatMap((age) => {
      const bucket = bucketForAge(buckets, age)?.code;
      const nth = (seen.get(bucket) ?? 0) + 1;
      seen.set(bucket, nth);
      const price = childPriceOf(rate.childPrices ?? [], bucket, nth);
      if (!price) return [];
      return [{ age, amount: price.amount ?? percentOf(base, price.percent ?? 0, currency) }];
    });
  // No price is set beyond a full room, and one guest more must not fall back to a lower one.
  const paying = adults + childAges.length - children.length;
  const beyond = Math.max(0, paying - maxAdults);
  const room = (priceForAdults(rate, paying - beyond) ?? base) + beyond * (rate.extraGuest ?? 0);
  return { room, children, price: sumOf([room, ...children.map(({ amount }) => amount)]) };
}

export function childPriceOf(
  prices: ChildPrice[],
  bucket: string | undefined,
  nth: number,
): ChildPrice | undefined {
  const ofBucket = prices.filter((price) => price.bucket === bucket);
  return ofBucket.find(({ nthChild }) => nthChild === nth) ?? ofBucket.find(({ nthChild }) => !nthChild);
}
