import { type Adjustment, ROUNDINGS } from "@/domain/adjustment";
import type { Catalog, RatePlan, Tax } from "@/domain/catalog";
import { formatAdjustment } from "../format";

export const MEAL_PLAN_LABELS: Record<RatePlan["mealPlan"], string> = {
  "room-only": "Room only",
  breakfast: "Breakfast",
  "half-board": "Half board",
  "full-board": "Full board",
  "all-inclusive": "All inclusive",
};

export const TAX_BASIS_LABELS: Record<Tax["basis"], string> = {
  night: "per room and night",
  stay: "per room and stay",
  guest: "per guest and stay",
  "guest-night": "per guest and night",
  "adult-night": "per adult and night",
};

/** "−10%, up to the next 1"; empty when it changes nothing. */
export function describeAdjustment(adjustment: Adjustment, currency: string): string {
  const { rounding = "none" } = adjustment;
  return [
    formatAdjustment(adjustment, currency),
    rounding !== "none" && ROUNDINGS[rounding].label.toLowerCase(),
  ]
    .filter(Boolean)
    .join(", ");
}

/** "Flexible −10%", or null for a plan with its own prices. */
export function describeDerivation(plan: RatePlan, { ratePlans, property }: Catalog): string | null {
  const parent = ratePlans.find(({ id }) => id === plan.parentId);
  return parent ? `${parent.name} ${describeAdjustment(plan, property.currency)}`.trim() : null;
}

/** "Double, Flexible" from the codes that the API gives. */
export function nameRoomRate(catalog: Catalog, codes: { roomType: string; ratePlan: string | null }): string {
  const roomType = catalog.roomTypes.find(({ code }) => code === codes.roomType)?.name ?? codes.roomType;
  const ratePlan = catalog.ratePlans.find(({ code }) => code === codes.ratePlan)?.name ?? codes.ratePlan;
  return ratePlan ? `${roomType}, ${ratePlan}` : roomType;
}
