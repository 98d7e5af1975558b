import { expect, test } from "vitest";
import { DAY_MS } from "@/domain/night";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { MAPPINGS, revisionOf } from "@/test/model-channel";
import { importReservations } from "./files/import-reservations";

const base = testRuntime();

const FLEXIBLE = { freeUntilDays: 2, penaltyNights: 1 };
const STRICT = { refundable: false };

/** Its Flexible plan has had terms since this morning, and the Saver that derives from it has none. */
async function openWithTerms(options = {}) {
  const desk = await openDesk(base, options);
  const { api, property, clock } = desk;
  async function setTerms(terms, ratePlan = "BAR") {
    const plan = await api.catalog.updateRatePlan({ property, ratePlan, ...terms });
    clock.advance(60_000);
    return plan;
  }
  await setTerms({ cancellation: FLEXIBLE, deposit: { percent: 25 }, cancellationTerms: "Ring us." });
  const kept = async (id: string) =>
    (await desk.get(id)).stays.map(({ terms }) => terms?.cancellation ?? null);
  return { ...desk, setTerms, kept };
}

test("a plan's terms stay when they are left out, go with null, and are not handed to a derived plan", async () => {
  const { api, property, setTerms } = await openWithTerms();
  expect(await setTerms({ name: "Easy" })).toMatchObject({
    cancellation: FLEXIBLE,
    deposit: { percent: 25 },
  });
  expect((await api.catalog.ratePlans({ property })).items[1]).toMatchObject({
    cancellation: null,
    deposit: null,
  });
  expect(await setTerms({ deposit: null })).toMatchObject({ cancellation: FLEXIBLE, deposit: null });
});

test.each([
  [{ cancellation: {} }, "cancellation.freeUntilDays"],
  [{ cancellation: { refundable: false, freeUntilDays: 0 } }, "has no free period"],
  [{ cancellation: { freeUntilDays: 1, penaltyPercent: 10, penaltyNights: 1 } }, "either a percent or"],
  [{ cancellation: { freeUntilDays: 1, penaltyPercent: 101 } }, "up to 100"],
  [{ cancellation: { freeUntilDays: 1, freeUntilTime: "24:00" } }, "such as 15:00"],
  [{ deposit: {} }, "either a percent or"],
])("%j is refused", async (terms, why) => {
  const { setTerms } = await openWithTerms();
  await expect(setTerms(terms)).rejects.toThrow(why);
});

test("a quote tells each plan's terms for that stay", async () => {
  const { api, property } = await openWithTerms();
  const { offers } = await api.reservations.quote({ property, checkIn: day(5), checkOut: day(8), adults: 2 });
  expect(offers[0].terms).toMatchObject({ freeUntil: "2030-03-08T00:00:00.000Z", depositDue: "75.00" });
  expect(offers[1].terms).toBeUndefined();
});

test("the desk is told a new booking's terms before it books, with the deposit on the price agreed", async () => {
  const { api, property, book } = await openWithTerms();
  const stays = [stayOf(5, 8, { nightlyPrice: "80" }), stayOf(5, 8, { ratePlan: "NRF" })];
  const [special, saver] = (await api.reservations.preview({ property, stays })).stays;
  expect(special.terms).toMatchObject({ freeUntil: "2030-03-08T00:00:00.000Z", depositDue: "60.00" });
  expect(saver.terms).toBeUndefined();

  const { id } = await book([stayOf(5, 8)]);
  const changed = await api.reservations.preview({ property, id, stays: [stayOf(6, 8)] });
  expect(changed.stays[0].terms).toBeUndefined();
});

test("a booking keeps its terms through a change of the plan and of its dates, and is charged by them", async () => {
  const { api, property, book, get, setTerms, clock } = await openWithTerms();
  const { id } = await book([stayOf(5, 8)]);
  await setTerms({ cancellation: STRICT, deposit: null, cancellationTerms: "" });
  const changed = await api.reservations.change({ property, id, stays: [stayOf(4, 8)] });
  expect(changed.cancellationFee).toBe("0.00");
  expect(changed.stays[0].terms).toMatchObject({
    cancellation: FLEXIBLE,
    cancellationTerms: "Ring us.",
    statedBy: "hotel",
    freeUntil: "2030-03-07T00:00:00.000Z",
    depositDue: "100.00",
  });
  clock.advance(3 * DAY_MS);
  expect((await get(id)).cancellationFee).toBe("100.00");
});

test("a cancellation in time stays free after the deadline", async () => {
  const { api, property, book, get, clock } = await openWithTerms();
  const { id } = await book([stayOf(5, 8)]);
  await api.reservations.cancel({ property, id });
  clock.advance(10 * DAY_MS);
  expect((await get(id)).cancellationFee).toBe("0.00");
});

test("a room that is added, or put on another plan, is sold on the terms of that day", async () => {
  const { api, property, book, setTerms, kept } = await openWithTerms();
  const { id } = await book([stayOf(5, 7)]);
  await setTerms({ cancellation: STRICT });
  await setTerms({ cancellation: { freeUntilDays: 30 } }, "NRF");
  const both = await api.reservations.change({ property, id, stays: [stayOf(9, 10), stayOf(5, 7)] });
  expect([await kept(id), both.cancellationFee]).toEqual([[STRICT, FLEXIBLE], "100.00"]);
  await api.reservations.change({ property, id, stays: [stayOf(5, 7, { ratePlan: "NRF" })] });
  expect(await kept(id)).toEqual([{ freeUntilDays: 30 }]);
});

test("a booking that was made on no terms is not given later ones", async () => {
  const { api, property, book, setTerms, kept, clock } = await openWithTerms();
  const { id } = await book([stayOf(5, 7, { ratePlan: "NRF" })]);
  clock.advance(1000);
  await setTerms({ cancellation: STRICT }, "NRF");
  const changed = await api.reservations.change({ property, id, stays: [stayOf(5, 8, { ratePlan: "NRF" })] });
  expect([await kept(id), changed.cancellationFee]).toEqual([[null], null]);
});

test("a channel's booking gets the plan's terms only if it was made while they held", async () => {
  const { deliver, kept, setTerms } = await openWithTerms();
  await setTerms({ name: "Renaming changes no terms", cancellation: FLEXIBLE });
  expect(await kept(await deliver(revisionOf("NEW", 3, 4, { bookedAt: `${day(0)}T10:00:30Z` })))).toEqual([
    FLEXIBLE,
  ]);
  expect(await kept(await deliver(revisionOf("OLD", 5, 6, { bookedAt: `${day(-40)}T10:00:00Z` })))).toEqual([
    null,
  ]);
  expect(await kept(await deliver(revisionOf("LISTED", 7, 8, { partial: true })))).toEqual([null]);
});

test("a booking that waited for its mapping gets its terms with it", async () => {
  const { api, property, link, deliver, kept } = await openWithTerms({ mappings: MAPPINGS.slice(1) });
  const id = await deliver(revisionOf("B1", 3, 4));
  expect(await kept(id)).toEqual([null]);
  await api.connections.setMappings({ property, id: link.id, mappings: MAPPINGS });
  expect(await kept(id)).toEqual([FLEXIBLE]);
});

test("a channel's own terms take the place of ours, and outlast a change that leaves them out", async () => {
  const { deliver, get } = await openWithTerms();
  const revision = revisionOf("B1", 3, 5, { total: 21000, currency: "EUR" });
  const terms = { cancellation: STRICT, deposit: null, cancellationTerms: "" };
  const id = await deliver({ ...revision, stays: [{ ...revision.stays[0], terms }] });
  await deliver(revisionOf("B1", 3, 6, { kind: "modified", total: 30000, currency: "EUR" }));
  expect(await get(id)).toMatchObject({
    cancellationFee: "300.00",
    stays: [{ checkOut: day(6), terms: { ...terms, statedBy: "channel" } }],
  });
  await deliver(revisionOf("B1", 3, 6, { kind: "cancelled", total: 0, currency: "EUR" }));
  expect((await get(id)).cancellationFee).toBeNull();
});

test("an imported booking has no terms, also once it is changed or its channel delivers it", async () => {
  const { api, caller, property, list, deliver, kept } = await openWithTerms();
  const rows = [`R10001,DBL,BAR,${day(3)},${day(4)}`, `R10002,DBL,BAR,${day(6)},${day(7)}`];
  const file = ["Reference,Room type,Rate plan,Check-in,Check-out", ...rows].join("\n");
  await importReservations(caller, { property }, Buffer.from(file));
  const { id } = (await list()).find(({ externalId }) => externalId === "R10001");
  await api.reservations.change({ property, id, stays: [stayOf(3, 5)] });
  const adopted = await deliver(revisionOf("R10002", 6, 7));
  expect([await kept(id), await kept(adopted), (await list()).length]).toEqual([[null], [null], 2]);
});
