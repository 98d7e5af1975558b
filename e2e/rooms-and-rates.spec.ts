import { readInEnglish } from "./calendar-fixtures";
import {
  acceptPreview,
  expect,
  expectAccessible,
  pressAndConfirm,
  submitDialog,
  type TestProperty,
  test,
} from "./fixtures";

/** What the calendar holds for a room rate a week from today. */
async function rateOf(hotel: TestProperty, roomType: string, ratePlan: string) {
  const { rates } = await hotel.rest<{ rates: Record<string, unknown>[] }>(
    "GET",
    `/calendar?from=${hotel.night(7)}&to=${hotel.night(7)}`,
  );
  return rates.find((rate) => rate.roomType === roomType && rate.ratePlan === ratePlan);
}

test("a room type is added, refused where it is wrong, retired and restored", async ({ page, hotel }) => {
  await page.goto(hotel.path("/rooms"));
  await page.getByRole("button", { name: "Add room type" }).click();
  await submitDialog(page, { Name: "Family suite" }, "Save room type");
  await expect(page.getByLabel("Code")).toHaveValue("FAMILY-SUITE");
  await expect(page.getByLabel("Number of rooms")).toBeFocused();

  await submitDialog(page, { "Number of rooms": "3", Code: "dbl" }, "Save room type");
  await expect(page.getByLabel("Code")).toHaveAccessibleDescription('There is already a room type "dbl".');
  await submitDialog(page, { Code: "FAM", Children: "2", "Guests in all": "5" }, "Save room type");
  await expect(page.getByLabel("Guests in all")).toHaveAccessibleDescription(/^It must be from 2/);
  await expectAccessible(page);
  await submitDialog(page, { "Guests in all": "3" }, "Save room type");

  const row = page.getByRole("row", { name: /Family suite/ });
  await expect(row).toContainText("2 adults, 2 children, but at most 3 together");
  await pressAndConfirm(page, "Retire Family suite", "Retire");
  await expect(row).toContainText("Retired");
  await pressAndConfirm(page, "Restore Family suite", "Restore");
  await expect(row).not.toContainText("Retired");
});

test("a derived plan follows its parent, and a cycle is refused", async ({ page, hotel }) => {
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "125", minStayArrival: 2 } });
  await page.goto(hotel.path("/rooms/plans"));
  await page.getByRole("button", { name: "Add rate plan" }).click();
  const saver = {
    Name: "Saver",
    Prices: "Derived from Flexible",
    By: "10",
    Rounding: "Up to the next 1",
    Meals: "Breakfast",
    Single: false,
  };
  await submitDialog(page, saver, "Save rate plan");

  await expect(page.getByRole("row", { name: /Saver/ })).toContainText("Flexible −10%, up to the next 1");
  expect(await rateOf(hotel, "DBL", "SAVER")).toMatchObject({ price: ["113.00"], minStayArrival: [2] });
  expect(await rateOf(hotel, "SGL", "SAVER")).toBeUndefined();

  await page.getByRole("button", { name: "Edit Flexible" }).click();
  await submitDialog(page, { Prices: "Derived from Saver", By: "5" }, "Save rate plan");
  await expect(page.getByLabel("Prices")).toHaveAccessibleDescription(
    /cycle: Flexible from Saver from Flexible/,
  );
  await expect(page.getByText("€129.00 becomes €122.55.")).toBeVisible();
  await expectAccessible(page);
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-DE", timezoneId: "Pacific/Auckland" });
  test.beforeEach(({ page, hotel }) => readInEnglish(hotel, page));

  test("a room rate's defaults are typed with decimal commas", async ({ page, hotel }) => {
    await hotel.rest("PUT", "/child-policy", { buckets: [{ code: "child", minAge: 0, maxAge: 11 }] });
    await page.goto(hotel.path("/rooms/defaults"));
    await page.getByRole("button", { name: "Edit Double, Flexible" }).click();
    await submitDialog(page, { Price: "120,555" }, "Save defaults");
    await expect(page.getByLabel("Price", { exact: true })).toHaveAccessibleDescription(/too many decimals/);
    await submitDialog(page, { Price: "1.200,50", Ceiling: "900" }, "Save defaults");
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("above the ceiling");
    await expectAccessible(page);

    const rest = {
      "1 adult": "-20,5",
      "child: Any child": "12,5 %",
      "child: First child": "0",
      "Min stay": "2",
    };
    await page.getByRole("dialog").getByText("Restrictions", { exact: true }).click();
    await submitDialog(page, { Ceiling: "1.500", ...rest }, "Save defaults");
    await acceptPreview(page);
    await expect(page.getByRole("row", { name: /1\.200,50/ })).toBeVisible();
    expect(await rateOf(hotel, "DBL", "FLEX")).toMatchObject({
      price: ["1200.50"],
      adultPrices: [{ 1: "1180.00" }],
      childPrices: [
        [
          { bucket: "child", percent: 12.5 },
          { bucket: "child", nthChild: 1, amount: "0.00" },
        ],
      ],
      minStayArrival: [2],
    });

    await page.getByRole("button", { name: "Edit Double, Flexible" }).click();
    await expect(page.getByLabel("Price", { exact: true })).toHaveValue("1200,50");
    await expect(page.getByLabel("child: Any child")).toHaveValue("12,5%");
  });
});

test("the child policy explains gaps and overlaps, and names the prices that a change affects", async ({
  page,
  hotel,
}) => {
  await hotel.rest("PUT", "/child-policy", { buckets: [{ code: "infant", minAge: 0, maxAge: 2 }] });
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", {
    defaults: { childPrices: [{ bucket: "infant", amount: "5" }] },
  });
  await page.goto(hotel.path("/rooms/children"));
  await expect(page.getByText("Children aged 3–17 are in no bucket")).toBeVisible();

  await page.getByRole("button", { name: "Add bucket" }).click();
  const added = page.getByRole("group", { name: "Bucket 2" });
  await added.getByLabel("Name").fill("child");
  await added.getByLabel("Up to and including age").selectOption("12");
  await expect(page.getByText("Children aged 13–17 are in no bucket")).toBeVisible();

  await page.getByRole("slider", { name: "Youngest age in child" }).press("ArrowLeft");
  await expect(page.getByText('"infant" and "child" overlap at age 2')).toBeVisible();
  await expect(page.getByRole("button", { name: "Save child policy" })).toBeDisabled();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Remove infant" }).click();
  await page.getByRole("button", { name: "Save child policy" }).click();
  const question = page.getByRole("alertdialog");
  await expect(question).toContainText("Prices for “infant” will be deleted");
  await expect(question).toContainText("Double, Flexible: the default");
  await question.getByRole("button", { name: "Cancel" }).click();
  expect(await rateOf(hotel, "DBL", "FLEX")).toMatchObject({ childPrices: [[{ bucket: "infant" }]] });

  await pressAndConfirm(page, "Save child policy", "Save anyway");
  await expect(page.getByText("Child policy saved")).toBeVisible();
  expect(await rateOf(hotel, "DBL", "FLEX")).toMatchObject({ childPrices: [null] });
  await page.reload();
  await expect(page.getByText("Children aged 0–1 and 13–17 are in no bucket")).toBeVisible();
});

test("taxes and fees are added, changed and removed", async ({ page, property }) => {
  await page.goto(property.path("/rooms/taxes"));
  await page.getByRole("button", { name: "Add tax or fee" }).click();
  await submitDialog(
    page,
    { Name: "VAT", Percent: "6", "Already included in the calendar’s prices": true },
    "Save",
  );
  await expect(page.getByRole("row", { name: "VAT 6% of the room price Included in prices" })).toBeVisible();

  await page.getByRole("button", { name: "Add tax or fee" }).click();
  await submitDialog(
    page,
    { Name: "City tax", "Charged as": "An amount per adult and night", Amount: "0" },
    "Save",
  );
  await expect(page.getByLabel("Amount")).toHaveAccessibleDescription("The amount must be above zero.");
  await submitDialog(page, { Amount: "2,50" }, "Save");
  await expect(page.getByRole("row", { name: "City tax €2.50 per adult and night On top" })).toBeVisible();

  await pressAndConfirm(page, "Remove VAT", "Remove");
  await expect(page.getByRole("row", { name: /VAT/ })).toHaveCount(0);
  await page.getByRole("button", { name: "Edit City tax" }).click();
  await submitDialog(page, { Amount: "4" }, "Save");
  await expect(page.getByRole("row", { name: "City tax €4.00 per adult and night" })).toBeVisible();
});
