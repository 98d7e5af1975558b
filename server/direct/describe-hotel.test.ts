import { expect, test } from "vitest";
import { openBookingPage } from "@/test/booking-page";
import { inBase64, picture } from "@/test/content";
import { testRuntime } from "@/test/hotel";

const base = testRuntime();

test("guests see the beds' sizes, how a plan's meals are served, and its photos", async () => {
  const { api, property, guest } = await openBookingPage(base);
  const plan = { property, ratePlan: "BAR" };
  const beds = [{ kind: "queen", widthCm: 160, lengthCm: 200 }];
  await api.content.updateRoomType({ property, roomType: "DBL", beds });
  await api.catalog.updateRatePlan({ ...plan, mealPlan: "breakfast" });
  await api.content.updateRatePlan({
    ...plan,
    breakfastServed: ["buffet", "in-room"],
    dinnerServed: ["buffet"],
  });
  const { id } = await api.content.addPhoto({ ...plan, file: await inBase64(picture(8, 8).png()) });

  const room = (await guest().search()).offered.rooms.find(({ code }) => code === "DBL");
  expect(room.facts.at(-1)).toContain("(160 × 200 cm)");
  expect(room.plans).toMatchObject([
    { code: "NRF", meals: "Room only", photos: [] },
    {
      code: "BAR",
      meals: "Breakfast: buffet, in your room",
      photos: [{ url: `/photos/${id}/medium.jpg` }],
    },
  ]);
});
