import { randomBytes } from "node:crypto";
import { jsonReply } from "../core/http";
import type { Refund, Session } from "../core/stripe-state";

export const newId = (prefix: string) => `${prefix}_${randomBytes(12).toString("hex")}`;

export function showSession({ title: _, ...session }: Session, root: string) {
  return {
    ...session,
    object: "checkout.session",
    mode: "payment",
    livemode: false,
    url: session.status === "open" ? `${root}/pay/${session.id}` : null,
    automatic_tax: { enabled: false, status: null },
    custom_fields: [],
    custom_text: {},
    payment_method_types: ["card"],
    shipping_options: [],
  };
}

export function showRefund(refund: Refund) {
  const why = refund.status === "failed" && { failure_reason: "expired_or_canceled_card" };
  return { ...refund, object: "refund", ...why };
}

export function showEvent(type: string, object: object, created: number) {
  return {
    id: newId("evt"),
    object: "event",
    type,
    created,
    livemode: false,
    pending_webhooks: 1,
    data: { object },
  };
}

export function errorReply(status: number, message: string, more: { type?: string; code?: string } = {}) {
  return jsonReply(status, { error: { type: "invalid_request_error", message, ...more } });
}

export const missing = (status: number, id: string) =>
  errorReply(status, `This account has nothing with the id ${id}.`, { code: "resource_missing" });
