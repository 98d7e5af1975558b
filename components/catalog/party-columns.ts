import { mapValues } from "es-toolkit";
import {
  type Catalog,
  derivesFrom,
  findRatePlan,
  linkCatalog,
  type RatePlan,
  type RoomRate,
  recordOf,
  withId,
} from "@/domain/catalog";
import type { ChildPriceInput } from "@/domain/edits/edit";
import { readRateValues } from "@/domain/edits/rate-values";
import { parseMoney } from "@/domain/parse-money";
import { chargesEveryGuest } from "@/domain/selling/room-terms";
import { plainPlan, plainRate } from "@/domain/set-up/plain-records";
import type { readPricing } from "./derivation-fields";
import type { readPlanGuests } from "./guest-limit-fields";
import type { PartyColumns } from "./party-table";

/** The plan in each of the room types, if its prices depend on every guest. */
export function columnsOfPlan(
  saved: Catalog,
  old: RatePlan | undefined,
  {
    parent,
    perPerson = false,
    ...guests
  }: ReturnType<typeof readPricing> & ReturnType<typeof readPlanGuests>,
  roomTypes: string[],
): PartyColumns {
  const minor = (amount: string) => parseMoney(amount, saved.property.currency);
  const plan: RatePlan = { ...plainPlan(old?.id ?? -1, { code: "", name: "" }), perPerson, ...guests };
  if (parent) {
    const { ratePlan, amount, perAdult, perChild, ...terms } = parent;
    Object.assign(plan, terms, {
      parentId: findRatePlan(saved, ratePlan).id,
      amount: amount && minor(amount),
      perAdult: perAdult && minor(perAdult),
      perChild: perChild.map((child) => ({ ...child, amount: minor(child.amount) })),
    });
  }
  // Saving refuses a cycle, and linking one would never end.
  for (let next = withId(saved.ratePlans, plan.parentId); next; next = withId(saved.ratePlans, next.parentId))
    if (next.id === plan.id) return { catalog: saved, columns: [] };

  const sold = saved.roomTypes.filter(({ code }) => roomTypes.includes(code));
  const records = saved.roomRates.map(recordOf);
  const added = sold
    .filter(({ id }) => !records.some((rate) => rate.roomTypeId === id && rate.ratePlanId === plan.id))
    .map(({ id }) => plainRate(-id, { roomTypeId: id, ratePlanId: plan.id }));
  const ratePlans = [...saved.ratePlans.filter(({ id }) => id !== plan.id), plan];
  const catalog = linkCatalog({ ...saved, ratePlans, roomRates: [...records, ...added] });
  const rates = catalog.roomRates.filter(
    (rate) => rate.ratePlan === plan && roomTypes.includes(rate.roomType.code) && (rate.parent || !parent),
  );
  const isWorthShowing = rates.some((rate) => rate.roomType.soldBy === "room" && chargesEveryGuest(rate));
  return {
    catalog,
    columns: isWorthShowing ? rates.map((rate) => ({ title: rate.roomType.name, rate })) : [],
  };
}

export interface TypedGuestPrices {
  baseOccupancy: number | null;
  adultOffsets: Record<string, string>;
  adultPercents: Record<string, number>;
  defaults: { price: string | null | undefined; childPrices: ChildPriceInput[] };
}

/** The room rate, and the room's other plans that follow it. */
export function columnsOfRate(saved: Catalog, old: RoomRate, typed: TypedGuestPrices): PartyColumns {
  const { price, childPrices } = readRateValues(typed.defaults, old.roomType, saved);
  const changed = {
    ...recordOf(old),
    ...typed,
    adultOffsets: mapValues(typed.adultOffsets, (amount) => parseMoney(amount, saved.property.currency)),
    defaults: { price: price ?? undefined, childPrices: childPrices ?? undefined },
  };
  const roomRates = saved.roomRates.map((rate) => (rate.id === old.id ? changed : recordOf(rate)));
  const catalog = linkCatalog({ ...saved, roomRates });
  const edited = withId(catalog.roomRates, old.id);
  const rates = catalog.roomRates.filter(
    (rate) =>
      rate === edited ||
      (edited && rate.live && rate.roomTypeId === old.roomTypeId && derivesFrom(rate, edited)),
  );
  return { catalog, columns: rates.map((rate) => ({ title: rate.ratePlan.name, rate })) };
}
