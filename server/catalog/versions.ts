import type { CatalogRecords, Property, RatePlan, RoomRateRecord, RoomType } from "@/domain/catalog";
import { versionOf } from "@/server/version";

// Each covers what one form edits, so colleagues who work on different things do not clash.

export const propertyVersion = ({ name, timezone, horizon }: Property) =>
  versionOf([name, timezone, horizon]);

export function roomTypeVersion(roomType: RoomType): string {
  const { name, units, maxAdults, maxChildren, maxOccupancy, minOccupancy } = roomType;
  const { soldBy, priceFrom, parts, retired } = roomType;
  const size = [maxAdults, maxChildren, maxOccupancy, minOccupancy];
  return versionOf([name, units, size, soldBy, priceFrom, parts, retired]);
}

export function ratePlanVersion({ roomTypes, ratePlans, roomRates }: CatalogRecords, plan: RatePlan): string {
  const { name, percent, amount, rounding, inheritsRestrictions, mealPlan, cancellationTerms, retired } =
    plan;
  const parent = ratePlans.find(({ id }) => id === plan.parentId)?.code;
  const sold = new Set(
    roomRates.flatMap((rate) => (rate.ratePlanId === plan.id && !rate.retired ? rate.roomTypeId : [])),
  );
  const soldWith = roomTypes.flatMap(({ id, code }) => (sold.has(id) ? code : []));
  return versionOf([
    name,
    parent,
    percent,
    amount,
    rounding,
    inheritsRestrictions,
    plan.perAdult,
    plan.perChild,
    plan.perPerson,
    plan.stayDiscounts,
    plan.minOccupancy,
    plan.maxOccupancy,
    mealPlan,
    plan.cancellation,
    plan.deposit,
    cancellationTerms,
    retired,
    soldWith,
  ]);
}

export function roomRateVersion({
  baseOccupancy,
  defaults,
  adultOffsets,
  adultPercents,
  floor,
  ceiling,
}: RoomRateRecord): string {
  return versionOf([baseOccupancy, defaults, adultOffsets, adultPercents, floor, ceiling]);
}

export function childPolicyVersion({ property, buckets }: CatalogRecords): string {
  return versionOf([property.childrenAllowed, property.minChildAge, buckets]);
}

export const taxesVersion = ({ taxes }: CatalogRecords) => versionOf(taxes);

/** All of them, for the pages. Those of rooms and rates are keyed by id. */
export function catalogVersions(records: CatalogRecords) {
  const byId = <T extends { id: number }>(all: T[], version: (one: T) => string) =>
    Object.fromEntries(all.map((one) => [one.id, version(one)]));
  return {
    property: propertyVersion(records.property),
    roomTypes: byId(records.roomTypes, roomTypeVersion),
    ratePlans: byId(records.ratePlans, (plan) => ratePlanVersion(records, plan)),
    roomRates: byId(records.roomRates, roomRateVersion),
    childPolicy: childPolicyVersion(records),
    taxes: taxesVersion(records),
  };
}
