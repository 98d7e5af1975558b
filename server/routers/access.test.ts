import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { encode } from "next-auth/jwt";
import { expect, test } from "vitest";
import { identifyRequest, sessionCookie } from "@/server/access/session";
import { signInByPassword } from "@/server/access/sign-in";
import { users } from "@/server/db/schema/access";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { connect, modelChannel, revisionOf } from "@/test/model-channel";

const base = testRuntime();

async function setUp() {
  const channel = modelChannel("model");
  const hotel = await openHotel(base, { horizon: 5, connectors: [channel.connector] });
  const link = await connect(hotel, channel);
  channel.sell(revisionOf("A", 1, 2), hotel.clock.now());
  await link.sync();
  return { ...hotel, link, change: await hotel.set("DBL/BAR", 1, 1, { price: "100" }) };
}

const outcome = (call: Promise<unknown>) =>
  call.then(
    () => "OK",
    ({ code }) => code,
  );

test("each role may do what it is for, and no more", async () => {
  const { as, property, link } = await setUp();
  const allowed = {};
  for (const role of ["viewer", "manager", "revenue", "admin"] as const) {
    const { api } = await as(role);
    const deeds = {
      look: () => api.calendar.get({ property, from: day(0), to: day(1) }),
      edit: () =>
        api.calendar.applyChange({
          property,
          edits: [{ roomType: "DBL", from: day(0), to: day(0), set: { closed: true } }],
        }),
      plans: () => api.catalog.createRatePlan({ property, code: role, name: role, roomTypes: ["DBL"] }),
      rooms: () => api.catalog.createRoomType({ property, code: role, name: role, units: 1, maxAdults: 1 }),
      log: () => api.connections.log({ property, id: link.id }),
      sync: () => api.connections.fullSync({ property, id: link.id }),
      people: () => api.access.members({ property }),
      properties: () =>
        api.catalog.createProperty({ code: randomUUID(), name: role, timezone: "UTC", currency: "EUR" }),
    };
    allowed[role] = [];
    for (const [name, deed] of Object.entries(deeds)) {
      const code = await outcome(deed());
      if (code !== "FORBIDDEN") allowed[role].push(code === "OK" ? name : code);
    }
  }
  expect(allowed).toEqual({
    viewer: ["look"],
    manager: ["look", "edit"],
    revenue: ["look", "edit", "plans"],
    admin: ["look", "edit", "plans", "rooms", "log", "sync", "people", "properties"],
  });
});

test("the revenue role gets reservations without their guests", async () => {
  const { as, property } = await setUp();
  const { items } = await (await as("revenue")).api.reservations.list({ property });
  expect(items).toMatchObject([{ externalId: "A", guestName: null }]);
  expect(JSON.stringify(items)).not.toContain("Ada");
});

test("another property's admin reaches nothing here, by our code or by our ids", async () => {
  const ours = await setUp();
  const { api, property } = await setUp();
  const attempts = [
    api.calendar.get({ property: ours.property, from: day(0), to: day(1) }),
    api.reservations.list({ property: ours.property }),
    api.calendar.undo({ property, id: ours.change.id }),
    api.calendar.viewAs({ property, connection: ours.link.id, from: day(0), to: day(1) }),
    api.connections.get({ property, id: ours.link.id }),
    api.connections.log({ property, id: ours.link.id }),
    api.connections.pause({ property, id: ours.link.id }),
    api.connections.setMappings({ property, id: ours.link.id, mappings: [] }),
  ];
  expect(await Promise.all(attempts.map(outcome))).toEqual(attempts.map(() => "NOT_FOUND"));
  expect((await ours.read("DBL/BAR", 1, 1)).price).toEqual(["100.00"]);
  expect((await ours.link.status()).state).toBe("active");
});

test("a password is stored stretched, and a property keeps an admin", async () => {
  const { api, property, caller } = await openHotel(base, { empty: true });
  const account = { name: "New", password: "correct horse" };
  await api.access.setMember({ property, email: "New@example.test", role: "viewer", account });
  expect(
    await signInByPassword(base, { email: " new@EXAMPLE.test", password: "correct horse", code: "" }, ""),
  ).toMatchObject({ name: "New" });
  expect(
    await signInByPassword(base, { email: "new@example.test", password: "wrong horse", code: "" }, ""),
  ).toBeNull();
  const [{ passwordHash }] = await base.db.select().from(users).where(eq(users.name, "New"));
  expect(passwordHash).toMatch(/^scrypt\$32768\$8\$3\$/);

  await expect(api.access.setMember({ property, email: caller.user.email, role: "viewer" })).rejects.toThrow(
    /at least one admin/,
  );
});

test("a session works from our own pages only, and ends with its user; a key ends when revoked", async () => {
  const { api, as, caller } = await openHotel(base, { empty: true });
  const { user } = (await as("viewer")).caller;
  const cookie = `${sessionCookie(base).name}=${await encode({ token: { sub: user.id }, secret: base.sessionKey })}`;
  const who = async (headers) => (await identifyRequest(base, new Headers(headers)))?.id;

  expect(await who({ cookie, "sec-fetch-site": "same-origin" })).toBe(user.id);
  expect(
    await who({
      cookie,
      "sec-fetch-site": "same-site",
      "sec-fetch-mode": "navigate",
      origin: "http://127.0.0.1:1",
    }),
  ).toBeUndefined();
  await base.db.delete(users).where(eq(users.id, user.id));
  expect(await who({ cookie })).toBeUndefined();

  const { id, key } = await api.access.createApiKey({ name: "Tool" });
  expect(await who({ authorization: `Bearer ${key}` })).toBe(caller.user.id);
  await api.access.revokeApiKey({ id });
  expect(await who({ authorization: `Bearer ${key}` })).toBeUndefined();
});
