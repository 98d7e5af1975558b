import type { ChannelRequest, Received, Reply, SandboxChannel, World } from "../core/channel";
import { recountRooms } from "../core/own-calendar";
import type { Operation } from "../core/request-record";
import type { Hotel } from "../core/state";
import { propertiesOf, receiveTokenRequest } from "./auth";
import { receiveConsentVisit } from "./consent";
import { servicesOf, sourcesOf } from "./lists";
import { pushesDue } from "./pushes";
import { CHANNEL, errorReply, listReply } from "./replies";
import {
  cancelReservation,
  changeBooking,
  createBooking,
  findReservations,
  resolveParked,
} from "./reservations";
import { actOnSubscription, createSubscription, subscriptionsOf } from "./subscriptions";

type Call = { request: ChannelRequest; account: Hotel[]; id: string; world: World };

function ratePlans({ request, account }: Call): Reply {
  const rooms = account.find(({ hotelCode }) => hotelCode === request.query.get("propertyId"))?.rooms ?? [];
  const plans = rooms.flatMap(({ code, name, maxAdults, rates }) =>
    rates.map((rate) => ({
      id: rate.code,
      name: rate.name,
      unitGroup: { id: code, name, maxPersons: maxAdults },
    })),
  );
  return listReply("ratePlans", plans);
}

const ROUTES: [RegExp, Operation, (call: Call) => Reply][] = [
  [
    /^GET \/v1\/subscriptions$/,
    "set-up",
    ({ account }) => listReply("subscriptions", account.flatMap(subscriptionsOf)),
  ],
  [/^POST \/v1\/subscriptions$/, "set-up", ({ request, account }) => createSubscription(request, account)],
  [
    /^(?:GET|PUT|DELETE) \/v1\/subscriptions\/([^/]+)$/,
    "set-up",
    ({ request, account, id }) => actOnSubscription(request, account, id, false),
  ],
  [
    /^PUT \/v1\/subscriptions\/([^/]+)\/trigger-full-sync$/,
    "read-back",
    ({ request, account, id }) => actOnSubscription(request, account, id, true),
  ],
  [
    /^POST \/v1\/bookings$/,
    "upload",
    ({ request, account, world }) => createBooking(request, account, world),
  ],
  [
    /^PUT \/v1\/bookings\/([^/]+)$/,
    "upload",
    ({ request, account, id, world }) => changeBooking(request, account, id, world),
  ],
  [
    /^PUT \/v1\/reservations\/([^/]+)\/cancel$/,
    "upload",
    ({ account, id, world }) => cancelReservation(account, id, world),
  ],
  [
    /^GET \/booking\/v1\/reservations$/,
    "reservation-summary",
    ({ request, account }) => findReservations(account, request.query),
  ],
  [/^GET \/rateplan\/v1\/rate-plans$/, "room-list", ratePlans],
  [
    /^GET \/rateplan\/v1\/services$/,
    "set-up",
    ({ account }) =>
      listReply(
        "services",
        account.flatMap(servicesOf).map((id) => ({ id })),
      ),
  ],
  [
    /^GET \/booking\/v1\/types\/sources$/,
    "set-up",
    ({ account }) => listReply("sources", [...new Set(account.flatMap(sourcesOf))]),
  ],
];

/** Quicker than apaleo in one way: it pushes a change at once, and not every five minutes. */
export const apaleo: SandboxChannel = {
  id: CHANNEL,
  name: "apaleo",
  credentialFields: ["clientId", "clientSecret"],

  whyHotelIsInvalid({ rooms }) {
    const owners = rooms.flatMap(({ rates }) => rates).map(({ code }) => code);
    return owners.some((code, index) => owners.indexOf(code) < index)
      ? "A rate plan in apaleo belongs to one unit group."
      : null;
  },

  receive(request, world): Received {
    const line = `${request.method} ${request.path}`;
    if (line === "POST /connect/token") return receiveTokenRequest(request, world);
    if (/^(?:GET|POST) \/connect\/authorize$/.test(line)) return receiveConsentVisit(request, world);
    const account = propertiesOf(request, world);
    const [pattern, operation = "unknown", act] = ROUTES.find(([route]) => route.test(line)) ?? [];
    function answer() {
      if (!act) return errorReply(404, "There is nothing at this address.");
      if (account.length === 0) return errorReply(401);
      for (const hotel of account) resolveParked(hotel, world);
      const reply = act({ request, account, id: pattern?.exec(line)?.[1] ?? "", world });
      for (const hotel of account) recountRooms(hotel);
      world.store.changed();
      return reply;
    }
    return { operation, hotels: account, answer };
  },

  pushCalendar(hotel, world) {
    resolveParked(hotel, world);
    return pushesDue(hotel, world);
  },
};
