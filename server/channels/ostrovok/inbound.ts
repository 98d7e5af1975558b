import { msg } from "@/domain/message";
import { answerInJson, serveCallback } from "../callback";
import type { Inbound } from "../contract/inbound";
import { Json, valuesOf } from "../json";
import { decodeText } from "../xml/decode";
import type { Settings } from "./account";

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
    inboundUrl ? [{ label: msg("ostrovok.pushAddress"), url: inboundUrl }] : [],
};
