import { expect, test } from "vitest";
import { guestPages } from "@/server/routers/guest-router";
import { openBookingPage, stay } from "@/test/booking-page";
import { day, testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { endHolds } from "../end-holds";

const base = testRuntime();
const mailbox = testMailbox(base);

const OPTIONS = [
  { roomType: "DBL", ratePlan: "BAR" },
  { roomType: "DBL", ratePlan: "NRF" },
];

/** One double is left, and the page would add a tenth to its price. */
async function openWithOffer(more = {}) {
  const hotel = await openBookingPage(base, { markup: { percent: 10 } });
  const { api, property, guest } = hotel;
  await hotel.set("DBL", 10, 11, { inventory: 1 });
  const input = {
    property,
    checkIn: day(10),
    checkOut: day(12),
    adults: 2,
    options: OPTIONS,
    guestName: "Ada",
    days: 2,
  };
  const sent = await api.direct.sendOffer({ ...input, ...more });
  const open = () =>
    guestPages.offer(guest().visitor, property, new URLSearchParams({ link: sent.url.split("/").at(-1) }));
  const left = async () => (await hotel.read("DBL", 10, 11)).available;
  return { ...hotel, input, sent, open, left };
}

test("an offer holds one room and its prices, and books once", async () => {
  const { api, property, set, guest, sent, open, left, reservations } = await openWithOffer({
    hold: true,
    email: "ada@example.test",
  });
  expect(mailbox.received.at(-1).text).toContain(sent.url);
  expect([await left(), (await guest().search()).offered.found]).toEqual([[0, 0], false]);
  await set("DBL/BAR", 10, 11, { price: "500", minStayArrival: 7 });

  const { options } = (await open()).open;
  expect(options.map(({ bill }) => bill.total)).toEqual(["€200.00", "€180.00"]);
  const answers = await Promise.all(options.map(({ selection }) => guest().book(selection)));
  expect(answers.map(({ kind }) => kind).sort()).toEqual(["gone", "placed"]);
  const [booked, ...others] = await reservations();
  expect([others, await left()]).toEqual([[], [0, 0]]);
  expect(booked.total).toBe(answers[0].kind === "placed" ? "200.00" : "180.00");
  expect(await open()).toMatchObject({ state: "booked", bookingLink: answers.find(({ link }) => link).link });
  expect((await api.direct.offers({ property })).items).toMatchObject([
    { reservationId: booked.id, holds: false },
  ]);
  await expect(api.direct.withdrawOffer({ property, id: sent.id })).rejects.toThrow("accepted");
});

test("its link buys nothing but what was offered", async () => {
  const { guest, open } = await openWithOffer();
  const { selection } = (await open()).open.options[0];
  for (const other of [{ checkOut: day(14) }, { rooms: [...selection.rooms, ...selection.rooms] }])
    expect((await guest().book({ ...selection, ...other })).kind).toBe("gone");
});

test("without a hold, somebody else can take the room", async () => {
  const { guest, open } = await openWithOffer();
  await guest().book(stay());
  expect((await open()).open.options.map(({ selection }) => selection)).toEqual([null, null]);
});

test.each(["expires", "is withdrawn"])(
  "once it %s, the room is back and the form books nothing",
  async (end) => {
    const { api, property, runtime, clock, guest, sent, open, left } = await openWithOffer({ hold: true });
    const visitor = guest();
    const form = await visitor.fill((await open()).open.options[0].selection);
    if (end === "expires") clock.advance(2 * 86_400_000);
    else for (const _ of [1, 2]) await api.direct.withdrawOffer({ property, id: sent.id });
    await endHolds(runtime);
    expect([await left(), (await open()).state, (await visitor.calls.order(form)).kind]).toEqual([
      [1, 1],
      "over",
      "gone",
    ]);
  },
);

test("the desk offers the price that it saw, and only a manager a special one", async () => {
  const { as, input } = await openWithOffer();
  const send = async (role, option) =>
    (await as(role)).api.direct.sendOffer({ ...input, options: [{ ...OPTIONS[0], ...option }] });
  await expect(send("desk", { expectedTotal: "190" })).rejects.toThrow("200.00");
  await expect(send("desk", { nightlyPrice: "80" })).rejects.toThrow("may not");
  await send("manager", { nightlyPrice: "80", expectedTotal: "160" });
});
