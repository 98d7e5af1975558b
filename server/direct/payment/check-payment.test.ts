import { eq } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { orders } from "@/server/db/schema/direct";
import { payments } from "@/server/db/schema/payments";
import { DOUBLE, stay } from "@/test/booking-page";
import { day, testRuntime } from "@/test/hotel";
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

const sellAtDesk = ({ api, property }, more = {}) =>
  api.reservations.create({
    ...{ property, guestName: "Walk-in", ...more },
    stays: [{ ...DOUBLE, checkIn: day(10), checkOut: day(12) }],
  });

test("a deposit holds the room, and books it once on the guest's return", async () => {
  const { order, available, reservations, api, property, connection } = await openPayingPage(base, "deposit");
  const guest = await order();
  expect(guest.session).toMatchObject({ amount_total: 6000, currency: "eur" });
  expect((await guest.open()).unbooked).toMatchObject({
    ...{ stage: "waiting", amount: "€60.00", minutesLeft: 20, payUrl: guest.payUrl },
  });
  expect([await available(), await reservations()]).toEqual([4, []]);

  const paid = await fetch(guest.payUrl, { method: "POST", redirect: "manual" });
  expect(paid.headers.get("location")).toBe(`http://127.0.0.1/book/${property}/booking/${guest.link}?paid`);
  const [{ booking }] = await Promise.all([guest.open(), guest.open(), guest.open()]);
  expect(booking).toMatchObject({ status: "confirmed", paid: "€60.00", atHotel: "€140.00", deposit: null });
  expect(await reservations()).toMatchObject([{ prepaid: "60.00", toCollect: "140.00" }]);
  expect(await available()).toBe(4);
  const seen = [
    await api.connections.get({ property, id: connection }),
    await api.payments.setup({ property }),
  ];
  const logged = await base.db.execute("select * from exchanges");
  expect(JSON.stringify([seen, logged])).not.toMatch(new RegExp(`sk_test|whsec|${guest.link}|@example`));
});

test("a paying mode needs a key, and without one the page says that the hotel asks for the deposit", async () => {
  const { setUp, guest, stripe } = await openPayingPage(base);
  await expect(setUp({ credentials: { secretKey: null } })).rejects.toThrow("only with a secret key");
  await expect(setUp({ credentials: { secretKey: "pk_test_1" } })).rejects.toThrow("starts with sk_");
  const visitor = guest();
  const form = await visitor.fill();
  await setUp({ credentials: { secretKey: null }, settings: { payment: "hotel" } });
  expect((await visitor.calls.order(form)).kind).toBe("changed");

  const { booking } = await visitor.open((await visitor.book()).link);
  expect(booking).toMatchObject({ status: "confirmed", paid: null, deposit: "€60.00" });
  expect(booking.bill.rooms[0].terms[0]).toMatch(/ Deposit: 30% of the price\.$/);
  expect(stripe.state.sessions).toEqual([]);
});

test("a double tap opens one payment, and a visitor holds two bookings at most", async () => {
  const { guest, stripe, available } = await openPayingPage(base);
  const visitor = guest();
  const form = await visitor.fill();
  const [first, second] = await Promise.all([visitor.calls.order(form), visitor.calls.order(form)]);
  expect(second).toEqual(first);
  expect([stripe.state.sessions.length, await available()]).toEqual([1, 4]);
  await visitor.book(stay(), { name: "Second" });
  await expect(visitor.book(stay(), { name: "Third" })).rejects.toThrow("cannot take this booking online");
});

test("giving up, or running out of time, frees the room and ends Stripe's page", async () => {
  const { order, work, available } = await openPayingPage(base);
  const [leaving, slow] = [await order(), await order()];
  await leaving.giveUp();
  expect([await available(), leaving.pay()]).toEqual([4, false]);
  await work(20 * MINUTE - 1);
  expect(await available()).toBe(4);
  await work(1);
  expect([await available(), slow.pay()]).toEqual([5, false]);
  expect((await slow.open()).unbooked).toMatchObject({ stage: "lapsed", payUrl: null });
});

test("webhooks may repeat and come out of order, and one that is not signed changes nothing", async () => {
  const { order, stripe, reservations, clock } = await openPayingPage(base);
  const guest = await order();
  guest.pay({ payment_status: "unpaid" });
  expect([await stripe.send(stripe.events[0]), await reservations()]).toEqual([200, []]);
  expect((await guest.open()).unbooked.stage).toBe("confirming");

  stripe.confirm(guest.session);
  const [completed, succeeded] = stripe.events;
  stripe.webhook.secret = "whsec_other";
  expect([await stripe.send(succeeded), await reservations()]).toEqual([400, []]);
  stripe.webhook.secret = "whsec_hush";
  clock.advance(MINUTE);
  const events = [succeeded, completed, succeeded];
  expect(await Promise.all(events.map((event) => stripe.send(event)))).toEqual([200, 200, 200]);
  expect(await reservations()).toMatchObject([{ status: "confirmed", prepaid: "200.00" }]);
});

test("with no webhook and no return, the worker books it, even after being away for longer than the hold", async () => {
  const { order, work, set, reservations, refunded } = await openPayingPage(base);
  await set("DBL", 10, 11, { inventory: 1 });
  (await order()).pay();
  await work(90 * MINUTE);
  expect([await reservations(), refunded()]).toMatchObject([[{ prepaid: "200.00" }], []]);
});

test("a payment that is learnt of after the hold is booked if the room is free, and else refunded", async () => {
  const hotel = await openPayingPage(base);
  const { order, work, stripe, set, available, refunded, messages } = hotel;
  await set("DBL", 10, 11, { inventory: 2 });
  const guests = [await order(), await order()];
  stripe.fault = "down";
  for (const guest of guests) guest.pay();
  await work(21 * MINUTE);
  expect([await available(), (await guests[0].open()).unbooked.stage]).toEqual([2, "unsure"]);

  await sellAtDesk(hotel);
  stripe.fault = null;
  expect((await guests[0].open()).booking.status).toBe("confirmed");
  await work(MINUTE);
  expect((await guests[1].open()).unbooked).toMatchObject({
    stage: "refunded",
    refunds: [expect.stringContaining("We have refunded €200.00")],
  });
  expect([await available(), refunded()]).toEqual([0, [20000]]);
  expect(await messages()).toEqual([
    expect.stringContaining("paid 200.00 EUR for rooms that were no longer free"),
  ]);
});

test("a guest whose payment made no booking is mailed once, and one who gave up is not", async () => {
  const { order, work, set, runtime, property } = await openPayingPage(base);
  const guest = await order(stay(), { email: "refunded@example.test", name: "Cheap Pills" });
  await (await order(stay(), { email: "gave-up@example.test" })).giveUp();
  await set("DBL", 10, 10, { closed: true });
  guest.pay();
  await guest.open();
  for (const _ of [1, 2]) await work(MINUTE).then(() => sendGuestMail(runtime));

  const mails = mailbox.received.filter(({ to }) => /^(refunded|gave-up)@/.test(to));
  expect(mails.map(({ to }) => to)).toEqual(["refunded@example.test"]);
  for (const part of [
    "Subject: Sorry: we could not book this",
    "We have refunded =E2=82=AC200.00",
    `/book/${property}/booking/${guest.link}`,
  ])
    expect(mails[0].text).toContain(part);
  expect(mails[0].text).not.toMatch(/pills|stay\.ics/i);
});

test("a held room that was sold over the hold is refunded, not overbooked", async () => {
  const hotel = await openPayingPage(base);
  await hotel.set("DBL", 10, 11, { inventory: 1 });
  const guest = await hotel.order();
  await sellAtDesk(hotel, { override: { why: "They are here." } });
  guest.pay();
  expect((await guest.open()).unbooked.stage).toBe("refunded");
  expect((await hotel.problems()).map(({ kind }) => kind)).not.toContain("overbooking");
});

test.each([{ amount_total: 19999 }, { currency: "usd" }])(
  "a payment of %o books nothing",
  async (outcome) => {
    const { order, available, refunded, messages } = await openPayingPage(base);
    const guest = await order();
    guest.pay(outcome);
    expect((await guest.open()).booking).toBeNull();
    expect([await available(), refunded()]).toEqual([5, [outcome.amount_total ?? 20000]]);
    expect(await messages()).toEqual([expect.stringContaining("where 200.00 EUR was due")]);
  },
);

test("a session that was made but never stored is found again, though the hotel is renamed meanwhile", async () => {
  const { order, stripe, work, api, property } = await openPayingPage(base);
  stripe.fault = "unheard";
  const guest = await order();
  expect([guest.payUrl, (await guest.open()).unbooked.stage]).toEqual([null, "opening"]);
  await api.catalog.updateProperty({ property, name: "Renamed" });
  stripe.fault = null;
  await work(MINUTE);
  expect(stripe.state.sessions).toHaveLength(1);
  expect((await guest.open()).unbooked.payUrl).toContain(guest.session.id);
});

test("a key that Stripe refuses frees the room and tells the hotel, until a guest can pay again", async () => {
  const { order, stripe, available, messages } = await openPayingPage(base);
  stripe.fault = "key-withdrawn";
  expect((await (await order()).open()).unbooked.stage).toBe("failed");
  expect([await available(), await messages()]).toEqual([5, [expect.stringContaining("key is not valid")]]);
  stripe.fault = null;
  await order();
  expect(await messages()).toEqual([]);
});

test("an open payment outlasts a change of keys and the page's disconnection", async () => {
  const { order, setUp, api, property, connection, work, reservations } = await openPayingPage(base);
  const guest = await order();
  await setUp({ credentials: { secretKey: newKey() } });
  await api.connections.disconnect({ property, id: connection });
  guest.pay();
  await work(MINUTE);
  expect(await reservations()).toMatchObject([{ status: "confirmed" }]);
});

test("money for an order that a restored backup lacks raises a problem", async () => {
  const { order, stripe, propertyId, messages } = await openPayingPage(base);
  (await order()).pay();
  await base.db.delete(orders).where(eq(orders.propertyId, propertyId));
  expect(await stripe.send(stripe.events[0])).toBe(200);
  expect(await messages()).toEqual([expect.stringContaining("has no record of it")]);
});

test.each([
  ["JPY", 200, "200"],
  ["ISK", 20000, "200"],
  ["KWD", 200000, "200.000"],
  ["MGA", 200, "200.00"],
])("200 %s go to Stripe as %i, and back", async (currency, amount, prepaid) => {
  const { paid, reservations, refunded } = await openPayingPage(base, "whole", { currency });
  const guest = await paid();
  expect([guest.session.amount_total, (await reservations())[0].prepaid]).toEqual([amount, prepaid]);
  await guest.cancel(0);
  expect(refunded()).toEqual([amount]);
});

test("what is too small to charge is left for the hotel", async () => {
  const { order, set } = await openPayingPage(base, "deposit");
  await set("DBL/BAR", 10, 11, { price: "0.80" });
  const guest = await order();
  expect([guest.session, (await guest.open()).booking.atHotel]).toEqual([undefined, "€1.60"]);
});
