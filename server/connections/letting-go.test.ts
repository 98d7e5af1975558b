import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { connections } from "@/server/db/schema/connections";
import { openHotel, testRuntime } from "@/test/hotel";
import { otherProcess } from "@/test/locks";
import { MAPPINGS, revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { openSyncedHotel } from "@/test/synced-hotel";

const runtime = testRuntime();
const withoutSaver = MAPPINGS.filter(({ roomType, ratePlan }) => roomType + ratePlan !== "DBLNRF");
const messages = async (problems) => (await problems()).map(({ message }) => message);

describe("disconnecting", () => {
  test("collects a booking that was made just before the closure landed", async () => {
    const { api, channel, link, connection, clock, read } = await openSyncedHotel(runtime);
    await api.connections.disconnect(connection);
    channel.meanwhile.push(async () => channel.sell(revisionOf("LAST", 3, 4), clock.now()));
    await link.sync();

    expect((await link.status()).state).toBe("inactive");
    expect((await read("DBL", 3, 3)).sold).toEqual([1]);
  });

  test("waits while that last poll fails, and not if the channel is reopened meanwhile", async () => {
    const { api, channel, link, connection, clock } = await openSyncedHotel(runtime);
    await api.connections.disconnect(connection);
    channel.pollFaults.push("down");
    await link.sync();
    expect(await link.status()).toMatchObject({ state: "active", closure: "disconnecting" });

    await api.connections.reopen(connection);
    clock.advance(21_000);
    await link.sync();
    expect(await link.status()).toMatchObject({ state: "active", closure: null });
  });

  test("cannot be called off at the moment at which a worker ends it", async () => {
    const { api, connection } = await openSyncedHotel(runtime);
    await api.connections.disconnect(connection);
    const worker = otherProcess(runtime);
    const commit = await worker.hold((tx) =>
      tx
        .update(connections)
        .set({ state: "inactive", closure: null })
        .where(eq(connections.id, connection.id)),
    );
    const reopening = api.connections.reopen(connection).catch(String);
    await expect.poll(worker.waiting).toBe(1);
    await commit();
    expect(await reopening).toEqual(expect.stringContaining("has not been activated"));
  });

  test("asks again for a booking whose reply was lost", async () => {
    const { api, channel, link, connection, clock, read } = await openSyncedHotel(runtime);
    await api.connections.disconnect(connection);
    channel.meanwhile.push(async () => channel.sell(revisionOf("LAST", 3, 4), clock.now()));
    channel.pollFaults.push("lost-reply");
    for (const wait of [0, 21_000, 2 * TIMEOUT_MS]) {
      clock.advance(wait);
      await link.sync();
    }
    expect((await link.status()).state).toBe("inactive");
    expect((await read("DBL", 3, 3)).sold).toEqual([1]);
  });

  test("without waiting names what stays on sale, until the channel is connected again", async () => {
    const { api, connection, problems } = await openSyncedHotel(runtime);
    await api.connections.disconnect({ ...connection, force: true });
    // The Single has no price, so the channel has confirmed it closed.
    expect((await messages(problems)).sort()).toEqual([
      "model is disconnected, but may go on selling Double, Flexible; Double, Saver. Close them in its extranet.",
      "model was disconnected before its last bookings were collected. Look in its extranet for any made since 4 March 2030.",
    ]);
    await api.connections.activate(connection);
    expect(await problems()).toEqual([]);
  });
});

describe("a rate that is unmapped while its channel is disconnected", () => {
  async function unmapAndReconnect(force) {
    const hotel = await openSyncedHotel(runtime);
    const { api, connection, link } = hotel;
    await api.connections.disconnect({ ...connection, force });
    await link.sync();
    await api.connections.setMappings({ ...connection, mappings: withoutSaver });
    await api.connections.activate(connection);
    await link.sync();
    return hotel;
  }

  test("stays closed when its room opens again", async () => {
    const { channel, problems } = await unmapAndReconnect(false);
    const closed = [null, "BAR", "NRF"].map((rate) => channel.shows("DBL", rate, 1).closed);
    expect([closed, await problems()]).toEqual([[false, false, true], []]);
  });

  test("is named if the disconnection did not close it", async () => {
    const { problems } = await unmapAndReconnect(true);
    expect(await messages(problems)).toEqual([
      "Double, Saver was unmapped while model was disconnected, and may still be on sale there. Close it in its extranet.",
    ]);
  });
});

describe("where Roomwire only takes reservations", () => {
  const rules = { reservationsOnly: true };

  test("Close everything is refused, since it would close nothing", async () => {
    const { api, connection, link } = await openSyncedHotel(runtime);
    await api.connections.update({ ...connection, rules });
    await expect(api.connections.close(connection)).rejects.toThrow("Close your rooms in its extranet.");
    expect((await link.status()).closure).toBeNull();
  });

  test("a disconnection names the rates that it could not close", async () => {
    const { api, connection, link, problems } = await openSyncedHotel(runtime);
    const mappings = [...withoutSaver, { ...MAPPINGS[1], rules }];
    await api.connections.setMappings({ ...connection, mappings });
    await api.connections.disconnect(connection);
    await link.sync();
    expect((await link.status()).state).toBe("inactive");
    expect(await messages(problems)).toEqual([
      "model is disconnected, but may go on selling Double, Saver. Close it in its extranet.",
    ]);
  });
});

test.each([
  [
    "retired",
    ({ api, property }) => api.catalog.updateRatePlan({ property, ratePlan: "NRF", retired: true }),
  ],
  [
    "unmapped",
    ({ api, connection }) => api.connections.setMappings({ ...connection, mappings: withoutSaver }),
  ],
])("a rate that is %s while its channel is paused is a problem until it resumes", async (_, withdraw) => {
  const hotel = await openSyncedHotel(runtime);
  const { api, connection, channel, link, problems } = hotel;
  await api.connections.pause(connection);
  expect(await problems()).toEqual([]);
  await withdraw(hotel);
  expect(await problems()).toMatchObject([
    {
      urgent: true,
      message:
        "model is paused, so it goes on selling Double, Saver, which you no longer offer. Resume it to close that.",
    },
  ]);

  await api.connections.activate(connection);
  await link.sync();
  expect([await problems(), channel.shows("DBL", "NRF", 1).closed]).toEqual([[], true]);
});

test("a mapping that the channel no longer knows can be removed, and holds up no disconnection", async () => {
  const { api, connection, channel, link, problems } = await openSyncedHotel(runtime);
  Object.assign(channel, {
    namesCells: true,
    refuses: ({ channelRoom, channelRate }) => channelRoom + channelRate === "r-DBLNRF",
  });
  await api.connections.setMappings({ ...connection, mappings: withoutSaver });
  await link.sync();
  expect(await link.status()).toMatchObject({ rejected: 0, mappings: { length: 3 } });
  expect(await messages(problems)).toEqual([
    'model refused to close rate "NRF" of room "r-DBL", which is no longer mapped: Not allowed. If it still exists there, close it in its extranet.',
  ]);

  await api.connections.disconnect(connection);
  await link.sync();
  expect((await link.status()).state).toBe("inactive");
});

test("a refused closure's problem ends when the rate is mapped again", async () => {
  const { api, connection, channel, link, problems } = await openSyncedHotel(runtime);
  Object.assign(channel, { namesCells: true, refuses: ({ channelRate }) => channelRate === "NRF" });
  await api.connections.setMappings({ ...connection, mappings: withoutSaver });
  await link.sync();
  expect(await problems()).toMatchObject([{ kind: "left-on-sale" }]);

  await api.connections.setMappings({ ...connection, mappings: MAPPINGS });
  expect(await problems()).toEqual([]);
});

test("an unmapped booking's problem closes when the booking is moved to a room", async () => {
  const { api, property, channel, link, clock, problems } = await openSyncedHotel(runtime);
  channel.sell(revisionOf("STRAY", 3, 4, { room: "r-unknown" }), clock.now());
  clock.advance(21_000);
  await link.sync();
  const [{ kind, reservationId: id }] = await problems();
  expect(kind).toBe("unmapped-booking");
  await api.reservations.move({ property, id, roomType: "DBL" });
  expect(await problems()).toEqual([]);
});

test("a new hotel code names what the old hotel goes on selling", async () => {
  const { api, connection, link, problems } = await openSyncedHotel(runtime);
  const { hotelCode } = await link.status();
  await api.connections.update({ ...connection, hotelCode: "mistyped" });
  // Nothing was ever sent to that one.
  await api.connections.update({ ...connection, hotelCode: `${hotelCode}-new` });
  expect(await messages(problems)).toEqual([
    `Hotel "${hotelCode}" on model is no longer connected, but may go on selling Double, Flexible; Double, Saver, and its bookings do not reach Roomwire. Close it in the extranet.`,
  ]);
});

test("one hotel on a channel is active on one property only, and the other learns nothing of it", async () => {
  const first = await openSyncedHotel(runtime);
  const { api, property } = await openHotel(runtime, { connectors: [first.channel.connector] });
  const { hotelCode } = await first.link.status();
  const details = { property, channel: "model", credentials: { password: "x" }, mappings: MAPPINGS };
  const taken = {
    code: "CONFLICT",
    message:
      "hotelCode: This hotel is already connected elsewhere on this installation. Check the code, or disconnect it there first.",
  };

  await expect(api.connections.create({ ...details, hotelCode, active: true })).rejects.toMatchObject(taken);
  const other = await api.connections.create({ ...details, hotelCode: `${hotelCode}-other`, active: true });
  await expect(api.connections.update({ property, id: other.id, hotelCode })).rejects.toMatchObject(taken);
  const { id } = await api.connections.create({ ...details, hotelCode });
  await expect(api.connections.activate({ property, id })).rejects.toMatchObject(taken);

  // Credentials that the channel rejects give no claim to a hotel.
  first.channel.faults.push("unauthorized");
  await first.set("DBL/BAR", 1, 1, { price: "110" });
  await first.link.sync();
  await api.connections.activate({ property, id });
  await expect(
    first.api.connections.update({ ...first.connection, credentials: { password: "y" } }),
  ).rejects.toMatchObject(taken);
});
