import { AVAILABLE, expect, PRICE, test } from "./calendar-fixtures";
import { expectAccessible } from "./fixtures";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

test("closing a room tonight takes two taps", async ({ page, calendar }) => {
  await calendar.open();
  await calendar.cell(AVAILABLE, 0).tap();
  await calendar.details.getByRole("button", { name: "Close room" }).tap();
  await calendar.shows(AVAILABLE, 0, ["Closed", "5"]);
  await calendar.saved("DBL", "closed", 0, [true, false]);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await page.getByRole("button", { name: "Undo" }).tap();
  await calendar.saved("DBL", "closed", 0, [false]);
});

test("a price is changed for a few nights, by typing or by a step", async ({ calendar }) => {
  const { details } = calendar;
  await calendar.open();
  await calendar.cell(PRICE, 1).tap();
  await details.getByRole("button", { name: "One night more" }).tap();
  await details.getByLabel("Price").tap();
  await calendar.press("1", "4", "0");
  await details.getByRole("button", { name: "Save" }).tap();
  await calendar.saved("DBL/FLEX", "price", 0, ["100.00", "140.00", "140.00", "100.00"]);

  await details.getByRole("button", { name: "One night fewer" }).tap();
  await details.getByRole("button", { name: "−10%" }).tap();
  await calendar.saved("DBL/FLEX", "price", 1, ["126.00", "140.00"]);
});

test("a step raises the price that has just been typed", async ({ calendar }) => {
  const { details } = calendar;
  await calendar.open();
  await calendar.cell(PRICE, 1).tap();
  await details.getByLabel("Price").fill("150");
  await details.getByRole("button", { name: "+10%" }).tap();
  await calendar.saved("DBL/FLEX", "price", 1, ["165.00"]);
  await expect(details.getByLabel("Price")).toHaveValue("165");
});

test("a cell low on the screen stays in view above its details", async ({ calendar }) => {
  await calendar.open();
  const cell = calendar.cell("Single, Flexible, Price", 2);
  await cell.tap();
  await expect(calendar.details).toContainText("Single, Flexible, Price");
  await expect(cell).toBeInViewport({ ratio: 0.9 });
  await calendar.details.getByRole("button", { name: "Hide details" }).tap();
  await expect(calendar.details).toBeHidden();
});

test("turning the phone keeps the same night first", async ({ page, calendar, hotel }) => {
  await calendar.open(`from=${hotel.night(200)}`);
  await page.setViewportSize({ width: 844, height: 390 });
  await expect(calendar.date(205)).toBeInViewport();
  await expect(calendar.date(200)).toBeInViewport({ ratio: 1 });
});
