import { answerInJson } from "../callback";
import type { Inbound } from "../inbound";
import { Json } from "../json";
import { decodeText } from "../xml/decode";
import type { Settings } from "./account";

/** Channex does not sign its webhooks or keep their order, so one is only a reason to poll. */
export const inbound: Inbound<Settings> = {
  signIn: "address",
  // The payload may name a guest, and is not needed.
  open: ({ body }) => ({
    login: null,
    message: Json.parse(decodeText(body)).text("event")?.slice(0, 100) ?? "",
  }),
  answer: (_, receipt) => answerInJson(receipt, { message: "Received" }, (message) => ({ message })),
  async serve({ message }, host) {
    await host.prompt();
    const response = inbound.answer(message, { kind: "accepted", reservations: [] }, host.now());
    return { response, purpose: "Webhook", outcome: "quiet" };
  },
  addresses: ({ inboundUrl }) =>
    inboundUrl ? [{ label: "Callback URL for a “booking” webhook (optional)", url: inboundUrl }] : [],
};
