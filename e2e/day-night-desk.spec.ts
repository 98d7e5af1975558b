import { timeOfDayIn } from "@/domain/wall-clock";
import { joinAs } from "./calendar-fixtures";
import { createProperty, expect, expectAccessible, signIn, submitDialog, test } from "./fixtures";

test.use({ viewport: { width: 390, height: 844 }, colorScheme: "dark" });

test("a night at the desk, on a phone", async ({ page }) => {
  const timezone = Intl.supportedValuesOf("timeZone").find((zone) =>
    timeOfDayIn(zone, new Date()).startsWith("02"),
  );
  const hotel = await createProperty({ timezone });
  await hotel.rest("POST", "/room-types", { code: "DBL", name: "Double", units: 5, maxAdults: 2 });
  await hotel.rest("POST", "/rate-plans", { code: "FLEX", name: "Flexible", roomTypes: ["DBL"] });
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "100" } });
  function book(guestName: string, from: number, more = {}) {
    const dates = { checkIn: hotel.night(from), checkOut: hotel.night(from + 2) };
    const stays = [{ roomType: "DBL", ratePlan: "FLEX", ...dates, adults: 2 }];
    return hotel.rest("POST", "/reservations", { guestName, stays, ...more });
  }
  await book("Abe Absent", -1);
  await book("Cleo Card", 0, { virtualCard: { balance: "200" } });
  await book("Tess Tomorrow", 1, { prepaid: "50" });

  await signIn(page);
  await joinAs("desk", hotel, page, page);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const payment = page.getByRole("region", { name: "Payment" });
  async function find(typed: string, found: RegExp) {
    await press("Search (Ctrl+K)");
    await page.getByRole("combobox", { name: "Search" }).fill(typed);
    await page.getByRole("option", { name: found }).click();
  }

  await test.step("see who arrives and what they owe, without scrolling", async () => {
    await page.goto(hotel.path("/today"));
    const arrival = page.getByRole("region", { name: "Arrivals" }).getByRole("listitem");
    await expect(arrival).toHaveText(/Cleo Card.*Nothing to collect/);
    await expect(arrival).toBeInViewport();
  });

  await test.step("give a walk-in the night that is under way", async () => {
    await find("walk", /^New booking/);
    await expect(page.getByText("It is past midnight.")).toBeVisible();
    await expectAccessible(page);
    await press("Use that night");
    await expect(page.getByLabel("Check-in")).toHaveValue(hotel.night(-1));
    await submitDialog(page, { "Guest’s name": "Wanda Late" }, "Book");
    await expect(payment).toContainText("To collect at the hotel€100.00");
  });

  await test.step("mark a guest who never came", async () => {
    await find("arrivals", /^Due yesterday/);
    await expect(page.getByRole("table").getByRole("link")).toHaveText(["Abe Absent", "Wanda Late"]);
    await page.getByRole("link", { name: "Abe Absent" }).click();
    await press("More");
    await page.getByRole("menuitem", { name: "Mark as no-show" }).click();
    await press("Mark as no-show");
    await expect(page.getByRole("main").getByText("No-show", { exact: true }).first()).toBeVisible();
  });

  await test.step("find the walk-in, who stays another night", async () => {
    await find("wanda", /^Wanda Late/);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Wanda Late");
    await press("Change");
    await submitDialog(page, { "Check-out": hotel.night(1) }, "Save");
    await expect(payment).toContainText("To collect at the hotel€200.00");
  });

  await test.step("charge a card", async () => {
    await find("cards", /^Cards to charge/);
    await page.getByLabel("Charged: Cleo Card").click();
    await expect(page.getByRole("table", { name: "Charged in the last 30 days" })).toContainText("Cleo Card");
  });

  await test.step("print tomorrow's arrivals", async () => {
    await find("tomorrow", /^Arriving tomorrow/);
    await expect(page.getByRole("row", { name: /Tess Tomorrow.*€150.00/ })).toBeVisible();
    await expect(page.getByRole("columnheader")).toHaveText(["Guest", "Stay", "To collect"]);
    await page.evaluate(() =>
      addEventListener("beforeprint", () => document.body.setAttribute("data-printed", "")),
    );
    await press("Print");
    await expect(page.locator("body")).toHaveAttribute("data-printed");
  });

  await test.step("ask for the morning e-mail", async () => {
    await press("Menu");
    await page.getByRole("menuitem", { name: "Settings" }).click();
    await expect(page).toHaveURL(hotel.path("/settings/account"));
    await page.getByRole("link", { name: "Notifications" }).click();
    await page.getByLabel("The day ahead, each morning").check();
    await press("Save choices");
    await expect(page.getByText("E-mail choices saved")).toBeVisible();
  });
});
