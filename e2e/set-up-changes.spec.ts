import { acceptPreview, expect, expectAccessible, submitDialog, type TestProperty, test } from "./fixtures";

/** The Double and its Flexible rate over the next three nights. */
async function calendarOf(hotel: TestProperty) {
  const { rooms, rates } = await hotel.rest("GET", `/calendar?from=${hotel.night(1)}&to=${hotel.night(3)}`);
  return { room: rooms[0], rates: rates.filter(({ roomType }) => roomType === "DBL") };
}

const setRooms = (hotel: TestProperty, night: number, inventory: number) =>
  hotel.rest("POST", "/changes", {
    edits: [{ roomType: "DBL", from: hotel.night(night), to: hotel.night(night), set: { inventory } }],
  });

test("fewer rooms are previewed, with the edited nights lowered unless that is unticked", async ({
  page,
  hotel,
}) => {
  await hotel.rest("PATCH", "/room-types/DBL", { units: 10 });
  await setRooms(hotel, 1, 10);
  await page.goto(hotel.path("/rooms"));
  await page.getByRole("button", { name: "Edit Double" }).click();
  await submitDialog(page, { "Number of rooms": "8" }, "Save room type");

  const preview = page.getByRole("alertdialog");
  await expect(preview).toContainText("500 cells will change");
  await preview.getByLabel("Also lower the nights that were edited").uncheck();
  await expect(preview).toContainText("499 cells will change");
  await expect(preview).toContainText("more rooms than the 8 that the hotel has");
  await expectAccessible(page);
  await preview.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByLabel("Number of rooms")).toHaveValue("8");

  await submitDialog(page, {}, "Save room type");
  await expect(preview).toContainText("500 cells will change");
  await setRooms(hotel, 2, 9);
  await preview.getByRole("button", { name: "Save" }).click();
  await expect(preview).toContainText("The calendar changed meanwhile");
  await acceptPreview(page);
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await calendarOf(hotel)).room.inventory).toEqual([8, 8, 8]);
});

test("a plan that stops being derived keeps its prices", async ({ page, hotel }) => {
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "100", minStayArrival: 2 } });
  const parent = { ratePlan: "FLEX", percent: -10 };
  await hotel.rest("POST", "/rate-plans", { code: "SAVER", name: "Saver", roomTypes: ["DBL"], parent });
  await page.goto(hotel.path("/rooms/plans"));
  await page.getByRole("button", { name: "Edit Saver" }).click();
  await page.getByLabel("Prices", { exact: true }).selectOption("");
  await submitDialog(page, {}, "Save rate plan");

  const preview = page.getByRole("alertdialog");
  await expect(preview).toContainText("No cell of the calendar will change");
  await preview.getByLabel("Keep today’s prices").uncheck();
  await expect(preview).toContainText("Double, Saver would go off sale");
  await preview.getByLabel("Keep today’s prices").check();
  await acceptPreview(page);
  expect((await calendarOf(hotel)).rates[1].price).toEqual(["90.00", "90.00", "90.00"]);
});

test("a renamed bucket and a new one with a price lose nothing and give nothing away", async ({
  page,
  hotel,
}) => {
  await hotel.rest("PUT", "/child-policy", {
    buckets: [{ code: "infant", minAge: 0, maxAge: 2, price: { amount: "5" } }],
  });
  await page.goto(hotel.path("/rooms/children"));
  await page.getByRole("group", { name: "Bucket 1" }).getByLabel("Name").fill("baby");
  await page.getByRole("button", { name: "Save child policy" }).click();
  await expect(page.getByText("Child policy saved")).toBeVisible();

  await page.getByRole("button", { name: "Add bucket" }).click();
  await page.getByRole("group", { name: "Bucket 2" }).getByLabel("Name").fill("child");
  await page.getByRole("button", { name: "Save child policy" }).click();
  await expect(page.getByRole("alertdialog")).toContainText("Children aged 3–17 would have no price");
  await page.getByRole("alertdialog").getByRole("button", { name: "Cancel" }).click();
  await page.getByLabel("Price per night for a child aged 3–17").fill("50%");
  await page.getByRole("button", { name: "Save child policy" }).click();
  await expect(page.getByRole("alertdialog")).toContainText("cells will change");
  await acceptPreview(page);
  expect((await calendarOf(hotel)).rates[0].childPrices[0]).toEqual([
    { bucket: "baby", amount: "5.00" },
    { bucket: "child", percent: 50 },
  ]);
});

test("a room type that is added to a derived plan is named in the preview", async ({ page, hotel }) => {
  await hotel.rest("PATCH", "/room-rates/SGL/FLEX", { defaults: { price: "80" } });
  const parent = { ratePlan: "FLEX", percent: -10 };
  await hotel.rest("POST", "/rate-plans", { code: "SAVER", name: "Saver", roomTypes: ["DBL"], parent });
  await page.goto(hotel.path("/rooms/plans"));
  await page.getByRole("button", { name: "Edit Saver" }).click();
  await submitDialog(page, { Single: true }, "Save rate plan");
  await expect(page.getByRole("alertdialog").getByRole("row", { name: /Single, Saver/ })).toContainText("72");
});
