import { z } from "zod";
import { PHOTO_SIZE_NAMES } from "@/domain/content/photo";
import { BED_KINDS, PROPERTY_AMENITIES, ROOM_AMENITIES, SERVINGS, VIEWS } from "@/domain/content/vocabulary";
import { addressOf } from "@/server/access/address";
import { inProperty } from "@/server/access/authorize";
import { getContent } from "@/server/content/get-content";
import {
  addPhoto,
  addPhotoInput,
  deletePhoto,
  inPhoto,
  readPhotoFile,
  updatePhoto,
  updatePhotoInput,
} from "@/server/content/photos";
import {
  updatePropertyContent,
  updatePropertyContentInput,
  updateRatePlanContent,
  updateRatePlanContentInput,
  updateRoomTypeContent,
  updateRoomTypeContentInput,
} from "@/server/content/update-content";
import type { Runtime } from "@/server/runtime";
import { base64File, lastingPicture, queryOf, readUpload } from "./file-transfer";
import { count, done, doneOutput, maybeText, text } from "./outputs";
import { respond, respondToUser } from "./respond";
import { procedure, restInProperty, router } from "./trpc";

const texts = z.record(text, text);

export const photoOutput = z.object({
  id: text,
  captions: texts,
  width: count,
  height: count,
  urls: z.record(z.enum(PHOTO_SIZE_NAMES), text),
  version: text,
});

const described = z.object({ descriptions: texts, photos: z.array(photoOutput), version: text });

const served = z.array(z.enum(SERVINGS));
const ratePlanOutput = described.extend({ breakfastServed: served, dinnerServed: served });

const propertyOutput = described.extend({
  address: z
    .object({
      street: maybeText,
      postalCode: maybeText,
      city: maybeText,
      region: maybeText,
      country: maybeText,
    })
    .nullable(),
  position: z.object({ latitude: z.number(), longitude: z.number() }).nullable(),
  phone: maybeText,
  email: maybeText,
  website: maybeText,
  checkInFrom: maybeText,
  checkInUntil: maybeText,
  checkOutUntil: maybeText,
  amenities: z.array(z.enum(PROPERTY_AMENITIES)),
});

const roomTypeOutput = described.extend({
  beds: z.array(
    z.object({ kind: z.enum(BED_KINDS), count, widthCm: count.nullish(), lengthCm: count.nullish() }),
  ),
  squareMetres: z.number().nullable(),
  amenities: z.array(z.enum(ROOM_AMENITIES)),
  views: z.array(z.enum(VIEWS)),
});

export const contentRouter = router({
  get: restInProperty("GET", "/content")
    .input(inProperty)
    .output(
      z.object({
        property: propertyOutput,
        roomTypes: z.array(roomTypeOutput.extend({ roomType: text })),
        ratePlans: z.array(ratePlanOutput.extend({ ratePlan: text })),
      }),
    )
    .query(({ ctx, input }) => getContent(ctx.caller, input)),
  updateProperty: restInProperty("PATCH", "/content")
    .input(updatePropertyContentInput)
    .output(propertyOutput)
    .mutation(({ ctx, input }) => updatePropertyContent(ctx.caller, input)),
  updateRoomType: restInProperty("PATCH", "/room-types/{roomType}/content")
    .input(updateRoomTypeContentInput)
    .output(roomTypeOutput)
    .mutation(({ ctx, input }) => updateRoomTypeContent(ctx.caller, input)),
  updateRatePlan: restInProperty("PATCH", "/rate-plans/{ratePlan}/content")
    .input(updateRatePlanContentInput)
    .output(ratePlanOutput)
    .mutation(({ ctx, input }) => updateRatePlanContent(ctx.caller, input)),

  addPhoto: procedure
    .input(addPhotoInput.extend({ file: base64File }))
    .mutation(({ ctx, input: { file, ...input } }) => addPhoto(ctx.caller, input, file)),
  updatePhoto: restInProperty("PATCH", "/photos/{photo}")
    .input(updatePhotoInput)
    .output(photoOutput)
    .mutation(({ ctx, input }) => updatePhoto(ctx.caller, input)),
  deletePhoto: restInProperty("DELETE", "/photos/{photo}")
    .input(inPhoto)
    .output(doneOutput)
    .mutation(({ ctx, input }) => deletePhoto(ctx.caller, input).then(done)),
});

export function handlePhotoUpload(runtime: Runtime, request: Request, property: string): Promise<Response> {
  return respondToUser(runtime, request, async (caller, request) => {
    const input = addPhotoInput.parse({ ...queryOf(request), property });
    return Response.json(await addPhoto(caller, input, await readUpload(request)));
  });
}

/** Open to all, since channels and guests fetch it. */
export function handlePhoto(runtime: Runtime, request: Request, id: string, name: string): Promise<Response> {
  return respond(runtime, async () => {
    runtime.pace(addressOf(request.headers));
    return lastingPicture(await readPhotoFile(runtime, id, name), "image/jpeg");
  });
}
