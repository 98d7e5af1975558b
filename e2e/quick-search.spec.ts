import { expect, expectAccessible, submitDialog, test } from "./fixtures";

test("Ctrl+K finds a page, a booking and an action, by keyboard alone", async ({ page, hotel }) => {
  const [checkIn, checkOut] = [hotel.night(3), hotel.night(4)];
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "100" } });
  const stays = [{ roomType: "DBL", ratePlan: "FLEX", checkIn, checkOut, adults: 2 }];
  await hotel.rest("POST", "/reservations", { guestName: "Zoë Example", stays });
  await page.goto(hotel.path("/today"));
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();

  async function find(typed: string, found: RegExp) {
    await page.keyboard.press("Control+k");
    await expect(page.getByRole("combobox", { name: "Search" })).toBeFocused();
    await page.keyboard.type(typed);
    await expect(page.getByRole("option").first()).toHaveText(found);
    await expectAccessible(page);
    await page.keyboard.press("Enter");
  }
  await find("tax", /^Taxes/);
  await expect(page).toHaveURL(hotel.path("/rooms/taxes"));
  await find("zoe", /^Zoë Example RW-/);
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Zoë Example");
  await find("new book", /^New booking/);
  await expect(page.getByRole("dialog", { name: "New booking" })).toBeVisible();

  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.keyboard.press("Control+k");
  await expect(page.getByRole("combobox", { name: "Search" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();

  await find("walk-in", /^New booking/);
  await submitDialog(page, { "Guest’s name": "Bo Sample" }, "Book");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Bo Sample");
  // The toast stays while the pointer is on it, and must not keep the search shut.
  await page
    .getByText(/^Booked as/)
    .first()
    .hover();
  await find("forecast", /^Reports/);
  await expect(page).toHaveURL(hotel.path("/reports"));
});

test("the manifest's icons and the service worker are served before sign-in", async ({ page }) => {
  await page.goto("/sign-in");
  const address = await page.locator("link[rel=manifest]").getAttribute("href");
  const { display, icons } = await (await page.request.get(address)).json();
  expect([display, icons.length]).toEqual(["standalone", 3]);
  for (const { src, sizes } of icons) {
    const size = await page.evaluate(async (src) => {
      const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
      return `${width}x${height}`;
    }, src);
    expect(size).toBe(sizes);
  }
  const scope = await page.evaluate(async () => {
    await navigator.serviceWorker.register("/service-worker.js");
    return new URL((await navigator.serviceWorker.ready).scope).pathname;
  });
  expect(scope).toBe("/");
});
