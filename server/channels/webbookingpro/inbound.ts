import { msg } from "@/domain/message";
import { answerInJson, serveCallback } from "../callback";
import type { Inbound } from "../contract/inbound";
import { Json } from "../json";
import { decodeText } from "../xml/decode";
import type { Settings } from "./account";
import { idIn, withoutCards } from "./call";

const GENERIC_ERROR = 3;

/** Keeps the booking and whose it is. The rest holds the shared secret. */
function open(text: string): string {
  const json = Json.parse(text, withoutCards);
  const root = json.isObject ? json : new Json(Object.fromEntries(new URLSearchParams(text)));
  const places = [
    Json.parse(root.text("booking_json") ?? "", withoutCards),
    ...["booking_json", "reservation", "Booking"].map((name) => root.at(name)),
    root,
  ];
  const booking = places.find((place) => place.text("OrderId"));
  const members = booking?.entries().filter(([name]) => !/secret|password/.test(name));
  return JSON.stringify({
    property: idIn(root, "property_id"),
    Bookings: members
      ? [{ reservation: Object.fromEntries(members.map(([name, { value }]) => [name, value])) }]
      : [],
  });
}

/** A callback with a booking is applied. `NotifyBooking`, which only names one, starts a poll. */
export const inbound: Inbound<Settings> = {
  signIn: "address",
  open: ({ body, headers }) => ({
    login: null,
    message: open(decodeText(body, headers.get("content-type"))),
  }),
  answer: (_, receipt) =>
    answerInJson(receipt, { success: true }, (msg) => ({
      success: false,
      errors: [{ id: GENERIC_ERROR, msg }],
    })),
  async serve({ message }, host) {
    const callback = Json.parse(message);
    const property = callback.text("property") ?? host.terms.hotelCode;
    if (property === host.terms.hotelCode)
      return serveCallback(inbound, host, callback.list("Bookings").length > 0 ? message : null);
    const note = msg("answer.otherProperty", { ours: host.terms.hotelCode, theirs: property.slice(0, 64) });
    const response = inbound.answer(message, { kind: "unknown-hotel", reason: note }, host.now());
    return { response, purpose: "Callback", outcome: "refused", note };
  },
  addresses: ({ inboundUrl }) =>
    inboundUrl ? [{ label: msg("webbookingpro.callbackAddress"), url: inboundUrl }] : [],
};
