import { describe, expect, test } from "vitest";
import { createPacer } from "@/server/pace";
import { handleImport } from "@/server/routers/calendar-files";
import { handleRest } from "@/server/routers/handlers";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { issueToken } from "./issue-token";

const base = testRuntime();
const booking = {
  guestName: "Ada Example",
  stays: [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(1), checkOut: day(2), adults: 2 }],
};

async function open(app = {}) {
  const hotel = await openHotel(base);
  const { api, property, runtime } = hotel;
  await hotel.set("DBL/BAR", 0, 9, { price: "100" });
  const made = await api.apps.create({
    property,
    name: "Pricer",
    permissions: ["edit-reservations", "import"],
    ...app,
  });
  async function call(method: string, path: string, { body, key = made.secret, once, at = property } = {}) {
    const headers = { authorization: `Bearer ${key}`, ...(once && { "idempotency-key": once }) };
    const file = typeof body === "string";
    const request = new Request(`http://127.0.0.1/api/v1/properties/${at}${path}`, {
      method,
      headers,
      body: file ? body : JSON.stringify(body),
    });
    const response = await (file ? handleImport(runtime, request, at) : handleRest(runtime, request));
    return { status: response.status, headers: response.headers, body: await response.json() };
  }
  return { ...hotel, app: made, call };
}

test("an app is the author of its work, sees no guests unless allowed, and is nobody's colleague", async () => {
  const { api, property, app, call } = await open();
  const { body } = await call("POST", "/reservations", { body: booking });
  expect(body.guestName).toBeNull();
  expect(JSON.stringify(await api.reservations.get({ property, id: body.id }))).toContain('"Pricer"');
  await api.apps.set({ property, id: app.id, permissions: ["see-guests"] });
  expect((await call("GET", `/reservations/${body.id}`)).body.guestName).toBe("Ada Example");
  expect(await api.access.members({ property })).toHaveLength(1);

  await api.apps.set({ property, id: app.id, permissions: null });
  expect((await call("GET", "/room-types")).status).toBe(401);
});

test("an app has its own permissions in each property, and only an admin of all may renew its secret", async () => {
  const { api, property, app, call, as } = await open();
  const second = `${property}-2`;
  await api.catalog.createProperty({ code: second, name: "Second", timezone: "UTC", currency: "EUR" });
  expect((await call("GET", "/room-types", { at: second })).status).toBe(404);
  expect((await api.apps.list({ property: second })).items).toMatchObject([
    { id: app.id, permissions: null },
  ]);
  await api.apps.set({ property: second, id: app.id, permissions: [] });
  expect((await call("GET", "/room-types", { at: second })).status).toBe(200);
  expect((await call("POST", "/reservations", { at: second, body: booking })).body.message).toBe(
    "This app may not change reservations.",
  );

  await expect((await as("admin")).api.apps.renewSecret({ property, id: app.id })).rejects.toThrow(
    "all this app's properties",
  );
  const stranger = await openHotel(base, { empty: true });
  await expect(
    stranger.api.apps.set({ property: stranger.property, id: app.id, permissions: [] }),
  ).rejects.toThrow("no app");
  const { secret } = await api.apps.renewSecret({ property, id: app.id });
  expect([
    (await call("GET", "/room-types")).status,
    (await call("GET", "/room-types", { key: secret })).status,
  ]).toEqual([401, 200]);
});

test("client credentials earn a token for an hour, and are no key themselves", async () => {
  const { api, property, runtime, clock, app, call } = await open({ signIn: "client-secret" });
  async function ask(form, headers = {}) {
    const body = new URLSearchParams({ grant_type: "client_credentials", ...form });
    const response = await issueToken(
      runtime,
      new Request("http://127.0.0.1", { method: "POST", headers, body }),
    );
    return { status: response.status, ...(await response.json()) };
  }
  const statusWith = async (key: string) => (await call("GET", "/room-types", { key })).status;
  const inForm = { client_id: app.id, client_secret: app.secret };

  expect(await ask({ ...inForm, client_secret: "wrong" })).toMatchObject({
    status: 401,
    error: "invalid_client",
  });
  expect(await ask({ ...inForm, grant_type: "password" })).toMatchObject({
    status: 400,
    error: "unsupported_grant_type",
  });
  const first = await ask({}, { authorization: `Basic ${btoa(`${app.id}:${app.secret}`)}` });
  expect(first).toMatchObject({ token_type: "Bearer", expires_in: 3600 });
  expect([await statusWith(app.secret), await statusWith(first.access_token)]).toEqual([401, 200]);
  clock.advance(3_600_000);
  const second = await ask(inForm);
  expect([await statusWith(first.access_token), await statusWith(second.access_token)]).toEqual([401, 200]);
  await api.apps.renewSecret({ property, id: app.id });
  expect(await statusWith(second.access_token)).toBe(401);
});

describe("an Idempotency-Key", () => {
  test("books once, however many repeats arrive together", async () => {
    const { call, read } = await open();
    const answers = await Promise.all(
      Array.from({ length: 15 }, () => call("POST", "/reservations", { body: booking, once: "k" })),
    );
    expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
    expect(answers.filter(({ headers }) => headers.has("idempotent-replayed"))).toHaveLength(14);
    expect((await read("DBL", 1, 1)).sold).toEqual([1]);
  });

  test("is not for another request, is left free by a refusal, and lasts a day", async () => {
    const { call, read, clock } = await open();
    const book = (body) => call("POST", "/reservations", { body, once: "k" });
    expect((await book({ ...booking, guestName: "" })).status).toBe(400);
    expect((await book(booking)).status).toBe(200);
    expect(await book({ ...booking, guestName: "Bo" })).toMatchObject({
      status: 409,
      body: { message: expect.stringContaining("different request") },
    });
    clock.advance(86_400_000);
    await book(booking);
    expect((await read("DBL", 1, 1)).sold).toEqual([2]);
  });

  test("keeps a repeated import from undoing a later edit", async () => {
    const { call, read, set } = await open();
    const file = { body: `Date,Room type,Rate plan,Price\n${day(1)},DBL,BAR,110`, once: "k" };
    const { body } = await call("POST", "/imports", file);
    await set("DBL/BAR", 1, 1, { price: "120" });
    expect((await call("POST", "/imports", file)).body).toEqual({ ...body, cells: 1 });
    expect((await read("DBL/BAR", 1, 1)).price).toEqual(["120.00"]);
  });
});

test("past ten seconds' worth of requests a caller is told to wait, and others are not", async () => {
  const { api, runtime, call } = await open();
  let now = 0;
  runtime.pace = createPacer(1, () => now);
  for (let request = 0; request < 10; request++) expect((await call("GET", "/taxes")).status).toBe(200);
  const refused = await call("GET", "/taxes");
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
  expect((await call("GET", "/taxes", await api.access.createApiKey({ name: "Other" }))).status).toBe(200);
  now += 1000;
  expect((await call("GET", "/taxes")).status).toBe(200);
});
