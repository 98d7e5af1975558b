import { todayIn } from "@/domain/night";
import { answerInJson, serveCallback } from "../callback";
import type { ReservationSource } from "../connector";
import type { Inbound } from "../inbound";
import { Json, valuesOf } from "../json";
import { decodeText } from "../xml/decode";
import type { Credentials, Settings } from "./account";
import { listAll } from "./call";
import { read } from "./read-reservation";

/** The document gives its times no zone, and none is more than this behind UTC. */
const OVERLAP_MS = 12 * 3_600_000;

export const reservations: ReservationSource<Credentials, Settings> = {
  read,
  poll: {
    everyMs: 30_000,
    minGapMs: 1000,
    async fetch(link, _, storedUntil) {
      const since = new Date((storedUntil ?? link.now()).getTime() - OVERLAP_MS);
      const filters = { hotel: link.hotelCode, modified_at_start_at: todayIn("UTC", since) };
      return JSON.stringify({ bookings: valuesOf(await listAll(link, "Reservations", "bookings", filters)) });
    },
  },
  async list(link) {
    const filters = { hotel: link.hotelCode, depart_at_start_at: todayIn(link.timezone, link.now()) };
    const held = await listAll(link, "Reservations held", "bookings", filters);
    const standing = held.filter((booking) => booking.text("status")?.toLowerCase() !== "cancelled");
    return JSON.stringify({ listed: true, bookings: valuesOf(standing) });
  },
};

/** A push is one booking, or a list of bookings or of an order's rooms. */
function bookingsIn(push: Json): Json[] {
  const all = [push, ...push.list(), ...push.list("bookings"), ...push.list("orders")];
  return all.filter((booking) => booking.text("arrive_at") && booking.text("status"));
}

/** Ostrovok does not sign its pushes, so the secret in the address is what vouches for them. */
export const inbound: Inbound<Settings> = {
  signIn: "address",
  open: ({ body, headers }) => ({
    login: null,
    message: JSON.stringify({
      bookings: valuesOf(bookingsIn(Json.parse(decodeText(body, headers.get("content-type"))))),
    }),
  }),
  answer: (_, receipt) => answerInJson(receipt, { status: "ok" }, (error) => ({ error })),
  async serve({ message }, host) {
    // One address serves the whole account, so its other hotels' bookings come here too.
    const { hotelCode } = host.terms;
    const bookings = Json.parse(message)
      .list("bookings")
      .filter((booking) => (booking.text("hotel") ?? hotelCode) === hotelCode);
    const ours = bookings.length > 0 ? JSON.stringify({ bookings: valuesOf(bookings) }) : null;
    return serveCallback(inbound, host, ours);
  },
  addresses: ({ inboundUrl }) =>
    inboundUrl ? [{ label: "Booking push notification URL (optional)", url: inboundUrl }] : [],
};
