import { expect, onTestFinished, test } from "vitest";
import { mailChoices } from "@/server/db/schema/mail";
import { openWorkerSession } from "@/server/worker/worker-session";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { revisionOf } from "@/test/model-channel";
import { sendMorningMail } from "./send-morning-mail";

const base = testRuntime();
const { received, refusing, holding } = testMailbox(base);
const HOUR = 3_600_000;

/** The clock starts at 10:00 UTC, which is 19:00 in Tokyo. */
async function setUp() {
  const desk = await openDesk(base, { timezone: "Asia/Tokyo" });
  async function openWorker() {
    const session = await openWorkerSession(base, new AbortController().signal, () => {}, 60_000);
    onTestFinished(() => session.close());
    return {
      send: () => session.exclusively("morning mail", (signal) => sendMorningMail(desk.runtime, signal)),
      die: () => session.close(),
    };
  }
  return {
    ...desk,
    openWorker,
    send: async () => (await openWorker()).send(),
    async reader(role, morningAt) {
      const { api, caller } = await desk.as(role);
      const choose = (more) =>
        api.problems.setMailChoices({ property: desk.property, bookings: false, problems: false, ...more });
      await choose({ morningAt });
      const { email } = caller.user;
      return {
        choose,
        email,
        inbox: () => received.filter(({ to }) => to === email).map(({ text }) => text),
      };
    },
  };
}

test("it goes once a day at the hotel's time, whoever else is sending", async () => {
  const { reader, send, clock } = await setUp();
  const [early, late, never] = [
    await reader("desk", "07:00"),
    await reader("admin", "08:30"),
    await reader("admin", null),
  ];
  const counts = () => [early, late, never].map(({ inbox }) => inbox().length);
  await send();
  clock.advance(12 * HOUR - 60_000);
  await send();
  expect(counts()).toEqual([0, 0, 0]);

  clock.advance(60_000);
  await Promise.all([send(), send(), send()]);
  expect(counts()).toEqual([1, 0, 0]);
  await early.choose({ morningAt: "08:00" });
  await late.choose({ bookings: true });
  clock.advance(3 * HOUR);
  await send();
  expect(counts()).toEqual([1, 1, 0]);

  await late.choose({ morningAt: null });
  clock.advance(24 * HOUR);
  await send();
  expect(counts()).toEqual([2, 1, 0]);
});

test("a mail that is refused is tried again", async () => {
  const { reader, send, clock } = await setUp();
  const { email, inbox } = await reader("desk", "07:00");
  refusing.add(email);
  clock.advance(12 * HOUR);
  await send();
  refusing.delete(email);
  clock.advance(60_000);
  await send();
  await send();
  expect(inbox()).toHaveLength(1);
});

test("a mail that a worker was sending when it died is sent by another", async () => {
  const { reader, send, openWorker, clock } = await setUp();
  const { email, inbox } = await reader("desk", "07:00");
  clock.advance(12 * HOUR);
  const first = await openWorker();
  const held = new Promise((resolve) => holding.set(email, resolve));
  const sending = first.send().catch(() => {});
  const refuse = await held;
  await send();
  expect(inbox()).toHaveLength(0);

  await first.die();
  await expect.poll(() => send().then(() => inbox().length)).toBe(1);
  refuse();
  await sending;
  clock.advance(HOUR);
  await send();
  expect(inbox()).toHaveLength(1);
});

test("a mail that went just before a crash comes again with the same Message-ID", async () => {
  const { reader, send, clock, runtime } = await setUp();
  const { inbox } = await reader("desk", "07:00");
  clock.advance(12 * HOUR);
  await send();
  await runtime.db.update(mailChoices).set({ morningDoneOn: null });
  await send();
  clock.advance(24 * HOUR);
  await send();
  const [first, repeat, next] = inbox().map((text) => /^Message-ID:\s*(<.+>)/m.exec(text)[1]);
  expect(repeat).toBe(first);
  expect(next).not.toBe(first);
});

test("it tells the day, and names no guest to a role that sees none", async () => {
  const { reader, send, clock, book, deliver } = await setUp();
  const [desk, revenue] = [await reader("desk", "07:00"), await reader("revenue", "07:00")];
  await book([stayOf(1, 3)], {
    externalId: "IN",
    guestName: "Bo Sample",
    prepaid: "50",
    arrivalTime: "15:00",
    meals: "half-board",
  });
  await book([stayOf(0, 1)], { externalId: "OUT", guestName: "Cleo Specimen" });
  const virtualCard = { balance: 24_000, currency: "EUR", chargeableFrom: day(1), expiresOn: day(5) };
  await deliver(revisionOf("CARD", 1, 2, { collectedBy: "channel", virtualCard }));
  clock.advance(12 * HOUR);
  await send();

  const [text] = desk.inbox();
  for (const line of [
    "Subject: Test Hotel today: 2 arrivals, 1 departure",
    "5 March 2030 at Test Hotel. 2 rooms are booked for tonight.",
    "Meals a day: 2 for breakfast, 2 for dinner.",
    "- Bo Sample, Direct IN, 1 room, at 15:00, collect 150.00 EUR",
    "- Ada Example, model CARD, 1 room, nothing to collect",
    "- Cleo Specimen, Direct OUT, 1 room",
    "- Ada Example, model CARD, charge 240.00 EUR, expires on 9 March 2030",
  ])
    expect(text).toContain(line);
  expect(revenue.inbox()[0]).toContain("- Direct IN, 1 room, at 15:00");
  expect(revenue.inbox()[0]).not.toMatch(/Sample|Specimen|Ada/);
});
