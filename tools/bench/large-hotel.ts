import { range } from "es-toolkit";
import { createProperty, type TestProperty } from "@/e2e/fixtures";
import { randomNumbers } from "@/server/demo/random-numbers";

export const NIGHTS = 730;
const ROOM_TYPES = 20;
const OWN_PLANS = 8;
const DERIVED_PLANS = 2;

/** 200 room rates × 730 nights. Every night has a price of its own, and many have restrictions. */
export async function createLargeHotel(): Promise<TestProperty> {
  const hotel = await createProperty();
  await hotel.rest("PATCH", "", { horizon: NIGHTS });
  const buckets = [
    { code: "infant", minAge: 0, maxAge: 3 },
    { code: "child", minAge: 4, maxAge: 12 },
  ];
  await hotel.rest("PUT", "/child-policy", { buckets });

  const roomTypes = range(ROOM_TYPES).map((index) => `R${index}`);
  for (const code of roomTypes) {
    await hotel.rest("POST", "/room-types", {
      code,
      name: `Room ${code}`,
      units: 20,
      maxAdults: 2,
      maxChildren: 2,
    });
  }
  for (const index of range(OWN_PLANS + DERIVED_PLANS)) {
    const parent = index < OWN_PLANS ? null : { ratePlan: `P${index - 1}`, percent: -7.5 };
    await hotel.rest("POST", "/rate-plans", { code: `P${index}`, name: `Plan ${index}`, roomTypes, parent });
  }

  const random = randomNumbers();
  const sometimes = <T>(share: number, value: T) => (random() < share ? value : undefined);
  function prices() {
    const price = (100 + random() * 100).toFixed(random() < 0.5 ? 0 : 2);
    // One adult's price follows an edit of the night's. From further off, it would fall far enough to raise a question.
    return { price, adultPrices: sometimes(0.2, { 1: (Number(price) - 10).toFixed(2) }) };
  }
  const nights = range(NIGHTS).map(hotel.night);
  for (const roomType of roomTypes) {
    const edits = nights.flatMap((night) => [
      { roomType, from: night, to: night, set: { inventory: Math.floor(random() * 21) } },
      ...range(OWN_PLANS).map((plan) => ({
        ...{ roomType, ratePlan: `P${plan}`, from: night, to: night },
        set: {
          ...prices(),
          childPrices: sometimes(0.3, [{ bucket: "child", amount: 10 + Math.floor(random() * 30) }]),
          closed: sometimes(0.05, true),
          closedToArrival: sometimes(0.05, true),
          closedToDeparture: sometimes(0.05, true),
          minStayArrival: sometimes(0.3, 2 + Math.floor(random() * 3)),
          maxStayArrival: sometimes(0.1, 14),
        },
      })),
    ]);
    await hotel.rest("POST", "/changes", { edits });
  }
  return hotel;
}
