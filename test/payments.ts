import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { endHolds } from "@/server/direct/end-holds";
import { checkDuePayments } from "@/server/direct/payment/check-payment";
import { handleStripeWebhook } from "@/server/routers/guest-handlers";
import type { Runtime } from "@/server/runtime";
import { startSandbox } from "@/server/sandbox/start-sandbox";
import { openBookingPage, stay } from "./booking-page";

export const MINUTE = 60_000;
export const newKey = () => `sk_test_${randomUUID().replaceAll("-", "")}`;

/**
 * The hotel of `openBookingPage`, which takes payment through the stand-in. BAR has a deposit of 30%, is free to
 * cancel until day 7, and then costs a night. Webhooks are held until a test sends them.
 */
export async function openPayingPage(base: Runtime, payment = "whole", hotelOptions = {}) {
  const hotel = await openBookingPage(base, {}, hotelOptions);
  const { api, property, runtime, clock, connection } = hotel;
  const sandbox = await startSandbox({ now: clock.now });
  const receiver = createServer(async (request, response) => {
    const posted = { method: "POST", headers: request.headers, body: await text(request) };
    const answer = await handleStripeWebhook(runtime, new Request(base.url, posted), connection);
    response.writeHead(answer.status).end();
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  onTestFinished(async () => {
    receiver.close().closeAllConnections();
    await sandbox.close();
  });

  const credentials = { secretKey: newKey(), webhookSecret: "whsec_hush" };
  const stripe = sandbox.stripe.account(credentials.secretKey);
  stripe.webhook = { url: `http://127.0.0.1:${receiver.address().port}`, secret: "whsec_hush", held: true };
  const setUp = (changes) => api.connections.update({ property, id: connection, ...changes });
  await setUp({ endpoint: sandbox.stripe.root, credentials, settings: { payment } });
  const terms = { deposit: { percent: 30 }, cancellation: { freeUntilDays: 3, penaltyNights: 1 } };
  await api.catalog.updateRatePlan({ property, ratePlan: "BAR", ...terms });

  /** A guest who has pressed Book. */
  async function order(selection = stay(), typed = {}) {
    const guest = hotel.guest();
    const { link, payUrl } = await guest.book(selection, typed);
    const session = stripe.state.sessions.at(-1);
    return {
      ...{ link, payUrl, session },
      pay: (outcome = {}) => stripe.pay(session.id, outcome),
      open: () => guest.open(link),
      giveUp: () => guest.calls.giveUp({ property, link }),
      cancel: (fee: number | null) => guest.calls.cancel({ property, link, fee }),
    };
  }
  return {
    ...hotel,
    ...{ sandbox, stripe, setUp, order },
    /** A guest who has paid and is booked. */
    async paid(selection = stay(), typed = {}) {
      const guest = await order(selection, typed);
      guest.pay();
      const { reference } = (await guest.open()).booking;
      const { id } = (await hotel.reservations()).find(({ externalId }) => externalId === reference);
      return { ...guest, booking: { property, id } };
    },
    /** The worker's round, after so much time. */
    async work(ms = 0) {
      clock.advance(ms);
      await endHolds(runtime);
      await checkDuePayments(runtime);
      await endHolds(runtime);
    },
    /** Doubles on day 10. */
    available: async () => (await hotel.read("DBL", 10, 10)).available[0],
    refunded: () => stripe.state.refunds.map(({ amount }) => amount),
    messages: async () =>
      (await hotel.problems()).map(({ message }) => message).filter((text) => !/price/.test(text)),
  };
}
