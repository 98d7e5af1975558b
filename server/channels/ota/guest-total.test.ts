import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { allora } from "../allora/connector";
import { hooroo } from "../hooroo/connector";
import { pmsxchange } from "../pmsxchange/connector";
import { siteconnect } from "../siteconnect/connector";
import { FLEXIBLE, HOTEL, ROOM } from "../testing/links";
import { thn } from "../thn/connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "hush-hush", systemId: "RW", requestorId: "RW" };

/** A room at 100 for two adults, 130 for three and 160 for four, where each child pays 20. */
async function openFamilyRoom(connector, settings) {
  const rooms = [{ code: ROOM, name: "Family", maxAdults: 4, rates: [{ code: FLEXIBLE, name: "Flexible" }] }];
  const sandbox = { rooms, pricing: settings.pricing === "occupancy" ? "occupancy" : "standard" };
  const fixture = { credentials: connector.credentials.schema.parse(credentials), settings, sandbox };
  const world = await openOnSandbox(runtime, connector, fixture, 10, async ({ api, property }) => {
    const buckets = [{ code: "child", minAge: 0, maxAge: 17 }];
    await api.catalog.setChildPolicy({ property, childrenAllowed: true, minChildAge: 0, buckets });
    const room = { property, roomType: "DBL" };
    await api.catalog.updateRoomType({ ...room, maxAdults: 4, maxChildren: 2, maxOccupancy: 4 });
    await api.catalog.updateRoomRate({
      ...{ ...room, ratePlan: "BAR", baseOccupancy: 2, adultOffsets: { 3: "30", 4: "60" } },
      defaults: { childPrices: [{ bucket: "child", amount: "20" }] },
    });
    return [{ roomType: "DBL", ratePlan: "BAR", channelRoom: ROOM, channelRate: FLEXIBLE }];
  });
  for (const { code } of (await world.status()).losses.filter(({ undersells }) => undersells))
    await world.api.connections.decideLoss({ ...world.connection, code, decision: "accept" });
  await world.settle();
  return world;
}

const FAMILY = { checkIn: day(2), checkOut: day(5), adults: 2, childAges: [1, 9] };

test.each([
  ["siteconnect", {}, "480.00", siteconnect],
  ["siteconnect", { pricing: "occupancy" }, "420.00", siteconnect],
  ["thn", { pricing: "included" }, "420.00", thn],
  ["allora", { pricing: "occupancy" }, "420.00", allora],
  ["pmsxchange", { pricing: "occupancy" }, "420.00", pmsxchange],
  ["hooroo", { includedGuests: "2", commission: "10" }, "420.00", hooroo],
])(
  "on %s with %j, a family is asked %s for three nights, and its booking has that total",
  async (id, settings, total, connector) => {
    const { control, api, property, settle } = await openFamilyRoom(connector, settings);
    expect((await control.shop(id, HOTEL, FAMILY)).offers).toMatchObject([{ total }]);
    await control.book(id, HOTEL, { stays: [{ ...FAMILY, room: ROOM, rate: FLEXIBLE }] });
    await settle();
    expect((await api.reservations.list({ property })).items).toMatchObject([{ total }]);
  },
);

test("Hooroo's charges for extra guests go back to 0 when their setting is emptied", async () => {
  const { control, api, connection, settle } = await openFamilyRoom(hooroo, { includedGuests: 2 });
  await api.connections.update({ ...connection, settings: { includedGuests: "" } });
  await settle();
  expect((await control.shop("hooroo", HOTEL, FAMILY)).offers).toMatchObject([{ total: "480.00" }]);
});
