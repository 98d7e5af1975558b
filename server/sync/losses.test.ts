import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { priceForAdults } from "@/domain/calendar";
import { verbatim } from "@/domain/message";
import { untoldTaxes } from "@/server/channels/loss";
import { connections } from "@/server/db/schema/connections";
import { extendHorizons, findDueConnections } from "@/server/worker/housekeeping";
import { day, testRuntime } from "@/test/hotel";
import { stating } from "@/test/losses";
import { openSyncedHotel } from "@/test/synced-hotel";

const runtime = testRuntime();

const LOSSES = [
  { code: "no-maximum", field: "maxStayArrival", text: stating("takes no maximum stay"), effects: ["opens"] },
  {
    code: "no-departure",
    field: "closedToDeparture",
    text: stating("cannot close departures"),
    effects: ["opens"],
  },
  {
    code: "no-children",
    field: "childPrices",
    text: stating("takes no child prices"),
    effects: ["cheaper", "dearer"],
  },
  {
    code: "one-price",
    field: "adultPrices",
    text: stating("takes one price"),
    effects: ["dearer"],
    remedy: { text: verbatim("Ask it.") },
  },
];

/** A channel with one price for every party, the dearest, and no restriction but closures and a minimum stay. */
async function open() {
  const hotel = await openSyncedHotel(runtime, {
    horizon: 30,
    calendar: {
      expressRate: (night) => ({
        ...(night.price && { price: Math.max(priceForAdults(night, 1), priceForAdults(night, 2)) }),
        closed: night.closed,
        closedToArrival: night.closedToArrival,
      }),
    },
    losses: ({ hotel }) => [...LOSSES, ...untoldTaxes(hotel)],
    shopFront: { priceNight: ({ price }) => price ?? null },
  });
  const { api, connection, channel, link } = hotel;
  return {
    ...hotel,
    /** The nights, counted from today, on which the channel has this field set for Double, Flexible. */
    async nightsWith(field: string) {
      await link.sync();
      return [...Array(30).keys()].filter((night) => channel.shows("DBL", "BAR", night)[field]);
    },
    closeUnaccepted: () => api.connections.activate({ ...connection, closeUnaccepted: true }),
    decide: (code: string, decision) => api.connections.decideLoss({ ...connection, code, decision }),
    loss: async (code: string) =>
      (await api.connections.losses(connection)).items.find((loss) => loss.code === code),
    messages: async () => (await hotel.problems()).map(({ message }) => message),
  };
}

test("an active connection carries on, and a problem names the loss for as long as it counts", async () => {
  const { set, nightsWith, messages } = await open();
  expect(await messages()).toEqual([]);
  await set("DBL/BAR", 5, 5, { maxStayArrival: 2 });
  await set("DBL/BAR", 9, 9, { maxStayArrival: 2 });
  expect(await nightsWith("closed")).toEqual([]);
  const named = ["model takes no maximum stay. It goes on selling until an admin decides."];
  expect(await messages()).toEqual(named);

  await set("DBL/BAR", 5, 5, { maxStayArrival: null });
  await nightsWith("closed");
  expect(await messages()).toEqual(named);
  await set("DBL/BAR", 9, 9, { maxStayArrival: null });
  await nightsWith("closed");
  expect(await messages()).toEqual([]);
});

test("an unaccepted loss closes its own nights, and accepting it opens those alone", async () => {
  const { set, nightsWith, closeUnaccepted, decide, problems } = await open();
  await closeUnaccepted();
  await set("DBL/BAR", 5, 6, { maxStayArrival: 2 });
  await set("DBL/BAR", 10, 10, { closedToDeparture: true });
  expect(await nightsWith("closed")).toEqual([5, 6, 9]);
  expect(await problems()).toMatchObject([{ kind: "unaccepted-loss", urgent: true }]);

  await decide("no-maximum", "accept");
  await decide("no-maximum", "accept");
  expect(await nightsWith("closed")).toEqual([9]);
  await decide("no-departure", "close");
  expect(await problems()).toEqual([]);
  await set("DBL/BAR", 10, 10, { closedToDeparture: false });
  expect(await nightsWith("closed")).toEqual([]);
});

test("a loss of prices closes only the nights on which some party would pay less", async () => {
  const { set, nightsWith, closeUnaccepted, loss } = await open();
  await closeUnaccepted();
  await set("DBL/BAR", 3, 3, { childPrices: [{ bucket: "infant", amount: "0" }] });
  await set("DBL/BAR", 4, 4, { childPrices: [{ bucket: "child", amount: "25" }] });
  expect(await nightsWith("closed")).toEqual([4]);
  expect(await loss("no-children")).toMatchObject({
    keptClosed: true,
    nights: 1,
    example:
      "Double, Flexible: if 8 March 2030 were on sale here, 2 adults and 1 child (aged 11) would pay 100.00 EUR, not 125.00 EUR.",
  });
});

test("each loss is shown with a case from the hotel's own calendar", async () => {
  const { set, loss } = await open();
  expect(await loss("one-price")).toMatchObject({ example: null, undersells: false, remedy: "Ask it." });
  await set("DBL/BAR", 2, 2, { adultPrices: { 1: "80" } });
  await set("DBL/BAR", 5, 5, { maxStayArrival: 2 });
  await set("DBL/BAR", 20, 20, { closedToDeparture: true });
  expect((await loss("one-price")).example).toBe(
    "Double, Flexible: on 6 March 2030, 1 adult pays 100.00 EUR here, not 80.00 EUR.",
  );
  expect((await loss("no-maximum")).example).toBe(
    "Double, Flexible: 3 nights from 9 March 2030 can be booked here, though your calendar says: Maximum stay is 2 nights for arrivals on 9 March 2030.",
  );
  expect((await loss("no-departure")).example).toContain("1 night from 23 March 2030 can be booked here");
});

test("a tax that the channel is not told of closes nothing, and has to be accepted", async () => {
  const { api, property, nightsWith, closeUnaccepted, decide, messages } = await open();
  await api.catalog.setTaxes({ property, taxes: [{ name: "City tax", amount: "2", included: false }] });
  expect(await nightsWith("closed")).toEqual([]);
  expect(await messages()).toEqual([expect.stringContaining("is not told of City tax")]);
  await expect(closeUnaccepted()).rejects.toThrow("Accept that first");
  await expect(decide("tax:City tax", "close")).rejects.toThrow("no way around");
  await expect(decide("one-price", "accept")).rejects.toThrow('no loss "one-price" to decide on');

  await decide("tax:City tax", "accept");
  await closeUnaccepted();
  expect(await messages()).toEqual([]);
});

test("an advance limit that the channel cannot take closes arrival while it forbids it", async () => {
  const { set, nightsWith, clock, runtime } = await open();
  await set("DBL/BAR", 0, 9, { minAdvanceDays: 3, maxAdvanceDays: 7 });
  expect(await nightsWith("closedToArrival")).toEqual([0, 1, 2, 8, 9]);
  clock.advance(86_400_000);
  await extendHorizons(runtime);
  expect(await nightsWith("closedToArrival")).toEqual([0, 1, 2, 3, 9]);
});

test("the price checker gives a guest's price on the channel beside the calendar's, and why they differ", async () => {
  const { api, property, connection, set } = await open();
  await api.connections.update({ ...connection, markup: { percent: 10 } });
  await set("DBL/BAR", 2, 3, { adultPrices: { 1: "80" } });
  const flexible = async (adults: number) =>
    (
      await api.reservations.quoteChannels({ property, checkIn: day(2), checkOut: day(4), adults })
    ).items[0].offers.find(({ roomType, ratePlan }) => roomType === "DBL" && ratePlan === "BAR");
  expect(await flexible(2)).toMatchObject({ bookable: true, total: "220.00", effect: null, losses: [] });
  expect(await flexible(1)).toMatchObject({
    total: "220.00",
    calendar: { total: "176.00" },
    effect: "dearer",
    losses: [{ code: "one-price" }],
  });
});

test("after an upgrade the admin is told once of the prices that it corrects, and not of edits", async () => {
  const { runtime, channel, link, set, messages, api, property, problems } = await open();
  const current = channel.connector.calendar.expressRate;
  channel.connector.calendar.expressRate = (night) => ({
    ...current(night),
    ...(night.price && { price: night.price }),
  });
  await set("DBL/BAR", 3, 4, { adultPrices: { 2: "160" } });
  await link.sync();
  expect(channel.shows("DBL", "BAR", 3).price).toBe(10000);

  channel.connector.calendar.expressRate = current;
  await runtime.db.update(connections).set({ awaitsCorrections: true }).where(eq(connections.id, link.id));
  expect(await findDueConnections(runtime)).toContain(link.id);
  await set("DBL/BAR", 8, 8, { price: "300" });
  await link.sync();
  expect(channel.shows("DBL", "BAR", 3).price).toBe(16000);
  expect(await messages()).toEqual([
    "model was not charging what your calendar means, so Roomwire is correcting its prices on 2 nights in 2 room rates. For 2 adults in Double, Flexible on 7 March 2030 it asked 100.00 EUR, and is to ask 160.00 EUR. Bookings already made keep their price.",
  ]);

  await api.problems.dismiss({ property, id: (await problems())[0].id });
  await set("DBL/BAR", 3, 3, { price: "110" });
  await link.sync();
  expect(await messages()).toEqual([]);
});
