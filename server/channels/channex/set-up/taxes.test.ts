import { expect, test } from "vitest";
import { openWithKey } from "@/test/connectors/channex";
import { day, testRuntime } from "@/test/hotel";

const base = testRuntime();
const VAT = { name: "VAT", percent: 10, included: true };
const CITY = {
  name: "City tax",
  amount: "2.50",
  basis: "guest-night",
  maxNights: 7,
  season: { from: "11-01", to: "02-28" },
};

test("taxes go once they are asked for, follow a change, and are taken away again", async () => {
  const { api, property, target, goLive, settle, records } = await openWithKey(base);
  await api.catalog.setTaxes({ property, taxes: [VAT, CITY] });
  await goLive();
  expect(await records("tax")).toEqual([]);

  await api.connections.update({ ...target, settings: { rooms: "ours", taxes: "yes" } });
  await settle();
  const [vat, city] = await records("tax");
  expect(vat).toMatchObject({ title: "VAT (Roomwire)", logic: "percent", rate: "10", is_inclusive: true });
  expect(city).toMatchObject({
    logic: "per_person_per_night",
    rate: "2.50",
    currency: "EUR",
    is_inclusive: false,
    max_nights: 7,
  });
  const year = Number(day(0).slice(0, 4));
  expect(city.applicable_date_ranges[1]).toEqual({ after: `${year}-11-01`, before: `${year + 1}-02-28` });
  const [set] = await records("tax_set");
  expect(set.taxes.map(({ id }) => id)).toEqual([vat.id, city.id]);
  expect(set.associated_rate_plan_ids).toHaveLength(4);

  await api.catalog.setTaxes({ property, taxes: [{ ...VAT, percent: 7 }] });
  await settle();
  expect(await records("tax")).toMatchObject([{ id: vat.id, rate: "7" }]);
  expect(await records("tax_set")).toMatchObject([{ id: set.id, taxes: [{ id: vat.id }] }]);

  await api.connections.update({ ...target, settings: { rooms: "ours", taxes: "no" } });
  await settle();
  expect([...(await records("tax")), ...(await records("tax_set"))]).toEqual([]);
});

test("a type that is sold by the bed is a dormitory there", async () => {
  const { api, property, goLive, records } = await openWithKey(base);
  await api.catalog.updateRoomType({ property, roomType: "SGL", soldBy: "bed" });
  const beds = [
    { kind: "bunk", count: 2 },
    { kind: "single", count: 1 },
  ];
  await api.content.updateRoomType({ property, roomType: "SGL", beds });
  await goLive();
  expect(
    (await records("room_type")).map(({ title, room_kind, capacity }) => [title, room_kind, capacity]),
  ).toEqual([
    ["Double", undefined, undefined],
    ["Single", "dorm", 5],
  ]);
});
