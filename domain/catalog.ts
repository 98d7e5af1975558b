import { omit } from "es-toolkit";
import type { Rounding } from "./adjustment";
import type { Field, RateOverrides } from "./fields";
import { listParam, msg } from "./message";
import type { Minor } from "./money";
import type { NamedClosure } from "./named-closure";
import type { PlanTerms } from "./plan-terms";
import { Refusal } from "./refusal";
import type { Rule } from "./rule";
import { type Part, type Sharing, withSharing } from "./sharing";
import type { YearlyDates } from "./yearly-dates";

export const MAX_CHILD_AGE = 17;
export const MEAL_PLANS = ["room-only", "breakfast", "half-board", "full-board", "all-inclusive"] as const;
export type MealPlan = (typeof MEAL_PLANS)[number];
export const SOLD_BY = ["room", "bed"] as const;
export const TAX_BASES = ["stay", "night", "guest", "guest-night", "adult-night"] as const;

export interface Property {
  id: number;
  code: string;
  name: string;
  timezone: string;
  currency: string;
  /** How many nights, from today, the channels are told about. */
  horizon: number;
  childrenAllowed: boolean;
  minChildAge: number;
}

/** A property system that alone sets these fields. */
export interface Owner {
  /** Its connection's. */
  name: string;
  fields: Field[];
}

/** "Suite is Double + 80". It has either a percent or an amount. */
export interface PriceLink {
  roomTypeId: number;
  percent: number | null;
  amount: Minor | null;
  rounding: Rounding;
}

export interface RoomType {
  id: number;
  code: string;
  name: string;
  /** The inventory of a night that sets none. */
  units: number;
  /** The named closures that concern it, where there are any. */
  closures?: NamedClosure[];
  maxAdults: number;
  maxChildren: number;
  maxOccupancy: number;
  /** The fewest guests that it is sold to, children included. See `guestLimitsOf`. */
  minOccupancy?: number | null;
  /** By the bed, `units` counts beds and each guest takes one. */
  soldBy: (typeof SOLD_BY)[number];
  priceFrom: PriceLink | null;
  /** The rooms that a sale of this one takes. */
  parts: Part[];
  retired: boolean;
  owner?: Owner;
  /** Worked out from `parts`, where it has some or is one. */
  sharing?: Sharing<RoomType>;
}

/** What a child of one bucket pays each night on top of the parent plan's price. */
export interface ChildSupplement {
  bucket: string;
  amount: Minor;
}

/** A stay of at least so many nights costs this percent less. It is signed: -15 is 15% off. */
export interface StayDiscount {
  nights: number;
  percent: number;
}

/** A derived plan has only its own terms, since it often exists in order to have stricter ones. */
export interface RatePlan extends PlanTerms {
  id: number;
  code: string;
  name: string;
  parentId: number | null;
  percent: number | null;
  amount: Minor | null;
  rounding: Rounding;
  inheritsRestrictions: boolean;
  /** What each adult pays each night on top of the parent plan's price. */
  perAdult: Minor | null;
  perChild: ChildSupplement[];
  /** Counts only for a plan without a parent. See `isPerPerson`. */
  perPerson: boolean;
  /** Shortest first. A derived plan has only its own. */
  stayDiscounts: StayDiscount[];
  /** The fewest and the most guests in a room, children included. A derived plan has only its own. */
  minOccupancy?: number | null;
  maxOccupancy?: number | null;
  mealPlan: MealPlan;
  /** When its terms were last changed, in ISO 8601. */
  termsSince: string;
  retired: boolean;
}

export interface RoomRateRecord {
  id: number;
  roomTypeId: number;
  ratePlanId: number;
  /** The number of adults that the price is for; null means as many as the room takes. */
  baseOccupancy: number | null;
  defaults: RateOverrides;
  /** Signed differences from the night's price, keyed by the number of adults. */
  adultOffsets: Record<string, Minor>;
  /** The same in percent. A number of adults is in at most one of the two. */
  adultPercents: Record<string, number>;
  floor: Minor | null;
  ceiling: Minor | null;
  retired: boolean;
  owner?: Owner;
}

/** How a room rate's values follow from its parent's: by its plan's terms, or by its room type's link. */
export type Derivation = Pick<
  RatePlan,
  "percent" | "amount" | "rounding" | "inheritsRestrictions" | "perAdult" | "perChild"
>;

export interface RoomRate extends RoomRateRecord {
  roomType: RoomType;
  ratePlan: RatePlan;
  /** The same room on the parent plan. For a plan without one, the same plan on the room that this is linked to. */
  parent: RoomRate | null;
  /** Means nothing without a parent. */
  derivation: Derivation;
  /** Its prices are for each adult, not for the room. */
  perPerson: boolean;
  /** The hotel's active rules, where it has any. */
  rules: Rule[] | undefined;
  /** Steps of derivation from a room rate that has its own prices. */
  depth: number;
  /** "Double, Flexible" */
  name: string;
  /** Neither it, its room type nor its rate plan is retired. */
  live: boolean;
}

/** A row of the calendar: a room type, or one of its room rates. */
export interface CatalogRow {
  roomType: RoomType;
  roomRate: RoomRate | null;
}

/** Both ages are included. */
export interface AgeBucket {
  code: string;
  minAge: number;
  maxAge: number;
}

/** Has either a percent of the room price or an amount per `basis`. */
export interface Tax {
  name: string;
  percent: number | null;
  amount: Minor | null;
  basis: (typeof TAX_BASES)[number];
  /** Already part of the prices in the calendar. */
  included: boolean;
  // A limit that is not set is absent, not null: taxes are part of digests that decide what is sent again.
  /** Younger guests are exempt. */
  minAge?: number;
  /** Only these nights are taxed. A tax that is charged once is due if any night of the stay is among them. */
  season?: YearlyDates;
  /** Only the first so many of a stay's nights in season are taxed. */
  maxNights?: number;
}

/** A property's set-up as it is stored, and as it travels to the browser. */
export interface CatalogRecords {
  property: Property;
  roomTypes: RoomType[];
  ratePlans: RatePlan[];
  roomRates: RoomRateRecord[];
  buckets: AgeBucket[];
  taxes: Tax[];
  /** In the order in which they apply. Absent for a hotel that has none. */
  rules?: Rule[];
}

export interface Catalog extends CatalogRecords {
  /** By room type, then by rate plan. */
  roomRates: RoomRate[];
}

const PRICES_ONLY = { inheritsRestrictions: false, perAdult: null, perChild: [] };

export function linkCatalog(records: CatalogRecords): Catalog {
  const { ratePlans } = records;
  const roomTypes = withSharing(records.roomTypes);
  const active = records.rules?.filter((rule) => rule.active);
  const rules = active?.length ? active : undefined;
  const stored = new Map(records.roomRates.map((rate) => [`${rate.roomTypeId}:${rate.ratePlanId}`, rate]));
  const linked = new Map<RoomRateRecord, RoomRate>();

  function link(roomType: RoomType | undefined, ratePlan: RatePlan | undefined): RoomRate | null {
    const record = roomType && ratePlan && stored.get(`${roomType.id}:${ratePlan.id}`);
    if (!roomType || !ratePlan || !record) return null;
    const known = linked.get(record);
    if (known) return known;
    const priceFrom = ratePlan.parentId === null ? roomType.priceFrom : null;
    const source = priceFrom
      ? link(withId(roomTypes, priceFrom.roomTypeId), ratePlan)
      : link(roomType, withId(ratePlans, ratePlan.parentId));
    // Where the other room is not sold on this plan, there is nothing to follow and this one has its own prices.
    const parent = priceFrom && source?.retired ? null : source;
    // Spread last, which V8 does several times faster, and every request links the catalog.
    const roomRate = {
      roomType,
      ratePlan,
      parent,
      derivation: priceFrom ? { ...PRICES_ONLY, ...priceFrom } : ratePlan,
      perPerson: roomType.soldBy === "bed" || isPerPerson(ratePlans, ratePlan),
      rules,
      depth: parent ? parent.depth + 1 : 0,
      name: `${roomType.name}, ${ratePlan.name}`,
      live: !(record.retired || roomType.retired || ratePlan.retired),
      ...record,
    };
    linked.set(record, roomRate);
    return roomRate;
  }
  const roomRates = roomTypes.flatMap((roomType) => ratePlans.flatMap((plan) => link(roomType, plan) ?? []));
  return { ...records, roomTypes, roomRates };
}

/** Without its links, so that it can be linked into another catalog. */
export function recordOf(roomRate: RoomRate): RoomRateRecord {
  return omit(roomRate, [
    "roomType",
    "ratePlan",
    "parent",
    "derivation",
    "perPerson",
    "rules",
    "depth",
    "name",
    "live",
  ]);
}

export function withId<T extends { id: number }>(things: T[], id: number | null): T | undefined {
  return id === null ? undefined : things.find((thing) => thing.id === id);
}

/** A derived plan is priced in the same way as the plan that it comes from. */
export function isPerPerson(ratePlans: RatePlan[], plan: RatePlan): boolean {
  const parent = withId(ratePlans, plan.parentId);
  return parent ? isPerPerson(ratePlans, parent) : plan.perPerson;
}

/** "Flexible" for a derived plan, and "Double" for a linked room. */
export function parentNameOf({ parent, roomType }: RoomRate): string {
  return (parent?.roomType === roomType ? parent.ratePlan : parent?.roomType)?.name ?? "";
}

export function baseOccupancyOf(roomRate: RoomRate): number {
  return Math.min(roomRate.baseOccupancy ?? roomRate.roomType.maxAdults, roomRate.roomType.maxAdults);
}

export function derivesFrom(roomRate: RoomRate, ancestor: RoomRate): boolean {
  return roomRate.parent !== null && (roomRate.parent === ancestor || derivesFrom(roomRate.parent, ancestor));
}

/** "Sea-view" for "Sea view". */
export function codeFrom(name: string): string {
  const letters = [...(name.match(/[\p{L}\p{N}]+/gu) ?? []).join("-")];
  return letters.slice(0, 24).join("").replace(/-$/, "");
}

/** A code for a new thing of that name, which is none of those taken. */
export function freeCode(name: string, taken: string[]): string {
  const stem = codeFrom(name.toUpperCase()) || "X";
  for (let nth = 1; ; nth++) {
    const code = nth === 1 ? stem : `${stem}-${nth}`;
    if (!taken.some((other) => sameCode(other, code))) return code;
  }
}

export function sameCode(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

function findByCode<T extends { code: string }>(
  things: T[],
  code: string,
  thing: "roomType" | "ratePlan" | "bucket",
): T {
  const found = things.find((one) => one.code === code) ?? things.find((one) => sameCode(one.code, code));
  if (found) return found;
  const known = things.slice(0, 20).map((one) => one.code);
  throw new Refusal(
    msg("catalog.unknownCode", { thing, code, count: known.length, known: listParam(known, "comma") }),
  );
}

export function findRoomType(catalog: CatalogRecords, code: string): RoomType {
  return findByCode(catalog.roomTypes, code, "roomType");
}

export function findRatePlan(catalog: CatalogRecords, code: string): RatePlan {
  return findByCode(catalog.ratePlans, code, "ratePlan");
}

export function findBucket(catalog: CatalogRecords, code: string): AgeBucket {
  return findByCode(catalog.buckets, code, "bucket");
}

export function findRoomRate(catalog: Catalog, roomTypeCode: string, ratePlanCode: string): RoomRate {
  const roomType = findRoomType(catalog, roomTypeCode);
  const ratePlan = findRatePlan(catalog, ratePlanCode);
  const found = catalog.roomRates.find((rate) => rate.roomType === roomType && rate.ratePlan === ratePlan);
  if (!found)
    throw new Refusal(msg("catalog.notSoldWith", { ratePlan: ratePlan.code, roomType: roomType.code }));
  return found;
}

export function liveRoomRateIds({ roomRates }: Catalog): number[] {
  return roomRates.flatMap(({ id, live }) => (live ? id : []));
}
