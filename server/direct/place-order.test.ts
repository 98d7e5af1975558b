import ICAL from "ical.js";
import { expect, test } from "vitest";
import { bookingPages } from "@/server/db/schema/direct";
import { DOUBLE, openBookingPage, SINGLE, stay } from "@/test/booking-page";
import { day, testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { getCalendarEntry } from "./calendar-entry";
import { sendGuestMail } from "./send-guest-mail";

const base = testRuntime();
const mailbox = testMailbox(base);
const mailsTo = (address: string) =>
  mailbox.received.filter(({ to }) => to === address).map(({ text }) => text);

test("two rooms and parking become one reservation, whose rooms are off sale", async () => {
  const { api, property, propertyId, runtime, guest, read, reservations } = await openBookingPage(base);
  const parking = { id: "p", names: { en: "Parking" }, amount: 1200, basis: "night", most: 2 };
  await runtime.db.insert(bookingPages).values({ propertyId, extras: [parking] });
  const visitor = guest();
  await expect(visitor.book(stay(), { extras: { p: 3 } })).rejects.toThrow("2 times at most");
  const typed = { extras: { p: 2 }, arrivalTime: "18:30", requests: "Card 4111 1111 1111 1111" };
  const { link } = await visitor.book(stay(DOUBLE, SINGLE), typed);

  expect((await visitor.open(link)).booking).toMatchObject({
    status: "confirmed",
    bill: { onTop: [{ name: "2 × Parking", amount: "€48.00" }], total: "€368.00" },
    atHotel: "€368.00",
  });
  const [{ id }] = await reservations();
  const booked = await api.reservations.get({ property, id });
  expect(booked).toMatchObject({
    total: "320.00",
    arrivalTime: "18:30",
    problems: [],
    stays: [
      { roomType: "DBL", ratePlan: "BAR" },
      { roomType: "SGL", ratePlan: "BAR" },
    ],
  });
  expect(JSON.stringify(booked)).not.toContain("4111 1111");
  expect((await read("DBL", 11, 12)).available).toEqual([4, 5]);

  // Three nights of the double alone, and of both cars.
  await api.reservations.change({
    property,
    id,
    stays: [{ ...DOUBLE, checkIn: day(10), checkOut: day(13) }],
  });
  expect((await visitor.open(link)).booking).toMatchObject({
    bill: { onTop: [{ amount: "€72.00" }] },
    atHotel: "€372.00",
  });
});

test("a double tap, and the same details in a form that was loaded again, book once", async () => {
  const { guest, reservations } = await openBookingPage(base);
  const visitor = guest();
  const form = await visitor.fill();
  const [first, second] = await Promise.all([visitor.calls.order(form), visitor.calls.order(form)]);
  expect(second).toEqual(first);
  expect(await visitor.book()).toEqual({ ...first, repeated: true });
  expect(await reservations()).toHaveLength(1);
  // Somebody else who knows the guest's details is not given their link.
  expect((await guest().book(stay(), { name: form.name, email: form.email })).link).not.toBe(first.link);
});

test("a new price or new terms are shown, and booked only once they are agreed to", async () => {
  const { api, property, set, guest, reservations } = await openBookingPage(base);
  const { calls, fill } = guest();
  const form = await fill();
  await set("DBL/BAR", 10, 10, { price: "130" });
  const dearer = await calls.order(form);
  expect(dearer).toMatchObject({ kind: "changed", draft: { bill: { total: "€230.00" } } });
  await api.catalog.updateRatePlan({ property, ratePlan: "BAR", cancellation: { refundable: false } });
  const stricter = await calls.order({ ...form, agreement: dearer.draft.agreement });
  expect(stricter.draft.bill.rooms[0].terms).toEqual(["Not refundable."]);
  expect(await reservations()).toEqual([]);
  await calls.order({ ...form, agreement: stricter.draft.agreement });
  expect(await reservations()).toMatchObject([{ total: "230.00" }]);
});

test("of twenty guests who want the last room, one gets it", async () => {
  const { set, guest, reservations, problems } = await openBookingPage(base);
  await set("DBL", 10, 11, { inventory: 1 });
  const guests = Array.from({ length: 20 }, () => guest());
  const forms = await Promise.all(guests.map(({ fill }) => fill()));
  const answers = await Promise.all(guests.map(({ calls }, index) => calls.order(forms[index])));
  expect(answers.map(({ kind }) => kind).sort()).toEqual([...Array(19).fill("gone"), "placed"]);
  expect(await reservations()).toHaveLength(1);
  expect((await problems()).filter(({ kind }) => kind === "overbooking")).toEqual([]);
});

test("a guest cancels for the fee that they saw, under the terms that they booked", async () => {
  const { api, property, clock, guest, read } = await openBookingPage(base);
  const plan = { property, ratePlan: "BAR" };
  await api.catalog.updateRatePlan({ ...plan, cancellation: { freeUntilDays: 7, penaltyNights: 1 } });
  const { book, open, calls } = guest();
  const { link } = await book();
  await api.catalog.updateRatePlan({ ...plan, cancellation: { refundable: false } });
  expect((await open(link)).booking.fee.amount).toBe(0);

  clock.advance(4 * 86_400_000);
  await expect(calls.cancel({ property, link, fee: 0 })).rejects.toThrow("has changed");
  for (const _ of [1, 2]) await calls.cancel({ property, link, fee: 10_000 });
  expect((await open(link)).booking).toMatchObject({
    status: "cancelled",
    fee: { text: "€100.00" },
    atHotel: null,
  });
  expect((await read("DBL", 10, 10)).available).toEqual([5]);
});

test("a link works for its own hotel alone, and not after the day of arrival to cancel", async () => {
  const [here, there] = [await openBookingPage(base), await openBookingPage(base)];
  const { link } = await here.guest().book();
  await expect(there.guest().open(link)).rejects.toThrow("no booking at this address");
  await expect(here.guest().open(link.slice(1))).rejects.toThrow("no booking at this address");
  here.clock.advance(11 * 86_400_000);
  const late = here.guest().calls.cancel({ property: here.property, link, fee: null });
  await expect(late).rejects.toThrow("no longer be cancelled");
});

test("the guest is mailed once for each piece of news, with none of the words that they typed", async () => {
  const { api, property, runtime, guest, reservations } = await openBookingPage(base);
  const email = "news@example.test";
  const { link } = await guest().book(stay(), {
    email,
    name: "Cheap Pills",
    requests: "Visit pills.example",
  });
  for (const _ of [1, 2]) await sendGuestMail(runtime);
  const [{ id, externalId }] = await reservations();
  expect(mailsTo(email)).toHaveLength(1);
  for (const part of [externalId, `/book/${property}/booking/${link}`, "stay.ics"])
    expect(mailsTo(email)[0]).toContain(part);
  expect(mailsTo(email)[0]).not.toMatch(/pills/i);

  for (const change of [{ phone: "123" }, { stays: [{ ...DOUBLE, checkIn: day(10), checkOut: day(13) }] }]) {
    await api.reservations.change({ property, id, ...change });
    await sendGuestMail(runtime);
  }
  await api.reservations.cancel({ property, id });
  await sendGuestMail(runtime);
  expect(mailsTo(email).map((text) => /Subject: Your booking at Test Hotel (.*)\(/.exec(text)[1])).toEqual([
    "",
    "has changed ",
    "is cancelled ",
  ]);
});

test("a mail that keeps failing becomes a problem", async () => {
  const { runtime, clock, guest, problems } = await openBookingPage(base);
  mailbox.refusing.add("gone@example.test");
  await guest().book(stay(), { email: "gone@example.test" });
  for (let tries = 0; tries < 8; tries++) {
    await sendGuestMail(runtime);
    clock.advance(2 * 3_600_000);
  }
  expect(await problems()).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining("could not be sent") }),
  );
});

test("the calendar entry runs from arrival to the end of the day of departure", async () => {
  const { property, guest } = await openBookingPage(base);
  const { book, visitor } = guest();
  const text = await getCalendarEntry(visitor, property, (await book()).link);
  const event = new ICAL.Event(ICAL.Component.fromString(text).getFirstSubcomponent("vevent"));
  expect([event.summary, `${event.startDate}`, `${event.endDate}`]).toEqual(["Test Hotel", day(10), day(13)]);
});

test("one visitor, one address and all together can book only so much for nothing, and the hotel is told", async () => {
  const { guest, problems } = await openBookingPage(base);
  const night = (offset: number) => ({ ...stay(), checkIn: day(offset), checkOut: day(offset + 1) });
  const greedy = guest();
  for (let n = 0; n < 6; n++) await greedy.book(night(n), { email: `${n}@example.test` });
  await expect(greedy.book(night(6))).rejects.toThrow("contact us");
  for (let n = 6; n < 12; n++) await guest().book(night(n), { email: "victim@example.test" });
  await expect(guest().book(night(12), { email: "Victim@example.test" })).rejects.toThrow("contact us");
  for (let n = 12; n < 20; n++) await guest().book(night(n));
  await expect(guest().book(night(20))).rejects.toThrow("contact us");
  const told = (await problems()).filter(({ kind }) => kind === "booking-page");
  expect(told.map(({ urgent }) => urgent).sort()).toEqual([false, true]);
});

test("a booking is never taken for one from a file, however alike they are", async () => {
  const { api, property, guest, reservations } = await openBookingPage(base);
  const csv = `Reference,Guest,Room type,Check-in,Check-out,Adults\n,Ada Example,DBL,${day(10)},${day(12)},2\n`;
  await api.reservations.import({ property, file: Buffer.from(csv).toString("base64") });
  await guest().book(stay(), { name: "Ada Example" });
  expect(await reservations()).toHaveLength(2);
});
