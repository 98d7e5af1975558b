import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { returnFromConsent } from "@/server/connections/consent";
import { checkConnection } from "@/server/connections/list-channels";
import { exchanges } from "@/server/db/schema/connections";
import { channelGrants } from "@/server/db/schema/consents";
import { openOnSandbox, sandboxHotelOf } from "@/test/connectors/on-sandbox";
import { stayOf } from "@/test/desk";
import { testRuntime } from "@/test/hotel";
import { HOTEL } from "../testing/links";
import { apaleo } from "./connector";

const base = testRuntime();
const HOUR_MS = 3_600_000;
const fixture = {
  credentials: { clientId: "store-app", clientSecret: "hush-hush" },
  settings: { app: "store" },
  sandbox: { holdsPushes: true, asks: { app: "store" } },
};

async function open(intercept?) {
  const world = await openOnSandbox(base, apaleo, { ...fixture, intercept }, 6);
  const { api, connection, runtime, control } = world;
  /** Does what the browser does, up to the connection's page. */
  async function visit(answer = "allow") {
    const { url } = await api.connections.beginConsent(connection);
    const reply = await fetch(url, { method: "POST", body: `answer=${answer}`, redirect: "manual" });
    const page = new URL(
      returnFromConsent(runtime, new Request(reply.headers.get("location"))).headers.get("location"),
    );
    expect(page.pathname).toBe(`/p/${connection.property}/channels/${connection.id}`);
    return { ...connection, ...Object.fromEntries(page.searchParams) };
  }
  const ofConnection = eq(channelGrants.connectionId, connection.id);
  return {
    ...world,
    visit,
    connect: async () => api.connections.finishConsent(await visit()),
    check: () => api.connections.check(connection),
    signIns: () => control.requests({ operation: "token" }),
    grant: async () => (await runtime.db.select().from(channelGrants).where(ofConnection))[0],
    setLease: (renewingUntil: Date) =>
      runtime.db.update(channelGrants).set({ renewingUntil }).where(ofConnection),
  };
}

test("consent starts a connection, and a revoked grant pauses it until the next", async () => {
  const { api, property, control, clock, sync, status, connect } = await open();
  await sync();
  expect(await status()).toMatchObject({ state: "paused", consent: { given: false } });
  await connect();
  clock.advance(61_000);
  await sync();
  expect(await status()).toMatchObject({ state: "active", pending: 0, consent: { given: true } });

  const asks = { app: "store", consent: "revoked" };
  await control.putHotel({ timezone: "Europe/Lisbon", ...sandboxHotelOf(apaleo, fixture), asks });
  clock.advance(HOUR_MS);
  const override = { why: "No count has come yet" };
  await api.reservations.create({ property, guestName: "Ada Example", stays: [stayOf(1, 2)], override });
  await sync();
  expect((await status()).pausedBecause).toContain("apaleo has ended Roomwire’s access");
  expect((await api.problems.list({ property })).items).toContainEqual(
    expect.objectContaining({ kind: "paused-connection", urgent: true }),
  );

  await connect();
  clock.advance(61_000);
  await sync();
  expect((await status()).state).toBe("active");
  expect(await control.listBookings("apaleo", HOTEL)).toHaveLength(1);
});

test("each refresh token is used once, and none is returned, logged or stored in the clear", async () => {
  const { runtime, connection, clock, status, connect, check, signIns, grant } = await open();
  await connect();
  const { version } = await status();
  for (let hour = 0; hour < 3; hour++) {
    await Promise.all([check(), check(), check()]);
    clock.advance(HOUR_MS);
  }
  const forms = (await signIns()).map(({ body }) => new URLSearchParams(body));
  const secrets = forms.map((form) => form.get("refresh_token") ?? form.get("code"));
  expect(new Set(secrets).size).toBe(4);
  expect(secrets).toHaveLength(4);

  secrets.push(runtime.cipher.decrypt((await grant()).refreshToken));
  const log = await runtime.db.select().from(exchanges).where(eq(exchanges.connectionId, connection.id));
  expect(JSON.stringify([log, await status(), await grant()])).not.toMatch(new RegExp(secrets.join("|")));
  expect((await status()).version).toBe(version);
});

test("a renewal outlives the rollback of the request that made it", async () => {
  const { caller, runtime, connection, clock, connect, check } = await open();
  await connect();
  const rolledBack = runtime.db.transaction(async (tx) => {
    await checkConnection({ ...caller, db: tx }, connection);
    tx.rollback();
  });
  await expect(rolledBack).rejects.toThrow("Rollback");
  clock.advance(HOUR_MS);
  expect(await check()).toEqual({ checked: true });
});

test("a token that a dead process had borrowed is free after twice the timeout", async () => {
  const { clock, connect, check, signIns, setLease } = await open();
  await connect();
  await setLease(new Date(clock.now().getTime() + 30_000));
  await expect(check()).rejects.toThrow("is being renewed");
  expect(await signIns()).toHaveLength(1);
  clock.advance(30_000);
  expect(await check()).toEqual({ checked: true });
});

test("an outage at the sign-in costs no grant", async () => {
  const { control, connect, check } = await open();
  await connect();
  await control.injectFault({ channel: "apaleo", kind: "server-error", operation: "token" });
  await expect(check()).rejects.toThrow("500");
  expect(await check()).toEqual({ checked: true });
});

test("an answer counts once, for 15 minutes, and only for its own admin and connection", async () => {
  const { api, as, property, connection, clock, status, visit } = await open();
  const finish = api.connections.finishConsent;
  const STALE = "used already";
  const late = await visit();
  clock.advance(15 * 60_000);
  await expect(finish(late)).rejects.toThrow(STALE);
  await expect(finish(await visit("deny"))).rejects.toThrow("was declined");

  const answer = await visit();
  const { endpoint } = await status();
  const other = await api.connections.create({
    property,
    channel: "apaleo",
    hotelCode: "BER",
    endpoint,
    credentials: fixture.credentials,
    settings: fixture.settings,
  });
  await expect(finish({ ...answer, id: other.id })).rejects.toThrow(STALE);
  await expect((await as("admin")).api.connections.finishConsent(answer)).rejects.toThrow(STALE);
  expect((await status()).consent.given).toBe(false);

  await finish(answer);
  await expect(finish(answer)).rejects.toThrow(STALE);
  await api.connections.check(connection);
  await expect(api.connections.check({ property, id: other.id })).rejects.toThrow("not been let in yet");
});

test("a grant does not follow the connection to another address", async () => {
  const { api, connection, status, connect, grant } = await open();
  await connect();
  await api.connections.update({ ...connection, name: "PMS", settings: { pushSeconds: 20 } });
  expect((await status()).consent.given).toBe(true);
  await api.connections.update({ ...connection, endpoint: `${(await status()).endpoint}/other` });
  expect((await status()).consent.given).toBe(false);
  expect(await grant()).toBeUndefined();
});
