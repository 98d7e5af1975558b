import { sumBy } from "es-toolkit";
import type { PaymentRule } from "@/domain/direct/payment";
import { paymentSettings } from "@/domain/direct/payment-setup";
import { guestPaths } from "@/domain/direct/selection";
import { msg } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { PlanTerms } from "@/domain/plan-terms";
import { pricedStays } from "@/domain/reservations/agreed-terms";
import type { Revision } from "@/domain/reservations/revision";
import { depositDue } from "@/domain/selling/terms-of-stay";
import { type Database, only } from "@/server/db/database";
import { payments } from "@/server/db/schema/payments";
import type { Order } from "@/server/store/orders";
import { chargeableIn } from "@/server/stripe/amounts";
import { describeDates } from "../describe-bill";
import type { PageSetup } from "../page-setup";
import type { Visitor } from "../visitor";
import { accountOf, type Opening } from "./link-stripe";

/**
 * Stripe wants half an hour at least, also of a request that is repeated at the end of the hold.
 * We end the session ourselves with the hold.
 */
export const SESSION_MS = 60 * 60_000;

/** `terms` are by stay. */
export function depositOf(booking: Revision, terms: (PlanTerms | null | undefined)[]): Minor {
  return sumBy(pricedStays(booking), (stay, index) => depositDue(terms[index]?.deposit ?? null, stay) ?? 0);
}

export function paymentRuleOf({ connection, terms }: PageSetup, draft: Revision): PaymentRule {
  const stated = draft.stays.map((stay) => stay.terms);
  return {
    mode: paymentSettings.parse(connection.settings).payment,
    deposit: depositOf(draft, stated),
    ...chargeableIn(draft.currency ?? terms.currency),
  };
}

/** Records what Stripe is to be asked for. It is asked after the commit, since nobody may wait for it under the lock. */
export async function openPayment(
  visitor: Visitor,
  tx: Database,
  { property, connection, terms }: PageSetup,
  { order, draft, link }: { order: Order; draft: Revision; link: string },
): Promise<void> {
  const { wording, cipher, bookingUrl } = visitor;
  const price = { amount: order.due, currency: draft.currency ?? terms.currency };
  const opening: Opening = {
    account: accountOf(visitor, connection),
    request: {
      ...{ ...price, orderId: order.id, connectionId: connection.id, email: draft.guest?.email },
      title: wording.say(msg("book.paymentFor", { hotel: property.name })),
      description: wording.say(msg("bookMail.dates", describeDates(wording, only(draft.stays.slice(0, 1))))),
      returnUrl: bookingUrl + guestPaths(property.code).booking(link),
      expiresAt: Math.floor((order.createdAt.getTime() + SESSION_MS) / 1000),
    },
  };
  await tx.insert(payments).values({
    ...{ ...price, orderId: order.id, state: "open", checkAt: order.createdAt },
    opening: cipher.encrypt(JSON.stringify(opening)),
  });
}
