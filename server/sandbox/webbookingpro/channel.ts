import { z } from "zod";
import type { Received, Reply, SandboxChannel } from "../core/channel";
import { readJson } from "../core/http";
import type { Operation } from "../core/request-record";
import { BAD_ARGUMENT, CHANNEL, failure, success, type Verb } from "./replies";
import { acknowledge, cancelBooking, getBooking, listBookings, push } from "./reservations";
import {
  createProperty,
  deleteRatePlan,
  deleteRoom,
  listRatePlans,
  listRooms,
  updateRatePlan,
  updateRoom,
} from "./set-up";
import { shopFront } from "./shop-front";
import { updateAri } from "./updates";

const VERBS = new Map<string, [Operation, Verb]>([
  ["HealthCheck", ["ping", () => success()]],
  ["CreateProperty", ["set-up", createProperty]],
  ["SetupProperty", ["set-up", () => success()]],
  ["UpdateRoom", ["set-up", updateRoom]],
  ["DeleteRoom", ["set-up", deleteRoom]],
  ["UpdateRatePlan", ["set-up", updateRatePlan]],
  ["DeleteRatePlan", ["set-up", deleteRatePlan]],
  ["GetRoomTypes", ["room-list", listRooms]],
  ["GetRatePlans", ["room-list", listRatePlans]],
  ["ARIUpdate", ["availability", updateAri]],
  ["GetBookingList", ["reservations", listBookings]],
  ["GetBookingId", ["reservations", getBooking]],
  ["AckBooking", ["confirmation", acknowledge]],
  ["CancelBooking", ["upload", cancelBooking]],
]);

/** The document's tables and examples disagree on which ids are numbers. */
const id = z.union([z.string(), z.int()]).transform(String);
const envelopeSchema = z.object({
  verb: z.string(),
  guid: z.guid(),
  pms_cid: z.string(),
  shared_secret: z.string(),
  pms_property_id: id,
  wbp_property_id: id,
  wbp_property_password: z.string(),
});

const invalid = ({ issues: [first] }: z.ZodError) =>
  failure(BAD_ARGUMENT, `${first?.path.join(".")}: ${first?.message}`);

/** It knows a partner by its hotels, so only one that has a hotel can create another. */
export const webbookingpro: SandboxChannel = {
  id: CHANNEL,
  name: "WebBookingPro",
  credentialFields: ["pmsCid", "sharedSecret", "password"],

  whyHotelIsInvalid: ({ hotelCode }) =>
    /^[1-9]\d*$/.test(hotelCode) ? null : "A property’s ID on WebBookingPro is a number.",

  receive(request, world): Received {
    const refused = (reply: Reply, operation: Operation = "unknown") => ({
      operation,
      hotels: [],
      answer: () => reply,
    });
    const body = readJson(request);
    if (body === undefined) return refused(failure(1145, "The body is not JSON."));
    const { data: sent, error } = envelopeSchema.safeParse(body);
    if (!sent) return refused(invalid(error));
    const [operation, verb] = (request.path === `/api/cloudpms/${sent.verb}` && VERBS.get(sent.verb)) || [];
    if (!operation || !verb) return refused(failure(BAD_ARGUMENT, "There is no such verb at this address."));

    const forPartner = ["HealthCheck", "CreateProperty"].includes(sent.verb);
    const hotel = world.store.state.hotels.find(
      ({ channel, hotelCode, credentials: { pmsCid, sharedSecret, password } }) =>
        channel === CHANNEL &&
        pmsCid === sent.pms_cid &&
        [sent.shared_secret, request.query.get("shared_secret")].every((given) => given === sharedSecret) &&
        (forPartner || (hotelCode === sent.wbp_property_id && password === sent.wbp_property_password)),
    );
    if (!hotel) return refused(failure(1001, "The sign-in is wrong."), operation);

    const answer = () => {
      try {
        return verb(body, hotel, world);
      } catch (thrown) {
        if (thrown instanceof z.ZodError) return invalid(thrown);
        throw thrown;
      } finally {
        world.store.changed();
      }
    };
    return { operation, hotels: [hotel], answer };
  },
  shopFront,
  push,
};
