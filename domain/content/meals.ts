import type { MealPlan } from "../catalog";
import type { RatePlanDetails } from "./content";

export type Meal = "breakfast" | "dinner";

/** Those that a plan includes, of the two meals that can be described. */
export function mealsIn(mealPlan: MealPlan): Meal[] {
  if (mealPlan === "room-only") return [];
  return mealPlan === "breakfast" ? ["breakfast"] : ["breakfast", "dinner"];
}

export function servedMeals(mealPlan: MealPlan, details: RatePlanDetails) {
  return mealsIn(mealPlan).map((meal) => ({ meal, served: details[`${meal}Served`] }));
}
