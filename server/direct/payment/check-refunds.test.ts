import { beforeEach, expect, test } from "vitest";
import { DAY_MS } from "@/domain/night";
import { payments, refunds } from "@/server/db/schema/payments";
import { stay } from "@/test/booking-page";
import { testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { MINUTE, newKey, openPayingPage } from "@/test/payments";
import { sendGuestMail } from "../send-guest-mail";

const base = testRuntime();
const mailbox = testMailbox(base);
// The worker's round takes in every hotel, and those of earlier tests have lost their stand-in.
beforeEach(() =>
  base.db
    .update(payments)
    .set({ checkAt: null })
    .then(() => {}),
);

test("a late cancellation refunds all but the fee, once, and every page and the mail say so", async () => {
  const { paid, clock, work, refunded, api, runtime, stripe } = await openPayingPage(base);
  const guest = await paid(stay(), { email: "late@example.test" });
  expect((await guest.open()).booking.ifCancelled).toBe("You get €200.00 back on your card.");
  clock.advance(8 * DAY_MS);
  expect((await guest.open()).booking.ifCancelled).toBe("You get €100.00 back on your card.");
  await Promise.all([guest.cancel(10000), guest.cancel(10000), work()]);
  for (const event of stripe.events) await stripe.send(event);
  await work(2 * DAY_MS);

  expect(refunded()).toEqual([10000]);
  const told = "We have refunded €100.00 to your card.";
  expect((await guest.open()).booking).toMatchObject({
    paid: "€200.00",
    refunds: [expect.stringContaining(told)],
  });
  expect(await api.reservations.get(guest.booking)).toMatchObject({ status: "cancelled", prepaid: "100.00" });
  await sendGuestMail(runtime);
  expect(mailbox.received.findLast(({ to }) => to === "late@example.test").text).toContain(
    "We have refunded",
  );
});

test("the desk's cancellation refunds by its moment, however long Stripe is down or its answer is lost", async () => {
  const { paid, work, refunded, api, stripe, messages } = await openPayingPage(base);
  const guest = await paid();
  await api.reservations.cancel(guest.booking);
  expect((await guest.open()).booking.refunds).toEqual(["We are refunding €200.00 to your card."]);
  stripe.fault = "down";
  await work(8 * DAY_MS);
  for (let tries = 0; tries < 5; tries++) await work(10 * MINUTE);
  expect(await messages()).toEqual([expect.stringContaining("has not reached Stripe")]);
  stripe.fault = "unheard";
  await work(10 * MINUTE);
  stripe.fault = null;
  // Stripe has forgotten the idempotency key by now.
  await work(2 * DAY_MS);
  expect([refunded(), await messages()]).toEqual([[20000], []]);
  expect((await guest.open()).booking.fee.amount).toBe(0);
});

test("a deposit that the fee uses up is kept", async () => {
  const { paid, clock, refunded, messages } = await openPayingPage(base, "deposit");
  const guest = await paid();
  clock.advance(8 * DAY_MS);
  await guest.cancel(10000);
  expect((await guest.open()).booking.refunds).toEqual(["The €60.00 that you paid is not refunded."]);
  expect([refunded(), await messages()]).toEqual([[], []]);
});

test("where the terms name no fee the hotel decides, and only a manager refunds", async () => {
  const { paid, api, property, as, work, refunded, messages } = await openPayingPage(base);
  await api.catalog.updateRatePlan({ property, ratePlan: "BAR", cancellation: null });
  const guest = await paid();
  await guest.cancel(null);
  expect([refunded(), await messages()]).toEqual([
    [],
    [expect.stringContaining("do not say what that costs")],
  ]);

  const refund = { ...guest.booking, amount: "150", refundable: "200.00" };
  await expect((await as("desk")).api.payments.refund(refund)).rejects.toMatchObject({ code: "FORBIDDEN" });
  await expect(api.payments.refund({ ...refund, amount: "200.01" })).rejects.toThrow("up to 200.00 EUR");
  await api.payments.refund(refund);
  await expect(api.payments.refund({ ...refund, amount: "50" })).rejects.toThrow("50.00 EUR is left");
  await work();
  expect([refunded(), await messages()]).toEqual([[15000], []]);
  expect((await api.payments.get(guest.booking)).payment).toMatchObject({
    refundable: "50.00",
    refunds: [{ amount: "150.00", reason: "desk", state: "succeeded", author: "admin" }],
  });
});

test.each(["refused", "succeeded"])("a refund that is %s and fails is left to the hotel", async (first) => {
  const { paid, api, stripe, work, messages } = await openPayingPage(base);
  const guest = await paid();
  stripe.refundsAre = first;
  await guest.cancel(0);
  for (const refund of stripe.state.refunds) stripe.endRefund(refund, "failed");
  stripe.refundsAre = "succeeded";
  await work(DAY_MS);
  await work(DAY_MS);
  expect(await messages()).toEqual([expect.stringContaining("A refund of 200.00 EUR has failed")]);
  expect((await guest.open()).booking.refunds).toEqual([expect.stringContaining("did not go through")]);
  expect((await api.reservations.get(guest.booking)).prepaid).toBe("200.00");

  await api.payments.refund({ ...guest.booking, amount: "200" });
  await work();
  expect([await messages(), (await api.reservations.get(guest.booking)).prepaid]).toEqual([[], "0.00"]);
});

test("a booking that is reinstated after its refund is paid at the hotel, and not refunded again", async () => {
  const { paid, api, work, refunded } = await openPayingPage(base);
  const guest = await paid();
  await guest.cancel(0);
  await api.reservations.reinstate(guest.booking);
  await work(MINUTE);
  expect((await guest.open()).booking).toMatchObject({ atHotel: "€200.00", ifCancelled: null });
  await guest.cancel(0);
  expect(refunded()).toEqual([20000]);
});

test("a refund that a restored backup lacks is found at Stripe, and not made again", async () => {
  const { paid, clock, work, refunded, api } = await openPayingPage(base);
  const guest = await paid();
  clock.advance(8 * DAY_MS);
  await guest.cancel(10000);
  await base.db.delete(refunds);
  await base.db.update(payments).set({ decidedFor: null });
  await work(DAY_MS);
  expect(refunded()).toEqual([10000]);
  expect((await api.payments.get(guest.booking)).payment.refunds).toMatchObject([{ reason: "elsewhere" }]);
});

test("a refund waits for the right key, and gives way to one that was made in Stripe meanwhile", async () => {
  const { paid, setUp, work, stripe, refunded, messages } = await openPayingPage(base);
  const guest = await paid();
  await setUp({ credentials: { secretKey: newKey() } });
  await guest.cancel(0);
  stripe.createRefund(new URLSearchParams({ payment_intent: guest.session.payment_intent, amount: "5000" }));
  await setUp({ credentials: { secretKey: stripe.state.key } });
  await work(MINUTE);
  expect([refunded(), await messages()]).toEqual([[5000], [expect.stringContaining("was not sent")]]);
});

test("a refund in Stripe's dashboard comes off what is prepaid, even if Stripe is down just after its webhook", async () => {
  const { paid, work, stripe, api } = await openPayingPage(base);
  const guest = await paid();
  stripe.createRefund(new URLSearchParams({ payment_intent: guest.session.payment_intent, amount: "2500" }));
  stripe.fault = "down";
  expect(await stripe.send(stripe.events.at(-1))).toBe(200);
  stripe.fault = null;
  await work(10 * MINUTE);
  expect(await api.reservations.get(guest.booking)).toMatchObject({ prepaid: "175.00", toCollect: "25.00" });
});
