import { randomInt, randomUUID } from "node:crypto";
import { z } from "zod";
import { findRoom } from "../core/calendar";
import type { Reply, World } from "../core/channel";
import { type Hotel, hotelSetupSchema, newHotel } from "../core/state";
import { BAD_ARGUMENT, CHANNEL, failure, success, type Verb } from "./replies";

const id = z.int().min(1);
const country = z.string().regex(/^[A-Z]{2}$/);
const label = z
  .string()
  .min(1)
  .transform((text) => text.slice(0, 64));

const planSchema = z.object({
  pms_rate_id: id,
  wbp_rate_id: z.string().optional(),
  label_private: label,
  label_public: label,
  min_occupancy: z.int().min(0).optional(),
  max_occupancy: z.int().min(0).optional(),
  meal_codes: z.array(z.literal([1, 19, 21, 22])).optional(),
});
const images = z.array(
  z.object({ url: z.url(), description: z.string().max(2000).nullable(), sort_order: z.int().min(0) }),
);
const roomSchema = z
  .object({
    pms_room_id: id,
    wbp_room_id: z.string().optional(),
    units: id,
    beds: id,
    dormitory: z.boolean(),
    gender: z.enum(["MALE", "FEMALE", "MIXED"]).optional(),
    label,
    description: z.string().nullable(),
    images,
    rateplans: z.array(planSchema).default([]),
  })
  .refine(({ dormitory, gender }) => !dormitory || gender, "A dormitory needs a gender");
type Room = z.output<typeof roomSchema>;
/** The fields of the document's example, with the words that myallocator allows in them. */
const taxSchema = z.object({
  id,
  name: z.string(),
  amount: z.number().positive(),
  category: z.string(),
  applies_per: z.enum(["adult", "booking", "child", "guest", "room"]),
  calculation_basis: z.enum(["rate", "rate-per-night"]).optional(),
  ...{ is_inclusive: z.boolean(), is_per_night: z.boolean(), is_percent: z.boolean() },
  is_refundable: z.boolean(),
});
const propertySchema = z.object({
  ...{
    name: z.string(),
    country,
    currency: z.string(),
    timezone: z.string(),
    firstname: label,
    lastname: label,
  },
  ...{ email_default: z.email(), email_channel_booking: z.email(), email_contact: z.email() },
  ...{ default_min_los: id, default_max_los: z.int().min(0), breakfast: z.enum(["", "IN", "EX"]) },
  ...{ weekend: z.array(z.string()), images, rooms: z.array(roomSchema) },
  taxes: z.array(taxSchema).default([]),
  ...{ address: z.object({ country }), business_contact: z.object({ country }) },
});

export const listRooms: Verb = (_, { rooms, documents }) =>
  success({
    Rooms: rooms.map(({ code, name, maxAdults }) => ({
      wbp_room_id: code,
      label: name,
      maxPersons: maxAdults,
      dorm: JSON.parse(documents?.[`details ${code}`] ?? "{}").dormitory === true,
    })),
  });

/** A plan that every room has is listed once, for room 0. */
export const listRatePlans: Verb = (_, { rooms }) => {
  const plans = rooms.flatMap((room) =>
    room.rates.map(({ code, name }) => {
      const isGlobal = rooms.every(({ rates }) => rates.some((rate) => rate.code === code));
      return { wbp_room_id: isGlobal ? "0" : room.code, wbp_rate_id: code, title: name };
    }),
  );
  return success({
    RatePlans: [...new Map(plans.map((plan) => [`${plan.wbp_room_id} ${plan.wbp_rate_id}`, plan])).values()],
  });
};

/** The property system's ids are remembered, since a deletion names nothing else. */
function link(hotel: Hotel, kind: "room" | "rate", theirs: number, ours: string): string {
  hotel.documents = { ...hotel.documents, [`${kind} ${theirs}`]: JSON.stringify(ours) };
  return ours;
}

const linked = (hotel: Hotel, kind: "room" | "rate", theirs: number): string | null =>
  JSON.parse(hotel.documents?.[`${kind} ${theirs}`] ?? "null");

const newId = () => String(randomInt(100_000_000, 1_000_000_000));

/** Keeps the room as the document "details <code>". A dormitory sells each bed to one guest. */
function describe(hotel: Hotel, code: string, room: Room) {
  hotel.documents = { ...hotel.documents, [`details ${code}`]: JSON.stringify(room) };
  return { name: room.label, maxAdults: room.dormitory ? 1 : Math.min(room.beds, 50) };
}

function addRoom(hotel: Hotel, room: Room) {
  const code = link(hotel, "room", room.pms_room_id, newId());
  const plans = room.rateplans.map(({ pms_rate_id, label_public: name }) => {
    const wbp_rate_id = link(hotel, "rate", pms_rate_id, linked(hotel, "rate", pms_rate_id) ?? newId());
    return { pms_rate_id, wbp_rate_id, name };
  });
  const rates = plans.map(({ wbp_rate_id, name }) => ({ code: wbp_rate_id, name, readOnly: false }));
  hotel.rooms.push({ code, ...describe(hotel, code, room), rates });
  const ids = { pms_room_id: room.pms_room_id, wbp_room_id: code };
  return plans.length > 0 ? plans.map(({ name: _, ...plan }) => ({ ...ids, ...plan })) : [ids];
}

export function createProperty(body: unknown, partner: Hotel, { store }: World): Reply {
  const { Property } = z.object({ Property: propertySchema }).parse(body);
  const credentials = { ...partner.credentials, password: randomUUID() };
  const setup = hotelSetupSchema.parse({
    ...Property,
    channel: CHANNEL,
    hotelCode: newId(),
    credentials,
    rooms: [],
  });
  const hotel = newHotel(setup);
  // Kept, but added to no price, since the document does not say that WebBookingPro adds them.
  hotel.documents = { taxes: JSON.stringify(Property.taxes) };
  store.state.hotels.push(hotel);
  return success({
    wbp_property_id: Number(hotel.hotelCode),
    wbp_property_password: credentials.password,
    instruction_text: "Your property is ready.\nAdd its photos in the extranet.",
    room_mappings: Property.rooms.flatMap((room) => addRoom(hotel, room)),
  });
}

export const updateRoom: Verb = (body, hotel) => {
  const { room } = z.object({ room: roomSchema }).parse(body);
  const held = findRoom(hotel, room.wbp_room_id ?? linked(hotel, "room", room.pms_room_id) ?? "");
  if (!held) return success({ room_mappings: addRoom(hotel, room) });
  link(hotel, "room", room.pms_room_id, held.code);
  Object.assign(held, describe(hotel, held.code, room));
  // Inference: a plan that the room does not have yet is added to it, and only such plans are named in the reply.
  const room_mappings = room.rateplans.flatMap(({ pms_rate_id, wbp_rate_id, label_public: name }) => {
    const code = link(
      hotel,
      "rate",
      pms_rate_id,
      wbp_rate_id ?? linked(hotel, "rate", pms_rate_id) ?? newId(),
    );
    if (held.rates.some((rate) => rate.code === code)) return [];
    held.rates.push({ code, name, readOnly: false });
    return { pms_room_id: room.pms_room_id, wbp_room_id: held.code, pms_rate_id, wbp_rate_id: code };
  });
  return success(room_mappings.length > 0 ? { room_mappings } : {});
};

/** As `UpdateRatePlan` has left it, in the document "plan <code>". */
export const heldPlan = (hotel: Hotel, code: string) =>
  planSchema.partial().parse(JSON.parse(hotel.documents?.[`plan ${code}`] ?? "{}"));

/** A plan that it does not have is added to every room. */
export const updateRatePlan: Verb = (body, hotel) => {
  const { rateplan } = z.object({ rateplan: planSchema }).parse(body);
  const { pms_rate_id, wbp_rate_id, label_public: name } = rateplan;
  const code = wbp_rate_id ?? linked(hotel, "rate", pms_rate_id);
  const held = hotel.rooms.flatMap(({ rates }) => rates.filter((rate) => rate.code === code));
  const kept = link(hotel, "rate", pms_rate_id, held[0]?.code ?? newId());
  for (const rate of held) rate.name = name;
  // Inference: a field that is left out keeps its value.
  const plan = JSON.stringify({ ...heldPlan(hotel, kept), ...rateplan });
  hotel.documents = { ...hotel.documents, [`plan ${kept}`]: plan };
  if (held.length > 0) return success();
  for (const { rates } of hotel.rooms) rates.push({ code: kept, name, readOnly: false });
  return success({
    room_mappings: hotel.rooms.map((room) => ({ wbp_room_id: room.code, wbp_rate_id: kept, pms_rate_id })),
  });
};

export const deleteRoom: Verb = (body, hotel) => {
  const code = linked(
    hotel,
    "room",
    z.object({ room: z.object({ pms_room_id: id }) }).parse(body).room.pms_room_id,
  );
  if (!code) return failure(BAD_ARGUMENT, "No room has this pms_room_id.");
  hotel.rooms = hotel.rooms.filter((room) => room.code !== code);
  return success();
};

export const deleteRatePlan: Verb = (body, hotel) => {
  const { rateplan } = z.object({ rateplan: z.object({ pms_rate_id: id }) }).parse(body);
  const code = linked(hotel, "rate", rateplan.pms_rate_id);
  if (!code) return failure(BAD_ARGUMENT, "No rate plan has this pms_rate_id.");
  for (const room of hotel.rooms) room.rates = room.rates.filter((rate) => rate.code !== code);
  return success();
};
