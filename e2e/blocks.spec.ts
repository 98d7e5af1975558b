import { AVAILABLE, DETAILED, expect, test } from "./calendar-fixtures";
import { expectAccessible } from "./fixtures";

test("a manager holds rooms for a group, books from them, and releases what is left", async ({
  page,
  hotel,
  calendar,
}) => {
  const dialog = page.getByRole("dialog");
  await page.goto(hotel.path("/reservations/blocks"));
  await page.getByRole("button", { name: "New block" }).click();
  await dialog.getByLabel("Group", { exact: true }).fill("Example wedding");
  await dialog.getByLabel("Code", { exact: true }).fill("WED");
  await dialog.getByLabel("Cut-off").fill(hotel.night(2));
  await dialog.getByLabel("First night").fill(hotel.night(4));
  await dialog.getByLabel("Last night").fill(hotel.night(5));
  await dialog.getByRole("textbox", { name: "Rooms", exact: true }).fill("6");
  await dialog.getByLabel("Nightly price").fill("80");
  await dialog.getByLabel("Guests book it in another system").check();
  await dialog.getByRole("button", { name: "Save block" }).click();
  await expect(dialog.getByRole("alert")).toContainText(/Double has 5 free on .*, not 6/);
  await expectAccessible(page);
  await dialog.getByRole("textbox", { name: "Rooms", exact: true }).fill("4");
  await dialog.getByRole("button", { name: "Save block" }).click();

  await page.getByRole("button", { name: "Book from the block" }).click();
  await dialog.getByRole("textbox", { name: /name/i }).first().fill("Ada Example");
  await expect(dialog.getByRole("status")).toContainText("€160.00");
  await dialog.getByRole("button", { name: "Book", exact: true }).click();
  await page.getByRole("link", { name: "Example wedding" }).click();
  await expect(page.getByRole("cell", { name: /3 left of 4/ })).toHaveCount(2);
  await expect(page.getByRole("row", { name: /Ada Example/ })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Cancel block" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Cancel block" }).click();
  await expect(page.getByText(/has 1 booking, so it cannot be cancelled/)).toBeVisible();

  await calendar.open(DETAILED);
  await calendar.shows("Double, Held", 4, ["3", "3"]);
  await calendar.shows(AVAILABLE, 3, ["5", "1", "1", "5"]);

  await page.goto(hotel.path("/reservations/blocks/WED"));
  await page.getByRole("button", { name: "Release" }).click();
  const taken = dialog.getByRole("textbox").first();
  await taken.fill("9");
  await dialog.getByRole("button", { name: "Release the rest" }).click();
  await expect(taken).toHaveAccessibleDescription("Enter 0 to 3.");
  await taken.fill("2");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Release the rest" }).click();
  await calendar.saved("DBL", "available", 4, [2, 4]);
});
