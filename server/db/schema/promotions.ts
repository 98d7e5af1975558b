import { sql } from "drizzle-orm";
import { boolean, check, index, integer, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { PROMOTION_EFFECTS } from "@/domain/selling/promotion";
import { propertyId } from "./catalog";
import { night, oneOf, percent, serialId } from "./columns";

export const promotions = pgTable(
  "promotions",
  {
    id: serialId(),
    propertyId: propertyId(),
    name: text().notNull(),
    effect: text({ enum: PROMOTION_EFFECTS }).notNull(),
    percent: percent().notNull(),
    minAdvanceDays: integer(),
    maxAdvanceDays: integer(),
    minNights: integer(),
    firstArrival: night(),
    lastArrival: night(),
    mobileOnly: boolean().notNull(),
    countries: text().array().notNull(),
    code: text(),
    ratePlanIds: integer().array().notNull(),
    connectionIds: uuid().array().notNull(),
  },
  (t) => [
    index("promotions_property").on(t.propertyId),
    oneOf("promotions_effect", t.effect, PROMOTION_EFFECTS),
    check(
      "promotions_percent",
      sql`${t.percent} > -100 and (${t.percent} < 0 or ${t.effect} = 'modification')`,
    ),
  ],
);
