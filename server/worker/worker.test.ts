import { createServer } from "node:http";
import { Readable } from "node:stream";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serveChannel } from "@/server/inbound/serve-channel";
import { respond } from "@/server/routers/respond";
import { sandboxClient } from "@/server/sandbox/client";
import { startSandbox } from "@/server/sandbox/start-sandbox";
import { day, openHotel, TODAY, testRuntime } from "@/test/hotel";
import { startWorker } from "./worker";
import { checkHealth } from "./worker-session";

// Two workers, both real connectors and their sandboxes, over HTTP, on a clock that runs from a fixed day.

const base = testRuntime();
const offset = Date.parse(`${TODAY}T10:00:00Z`) - Date.now();
const now = () => new Date(Date.now() + offset);

const CREDENTIALS = {
  "booking-com": { clientId: "machine", clientSecret: "s3cret-<&>-booking" },
  siteconnect: { username: "hotel", password: "s3cret-<&>-siteconnect" },
};
const CHANNELS = Object.keys(CREDENTIALS);

const stops: (() => unknown)[] = [];
let sandbox: ReturnType<typeof sandboxClient>;
let hotels = 0;

beforeAll(async () => {
  const server = await startSandbox({ now });
  sandbox = sandboxClient(server.url);
  const web = createServer(async (incoming, outgoing) => {
    const init = {
      method: "POST",
      headers: incoming.headers,
      body: Readable.toWeb(incoming),
      duplex: "half",
    };
    const reply = await respond(base, () =>
      serveChannel(base, incoming.url.split("/").at(-1), new Request(base.url, init as RequestInit)),
    );
    outgoing.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  });
  await new Promise<void>((listening) => web.listen(0, "127.0.0.1", listening));
  Object.assign(base, { now, url: `http://127.0.0.1:${web.address().port}` });

  expect(await checkHealth(base)).toEqual({ database: true, worker: false });
  const workers = [await startWorker(base), await startWorker(base)];
  stops.push(...workers.map(({ stop }) => stop), server.close, () => web.close());
});
afterAll(async () => {
  for (const stop of stops) await stop();
});

async function setUp({
  credentials = CREDENTIALS,
  before = async (_hotelCode: string, _room: string) => {},
} = {}) {
  const hotel = await openHotel(base, { horizon: 40 });
  const { api, property } = hotel;
  await hotel.set("DBL/BAR", 0, 50, { price: "100" });
  const hotelCode = String(++hotels);
  const room = `${hotelCode}01`;
  const rooms = [{ code: room, name: "Double", maxAdults: 2, rates: [{ code: "7", name: "Flexible" }] }];
  const mappings = [{ roomType: "DBL", ratePlan: "BAR", channelRoom: room, channelRate: "7" }];

  const connections = {};
  for (const channel of CHANNELS) {
    const listing = {
      channel,
      hotelCode,
      name: "Hotel",
      currency: "EUR",
      credentials: CREDENTIALS[channel],
      rooms,
    };
    const { endpoint } = await sandbox.putHotel(listing);
    if (channel === "booking-com") await before(hotelCode, room);
    const created = await api.connections.create({
      property,
      channel,
      hotelCode,
      endpoint,
      credentials: credentials[channel],
      mappings,
      active: true,
    });
    if (created.inbound) await sandbox.putHotel({ ...listing, inbound: created.inbound });
    connections[channel] = { ...created, status: () => api.connections.get({ property, id: created.id }) };
  }
  const shows = async (channel: string, night: number) => {
    const { rooms, rates } = await sandbox.calendar(channel, hotelCode, day(night), day(night));
    return { available: rooms[0].available[0], price: rates[0].price[0], sellable: rates[0].sellable[0] };
  };
  return {
    ...hotel,
    hotelCode,
    connections,
    shows,
    stay: (from: number, to: number) => ({
      stays: [{ room, rate: "7", checkIn: day(from), checkOut: day(to) }],
    }),
    async upToDate() {
      for (const channel of CHANNELS)
        await expect.poll(connections[channel].status).toMatchObject({ pending: 0, error: null });
    },
  };
}

test("an edit reaches both channels, once, and the last room booked on one closes on the other", async () => {
  const { api, property, hotelCode, set, shows, stay, upToDate } = await setUp();
  expect(await checkHealth(base)).toEqual({ database: true, worker: true });
  await upToDate();
  const seen = (await sandbox.requests()).at(-1).id;
  await set("DBL/BAR", 3, 3, { price: "135.50" });
  await upToDate();
  for (const channel of CHANNELS)
    expect(await shows(channel, 3)).toEqual({ available: 5, price: "135.50", sellable: true });
  expect(
    (await sandbox.requests({ hotelCode, after: seen })).filter(({ body }) => body.includes("135.50")),
  ).toHaveLength(2);

  await set("DBL", 3, 3, { available: 1 });
  await upToDate();
  const { id: externalId } = await sandbox.book("siteconnect", hotelCode, stay(3, 4));
  await expect.poll(() => shows("booking-com", 3)).toMatchObject({ available: 0, sellable: false });
  expect((await api.reservations.list({ property, externalId })).items).toMatchObject([
    { status: "confirmed", total: "135.50" },
  ]);
});

test("a room closed as a whole is closed on both channels, and opens again", async () => {
  const { set, shows, upToDate } = await setUp();
  for (const closed of [true, false]) {
    await set("DBL", 3, 3, { closed });
    await upToDate();
    for (const channel of CHANNELS) expect((await shows(channel, 3)).sellable).toBe(!closed);
  }
});

test("a hung channel delays no other", async () => {
  const { hotelCode, set, shows, upToDate } = await setUp();
  await upToDate();
  await sandbox.injectFault({ channel: "booking-com", hotelCode, kind: "hang", bodyIncludes: "140.00" });
  for (const price of ["140.00", "150.00"]) {
    await set("DBL/BAR", 3, 3, { price });
    await expect.poll(() => shows("siteconnect", 3)).toMatchObject({ price });
  }
  await sandbox.releaseHung();
  await expect.poll(() => shows("booking-com", 3)).toMatchObject({ price: "150.00" });
});

test("a price that a channel refuses is flagged in its own words, and its neighbours get through", async () => {
  const { set, shows, connections, upToDate } = await setUp();
  await upToDate();
  await set("DBL/BAR", 3, 3, { price: "60000", closedToArrival: true });
  await set("DBL/BAR", 4, 4, { price: "110" });
  await upToDate();
  const { refusals } = await connections["booking-com"].status();
  expect(new Set(refusals.map(({ night, field }) => `${night} ${field}`))).toContain(`${day(3)} price`);
  expect(refusals.filter(({ night, field }) => night !== day(3) || field === "closedToArrival")).toEqual([]);
  expect((await shows("booking-com", 4)).price).toBe("110.00");
});

test("wrong credentials pause the connection with the cause", async () => {
  const credentials = {
    "booking-com": { clientId: "machine", clientSecret: "no" },
    siteconnect: { username: "hotel", password: "no" },
  };
  const { connections } = await setUp({ credentials });
  for (const channel of CHANNELS) {
    await expect
      .poll(connections[channel].status)
      .toMatchObject({ state: "paused", pausedBecause: expect.stringMatching(/does not accept/) });
  }
});

test("a push with a wrong password, or malformed XML, is answered with the cause and books nothing", async () => {
  const { api, property, connections } = await setUp();
  const { url, username, password } = connections.siteconnect.inbound;
  const push = async (secret: string) => {
    const token = `<UsernameToken><Username>${username}</Username><Password>${secret}</Password></UsernameToken>`;
    const body = `<Envelope><Header><Security>${token}</Security></Header><Body><OTA_HotelResNotifRQ EchoToken="e1"><HotelRes`;
    return (await fetch(url, { method: "POST", headers: { "content-type": "text/xml" }, body })).text();
  };
  expect(await push("wrong")).toContain("The username or password is wrong.");
  expect((await api.problems.list({ property })).items).toMatchObject([{ kind: "refused-sign-in" }]);
  expect(await push(password)).toMatch(/XML/);
  expect((await api.problems.list({ property })).items).toMatchObject([{ kind: "unreadable-message" }]);
  expect((await api.reservations.list({ property })).items).toEqual([]);
});

test("bookings made before activation are counted, and no secret or card number is kept anywhere", async () => {
  const { api, property, hotelCode, connections, shows, stay, upToDate } = await setUp({
    async before(hotelCode, room) {
      const stays = [{ room, rate: "7", checkIn: day(3), checkOut: day(4), nightlyPrices: ["100.00"] }];
      await sandbox.book("booking-com", hotelCode, {
        stays,
        force: true,
        remarks: "Charge 4012 8888 8888 1881 please",
      });
    },
  });
  await upToDate();
  expect((await shows("booking-com", 3)).available).toBe(4);
  await sandbox.book("siteconnect", hotelCode, { ...stay(5, 6), remarks: "Charge 4012888888881881 please" });
  expect((await api.reservations.list({ property })).items).toHaveLength(2);

  let everything = "";
  for (const { name } of await base.db.execute(
    sql`select tablename as name from pg_tables where schemaname = 'public'`,
  )) {
    everything += JSON.stringify(await base.db.execute(sql`select * from ${sql.identifier(String(name))}`));
  }
  expect(everything).toContain("Charge ");
  for (const secret of [
    "s3cret",
    connections.siteconnect.inbound.password,
    "4012888888881881",
    "4012 8888",
    "4111111111111111",
    "eyJhbGci",
  ]) {
    expect(everything).not.toContain(secret);
  }
  // Either part of a token starts so. Inside an encrypted value the three letters occur by chance.
  expect(everything).not.toMatch(/(?<![\w-])eyJ/);
});

test("a worker that loses its locks gives up the request that it has in flight", async () => {
  const { set, shows, hotelCode, upToDate } = await setUp();
  await upToDate();
  const update = { channel: "booking-com", hotelCode, operation: "availability" } as const;
  await sandbox.injectFault({ ...update, kind: "hang" });
  await set("DBL/BAR", 3, 3, { price: "150" });
  await expect.poll(async () => (await sandbox.requests(update)).at(-1).fault).toBe("hang");

  await base.db.execute(sql`
    select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and application_name = 'roomwire-worker'`);
  await expect.poll(() => shows("booking-com", 3)).toMatchObject({ price: "150.00" });
  await sandbox.releaseHung(update);
  // The sandbox records no reply to a caller that has left.
  expect((await sandbox.requests(update)).find(({ fault }) => fault === "hang").status).toBeNull();
});
