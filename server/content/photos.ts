import { createHash, randomUUID } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { findRatePlan, findRoomType } from "@/domain/catalog";
import { MAX_PHOTOS, PHOTO_SIZE_NAMES, type StoredPhoto } from "@/domain/content/photo";
import { countInput, referenceInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { at, Refusal } from "@/domain/refusal";
import { audit } from "@/server/access/audit";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { photoFiles } from "@/server/db/schema/content";
import type { Runtime } from "@/server/runtime";
import { withProperty } from "@/server/store/load-catalog";
import { loadContentRows, photoAt, rowAbout } from "@/server/store/load-content";
import { checkVersion, versionInput } from "@/server/version";
import { textsInput } from "./content-input";
import { describePhoto } from "./get-content";
import { resizePhoto } from "./resize-photo";
import { saveContent } from "./save-content";

const present = ({ url }: Caller, photo: StoredPhoto) => describePhoto(photoAt(url, photo));

/** Without a `roomType` or a `ratePlan`, it is a photo of the property. */
export const addPhotoInput = inProperty.extend({
  roomType: referenceInput.optional(),
  ratePlan: referenceInput.optional(),
});

/** Puts it last. If the same file is there already, that photo is the answer, and `added` is false. */
export async function addPhoto(caller: Caller, input: z.output<typeof addPhotoInput>, file: Uint8Array) {
  const { property } = await authorize(caller, input.property, "administer");
  if (input.roomType !== undefined && input.ratePlan !== undefined)
    throw new Refusal(msg("content.photoOfOne"));
  const digest = createHash("sha256").update(file).digest("base64url");
  // Before the lock, or bookings would wait for it.
  const { files, width, height } = await resizePhoto(file);

  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const { roomType: room, ratePlan: plan } = input;
    const roomType = room === undefined ? undefined : at("roomType", () => findRoomType(catalog, room));
    const ratePlan = plan === undefined ? undefined : at("ratePlan", () => findRatePlan(catalog, plan));
    const subject = { roomTypeId: roomType?.id ?? null, ratePlanId: ratePlan?.id ?? null };
    const row = rowAbout(await loadContentRows(tx, property.id), subject);
    const others = row?.photos ?? [];
    const same = others.find((other) => other.digest === digest);
    if (same) return { ...present(caller, same), added: false };
    if (others.length >= MAX_PHOTOS)
      throw new Refusal(msg("content.tooManyPhotos", { most: MAX_PHOTOS }), "conflict");

    const photo = { id: randomUUID(), digest, captions: {}, width, height };
    await tx
      .insert(photoFiles)
      .values(files.map((one) => ({ ...one, photoId: photo.id, propertyId: property.id })));
    await saveContent(tx, catalog.property, row ?? subject, { photos: [...others, photo] }, caller.now());
    const details = { photo: photo.id, roomType: roomType?.code, ratePlan: ratePlan?.code };
    await audit(tx, caller, "Add a photo", { property: property.code, details });
    return { ...present(caller, photo), added: true };
  });
}

export const inPhoto = inProperty.extend({ photo: referenceInput });

async function findPhoto(tx: Database, propertyId: number, id: string) {
  for (const row of await loadContentRows(tx, propertyId)) {
    const photo = row.photos.find((one) => one.id === id);
    if (photo) return { row, photo, others: row.photos.filter((other) => other !== photo) };
  }
  throw new Refusal(msg("content.noPhoto"), "not-found");
}

export const updatePhotoInput = inPhoto.extend({
  captions: textsInput(300).optional(),
  /** Its place among the others. 0 makes it the main photo. */
  position: countInput(0, MAX_PHOTOS).optional(),
  version: versionInput,
});

export async function updatePhoto(caller: Caller, input: z.output<typeof updatePhotoInput>) {
  const { property } = await authorize(caller, input.property, "administer");
  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const { row, photo, others } = await findPhoto(tx, property.id, input.photo);
    checkVersion(input.version, present(caller, photo).version);
    const changed = { ...photo, captions: input.captions ?? photo.captions };
    const photos = others.toSpliced(input.position ?? row.photos.indexOf(photo), 0, changed);
    await saveContent(tx, catalog.property, row, { photos }, caller.now());
    // Read again, since the version is of the captions in the order in which PostgreSQL keeps them.
    return present(caller, (await findPhoto(tx, property.id, photo.id)).photo);
  });
}

export async function deletePhoto(caller: Caller, input: z.output<typeof inPhoto>): Promise<void> {
  const { property } = await authorize(caller, input.property, "administer");
  await withProperty(caller.db, property.id, async (tx, catalog) => {
    const { row, photo, others } = await findPhoto(tx, property.id, input.photo);
    await tx.delete(photoFiles).where(eq(photoFiles.photoId, photo.id));
    await saveContent(tx, catalog.property, row, { photos: others }, caller.now());
  });
}

/** For anyone who has its address. `name` is such as "large.jpg". */
export async function readPhotoFile({ db }: Runtime, id: string, name: string): Promise<Uint8Array> {
  const size = PHOTO_SIZE_NAMES.find((one) => name === `${one}.jpg`);
  const [found] =
    size && z.guid().safeParse(id).success
      ? await db
          .select({ jpeg: photoFiles.jpeg })
          .from(photoFiles)
          .where(and(eq(photoFiles.photoId, id), eq(photoFiles.size, size)))
      : [];
  if (!found) throw new Refusal(msg("content.noPhoto"), "not-found");
  return found.jpeg;
}
