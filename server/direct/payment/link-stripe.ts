import { isEqual, uniqWith } from "es-toolkit";
import { type StripeKeys, stripeKeys } from "@/domain/direct/payment-setup";
import { createHttp } from "@/server/channels/http";
import { logExchange } from "@/server/connections/log-exchange";
import type { Runtime } from "@/server/runtime";
import { type Connection, findConnection } from "@/server/store/connection-rows";
import type { StripeAccount, StripeLink } from "@/server/stripe/call-stripe";
import type { SessionRequest } from "@/server/stripe/sessions";
import type { Payment } from "./payment-rows";

/** A guest may be waiting for the answer. */
const TIMEOUT_MS = 10_000;

export interface Opening {
  account: StripeAccount | null;
  request: SessionRequest;
}

export function keysOf({ cipher }: Runtime, { credentials }: Connection): StripeKeys {
  return stripeKeys.parse(JSON.parse(cipher.decrypt(credentials) ?? "{}"));
}

export function accountOf(runtime: Runtime, connection: Connection): StripeAccount | null {
  const { secretKey } = keysOf(runtime, connection);
  return secretKey ? { secretKey, endpoint: connection.endpoint } : null;
}

export function openingOf({ cipher }: Runtime, { opening }: Payment): Opening | null {
  return JSON.parse((opening && cipher.decrypt(opening)) ?? "null");
}

/** With the key that the payment was opened under, and should that have been withdrawn, the hotel's present one. */
export async function linkStripe(runtime: Runtime, payment: Payment): Promise<StripeLink> {
  const { propertyId, connectionId } = payment.order;
  const connection = await findConnection(runtime.db, propertyId, connectionId);
  const accounts = [openingOf(runtime, payment)?.account, accountOf(runtime, connection)];
  return {
    accounts: uniqWith(
      accounts.flatMap((account) => account ?? []),
      isEqual,
    ),
    http: createHttp({
      privateEndpoints: runtime.privateEndpoints,
      resolve: runtime.resolve,
      timeoutMs: TIMEOUT_MS,
      async onExchange({ method, error, ...exchange }) {
        const worked = exchange.status !== null && exchange.status < 300;
        // An open payment is read every few seconds.
        if (worked && method === "GET") return;
        const outcome = worked ? "ok" : "failed";
        await logExchange(runtime, { ...exchange, connectionId, direction: "out", outcome, note: error });
      },
    }),
  };
}
