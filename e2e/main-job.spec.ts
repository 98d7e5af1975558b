import type { Page } from "@playwright/test";
import { calendarOn } from "./calendar-fixtures";
import { readDemo } from "./demo";
import { expect, propertyAt, test } from "./fixtures";

// The whole job on the demo hotel as it comes, through its pages alone.

const harbour = propertyAt("harbour");
const { night } = harbour;

/** Past the last of the demo's own bookings. */
const AHEAD = 250;
const PRICE = "Harbour Suite, Flexible, Price";
const AVAILABLE = "Harbour Suite, Available";
const CHANNELS = ["Booking.com", "SiteConnect"];

async function openPages(page: Page) {
  const { email, password } = readDemo();
  await page.goto("/");
  await page.getByLabel("E-mail").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.getByRole("navigation", { name: "Main" })).toBeVisible();

  const calendar = await calendarOn(page, harbour);
  await calendar.open(`from=${night(AHEAD)}&rooms=STE`);
  const sandbox = await page.context().newPage();
  await sandbox.goto(harbour.path(`/sandbox?from=${night(AHEAD)}`));
  const on = (channel: string) => sandbox.getByRole("region", { name: channel, exact: true });
  return {
    calendar,
    sandbox,
    on,
    /** `offset` counts from the first night shown. */
    selling: (channel: string, row: RegExp, offset: number) =>
      on(channel).getByRole("cell", { name: row }).nth(offset),
    async type(row: string, offset: number, text: string) {
      await page.bringToFront();
      await calendar.cell(row, AHEAD + offset).click();
      await calendar.enter(text);
      await expect(page.getByText("All changes saved")).toBeVisible();
      await sandbox.bringToFront();
    },
  };
}

const SUITES = /^Harbour Suite, \d/;
const FLEXIBLE = /^Harbour Suite, Flexible,/;

test("a changed price shows on both channels", async ({ page }) => {
  const { type, selling } = await openPages(page);
  await type(PRICE, 0, "333");
  for (const channel of CHANNELS) {
    await expect(selling(channel, FLEXIBLE, 0)).toContainText("333");
    await expect(selling(channel, /^Harbour Suite, Saver,/, 0)).toContainText("300");
  }
});

for (const [offset, seller, other] of [
  [2, "SiteConnect", "Booking.com"],
  [4, "Booking.com", "SiteConnect"],
] as const) {
  test(`the last room booked on ${seller} closes on ${other}, and appears in the list`, async ({ page }) => {
    const { calendar, sandbox, type, selling } = await openPages(page);
    await calendar.set("STE/FLEX", AHEAD + offset, AHEAD + offset, { minStayArrival: null });
    await type(AVAILABLE, offset, "1");
    for (const channel of CHANNELS) await expect(selling(channel, SUITES, offset)).toHaveText("1");

    await selling(seller, FLEXIBLE, offset).getByRole("button").click();
    await sandbox.getByLabel("Last name").fill(`Lastroom${offset}`);
    await sandbox.getByRole("button", { name: "Book", exact: true }).click();
    // Booking.com keeps it until the next poll, up to 20 seconds away.
    await expect(selling(other, SUITES, offset)).toHaveText("Full", { timeout: 60_000 });
    await expect(selling(other, FLEXIBLE, offset)).toHaveAccessibleName(/not on sale/);

    await page.bringToFront();
    await expect(calendar.cell(AVAILABLE, AHEAD + offset)).toHaveText("Full");
    await page.getByRole("link", { name: "Bookings", exact: true }).click();
    await expect(page.getByRole("row", { name: `Lastroom${offset}` })).toContainText(seller);
  });
}

test("a channel that was offline while the worker was killed catches up by itself", {
  lock: "-exclusive-",
}, async ({ page }) => {
  const { calendar, on, type, selling } = await openPages(page);
  await on("Booking.com").getByRole("button", { name: "Take offline" }).click();
  await expect(on("Booking.com").getByText("Booking.com is offline")).toBeVisible();
  await type(PRICE, 6, "345");
  await expect(selling("SiteConnect", FLEXIBLE, 6)).toContainText("345");
  await expect(selling("Booking.com", FLEXIBLE, 6)).not.toContainText("345");
  await page.bringToFront();
  await expect(calendar.cell(PRICE, AHEAD + 6)).toHaveAccessibleDescription(/Waiting for a channel/);
  await page.getByRole("button", { name: /open problem/ }).click();
  await expect(page.getByRole("dialog", { name: "Open problems" })).toContainText("not answering");
  await page.keyboard.press("Escape");

  const { worker } = readDemo().processes();
  process.kill(worker, "SIGKILL");
  await type(PRICE, 7, "346");
  await on("Booking.com").getByRole("button", { name: "Bring online" }).click();
  for (const channel of CHANNELS) {
    await expect(selling(channel, FLEXIBLE, 6)).toContainText("345");
    await expect(selling(channel, FLEXIBLE, 7)).toContainText("346");
  }
  expect(readDemo().processes().worker).not.toBe(worker);
  await page.bringToFront();
  await expect(page.getByText("All channels up to date")).toBeVisible();
});
