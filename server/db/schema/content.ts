import { sql } from "drizzle-orm";
import {
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { PropertyDetails, RatePlanDetails, RoomTypeDetails } from "@/domain/content/content";
import { PHOTO_SIZE_NAMES, type StoredPhoto } from "@/domain/content/photo";
import { propertyId, ratePlans, roomTypeId } from "./catalog";
import { bytes, oneOf, serialId } from "./columns";

/**
 * What is said of one room type, of one rate plan, or with neither of the property itself. It is one table,
 * since every send reads its rows' stamps to learn whether the set-up has changed.
 */
export const contents = pgTable(
  "contents",
  {
    id: serialId(),
    propertyId: propertyId(),
    roomTypeId: roomTypeId(),
    ratePlanId: integer().references(() => ratePlans.id, { onDelete: "cascade" }),
    details: jsonb()
      .$type<Partial<PropertyDetails | RoomTypeDetails | RatePlanDetails>>()
      .notNull()
      .default({}),
    photos: jsonb().$type<StoredPhoto[]>().notNull().default([]),
  },
  (t) => [
    uniqueIndex("contents_subject").on(
      t.propertyId,
      sql`coalesce(${t.roomTypeId}, 0)`,
      sql`coalesce(${t.ratePlanId}, 0)`,
    ),
    check("contents_one_subject", sql`num_nonnulls(${t.roomTypeId}, ${t.ratePlanId}) <= 1`),
  ],
);

/** The pictures of the photos that `contents` lists. */
export const photoFiles = pgTable(
  "photo_files",
  {
    photoId: uuid().notNull(),
    size: text({ enum: PHOTO_SIZE_NAMES }).notNull(),
    propertyId: propertyId(),
    jpeg: bytes().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.photoId, t.size] }),
    index("photo_files_property").on(t.propertyId),
    oneOf("photo_files_size", t.size, PHOTO_SIZE_NAMES),
  ],
);
