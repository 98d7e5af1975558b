import { eq } from "drizzle-orm";
import { mapValues } from "es-toolkit";
import {
  type Content,
  NO_PROPERTY_DETAILS,
  NO_RATE_PLAN_DETAILS,
  NO_ROOM_TYPE_DETAILS,
} from "@/domain/content/content";
import { PHOTO_SIZES, type Photo, photoPath, type StoredPhoto } from "@/domain/content/photo";
import type { Database } from "@/server/db/database";
import { contents } from "@/server/db/schema/content";

export type ContentRow = typeof contents.$inferSelect;

/** What a row is about. With neither id, it is the property itself. */
export type Subject = Partial<Pick<ContentRow, "roomTypeId" | "ratePlanId">>;

export function loadContentRows(db: Database, propertyId: number): Promise<ContentRow[]> {
  return db.select().from(contents).where(eq(contents.propertyId, propertyId));
}

export function rowAbout(rows: ContentRow[], { roomTypeId = null, ratePlanId = null }: Subject) {
  return rows.find((row) => row.roomTypeId === roomTypeId && row.ratePlanId === ratePlanId);
}

/** `url` is the address at which the world reaches Roomwire. */
export function photoAt(url: string, { id, captions, width, height }: StoredPhoto): Photo {
  return {
    id,
    captions,
    width,
    height,
    urls: mapValues(PHOTO_SIZES, (_, size) => url + photoPath(id, size)),
  };
}

/** One statement, which reads no picture. */
export async function loadContent(db: Database, propertyId: number, url: string): Promise<Content> {
  const rows = await loadContentRows(db, propertyId);
  const detailsOf = <Details>(subject: Subject, none: Details): Details => ({
    ...none,
    ...rowAbout(rows, subject)?.details,
  });
  const photosOf = (subject: Subject) =>
    rowAbout(rows, subject)?.photos.map((photo) => photoAt(url, photo)) ?? [];
  return {
    property: { ...detailsOf({}, NO_PROPERTY_DETAILS), photos: photosOf({}) },
    roomType: (roomTypeId) => ({
      ...detailsOf({ roomTypeId }, NO_ROOM_TYPE_DETAILS),
      photos: photosOf({ roomTypeId }),
    }),
    ratePlan: (ratePlanId) => ({
      ...detailsOf({ ratePlanId }, NO_RATE_PLAN_DETAILS),
      photos: photosOf({ ratePlanId }),
    }),
  };
}
