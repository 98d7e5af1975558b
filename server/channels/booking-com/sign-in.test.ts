import { expect, test } from "vitest";
import { syncConnection } from "@/server/sync/sync-connection";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { bookingCom } from "./connector";

const runtime = testRuntime();
const credentials = { clientId: "id", clientSecret: "hush-hush" };

/** Three more hotels of the same machine account, each with a connection that has not signed in. */
async function openChain(clientSecret = credentials.clientSecret) {
  const world = await openOnSandbox(runtime, bookingCom, { credentials, settings: {} });
  const { api, property, control } = world;
  const ids = [];
  for (const hotelCode of ["5100", "5200", "5300"]) {
    const rooms = [
      { code: `${hotelCode}01`, name: "Double", maxAdults: 2, rates: [{ code: "71", name: "Flexible" }] },
    ];
    const listing = { channel: "booking-com", hotelCode, name: "Annex", currency: "EUR", credentials, rooms };
    const { id } = await api.connections.create({
      property,
      channel: "booking-com",
      hotelCode,
      endpoint: (await control.putHotel(listing)).endpoint,
      credentials: { ...credentials, clientSecret },
      mappings: [{ roomType: "DBL", ratePlan: "BAR", channelRoom: rooms[0].code, channelRate: "71" }],
      active: true,
    });
    ids.push(id);
  }
  return {
    ...world,
    syncAll: () => Promise.all(ids.map((id) => syncConnection({ ...world.runtime }, id))),
    states: () => Promise.all(ids.map(async (id) => (await api.connections.get({ property, id })).state)),
    signIns: async () => (await control.requests({ operation: "token" })).length,
  };
}

test("the hotels of one account earn one token between them, and one more when it ends", async () => {
  const world = await openChain();
  await Promise.all([world.sync(), world.syncAll()]);
  expect(await world.signIns()).toBe(1);

  world.clock.advance(56 * 60_000);
  await world.syncAll();
  expect(await world.signIns()).toBe(2);

  await world.control.expireTokens();
  world.clock.advance(60_000);
  await world.syncAll();
  expect(await world.signIns()).toBe(3);
  expect(await world.states()).toEqual(["active", "active", "active"]);
});

test("the account's client id with a wrong secret does not get its token", async () => {
  const world = await openChain("guessed");
  await world.sync();
  await world.syncAll();
  expect(await world.states()).toEqual(["paused", "paused", "paused"]);
  expect(await world.status()).toMatchObject({ state: "active", error: null });
});
