import { expect, test } from "vitest";
import { day, testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";

const runtime = testRuntime();

/** Flexible is 100 and Saver 90, and the channel sells for 50 less. */
async function open() {
  const hotel = await openSyncedHotel(runtime);
  const { api, property, link } = hotel;
  const markUp = (amount: string) => api.connections.update({ property, id: link.id, markup: { amount } });
  await markUp("-50");
  const problems = async () =>
    (await api.problems.list({ property })).items
      .filter(({ kind }) => kind === "closed-by-markup")
      .map(({ message }) => message);
  return { ...hotel, markUp, problems };
}

test("a cut that a markup takes to nothing is asked about, on a derived plan too", async () => {
  const { api, property } = await open();
  const cutTo = (price: string) =>
    api.calendar.applyChange({
      property,
      stopOnWarnings: true,
      edits: [{ roomType: "DBL", ratePlan: "BAR", from: day(1), to: day(2), set: { price } }],
    });
  expect(await cutTo("55")).toMatchObject({
    id: null,
    warnings: [{ kind: "closed-by-markup", roomType: "DBL", ratePlan: "NRF", from: day(1), to: day(2) }],
  });
  expect(await cutTo("56")).toMatchObject({ id: expect.any(String), warnings: [] });
});

test("a problem stays open for as long as a markup closes nights", async () => {
  const { set, markUp, problems } = await open();
  await set("DBL/BAR", 1, 1, { price: "55" });
  expect(await problems()).toEqual([
    "Double, Saver is closed on model on 5 March 2030, since the markup leaves nothing of its price. The value comes from Double, Flexible.",
  ]);
  await set("DBL/BAR", 1, 1, { price: "60" });
  expect(await problems()).toEqual([]);

  await set("DBL/BAR", 1, 1, { price: "40" });
  expect(await problems()).toHaveLength(1);
  await markUp("-10");
  expect(await problems()).toEqual([]);
});

test("the problem's cell is the one that sets the price", async () => {
  const { api, property, set } = await open();
  const problems = async () => (await api.problems.list({ property })).items;
  await set("DBL/BAR", 1, 1, { price: "55" });
  expect(await problems()).toMatchObject([{ roomType: "DBL", ratePlan: "BAR", from: day(1) }]);
  await set("DBL/NRF", 1, 1, { price: "45" });
  expect(await problems()).toMatchObject([{ roomType: "DBL", ratePlan: "NRF", from: day(1) }]);
});
