import { addDays, type Night, weekdayOf } from "@/domain/night";

export const PROPERTY = {
  code: "harbour",
  name: "Harbour Hotel",
  timezone: "Europe/Lisbon",
  currency: "EUR",
};

export const ROOMS = [
  { code: "SGL", name: "Single", units: 6, maxAdults: 1, maxChildren: 0, price: 78 },
  { code: "DBL", name: "Double", units: 14, maxAdults: 2, maxChildren: 1, price: 110 },
  { code: "TWN", name: "Twin", units: 8, maxAdults: 2, maxChildren: 0, price: 106 },
  { code: "SEA", name: "Sea View Double", units: 8, maxAdults: 2, maxChildren: 1, price: 142 },
  { code: "FAM", name: "Family Room", units: 4, maxAdults: 2, maxChildren: 2, price: 168 },
  { code: "STE", name: "Harbour Suite", units: 2, maxAdults: 2, maxChildren: 1, price: 255 },
];
export type Room = (typeof ROOMS)[number];

const FLEXIBLE_TERMS = { cancellation: { freeUntilDays: 1, freeUntilTime: "18:00", penaltyNights: 1 } };

export const PLANS = [
  {
    code: "FLEX",
    name: "Flexible",
    ...FLEXIBLE_TERMS,
    cancellationTerms: "You may also move your stay to other dates, at their price.",
  },
  {
    code: "SAVER",
    name: "Saver",
    cancellation: { refundable: false },
    deposit: { percent: 100 },
    cancellationTerms: "The dates and the guest’s name cannot be changed.",
    parent: { ratePlan: "FLEX", percent: -10, rounding: "nearest-1" },
  },
  {
    code: "BB",
    name: "With breakfast",
    mealPlan: "breakfast",
    ...FLEXIBLE_TERMS,
    parent: { ratePlan: "FLEX", amount: "22.00" },
  },
  {
    code: "LONG",
    name: "Five nights or more",
    cancellation: { freeUntilDays: 14, penaltyPercent: 30 },
    deposit: { percent: 30 },
    parent: { ratePlan: "FLEX", percent: -15, rounding: "nearest-1" },
  },
] as const;

export const BUCKETS = [
  { code: "infant", minAge: 0, maxAge: 3 },
  { code: "child", minAge: 4, maxAge: 12 },
  { code: "teen", minAge: 13, maxAge: 17 },
];

const SEASON_BY_MONTH = [0.8, 0.85, 0.95, 1.1, 1.2, 1.35, 1.5, 1.55, 1.35, 1.15, 0.9, 0.95];

function isWeekend(night: Night): boolean {
  return weekdayOf(night) === "fri" || weekdayOf(night) === "sat";
}

/** The four nights of a regatta, from a Thursday about three weeks ahead. */
export function regattaOf(today: Night) {
  let from = addDays(today, 18);
  while (weekdayOf(from) !== "thu") from = addDays(from, 1);
  return { from, to: addDays(from, 3) };
}

/** The Flexible price in whole euros. */
export function priceOf(room: Room, night: Night, today: Night): number {
  const { from, to } = regattaOf(today);
  const season = SEASON_BY_MONTH[Number(night.slice(5, 7)) - 1] ?? 1;
  return Math.round(
    room.price * season * (isWeekend(night) ? 1.22 : 1) * (from <= night && night <= to ? 1.4 : 1),
  );
}
