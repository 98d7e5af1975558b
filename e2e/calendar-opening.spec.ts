import type { Route } from "@playwright/test";
import { expect, PRICE, test } from "./calendar-fixtures";

test("the first nights come with the page, and Back shows what has changed since", async ({
  page,
  calendar,
}) => {
  await calendar.set("DBL/FLEX", 1, 1, { price: "140" });
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(/calendar\.packed/, (route) => released.then(() => route.continue()));
  await calendar.open();
  await calendar.shows(PRICE, 1, ["140"]);
  release();

  await page.getByRole("link", { name: "Bookings", exact: true }).click();
  await expect(calendar.grid).toBeHidden();
  await calendar.set("DBL/FLEX", 1, 1, { price: "150" });
  await page.goBack();
  await calendar.shows(PRICE, 1, ["150"]);
});

test("a change made before the page has begun to listen still shows", async ({ page, calendar }) => {
  const listening = new Promise<Route>((resolve) => void page.route(/access\.follow/, resolve));
  await calendar.open();
  await calendar.set("DBL/FLEX", 1, 1, { price: "140" });
  await calendar.shows(PRICE, 1, ["100"]);

  await (await listening).continue();
  await calendar.shows(PRICE, 1, ["140"]);
});
