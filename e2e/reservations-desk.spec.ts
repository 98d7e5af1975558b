import { expect, expectAccessible, submitDialog, test } from "./fixtures";

test.beforeEach(({ hotel }) => hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "100" } }));

test("a telephone booking is priced, made, noted, changed, printed and cancelled", async ({
  page,
  hotel,
}) => {
  await page.goto(hotel.path("/reservations"));
  await expect(page.getByText("No bookings yet")).toBeVisible();
  await page.getByRole("button", { name: "New booking" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Check-in").fill(hotel.night(3));
  await dialog.getByLabel("Check-out").fill(hotel.night(2));
  await expect(dialog.getByRole("alert")).toContainText("must be after check-in");
  await dialog.getByLabel("Check-out").fill(hotel.night(5));
  await expect(dialog.getByRole("status")).toHaveText("€200.00");
  await expectAccessible(page);
  await submitDialog(page, { "Guest’s name": "<b>Zoë</b> Silva", "Children’s ages": "4, 9" }, "Book");

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<b>Zoë</b> Silva");
  await expect(page.getByText("2 adults, 2 children (4, 9)")).toBeVisible();
  await page.getByLabel("New note").fill("Arrives by ferry");
  await page.getByRole("button", { name: "Add note" }).click();
  await expect(page.getByLabel("New note")).toBeEmpty();

  await page.getByRole("button", { name: "Change" }).click();
  await submitDialog(page, { "Check-out": hotel.night(6) }, "Save");
  await expect(page.getByRole("region", { name: "History" })).toContainText("Total: €200.00 → €300.00");
  await expectAccessible(page);

  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("Arrives by ferry")).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(0);
  await page.emulateMedia({ media: "screen" });

  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Cancel booking" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Cancel booking" }).click();
  await page.getByRole("button", { name: "Reinstate" }).click();
  await expect(page.getByRole("region", { name: "History" })).toContainText("Reinstated by");
});

test("the price checker says why not, follows the calendar, and a manager may override", async ({
  page,
  hotel,
}) => {
  await hotel.rest("PUT", "/taxes", {
    taxes: [{ name: "City tax", amount: "2", basis: "adult-night", included: false }],
  });
  await page.goto(hotel.path("/reservations/price-checker"));
  await page.getByLabel("Check-in").fill(hotel.night(10));
  const row = (name: string) => page.getByRole("row").filter({ hasText: name });
  await expect(row("Double, Flexible")).toContainText("€104.00");
  await expect(row("Single, Flexible")).toContainText("Single takes at most 1 adult.");
  await page.getByRole("button", { name: "Double, Flexible", exact: true }).click();
  await expect(row("City tax")).toContainText("€4.00");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Book Double, Flexible" }).click();
  const night = { from: hotel.night(10), to: hotel.night(10) };
  await hotel.rest("POST", "/changes", {
    edits: [{ roomType: "DBL", ratePlan: "FLEX", ...night, set: { minStayArrival: 3 } }],
  });
  await expect(page.getByRole("dialog")).toContainText("Minimum stay is 3 nights for arrivals on");
  await submitDialog(
    page,
    { "Guest’s name": "Rui Costa", "Reason for going ahead": "A regular" },
    "Book anyway",
  );
  await expect(page.getByRole("region", { name: "History" })).toContainText("Overridden: A regular");
});

test("REST quotes, books, and answers 409 for the room that is not there", async ({ hotel }) => {
  const request = { checkIn: hotel.night(1), checkOut: hotel.night(3), adults: 2, childAges: [] };
  expect(await hotel.rest("POST", "/quotes", request)).toMatchObject({
    offers: [
      { roomType: "DBL", ratePlan: "FLEX", bookable: true, total: "200.00", reasons: [] },
      { roomType: "SGL", bookable: false, total: null },
    ],
  });
  const stay = { roomType: "DBL", ratePlan: "FLEX", ...request };
  const book = (stays: unknown[]) =>
    hotel.rest<{ id: string }>("POST", "/reservations", { guestName: "Ana", stays });
  const { id } = await book(Array(5).fill(stay));
  await expect(book([stay])).rejects.toThrow(/409 .*No Double is left/);
  expect(await hotel.rest("PATCH", `/reservations/${id}`, { stays: [stay] })).toMatchObject({
    total: "200.00",
  });
  expect(await hotel.rest("POST", `/reservations/${id}/cancel`)).toMatchObject({ status: "cancelled" });
  expect(await hotel.rest("GET", "/reservations?status=cancelled&limit=1")).toMatchObject({
    items: [{ id }],
  });
});
