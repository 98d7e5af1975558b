import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
  unique,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import { ROUNDING_NAMES } from "@/domain/adjustment";
import {
  MEAL_PLANS,
  type RatePlan,
  type RoomRateRecord,
  type RoomType,
  SOLD_BY,
  TAX_BASES,
} from "@/domain/catalog";
import type { YearlyDates } from "@/domain/yearly-dates";
import { money, oneOf, percent, serialId } from "./columns";

export const properties = pgTable(
  "properties",
  {
    id: serialId(),
    code: text().notNull(),
    name: text().notNull(),
    timezone: text().notNull(),
    currency: text().notNull(),
    horizon: integer().notNull().default(500),
    childrenAllowed: boolean().notNull().default(true),
    minChildAge: integer().notNull().default(0),
    /** Guests are erased this many days after check-out. Null: never. */
    guestRetentionDays: integer(),
  },
  (t) => [
    uniqueIndex("properties_code").on(sql`lower(${t.code})`),
    check("properties_currency", sql`${t.currency} ~ '^[A-Z]{3}$'`),
    check("properties_horizon", sql`${t.horizon} between 1 and 1826`),
    check("properties_min_child_age", sql`${t.minChildAge} between 0 and 17`),
  ],
);

export const propertyId = () =>
  integer()
    .notNull()
    .references(() => properties.id, { onDelete: "cascade" });

export const roomTypes = pgTable(
  "room_types",
  {
    id: serialId(),
    propertyId: propertyId(),
    code: text().notNull(),
    name: text().notNull(),
    units: integer().notNull(),
    maxAdults: integer().notNull(),
    maxChildren: integer().notNull(),
    maxOccupancy: integer().notNull(),
    minOccupancy: integer(),
    soldBy: text({ enum: SOLD_BY }).notNull().default("room"),
    // These name other room types by id. None is ever deleted, so the ids need no foreign key.
    priceFrom: jsonb().$type<RoomType["priceFrom"]>(),
    parts: jsonb().$type<RoomType["parts"]>().notNull().default([]),
    retired: boolean().notNull().default(false),
  },
  (t) => [
    uniqueIndex("room_types_code").on(t.propertyId, sql`lower(${t.code})`),
    check("room_types_counts", sql`${t.units} >= 0 and ${t.maxAdults} >= 1 and ${t.maxChildren} >= 0`),
    check(
      "room_types_occupancy",
      sql`${t.maxOccupancy} between ${t.maxAdults} and ${t.maxAdults} + ${t.maxChildren}`,
    ),
    check("room_types_min_occupancy", sql`${t.minOccupancy} between 1 and ${t.maxOccupancy}`),
    oneOf("room_types_sold_by", t.soldBy, SOLD_BY),
  ],
);

export const ratePlans = pgTable(
  "rate_plans",
  {
    id: serialId(),
    propertyId: propertyId(),
    code: text().notNull(),
    name: text().notNull(),
    parentId: integer(),
    percent: percent(),
    amount: money(),
    rounding: text({ enum: ROUNDING_NAMES }).notNull().default("none"),
    inheritsRestrictions: boolean().notNull().default(true),
    perAdult: money(),
    perChild: jsonb().$type<RatePlan["perChild"]>().notNull().default([]),
    perPerson: boolean().notNull().default(false),
    stayDiscounts: jsonb().$type<RatePlan["stayDiscounts"]>().notNull().default([]),
    minOccupancy: integer(),
    maxOccupancy: integer(),
    mealPlan: text({ enum: MEAL_PLANS }).notNull().default("room-only"),
    cancellation: jsonb().$type<RatePlan["cancellation"]>(),
    deposit: jsonb().$type<RatePlan["deposit"]>(),
    cancellationTerms: text().notNull().default(""),
    termsSince: timestamp({ withTimezone: true, mode: "string" }).notNull().defaultNow(),
    retired: boolean().notNull().default(false),
  },
  (t) => [
    uniqueIndex("rate_plans_code").on(t.propertyId, sql`lower(${t.code})`),
    unique("rate_plans_of_property").on(t.propertyId, t.id),
    foreignKey({
      name: "rate_plans_parent",
      columns: [t.propertyId, t.parentId],
      foreignColumns: [t.propertyId, t.id],
    }),
    check(
      "rate_plans_derivation",
      sql`num_nonnulls(${t.percent}, ${t.amount}) = num_nonnulls(${t.parentId})`,
    ),
    check("rate_plans_not_own_parent", sql`${t.parentId} <> ${t.id}`),
    check("rate_plans_occupancy", sql`coalesce(${t.minOccupancy}, 1) between 1 and ${t.maxOccupancy}`),
    oneOf("rate_plans_meal_plan", t.mealPlan, MEAL_PLANS),
  ],
);

export const roomTypeId = () => integer().references(() => roomTypes.id, { onDelete: "cascade" });

export const roomRates = pgTable(
  "room_rates",
  {
    id: serialId(),
    roomTypeId: roomTypeId().notNull(),
    ratePlanId: integer()
      .notNull()
      .references(() => ratePlans.id, { onDelete: "cascade" }),
    baseOccupancy: integer(),
    defaults: jsonb().$type<RoomRateRecord["defaults"]>().notNull().default({}),
    adultOffsets: jsonb().$type<RoomRateRecord["adultOffsets"]>().notNull().default({}),
    adultPercents: jsonb().$type<RoomRateRecord["adultPercents"]>().notNull().default({}),
    floor: money(),
    ceiling: money(),
    retired: boolean().notNull().default(false),
  },
  (t) => [
    unique("room_rates_pair").on(t.roomTypeId, t.ratePlanId),
    check("room_rates_bounds", sql`${t.floor} > 0 and ${t.ceiling} > 0 and ${t.floor} <= ${t.ceiling}`),
    check("room_rates_base_occupancy", sql`${t.baseOccupancy} >= 1`),
  ],
);

export const roomRateId = () => integer().references(() => roomRates.id, { onDelete: "cascade" });

export const ageBuckets = pgTable(
  "age_buckets",
  {
    propertyId: propertyId(),
    code: text().notNull(),
    minAge: integer().notNull(),
    maxAge: integer().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.propertyId, t.code] }),
    check("age_buckets_ages", sql`0 <= ${t.minAge} and ${t.minAge} <= ${t.maxAge} and ${t.maxAge} <= 17`),
  ],
);

export const taxes = pgTable(
  "taxes",
  {
    id: serialId(),
    propertyId: propertyId(),
    name: text().notNull(),
    percent: percent(),
    amount: money(),
    basis: text({ enum: TAX_BASES }).notNull(),
    included: boolean().notNull(),
    minAge: integer(),
    season: jsonb().$type<YearlyDates>(),
    maxNights: integer(),
  },
  (t) => [
    check(
      "taxes_size",
      sql`num_nonnulls(${t.percent}, ${t.amount}) = 1 and coalesce(${t.percent}, ${t.amount}) > 0`,
    ),
    check("taxes_limits", sql`${t.minAge} between 1 and 18 and ${t.maxNights} >= 1`),
    oneOf("taxes_basis", t.basis, TAX_BASES),
    index("taxes_property").on(t.propertyId),
  ],
);
