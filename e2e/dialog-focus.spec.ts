import { expect, test } from "./fixtures";

test("the keyboard keeps its place when the control that had it is removed", async ({ page, hotel }) => {
  const press = (name: string) => page.getByRole("button", { name, exact: true }).press("Enter");
  const taxes = ["VAT", "Levy"].map((name) => ({ name, percent: 5, included: true }));
  await hotel.rest("PUT", "/taxes", { taxes });

  await page.goto(hotel.path("/rooms/taxes"));
  await press("Remove Levy");
  await press("Remove");
  await expect(page.getByRole("row", { name: /Levy/ })).toBeHidden();
  await expect(page.getByRole("table").locator(":focus")).toContainText("VAT");

  await page.getByRole("link", { name: "Bookings", exact: true }).press("Enter");
  await press("Export");
  await expect(page.getByRole("menuitem").first()).toHaveCSS("outline-style", "solid");
  await page.keyboard.press("Escape");
  await press("New booking");
  await press("Add a room");
  await press("Remove room 2");
  await expect(page.getByRole("dialog").locator(":focus")).toContainText("Room 1");
});
