import { expect, test } from "vitest";
import { openBookingPage, stay } from "@/test/booking-page";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";

const base = testRuntime();
const FAMILY = { roomType: "DBL", maxAdults: 2, maxChildren: 2, maxOccupancy: 4 };

async function open() {
  const desk = await openDesk(base);
  const { api, property } = desk;
  await api.catalog.updateRoomType({ property, ...FAMILY });
  return {
    ...desk,
    setRoom: (values) => api.catalog.updateRoomType({ property, roomType: "DBL", ...values }),
    setPlan: (values) => api.catalog.updateRatePlan({ property, ratePlan: "BAR", ...values }),
    async reasons(adults: number, childAges = [], ratePlan = "BAR") {
      const wanted = { checkIn: day(1), checkOut: day(2), adults, childAges };
      const { offers } = await api.reservations.quote({ property, ...wanted });
      return offers.find((offer) => offer.roomType === "DBL" && offer.ratePlan === ratePlan).reasons;
    },
  };
}

test("a room's minimum counts children, holds in every plan, and stays until it is cleared", async () => {
  const { setRoom, reasons } = await open();
  await setRoom({ minOccupancy: 2 });
  expect(await reasons(1)).toEqual(["Double is for at least 2 guests."]);
  expect(await reasons(1, [], "NRF")).toEqual(["Double is for at least 2 guests."]);
  expect([await reasons(1, [5]), await reasons(2)]).toEqual([[], []]);
  expect(await setRoom({ units: 4 })).toMatchObject({ minOccupancy: 2 });
  await setRoom({ minOccupancy: null });
  expect(await reasons(1)).toEqual([]);
});

test("a plan's limits are its own, and the stricter minimum is the one that is named", async () => {
  const { setRoom, setPlan, reasons, api, property } = await open();
  await setRoom({ minOccupancy: 2 });
  await api.catalog.updateRatePlan({ property, ratePlan: "NRF", roomTypes: ["DBL"] });
  await setPlan({ roomTypes: ["DBL"], minOccupancy: 3, maxOccupancy: 3 });
  expect(await reasons(1)).toEqual(["Flexible is for at least 3 guests."]);
  expect(await reasons(2, [5])).toEqual([]);
  expect(await reasons(2, [5, 7])).toEqual(["Flexible takes at most 3 guests."]);
  expect([await reasons(2, [], "NRF"), await reasons(2, [5, 7], "NRF")]).toEqual([[], []]);
});

test("limits that no party could meet are refused, whichever side changes", async () => {
  const { setRoom, setPlan, reasons } = await open();
  await expect(setRoom({ minOccupancy: 5 })).rejects.toThrow("above the most guests, which is 4");
  await expect(setPlan({ minOccupancy: 3, maxOccupancy: 2 })).rejects.toThrow("which is 2");
  await expect(setPlan({ minOccupancy: 2 })).rejects.toThrow(
    "Nobody could book Single, Flexible: it would need at least 2 guests and take at most 1.",
  );
  await setPlan({ maxOccupancy: 1 });
  await expect(setRoom({ minOccupancy: 2 })).rejects.toThrow("Nobody could book Double, Flexible");
  expect(await reasons(1)).toEqual([]);
});

test("beds have no limits", async () => {
  const { setRoom, setPlan, reasons } = await open();
  await setRoom({ minOccupancy: 2 });
  expect(await setRoom({ soldBy: "bed" })).toMatchObject({ minOccupancy: null });
  await setPlan({ maxOccupancy: 1 });
  expect(await reasons(3)).toEqual([]);
});

test("the desk cannot book a lone guest, but can extend one who booked before the limit", async () => {
  const { setRoom, book, api, property } = await open();
  const alone = (nights: number) => ({ ...stayOf(1, 1 + nights), adults: 1 });
  const { id } = await book([alone(1)]);
  await setRoom({ minOccupancy: 2 });
  await expect(book([alone(1)])).rejects.toThrow("Double is for at least 2 guests.");
  const { stays } = await api.reservations.change({ property, id, stays: [alone(2)] });
  expect(stays).toMatchObject([{ adults: 1, checkOut: day(3) }]);
});

test("the booking page says why, and shows a lone guest only the prices that they can have", async () => {
  const { api, property, guest, set } = await openBookingPage(base);
  await api.catalog.updateRoomType({ property, ...FAMILY, minOccupancy: 2 });
  await set("SGL/BAR", 10, 10, { price: "200" });
  const visitor = guest();
  const { offered } = await visitor.search({ adults: 1 });
  expect(offered.rooms.find(({ code }) => code === "DBL")).toMatchObject({
    why: "Double is for at least 2 guests.",
    facts: ["For 2 to 4 guests"],
    plans: [],
  });
  // The single at 200, less the saver's 10%. The double would be 90.
  const { nights } = await visitor.calls.nights({ property, from: day(10), adults: 1, childAges: [] });
  expect(nights[0].price).toBe(180);
  const alone = stay({ roomType: "DBL", ratePlan: "BAR", adults: 1, childAges: [] });
  expect(await visitor.book(alone)).toEqual({ kind: "gone" });
  expect((await api.reservations.list({ property })).items).toEqual([]);
});
