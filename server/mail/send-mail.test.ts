import { expect, test } from "vitest";
import { applyMessage, storeMessage } from "@/server/reservations/ingest/apply-message";
import { openHotel, testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { connect, modelChannel, revisionOf } from "@/test/model-channel";
import { sendQueuedMail } from "./send-mail";

const base = testRuntime();
const { received, refusing } = testMailbox(base);

async function setUp() {
  const channel = modelChannel("model");
  const hotel = await openHotel(base, { horizon: 5, connectors: [channel.connector] });
  const { runtime, property } = hotel;
  const link = await connect(hotel, channel);
  return {
    ...hotel,
    send: () => sendQueuedMail(runtime),
    deliver: async (...revisions) =>
      applyMessage(
        runtime,
        await storeMessage(runtime.db, link.id, JSON.stringify(revisions), runtime.now()),
      ),
    async reader(role, choices) {
      const { api, caller } = await hotel.as(role);
      await api.problems.setMailChoices({ property, bookings: false, problems: false, ...choices });
      const { email } = caller.user;
      return { api, email, inbox: () => received.filter(({ to }) => to === email).map(({ text }) => text) };
    },
  };
}

test("each person gets what they chose, once, in one mail, and the revenue role no guest", async () => {
  const { reader, deliver, send, set } = await setUp();
  const [manager, revenue, admin, viewer] = [
    await reader("manager", { bookings: true, problems: true }),
    await reader("revenue", { bookings: true }),
    await reader("admin", { problems: true }),
    await reader("viewer", {}),
  ];
  await set("DBL", 1, 1, { inventory: 1 });
  await deliver(revisionOf("A", 1, 2), revisionOf("B", 1, 2));
  await send();
  await deliver(revisionOf("A", 1, 2), revisionOf("B", 1, 3, { kind: "modified" }));
  await send();

  expect(manager.inbox()).toEqual([
    expect.stringContaining("Subject: Test Hotel: 1 urgent problem and 2 new bookings"),
  ]);
  expect(manager.inbox()[0]).toContain("model A, Ada Example, 5 March 2030 to 6 March 2030, 240.00 EUR");
  expect(revenue.inbox()).toEqual([expect.stringContaining("model A, 5 March 2030")]);
  expect(revenue.inbox()[0]).not.toContain("Ada");
  expect(admin.inbox()).toEqual([
    expect.stringContaining("Double is overbooked on 5 March 2030 by booking B."),
  ]);
  expect(viewer.inbox()).toEqual([]);
});

test("a booking goes by the site that it was made on, and the mail links to its own settings", async () => {
  const { reader, deliver, send, property } = await setUp();
  const manager = await reader("manager", { bookings: true });
  await deliver(revisionOf("A", 1, 2, { source: "Expedia" }));
  await send();
  expect(manager.inbox()[0]).toContain("Expedia A, Ada Example");
  expect(manager.inbox()[0]).toContain(`/p/${property}/settings/email`);
});

test("a refused mail waits and goes later, and holds up no other", async () => {
  const { property, reader, deliver, send, clock } = await setUp();
  const [first, second] = [
    await reader("manager", { bookings: true }),
    await reader("manager", { bookings: true }),
  ];
  refusing.add(first.email);
  await deliver(revisionOf("A", 1, 2));
  await send();
  refusing.clear();
  await send();
  expect([first.inbox().length, second.inbox().length]).toEqual([0, 1]);
  expect(await first.api.problems.mailChoices({ property })).toMatchObject({ failing: true });

  clock.advance(30_000);
  await send();
  expect(first.inbox()).toHaveLength(1);
  expect(await first.api.problems.mailChoices({ property })).toMatchObject({ failing: false });
});

test("nothing goes for a problem that has closed, nor to someone who has been removed", async () => {
  const { api, property, reader, deliver, send, set } = await setUp();
  const [staying, leaving] = [
    await reader("manager", { problems: true }),
    await reader("manager", { bookings: true }),
  ];
  await set("DBL", 1, 1, { inventory: 0 });
  await deliver(revisionOf("A", 1, 2));
  await set("DBL", 1, 1, { inventory: 1 });
  await api.access.setMember({ property, email: leaving.email, role: null });
  await send();
  expect([...staying.inbox(), ...leaving.inbox()]).toEqual([]);
});

test("a guest's name stays on its line", async () => {
  const { reader, deliver, send } = await setUp();
  const manager = await reader("manager", { bookings: true });
  await deliver(revisionOf("A", 1, 2, { guest: { name: "Ada\r\n.\r\nBcc: other@example.test" } }));
  await send();
  expect(manager.inbox()).toEqual([
    expect.stringContaining("model A, Ada . Bcc: other@example.test, 5 March"),
  ]);
});
