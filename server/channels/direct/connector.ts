import { PAGE_CHANNEL } from "@/domain/direct/page";
import {
  type PaymentSettings,
  paymentSettings,
  type StripeKeys,
  stripeKeys,
} from "@/domain/direct/payment-setup";
import { msg } from "@/domain/message";
import { faultAt } from "@/domain/refusal";
import { DIRECT } from "@/domain/reservations/sites";
import type { Connector } from "../connector";
import { statement } from "../contract/statement";

/** The hotel's own booking page. It is sent nothing, since server/direct/ sells straight from the calendar. */
export const direct: Connector<StripeKeys, PaymentSettings> = {
  id: PAGE_CHANNEL,
  name: "Booking page",
  summary: msg("direct.summary"),
  reach: { sites: [DIRECT], access: "anyone", needs: msg("direct.needs") },
  // Payment has a form of its own, so that a hotel that only wants the page is not asked about it.
  credentials: { schema: stripeKeys, form: [] },
  settings: { schema: paymentSettings, form: [] },
  checkDetails: ({ secretKey }, { payment }) =>
    payment === "hotel" || secretKey ? null : faultAt("credentials.secretKey", msg("payment.keyNeeded")),
  needsEndpoint: false,
  checkCode: () => null,
  limits: { horizon: 1100, timeoutMs: 20_000, minGapMs: 0 },
  bookingPage: true,
  takesContent: true,
  promotions: { whyNot: ({ countries }) => (countries.length > 0 ? statement("direct.noCountries") : null) },
  losses: () => [],
};
