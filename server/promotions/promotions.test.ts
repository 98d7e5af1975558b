import { expect, test } from "vitest";
import { verbatim } from "@/domain/message";
import { day, testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";

const runtime = testRuntime();

async function open(
  promotions = {
    whyNot: ({ minNights }) =>
      minNights > 30 ? (channel) => verbatim(`${channel} takes stays of at most 30 nights.`) : null,
  },
) {
  const hotel = await openSyncedHotel(runtime, { promotions });
  const { api, property, link } = hotel;
  return {
    ...hotel,
    add: (terms) => api.promotions.create({ property, name: "Deal", connections: [link.id], ...terms }),
    /** Of Double, Flexible at 100 a night. */
    async total(from: number, nights: number, more = {}) {
      const stay = { checkIn: day(from), checkOut: day(from + nights), adults: 2, childAges: [] };
      return (await api.reservations.quote({ property, ...stay, connection: link.id, ...more })).offers[0]
        .total;
    },
  };
}

test.each([
  [{ minAdvanceDays: 30 }, [30, 1], [29, 1]],
  [{ maxAdvanceDays: 0 }, [0, 1], [1, 1]],
  [{ firstArrival: day(5), lastArrival: day(6) }, [6, 1], [7, 1]],
  [{ mobileOnly: true }, [5, 1, { mobile: true }], [5, 1]],
  [{ countries: ["pt", "ES"] }, [5, 1, { country: "pt" }], [5, 1, { country: "FR" }]],
  [{ countries: ["UK"] }, [5, 1, { country: "GB" }], [5, 1, { country: "IE" }]],
  [{ countries: ["GB"] }, [5, 1, { country: "uk" }], [5, 1, { country: "??" }]],
  [{ code: "SUN" }, [5, 1, { promotionCode: " sun" }], [5, 1]],
])("%j is earned by one stay and not by its neighbour", async (terms, earning, other) => {
  const { add, total } = await open();
  await add({ percent: -10, ...terms });
  expect([await total(...earning), await total(...other)]).toEqual(["90.00", "100.00"]);
});

test("every modification applies and then the best discount, on its channels and rate plans only", async () => {
  const { add, total } = await open();
  await add({ effect: "modification", percent: 10 });
  await add({ percent: -5 });
  await add({ percent: -20, minNights: 3 });
  await add({ percent: -50, ratePlans: ["NRF"] });
  await add({ percent: -60, connections: [] });
  expect([await total(5, 2), await total(5, 3)]).toEqual(["209.00", "264.00"]);
  expect(await total(5, 3, { connection: undefined })).toBe("300.00");
});

test("one can be replaced and removed, by its own property's people only", async () => {
  const { api, property, link, add, total, as } = await open();
  const { id } = await add({ percent: -10 });
  await api.promotions.update({ property, id, name: "Better", percent: -25, connections: [link.id] });
  expect(await total(5, 1)).toBe("75.00");

  const other = await open();
  await expect(other.api.promotions.delete({ property: other.property, id })).rejects.toThrow("no promotion");
  await expect(other.add({ percent: -10, connections: [link.id] })).rejects.toThrow("no connection");
  await expect((await as("manager")).api.promotions.delete({ property, id })).rejects.toMatchObject({
    code: "FORBIDDEN",
  });
  await api.promotions.delete({ property, id });
  expect(await total(5, 1)).toBe("100.00");
});

test.each([
  [{ percent: 10 }, "percent: A discount lowers the price"],
  [{ percent: -10, minAdvanceDays: 9, maxAdvanceDays: 3 }, "maxAdvanceDays:"],
  [{ percent: -10, countries: ["QQ"] }, '"QQ" is not a country'],
  [{ percent: -10, minNights: 31 }, "connections: model takes stays of at most 30 nights."],
])("%j is refused with its cause", async (terms, cause) => {
  await expect((await open()).add(terms)).rejects.toThrow(cause);
});

test("a deal does not reach another plan that shares its rate code", async () => {
  const mappings = [
    { roomType: "DBL", ratePlan: "BAR", channelRoom: "r-DBL", channelRate: "STD" },
    { roomType: "SGL", ratePlan: "NRF", channelRoom: "r-SGL", channelRate: "STD" },
  ];
  const { api, connection, add, total } = await open();
  await api.connections.setMappings({ ...connection, mappings });
  await add({ percent: -50, ratePlans: ["NRF"] });
  expect(await total(5, 1)).toBe("100.00");
});

test("a channel's limit counts only its own promotions, and each of them once", async () => {
  const { api, property, link, add } = await open({ most: 1, whyNot: () => null });
  const elsewhere = await add({ percent: -5, connections: [] });
  const there = await add({ percent: -10 });
  const update = ({ id }) =>
    api.promotions.update({ property, id, name: "Deal", percent: -20, connections: [link.id] });

  await update(there);
  await expect(update(elsewhere)).rejects.toThrow("model takes at most 1 promotion.");
  await expect(add({ percent: -15 })).rejects.toThrow("model takes at most 1 promotion.");
});
