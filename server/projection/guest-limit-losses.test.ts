import { expect, test } from "vitest";
import { derbysoft } from "@/server/channels/derbysoft/connector";
import { google } from "@/server/channels/google/connector";
import { hooroo } from "@/server/channels/hooroo/connector";
import { DISTRIBUTOR } from "@/server/channels/testing/derbysoft";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "@/server/channels/testing/links";
import { webbookingpro } from "@/server/channels/webbookingpro/connector";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";

const runtime = testRuntime();

/** A double for two adults and no children, at 100 in Flexible and 90 in Saver. */
async function open(connector, fixture) {
  const world = await openOnSandbox(runtime, connector, fixture, 10);
  const { api, property, control } = world;
  const setRoom = (values) => api.catalog.updateRoomType({ property, roomType: "DBL", ...values });
  await setRoom({ maxAdults: 2, maxChildren: 0 });
  await world.settle();
  return {
    ...world,
    setRoom,
    setSaver: (values) => api.catalog.updateRatePlan({ property, ratePlan: "NRF", ...values }),
    /** What so many adults pay there in each plan, or null where they cannot book it. */
    async shop(adults: number) {
      await world.settle();
      const search = { checkIn: day(2), checkOut: day(3), adults, childAges: [] };
      const { offers } = await control.shop(connector.id, HOTEL, search);
      return [FLEXIBLE, SAVER]
        .map((code) => offers.find(({ rate }) => rate === code))
        .map(({ reason, total }) => (reason ? null : total));
    },
    losses: async () => (await world.status()).losses.filter(({ code }) => /^\w+-guests:/.test(code)),
  };
}

const WBP = { credentials: { pmsCid: "roomwire", sharedSecret: "hush-hush", password: "quiet" } };

test.each([
  ["Google", google, { credentials: { partnerKey: "hush-hush" }, settings: {} }],
  ["WebBookingPro", webbookingpro, { ...WBP, settings: { rooms: "ours" } }],
  ["DerbySoft", derbysoft, DISTRIBUTOR],
  ["DerbySoft by length of stay", derbysoft, { ...DISTRIBUTOR, sandbox: { asks: { ariType: "LOS" } } }],
])("%s holds guests to a room's minimum and a plan's maximum, until they are lifted", async (_, ...how) => {
  const { setRoom, setSaver, shop, losses } = await open(...how);
  const both = async () => [await shop(1), await shop(2), await losses()];
  await setRoom({ minOccupancy: 2 });
  expect(await both()).toEqual([[null, null], ["100.00", "90.00"], []]);
  await setRoom({ minOccupancy: null });
  await setSaver({ maxOccupancy: 1 });
  expect(await both()).toEqual([["100.00", "90.00"], ["100.00", null], []]);
  await setSaver({ maxOccupancy: null });
  expect(await shop(2)).toEqual(["100.00", "90.00"]);
});

test("Google has one minimum for a room, so that of a single plan is a loss", async () => {
  const world = await open(google, { credentials: { partnerKey: "hush-hush" }, settings: {} });
  await world.setSaver({ roomTypes: ["DBL"], minOccupancy: 2 });
  expect(await world.shop(1)).toEqual(["100.00", "90.00"]);
  expect(await world.losses()).toMatchObject([
    { text: "can offer Saver to fewer than 2 guests", effects: ["opens"] },
  ]);
});

test("WebBookingPro's own limits are left alone while a plan has none here", async () => {
  const { control } = await open(webbookingpro, { ...WBP, settings: { rooms: "ours" } });
  const held = JSON.parse((await control.documents("webbookingpro", HOTEL))[`plan ${SAVER}`]);
  expect(Object.keys(held).filter((key) => key.endsWith("occupancy"))).toEqual([]);
});

test("a channel with no place for a minimum sells on, raises a problem, and has its booking taken", async () => {
  const world = await open(hooroo, { credentials: { username: "me", password: "hush-hush" }, settings: {} });
  const { api, property, control } = world;
  await world.setRoom({ minOccupancy: 2 });
  expect(await world.shop(1)).toEqual(["100.00", "90.00"]);
  expect(await world.losses()).toMatchObject([
    { text: "can offer Double to fewer than 2 guests", unavoidable: true, keptClosed: false },
  ]);
  expect((await api.problems.list({ property })).items).toMatchObject([{ kind: "unaccepted-loss" }]);

  const alone = { room: ROOM, rate: FLEXIBLE, checkIn: day(3), checkOut: day(4), adults: 1 };
  await control.book("hooroo", HOTEL, { stays: [alone] });
  await world.settle();
  expect((await world.read("DBL", 3, 3)).sold).toEqual([1]);
});

test("a plan whose maximum a channel cannot hold can be kept closed there", async () => {
  const world = await open(hooroo, { credentials: { username: "me", password: "hush-hush" }, settings: {} });
  await world.setSaver({ maxOccupancy: 1 });
  const [{ code, text }] = await world.losses();
  expect(text).toBe("can offer Saver to more than 1 guest");
  await world.api.connections.decideLoss({ ...world.connection, code, decision: "close" });
  expect(await world.shop(2)).toEqual(["100.00", null]);
});
