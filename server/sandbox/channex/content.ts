import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Hotel, loopbackUrlSchema } from "../core/state";
import { type Fields, forget, Invalid, keep, recordOf, recordsOf } from "./records";

const listed = (of: string, titles: string[]) =>
  titles.map((title) => ({ id: `${of}-${title.toLowerCase().replace(/\W+/g, "-")}`, title }));

/** A few made-up ones. Channex has about 180, and publishes no list. */
export const FACILITIES = {
  property: listed("property", ["WiFi", "Parking", "Elevator", "Restaurant", "Bar", "Swimming pool"]),
  room: listed("room", ["WiFi", "Air conditioning", "TV", "Balcony", "Shower", "Refrigerator"]),
};

const MOST_PHOTOS = 30;
const time = z.string().regex(/^\d\d:\d\d$/);

/** The records that are only kept, by their paths. A change needs only the fields that it changes. */
export const PLAIN_RECORDS = new Map<string, { kind: string; schema: z.ZodObject }>([
  [
    "hotel_policies",
    {
      kind: "hotel_policy",
      schema: z.looseObject({
        ...{ title: z.string(), currency: z.string(), max_count_of_guests: z.int().min(1) },
        ...{ checkin_time: time, checkout_time: time },
        internet_access_type: z.enum(["none", "wifi", "wired"]),
        parking_type: z.enum(["on_site", "nearby", "none"]),
        pets_policy: z.enum(["allowed", "not_allowed", "by_arrangements", "assistive_only"]),
        smoking_policy: z.enum(["no_smoking", "permitted_areas_only", "allowed"]),
      }),
    },
  ],
  [
    "cancellation_policies",
    {
      kind: "cancellation_policy",
      schema: z.looseObject({
        ...{ title: z.string(), currency: z.string() },
        cancellation_policy_logic: z.enum(["free", "deadline", "non_refundable"]),
        guarantee_payment_policy: z.enum(["none", "nights_based", "percent_based"]),
      }),
    },
  ],
  [
    "taxes",
    {
      kind: "tax",
      schema: z.looseObject({
        ...{
          title: z.string().min(1).max(255),
          rate: z.string().regex(/^\d+(?:\.\d+)?$/),
          is_inclusive: z.boolean(),
        },
        logic: z.enum([
          "percent",
          "per_room",
          "per_room_per_night",
          "per_person",
          "per_person_per_night",
          "per_night",
          "per_booking",
        ]),
        type: z.enum(["tax", "fee", "city_tax"]),
        max_nights: z.int().min(1).nullish(),
        applicable_date_ranges: z
          .array(z.object({ after: z.iso.date(), before: z.iso.date() }))
          .max(20)
          .optional(),
      }),
    },
  ],
  [
    "tax_sets",
    {
      kind: "tax_set",
      schema: z.looseObject({
        ...{ title: z.string().min(1).max(255), currency: z.string() },
        taxes: z.array(z.object({ id: z.string(), level: z.int().min(0).optional() })),
        associated_rate_plan_ids: z.array(z.string()).optional(),
      }),
    },
  ],
  [
    "photos",
    {
      kind: "photo",
      schema: z.looseObject({ url: z.url(), position: z.int().min(0), room_type_id: z.string().nullish() }),
    },
  ],
  [
    "webhooks",
    {
      kind: "webhook",
      schema: z.looseObject({
        callback_url: loopbackUrlSchema,
        event_mask: z.string().min(1),
        headers: z.record(z.string(), z.string()).optional(),
      }),
    },
  ],
]);

function checkPhoto(hotel: Hotel, id: string, photo: Fields): void {
  const beside = recordsOf(hotel, "photo").filter(
    (other) => other.id !== id && (other.room_type_id ?? null) === (photo.room_type_id ?? null),
  );
  if (beside.some(({ position }) => position === photo.position))
    throw new Invalid("position", "has already been taken");
  if (beside.length >= MOST_PHOTOS) throw new Invalid("photos", `should have at most ${MOST_PHOTOS} items`);
}

/** The hotel's notices go to its first webhook. */
function followWebhook(hotel: Hotel): void {
  const [webhook] = recordsOf(hotel, "webhook");
  hotel.inbound = webhook?.is_active
    ? { url: String(webhook.callback_url), username: "", password: "" }
    : null;
}

export function putRecord(
  { kind, schema }: { kind: string; schema: z.ZodObject },
  given: Fields,
  hotel: Hotel,
  id: string = randomUUID(),
): string {
  const fields = schema.parse({ ...recordOf(hotel, kind, id), ...given });
  if (kind === "photo") checkPhoto(hotel, id, fields);
  if (kind === "tax" && fields.logic !== "percent" && !fields.currency)
    throw new Invalid("currency", "can't be blank");
  keep(hotel, kind, id, fields);
  if (kind === "webhook") followWebhook(hotel);
  return id;
}

export function removeRecord(kind: string, hotel: Hotel, id: string): void {
  forget(hotel, kind, id);
  if (kind === "webhook") followWebhook(hotel);
}
