import { expect, test } from "./fixtures";

const MARKUP = '"></script><x-planted>&lt;';

test("names are shown as they were typed, and add nothing to a page", async ({ page, hotel }) => {
  const name = (whose: string) => MARKUP + whose;
  const [from, to] = [hotel.night(0), hotel.night(1)];
  const roomRate = { roomType: "DBL", ratePlan: "FLEX" };
  await hotel.rest("PATCH", "", { name: name("Hotel") });
  await hotel.rest("PATCH", "/room-types/DBL", { name: name("Room") });
  await hotel.rest("PATCH", "/rate-plans/FLEX", { name: name("Rate") });
  await hotel.rest("POST", "/changes", { edits: [{ ...roomRate, from, to, set: { price: "100" } }] });
  await hotel.rest("POST", "/promotions", { name: name("Deal"), percent: -10 });
  const rooms = [{ roomType: "DBL", from, to, rooms: 1 }];
  await hotel.rest("POST", "/blocks", { code: "WED", name: name("Group"), rooms });
  const stays = [{ ...roomRate, checkIn: from, checkOut: to, adults: 2 }];
  const { id } = await hotel.rest("POST", "/reservations", { guestName: name("Guest"), stays });

  for (const [path, whose] of [
    ["/calendar", "Rate"],
    ["/today", "Hotel"],
    ["/rooms", "Room"],
    ["/rooms/promotions", "Deal"],
    ["/reservations", "Guest"],
    [`/reservations/${id}`, "Guest"],
    ["/reservations/blocks", "Group"],
  ]) {
    await page.goto(hotel.path(path));
    await expect(page.locator("body")).toContainText(name(whose), { useInnerText: true });
    await expect(page.locator("x-planted")).toHaveCount(0);
  }
});

test("an oversized sign-in is refused", async ({ request }) => {
  const form = { email: "a@example.test", password: "a".repeat(10_000) };
  expect((await request.post("/api/auth/callback/credentials", { form })).status()).toBe(413);
});
