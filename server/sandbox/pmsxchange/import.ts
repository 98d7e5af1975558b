import { hotelsOfAccount } from "../core/accounts";
import type { ChannelRequest, Received, World } from "../core/channel";
import { textReply } from "../core/http";
import { dateIn } from "../core/nights";
import type { Hotel } from "../core/state";
import { basicLogin } from "../ota/basic-login";

const PATH = /^\/core-api\/pmses\/([^/]+)\/hotels\/([^/]+)\/reservation-import$/;

/** Queues again, for the usual pull, each booking that is not cancelled and has not begun. */
function queueActiveBookings(hotel: Hotel, world: World): void {
  const today = dateIn(world.now(), hotel.timezone);
  for (const { latest } of hotel.bookings) {
    if (latest.kind !== "cancelled" && latest.stays.every(({ checkIn }) => checkIn >= today))
      latest.delivered = false;
  }
  world.store.changed();
}

/** The one REST call beside the SOAP service. Undefined for any other request. */
export function receiveImport(channel: string, request: ChannelRequest, world: World): Received | undefined {
  const [, pmsCode, hotelCode] = PATH.exec(request.path) ?? [];
  if (request.method !== "POST" || !pmsCode) return undefined;
  const isNamed = (hotel: Hotel) =>
    hotel.channel === channel &&
    encodeURIComponent(hotel.hotelCode) === hotelCode &&
    encodeURIComponent(hotel.credentials.requestorId ?? "") === pmsCode;
  const hotels = world.store.state.hotels.filter(isNamed);
  return {
    operation: "reservation-summary",
    hotels,
    // Inference: the statuses of the refusals.
    answer() {
      const [hotel] = hotels;
      if (!hotel) return textReply(404, "Not Found");
      const credentials = { ...hotel.credentials, ...basicLogin(request.headers) };
      if (!hotelsOfAccount(world.store.state, channel, credentials).includes(hotel))
        return textReply(401, "Unauthorized");
      if (!request.headers["x-sm-trace-token"]) return textReply(400, "X-SM-TRACE-TOKEN is required");
      queueActiveBookings(hotel, world);
      return { status: 202, body: "" };
    },
  };
}
