import { reachable } from "../core/accounts";
import type { ChannelRequest, Received, Reply, SandboxChannel, World } from "../core/channel";
import { mediaType, textReply } from "../core/http";
import type { Operation } from "../core/request-record";
import type { Hotel } from "../core/state";
import { find, readXml, type XmlElement } from "../xml/read-xml";
import { authenticate, CHANNEL, receiveTokenExchange } from "./auth";
import { setDerivedPrices } from "./derived-prices";
import { readBack } from "./read-back";
import { readOtaRates } from "./read-ota-rates";
import { readUpdates, type Update } from "./read-updates";
import { accessDenied, availabilityReply, faultReply, otaReply, RequestError, schemaError } from "./replies";
import { pollReservations, summariseReservations } from "./reservations";
import { listRooms } from "./room-list";
import { receiveSettings } from "./settings";
import { shopFront } from "./shop-front";
import { applyUpdates, ownerOf } from "./updates";

/** A request whose token and XML have passed. `account` holds the hotels that its token covers. */
interface Call {
  root: XmlElement;
  account: Hotel[];
  request: ChannelRequest;
  world: World;
}

interface Endpoint {
  operation: Operation;
  /** Of the request, where it is not `request`. */
  root?: string;
  receive(call: Call): Omit<Received, "operation">;
  refuse(error: RequestError): Reply;
}

/** Inference: without the header, these two take a request for their retired first version. */
const VERSIONED = /\/(?:roomrates|OTA_HotelRateAmountNotif)$/;

const ENDPOINTS: Record<string, Endpoint> = {
  "/hotels/xml/availability": {
    operation: "availability",
    receive: receiveAvailability,
    refuse: ({ status, finding }) => availabilityReply(status, [finding]),
  },
  "/hotels/xml/roomrates": byHotelId("room-list", "rooms", (_, hotels) => listRooms(hotels)),
  "/hotels/xml/reservations": byHotelId("reservations", "reservations", pollReservations),
  "/hotels/xml/reservationssummary": byHotelId("reservation-summary", "reservations", summariseReservations),
  "/hotels/xml/roomrateavailability": byHotelId("read-back", "result", readBack),
  "/hotels/xml/derivedprices": {
    operation: "set-up",
    receive: ({ root, account, world }) => ({
      hotels: reachable(account),
      answer: () => setDerivedPrices(root, account, world),
    }),
    refuse: ({ status, finding }) => availabilityReply(status, [finding]),
  },
  ...ota("OTA_HotelRateAmountNotif", "rates", (call) =>
    receiveUpdates(readOtaRates(call.root), call, (status, errors, warnings) =>
      otaReply("OTA_HotelRateAmountNotifRS", status, errors, warnings),
    ),
  ),
  ...retired("OTA_HotelDescriptiveInfo"),
  ...retired("OTA_HotelDescriptiveContentNotif"),
};

export const bookingCom: SandboxChannel = {
  id: CHANNEL,
  name: "Booking.com",
  credentialFields: ["clientId", "clientSecret"],
  shopFront,

  whyHotelIsInvalid({ hotelCode, rooms }, others) {
    const ids = [hotelCode, ...rooms.flatMap((room) => [room, ...room.rates].map(({ code }) => code))];
    const word = ids.find((id) => !/^\d{1,15}$/.test(id));
    if (word) return `Booking.com's hotel, room and rate ids are numbers, and "${word}" is not one.`;
    const taken = rooms.map((room) => ownerOf(others, room.code)).find(Boolean);
    return taken ? `Booking.com room ${taken.room.code} already belongs to ${taken.hotel.name}.` : null;
  },

  receive(request, world) {
    const posted = request.method === "POST";
    if (posted && request.path === "/token-based-authentication/exchange") {
      return receiveTokenExchange(request, world);
    }
    const [, property] = /^\/property-api\/properties\/(\d+)\/settings$/.exec(request.path) ?? [];
    if (property && (posted || request.method === "GET")) return receiveSettings(property, request, world);
    const endpoint = ENDPOINTS[request.path];
    if (posted && endpoint) return receiveXml(endpoint, request, world);
    const message = `Nothing answers ${request.method} ${request.path}`;
    return { operation: "unknown", hotels: [], answer: () => textReply(404, message) };
  },
};

function receiveXml(
  { operation, root: expected = "request", receive, refuse }: Endpoint,
  request: ChannelRequest,
  world: World,
): Received {
  const { hotels: account, valid } = authenticate(request, world);
  const refusalOf = (error: unknown) => {
    if (error instanceof RequestError) return refuse(error);
    throw error;
  };
  try {
    if (!valid) {
      throw new RequestError(401, {
        code: "UNAUTHORIZED",
        message: "The token is missing, invalid or expired",
      });
    }
    if (VERSIONED.test(request.path) && request.headers["accept-version"] !== "1.1")
      throw new RequestError(400, { code: "VERSION_SUNSET", message: "Accept-Version should be 1.1" });
    const { root, error } = readXml(request.body);
    if (!root) throw schemaError(`The XML is not well-formed: ${error}`);
    if (root.name !== expected) throw schemaError(`The root should be '${expected}', not '${root.name}'`);
    const received = receive({ root, account, request, world });
    const answer = () => {
      try {
        return received.answer();
      } catch (error) {
        return refusalOf(error);
      }
    };
    return { ...received, operation, answer };
  } catch (error) {
    return { operation, hotels: reachable(account), answer: () => refusalOf(error) };
  }
}

/** An endpoint about the hotel named in `hotel_id`, or about the whole account without it. */
function byHotelId(
  operation: Operation,
  replyRoot: string,
  answer: (root: XmlElement, hotels: Hotel[], world: World) => Reply,
): Endpoint {
  return {
    operation,
    refuse: (error) => faultReply(replyRoot, error),
    receive({ root, account, world }) {
      const id = find(root, "hotel_id")?.text.trim();
      const hotels =
        id === undefined ? reachable(account) : account.filter((hotel) => hotel.hotelCode === id);
      if (id !== undefined && hotels.length === 0) throw new RequestError(403, accessDenied(id));
      return { hotels, answer: () => answer(root, hotels, world) };
    },
  };
}

function ota(name: string, operation: Operation, receive: Endpoint["receive"]): Record<string, Endpoint> {
  const refuse = ({ status, finding }: RequestError) => otaReply(`${name}RS`, status, [finding]);
  return { [`/hotels/ota/${name}`]: { operation, root: `${name}RQ`, receive, refuse } };
}

/** Booking.com answers a call that it has retired with HTTP 400. Inference: the body. */
function retired(name: string) {
  return ota(name, "set-up", () => {
    throw new RequestError(400, { code: "ENDPOINT_SUNSET", message: `${name} has been retired` });
  });
}

function receiveAvailability(call: Call) {
  const { headers } = call.request;
  if ((headers["accept-version"] ?? "1.1") !== "1.1") {
    throw new RequestError(406, { code: "NOT_ACCEPTABLE", message: "Accept-Version should be 1.1" });
  }
  if (mediaType(headers["content-type"]) !== "application/xml") {
    const message = "Content-Type should be application/xml";
    throw new RequestError(415, { code: "UNSUPPORTED_MEDIA_TYPE", message });
  }
  return receiveUpdates(readUpdates(call.root), call, availabilityReply);
}

function receiveUpdates(updates: Update[], { account, world }: Call, reply: typeof availabilityReply) {
  const named = account.filter((hotel) => updates.some((update) => ownerOf([hotel], update.room)));
  const months = new Set(updates.flatMap((update) => update.nights.map((night) => night.slice(0, 7))));
  const everyHotel = world.store.state.hotels.filter((hotel) => hotel.channel === CHANNEL);
  return {
    hotels: named.length > 0 ? named : reachable(account),
    notes: [...(months.size > 1 ? ["spans-months"] : []), ...(named.length > 1 ? ["spans-hotels"] : [])],
    answer: () => applyUpdates(updates, everyHotel, account, world, reply),
  };
}
