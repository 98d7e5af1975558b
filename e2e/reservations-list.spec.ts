import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, signIn, submitDialog, test } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

const guests = (page: Page) => page.getByRole("table", { name: "Bookings" }).getByRole("link");

test("a hotel moves in, then searches, filters, sorts, pages and exports", async ({ page, hotel }) => {
  const row = (reference: string, guest: string, room: string, from: number, status = "") =>
    [reference, guest, room, hotel.night(from), hotel.night(from + 2), status].join(";");
  const rows = [
    row("A1", "Zoë Müller", "Double", 1),
    row("A2", "Ana Costa", "Double", 2, "cancelled"),
    row("A3", "Bo Lind", "Single", 2),
    ...Array.from({ length: 50 }, (_, index) => row(`B${index}`, `Guest ${index}`, "Double", 10 + index)),
  ];
  async function preview(lines: string[]) {
    const buffer = Buffer.from(["Reference;Guest;Room type;Arrival;Departure;Status", ...lines].join("\n"));
    await page
      .getByLabel("CSV or Excel file")
      .setInputFiles({ name: "bookings.csv", mimeType: "text/csv", buffer });
    await page.getByRole("button", { name: "Preview" }).click();
  }
  await page.goto(hotel.path("/reservations"));
  await page.getByRole("button", { name: "Import" }).click();
  await preview([row("A1", "Zoë", "Double", 1).replace(hotel.night(1), "soon")]);
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText('Row 2, column D ("Arrival")');
  await page.getByRole("button", { name: "Back" }).click();
  await preview(rows);
  await expect(page.getByRole("table", { name: "New bookings" })).toContainText("Zoë Müller");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Import 53 bookings" }).click();
  await expect(guests(page)).toHaveCount(50);
  await page.getByRole("button", { name: "Show more" }).click();
  await expect(guests(page)).toHaveCount(53);
  await expectAccessible(page);

  await page.getByRole("searchbox").fill("MULLER zoe");
  await expect(guests(page)).toHaveText(["Zoë Müller"]);
  await page.getByRole("button", { name: "Clear filters" }).click();
  await expect(page.getByRole("searchbox")).toBeEmpty();
  await page.getByLabel("To", { exact: true }).fill(hotel.night(5));
  await page.getByLabel("Sort by").selectOption("Guest, A to Z");
  await expect(guests(page)).toHaveText(["Ana Costa", "Bo Lind", "Zoë Müller"]);

  // Where the grid's sold count leads.
  await page.goto(hotel.path(`/reservations?roomType=DBL&stayOn=${hotel.night(2)}`));
  await expect(guests(page)).toHaveText(["Zoë Müller"]);
  await expect(page.getByLabel("From")).toHaveValue(hotel.night(2));
  await page.getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "CSV file" }).click();
  const lines = (await readFile(await (await download).path(), "utf8")).trim().split("\r\n");
  expect(lines.slice(1)).toEqual([expect.stringMatching(/^A1,Imported,Confirmed,.*Zoë Müller/)]);
});

test("a channel's booking arrives live, is moved, keeps its move, and its guest is erased", async ({
  page,
  hotel,
}) => {
  const { sandbox, setup } = await connectSandboxHotel(hotel);
  await page.goto(hotel.path("/reservations"));
  await expect(page.getByText("No bookings yet")).toBeVisible();
  const stay = { room: "D", rate: "BAR", checkIn: hotel.night(2), adults: 1 };
  const until = (day: number) => ({
    force: true,
    stays: [{ ...stay, checkOut: hotel.night(day), nightlyPrices: Array(day - 2).fill("120.00") }],
  });
  const guest = { firstName: "Inês", lastName: "Quaresma" };
  const { id } = await sandbox.book(setup.channel, setup.hotelCode, { guest, ...until(3) });
  await guests(page).click();

  await page.getByRole("button", { name: "Move" }).click();
  await submitDialog(page, { Single: true }, "Move");
  await expect(page.getByRole("heading", { name: /Single, Flexible/ })).toBeVisible();
  await sandbox.modify(setup.channel, setup.hotelCode, id, until(4));
  await expect(page.getByRole("region", { name: "History" })).toContainText("Changed by Tours");
  await expect(page.getByRole("heading", { name: /Single, Flexible/ })).toBeVisible();

  await page.getByRole("button", { name: "Original message" }).first().click();
  await expect(page.getByRole("dialog", { name: "Original message" })).toContainText("Quaresma");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Done" }).click();
  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Erase guest" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Erase" }).click();
  await expect(page.getByText("This guest’s details were erased.")).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText("Quaresma");
});

test("an admin is told what a retention period will erase", async ({ page, hotel }) => {
  const stay = {
    roomType: "DBL",
    ratePlan: "FLEX",
    checkIn: hotel.night(-50),
    checkOut: hotel.night(-48),
    adults: 2,
  };
  await hotel.rest("POST", "/reservations", {
    guestName: "Old Friend",
    stays: [stay],
    override: { why: "Late entry" },
  });
  await page.goto(hotel.path("/settings/guest-data"));
  await page.getByLabel("Erase guests after check-out").fill("30");
  await page.getByRole("button", { name: "Save period" }).click();
  await expect(page.getByRole("alertdialog")).toContainText("Erase the guests of 1 past booking?");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save and erase" }).click();
  await expect
    .poll(() => hotel.rest("GET", "/guest-retention"))
    .toEqual({ days: 30, version: expect.any(String) });
});

test("on a phone, the revenue role sees bookings without guests or controls", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await signIn(page, "revenue");
  await page.goto("/p/harbour/reservations");
  await page.getByRole("button", { name: "Filters" }).click();
  await expect(page.getByLabel("Sort by")).not.toContainText("Guest");
  await expect(page.getByRole("button", { name: "New booking" })).toHaveCount(0);
  await guests(page).first().click();
  await expect(page.getByRole("region", { name: "Guest" })).toContainText("may not see guest details");
  await expect(page.getByRole("button", { name: "Original message" })).toHaveCount(0);
  expect(await page.getByRole("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
  await expectAccessible(page);
});
