import { msg } from "@/domain/message";
import { answerInJson } from "../callback";
import type { Inbound } from "../contract/inbound";
import { Json } from "../json";
import { decodeText } from "../xml/decode";
import { isKept, type Settings } from "./account";
import { readNotices, summarizeWebhook } from "./read-webhook";
import { hasSecretHeader } from "./set-up/webhook";

/** Channex does not keep its webhooks in order, so bookings are never taken from one: it starts a poll. */
export const inbound: Inbound<Settings> = {
  signIn: "address",
  open: ({ body }) => ({ login: null, message: summarizeWebhook(decodeText(body)) }),
  answer: (_, receipt) => answerInJson(receipt, { message: "Received" }, (message) => ({ message })),
  async serve({ message, headers }, host) {
    if (!hasSecretHeader(headers, host.terms)) {
      const reason = msg("answer.wrongHeader");
      const response = inbound.answer(message, { kind: "unauthorized", reason }, host.now());
      return { response, purpose: "Webhook", outcome: "refused", note: reason };
    }
    const notices = readNotices(message, host.terms.hotelCode, host.now());
    await host.takeNotices(notices);
    await host.prompt();
    const response = inbound.answer(message, { kind: "accepted", reservations: [] }, host.now());
    if (!Json.parse(message).text("event"))
      return {
        response,
        purpose: "Webhook",
        outcome: "refused",
        note: msg("answer.noEvent"),
      };
    return { response, purpose: "Webhook", outcome: notices.length > 0 ? "ok" : "quiet" };
  },
  addresses: (terms) => {
    const label = msg(isKept(terms) ? "channex.keptWebhookAddress" : "channex.webhookAddress");
    return terms.inboundUrl ? [{ label, url: terms.inboundUrl }] : [];
  },
};
