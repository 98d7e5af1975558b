import type { z } from "zod";
import type { ChannelRequest, Received, Reply, SandboxChannel, World } from "../core/channel";
import { jsonReply, mediaType, parseAs } from "../core/http";
import type { Operation } from "../core/request-record";
import type { Hotel } from "../core/state";
import { auditSchema, pushSchema } from "./messages";
import { sellThrough } from "./reservations";
import { shopFront } from "./shop-front";
import { applyPush, ariTypeOf, rateTypeOf, whyPushIsOff } from "./updates";

const CHANNEL = "derbysoft";
const PUSHES = new Map([
  ["/ari/daily/push", "Daily"],
  ["/ari/los/push", "LOS"],
]);

const invalid = (errorMessage: string, status = 500) =>
  jsonReply(status, { errorCode: "InvalidField", errorMessage });
const refusing = (operation: Operation, reply: Reply): Received => ({
  operation,
  hotels: [],
  answer: () => reply,
});

const summaryOf = (hotel: Hotel) => ({
  supplierId: hotel.credentials.supplierId,
  hotelId: hotel.hotelCode,
  status: hotel.asks?.status ?? "Actived",
});

function productsOf(hotel: Hotel) {
  const products = hotel.rooms.flatMap(({ code, name, maxAdults, rates }) =>
    rates.map((rate) => ({
      roomId: code,
      rateId: rate.code,
      status: rate.readOnly ? "Deactived" : "Actived",
      roomName: name,
      rateName: rate.name,
      occupancy: { maxAdult: maxAdults, maxChild: 0, maxOccupancy: maxAdults },
    })),
  );
  return { ...summaryOf(hotel), ariType: ariTypeOf(hotel), rateType: rateTypeOf(hotel), products };
}

function receiveQuery(path: string, account: Hotel[]): Received {
  const [resource, supplierId, hotelId] = path.slice(1).split("/").map(decodeURIComponent);
  const operation = resource === "ping" ? "ping" : "room-list";
  if (account.length === 0) return refusing(operation, jsonReply(401, { error: "Key not authorised" }));
  const answering = (hotels: Hotel[], body: unknown): Received => ({
    operation,
    hotels,
    answer: () => jsonReply(200, body),
  });
  if (resource === "ping") return answering(account, "ok");
  const supplied = account.filter(({ credentials }) => credentials.supplierId === supplierId);
  if (resource === "hotels") return answering(supplied, supplied.map(summaryOf));
  const hotel = supplied.find(({ hotelCode }) => resource === "hotel" && hotelCode === hotelId);
  return hotel ? answering([hotel], productsOf(hotel)) : refusing(operation, invalid("Unknown hotel"));
}

type Addressed = { hotelId: string; header: { supplierId: string; distributorId: string } };

function receivePost<Message extends Addressed>(
  { headers, body }: ChannelRequest,
  account: Hotel[],
  operation: Operation,
  schema: z.ZodType<Message>,
  answer: (message: Message, hotel: Hotel) => Reply,
): Received {
  if (account.length === 0) return refusing(operation, invalid("Unauthorized token", 403));
  if (headers["content-encoding"] !== "gzip" || mediaType(headers["content-type"]) !== "application/json")
    return refusing(operation, invalid("The body must be gzipped JSON"));
  const message = parseAs(schema, body);
  if (!message) return refusing(operation, invalid("Invalid Message"));
  const { supplierId, distributorId } = message.header;
  const hotel = account.find(
    ({ hotelCode, credentials }) =>
      hotelCode === message.hotelId &&
      credentials.supplierId === supplierId &&
      credentials.distributorId === distributorId,
  );
  if (!hotel) return refusing(operation, invalid("Unknown hotel, supplier or distributor"));
  return { operation, hotels: [hotel], answer: () => answer(message, hotel) };
}

function receive(request: ChannelRequest, world: World): Received {
  const { method, path, headers } = request;
  const account = world.store.state.hotels.filter(
    ({ channel, credentials }) =>
      channel === CHANNEL && headers.authorization === `Bearer ${credentials.apiKey}`,
  );
  if (method === "GET") return receiveQuery(path, account);

  const ariType = PUSHES.get(path);
  if (ariType) {
    return receivePost(request, account, "availability", pushSchema, (push, hotel) => {
      const fault = whyPushIsOff(push, ariType, hotel, world);
      if (fault) return invalid(fault);
      applyPush(push, hotel);
      world.store.changed();
      return jsonReply(200, { header: push.header, hotelId: push.hotelId, updateDateRange: push.dateRange });
    });
  }
  if (path !== "/reservation/audit/push") return refusing("unknown", invalid("No such service", 404));
  return receivePost(request, account, "upload", auditSchema, ({ header, reservationId }, hotel) =>
    hotel.bookings.some(({ id }) => id === reservationId.distributorResId)
      ? jsonReply(200, { header, result: "Success" })
      : invalid("Unknown reservation"),
  );
}

/** A distributor, which takes a supplier's pushes and asks it to confirm each booking. */
export const derbysoft: SandboxChannel = {
  id: CHANNEL,
  name: "DerbySoft GO",
  credentialFields: ["apiKey", "supplierId", "distributorId"],
  whyHotelIsInvalid: ({ hotelCode }) =>
    /^[0-9A-Z-]+$/.test(hotelCode) ? null : "A hotel ID has only digits, capital letters and hyphens.",
  receive,
  sellThrough,
  shopFront,
};
