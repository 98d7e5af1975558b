import { afterEach, beforeEach, describe, expect, test } from "vitest";
import type { RateNight } from "@/domain/fields";
import { removeCards } from "@/server/channels/cards";
import type { Connector } from "@/server/channels/connector";
import type { Reading } from "@/server/channels/contract/reservations";
import type { Update, Values } from "@/server/channels/contract/values";
import { createHttp, type Exchange } from "@/server/channels/http";
import {
  DOUBLE,
  FLEXIBLE,
  HOTEL,
  NOW,
  PLAIN_NIGHT,
  ROOM,
  SAVER,
  testLink,
} from "@/server/channels/testing/links";
import { serve } from "@/server/channels/testing/serve";
import { sandboxClient } from "@/server/sandbox/client";
import { startSandbox } from "@/server/sandbox/start-sandbox";
import { testRuntime } from "@/test/hotel";
import { describeConvergence } from "./convergence";
import { describeGuestPrices } from "./guest-prices";
import { type Fixture, sandboxHotelOf } from "./on-sandbox";
import { quoterOn } from "./quoter";

const FULL_NIGHT: RateNight = {
  ...PLAIN_NIGHT,
  price: 15050,
  adultPrices: { 1: 13500 },
  closedToArrival: true,
  closedToDeparture: true,
  minStayArrival: 2,
  minStayThrough: 3,
  maxStayArrival: 14,
  maxStayThrough: 10,
  exactStay: 7,
  minAdvanceDays: 4,
  maxAdvanceDays: 200,
};
const { price: _, adultPrices: __, childPrices: ___, ...restrictions } = FULL_NIGHT;
export const FULL_RESTRICTIONS = restrictions;

const NIGHTS = { from: "2031-03-30", to: "2031-04-02" };

async function connect(connector: Connector, fixture: Fixture) {
  let clock = NOW.getTime();
  const sandbox = await startSandbox({ now: () => new Date(clock++) });
  const control = sandboxClient(sandbox.url);
  const hotel = sandboxHotelOf(connector, fixture);
  const log: Exchange[] = [];
  const link = testLink({
    endpoint: (await control.putHotel(hotel)).endpoint,
    credentials: connector.credentials.schema.parse(fixture.credentials),
    settings: connector.settings.schema.parse(fixture.settings),
    http: createHttp({
      privateEndpoints: "loopback",
      timeoutMs: 30_000,
      onExchange: (one) => void log.push(one),
    }),
  });
  // As the engine does before it sends any of the calendar.
  for (const document of connector.deliveries?.documents?.(link) ?? []) {
    expect(await document.send({ exists: false, memo: null }, link)).toMatchObject({ kind: "applied" });
  }
  return { sandbox, control, hotel, link, log };
}

/** What every connector that takes prices must do, shown against its sandbox. */
export function describeConnector(connector: Connector, fixture: Fixture) {
  describe(`${connector.id} ${JSON.stringify(fixture.settings)}`, () => {
    describeCalls(connector, fixture);
    const runtime = testRuntime();
    describeConvergence(runtime, connector, fixture);
    describeGuestPrices(runtime, connector, fixture);
  });
}

function describeCalls(connector: Connector, fixture: Fixture) {
  const channel = connector.id;
  let world: Awaited<ReturnType<typeof connect>>;
  beforeEach(async () => {
    world = await connect(connector, fixture);
  });
  afterEach(() => world.sandbox.close());

  const update = (channelRate: string | null, values: Values): Update => ({
    channelRoom: ROOM,
    channelRate,
    ...NIGHTS,
    values,
  });
  const rate = (night: RateNight, code = FLEXIBLE, available = 5) =>
    update(
      code,
      connector.calendar.expressRate(night, { ...DOUBLE, channelRate: code }, world.link, {
        available,
        quote: quoterOn(night, available, NIGHTS.from),
      }),
    );
  const room = (available: number, closed = false) =>
    fixture.countsInRates
      ? rate({ ...PLAIN_NIGHT, closed }, FLEXIBLE, available)
      : update(null, connector.calendar.expressRoom({ available, closed }, ROOM, world.link));

  async function send(...updates: Update[]) {
    const verdicts = [];
    for (const message of connector.calendar.batch(updates, world.link))
      verdicts.push(await connector.calendar.send(message, world.link));
    return verdicts;
  }

  async function tell(...updates: Update[]) {
    for (const verdict of await send(...updates)) expect(verdict).toEqual({ kind: "applied" });
  }

  /** What the channel holds on the last night. */
  async function held(code = FLEXIBLE) {
    const { rates } = await world.control.calendar(channel, HOTEL, NIGHTS.to, NIGHTS.to);
    const row = rates.find((entry) => entry.rate === code) ?? {};
    return Object.fromEntries(Object.entries(row).map(([field, values]) => [field, [values].flat()[0]]));
  }

  test("every field arrives, and can be cleared", async () => {
    await tell(rate(FULL_NIGHT));
    expect(await held()).toMatchObject(fixture.full);
    await tell(rate(PLAIN_NIGHT));
    const { childPrices: _, ...cleared } = PLAIN_NIGHT;
    expect(await held()).toMatchObject({ ...cleared, price: "120.00", ...fixture.plain });
  });

  test("a range covers exactly its nights, in requests that the channel has no note on", async () => {
    await tell(room(5), rate(PLAIN_NIGHT));
    const { rooms, rates } = await world.control.calendar(channel, HOTEL, "2031-03-29", "2031-04-03");
    expect(rooms[0]?.available).toEqual([null, 5, 5, 5, 5, null]);
    expect(rates[0]?.price).toEqual([null, "120.00", "120.00", "120.00", "120.00", null]);
    expect((await world.control.requests()).flatMap(({ notes }) => notes)).toEqual([]);
  });

  test.each([
    ["a closed room", () => room(5, true)],
    ["an overbooked room", () => room(-1)],
    ["a closed rate", () => rate({ ...PLAIN_NIGHT, closed: true })],
    ["a night with no price", () => rate({ ...PLAIN_NIGHT, price: null, adultPrices: { 1: 9000 } })],
  ])("%s stops selling, and opens again", async (_, closing) => {
    await tell(room(5), rate(PLAIN_NIGHT));
    await tell(closing());
    expect(await held()).toMatchObject({ sellable: false, price: "120.00" });
    await tell(room(5), rate(PLAIN_NIGHT));
    expect(await held()).toMatchObject({ sellable: true });
  });

  test("a refusal comes in the channel's words, and claims nothing that was not applied", async () => {
    await world.control.injectFault({
      channel,
      kind: "refuse",
      room: ROOM,
      rate: SAVER,
      message: "Saver is withdrawn",
    });
    const updates = [rate(PLAIN_NIGHT), rate(PLAIN_NIGHT, SAVER)];
    const messages = connector.calendar.batch(updates, world.link);
    for (const [index, verdict] of (await send(...updates)).entries()) {
      const message = messages[index] ?? [];
      if (message.every(({ channelRate }) => channelRate !== SAVER)) {
        expect(verdict).toEqual({ kind: "applied" });
        continue;
      }
      const refusals = verdict.kind === "refused" ? [verdict] : verdict.except;
      expect(refusals).toMatchObject([{ reason: expect.stringContaining("Saver is withdrawn") }]);
      if (verdict.kind === "refused") continue;
      expect(verdict.except).toMatchObject([{ channelRoom: ROOM, channelRate: SAVER }]);
      if (message.some(({ values }) => values.price)) expect(await held()).toMatchObject({ price: "120.00" });
    }
    expect(await held(SAVER)).toMatchObject({ price: null });
  });

  test("an unknown rate is refused", async () => {
    const messages = connector.calendar.batch([rate(PLAIN_NIGHT, "99")], world.link);
    expect(messages).not.toEqual([]);
    for (const message of messages) {
      const verdict = await connector.calendar.send(message, world.link);
      // Either as a whole message, or by naming every cell in it.
      if (verdict.kind === "refused") continue;
      expect(verdict.except).toMatchObject(
        message.map(({ values }) => ({ channelRate: "99", fields: Object.keys(values) })),
      );
    }
  });

  test("wrong credentials are told from other failures", async () => {
    const wrong = Object.fromEntries(Object.keys(fixture.credentials).map((name) => [name, "wrong"]));
    world.link.credentials = wrong;
    // The engine drops a token together with the credentials that earned it.
    world.link.token = { load: async () => null, save: async () => {} };
    await expect(send(room(1))).rejects.toMatchObject({ kind: "unauthorized" });
    const check = connector.check ?? connector.listRoomRates;
    if (check) await expect(check(world.link)).rejects.toMatchObject({ kind: "unauthorized" });
  });

  test("an expired token is replaced, and no secret is logged", async () => {
    await tell(room(1));
    await world.control.expireTokens();
    await tell(room(2));
    expect(JSON.stringify(world.log)).not.toContain("hush-hush");
    expect(JSON.stringify(world.log)).not.toContain((await world.link.token.load()) ?? "hush-hush");
  });

  test.each([
    ["drop", { mayLandLate: true }],
    ["lose-reply", { mayLandLate: true }],
    ["rate-limit", { retryAfterMs: 7000 }],
    ["server-error", {}],
    ["html", {}],
    ["empty", {}],
  ] as const)("the fault %s is retried", async (kind, details) => {
    await world.control.injectFault({ channel, kind, operation: "availability", retryAfterSeconds: 7 });
    await expect(send(room(1))).rejects.toMatchObject({ kind: "retry", details });
    await tell(room(1));
  });

  test.runIf(connector.listRoomRates)("lists its rooms and rates, under codes that it accepts", async () => {
    const listed = { channelRoom: ROOM, roomName: "Double & view", readOnly: false };
    expect(await connector.listRoomRates?.(world.link)).toMatchObject([
      { ...listed, channelRate: FLEXIBLE, rateName: "Flexible" },
      { ...listed, channelRate: SAVER, rateName: "Saver" },
    ]);
    expect(connector.checkCode("room", ROOM)).toBeNull();
    expect(connector.checkCode("room", "The double room with a view")).toMatchObject({
      code: expect.any(String),
    });
  });

  describe.runIf(connector.reservations)("reservations", () => {
    const source = connector.reservations;
    const read = (message: string) =>
      source?.read(removeCards(message), world.link) ?? { revisions: [], faults: [] };
    const stay = { room: ROOM, rate: FLEXIBLE, checkIn: "2031-03-30", checkOut: "2031-04-01", adults: 2 };
    const perRoom = <T>(each: T) => (fixture.oneRoomEach ? [each] : [each, each]);
    const guest = { firstName: "Zoë", lastName: "O'Sample <3" };

    async function book() {
      await tell(room(5), rate(PLAIN_NIGHT));
      return world.control.book(channel, HOTEL, {
        guest,
        remarks: "Use 4111 1111 1111 1111",
        stays: perRoom(stay),
      });
    }

    /** Gives a function that waits for what the channel delivers next, whether it pushes or is polled. */
    async function listen(): Promise<() => Promise<Reading>> {
      const poll = source?.poll;
      const push = connector.inbound;
      if (poll) {
        return async () => {
          const message = await poll.fetch(world.link, null, null);
          const reading = read(message);
          const taken = reading.revisions.map(({ externalId }) => ({ externalId, id: "ours" }));
          await poll.acknowledge?.(message, taken, world.link);
          return reading;
        };
      }
      const pushed: string[] = [];
      const login = { username: "in", password: "bound&" };
      const { url } = await serve(async (response, request, body) => {
        const opened = push?.open({ body, headers: new Headers(request.headers) });
        if (opened?.login?.password === login.password) pushed.push(opened.message);
        const { revisions } = read(opened?.message ?? "");
        const reservations = revisions.map(({ externalId }) => ({ externalId, id: "ours" }));
        const answer = push?.answer(opened?.message ?? "", { kind: "accepted", reservations }, NOW);
        response.writeHead(answer?.status ?? 500).end(await answer?.text());
      });
      await world.control.putHotel({ ...world.hotel, inbound: { url, ...login } });
      return async () => {
        await expect.poll(async () => (await world.control.listHotels())[0]?.undelivered).toBe(0);
        return read(pushed.shift() ?? "");
      };
    }

    test("arrive when made, changed and cancelled", async () => {
      const next = await listen();
      const { id } = await book();
      const identity = { externalId: id, hotelCode: HOTEL };
      const price = fixture.netPrice ?? 12000;
      const nights = [
        { night: "2031-03-30", price },
        { night: "2031-03-31", price },
      ];
      const sold = { ...stay, total: 2 * price, nights };
      expect(await next()).toMatchObject({
        faults: [],
        revisions: [
          {
            ...identity,
            kind: "new",
            guest: { name: "Zoë O'Sample <3" },
            stays: perRoom(sold),
            currency: "EUR",
            total: perRoom(sold).length * sold.total,
            requests: ["Use ************1111"],
          },
        ],
      });

      if (!fixture.unchangeable) {
        await world.control.modify(channel, HOTEL, id, { stays: [{ ...stay, checkOut: "2031-04-02" }] });
        expect(await next()).toMatchObject({
          faults: [],
          revisions: [{ ...identity, kind: "modified", stays: [{ checkOut: "2031-04-02" }], total: 36000 }],
        });
      }

      await world.control.cancel(channel, HOTEL, id);
      expect(await next()).toMatchObject({ faults: [], revisions: [{ ...identity, kind: "cancelled" }] });
    });

    const { poll, list } = source ?? {};
    if (poll) {
      test("can be read again after a lost reply", async () => {
        const { id } = await book();
        await world.control.injectFault({ channel, kind: "lose-reply", operation: "reservations" });
        await expect(poll.fetch(world.link, null, null)).rejects.toMatchObject({ kind: "retry" });
        expect(read(await poll.fetch(world.link, NOW, NOW)).revisions).toMatchObject([{ externalId: id }]);
      });
    }
    if (list) {
      test("that the channel already holds are listed in part", async () => {
        const { id } = await book();
        const dates = { room: ROOM, checkIn: stay.checkIn, checkOut: stay.checkOut };
        expect(read(await list(world.link))).toMatchObject({
          faults: [],
          revisions: [{ externalId: id, partial: true, stays: perRoom(dates) }],
        });
      });
    }
  });
}
