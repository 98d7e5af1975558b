import { randomUUID } from "node:crypto";
import { createProperty, expect, expectAccessible, propertyAt, signIn, submitDialog, test } from "./fixtures";

const priceIn = async (hotel, night: string) =>
  (await hotel.rest("GET", `/calendar?from=${night}&to=${night}`)).rates.map(({ price }) => price[0]);

test("a hotel is copied into another currency, and someone is invited to both with one link", async ({
  page,
  hotel,
  browser,
}) => {
  const night = hotel.night(5);
  await hotel.rest("POST", "/changes", {
    edits: [{ roomType: "DBL", ratePlan: "FLEX", from: night, to: night, set: { price: "100" } }],
  });
  const name = `Copy ${randomUUID().slice(0, 8)}`;
  const copy = propertyAt(`${hotel.code}-copy`);
  await page.goto("/new-property");
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.getByLabel("Name in links").fill(copy.code);
  await page.getByLabel("Currency").selectOption("JPY");
  await page.getByLabel("Start with").selectOption(hotel.code);
  await page.getByLabel("Also its coming prices").check();
  await page.getByLabel("What 1 EUR buys").fill("160");
  await page.getByRole("button", { name: "Create property" }).click();
  await expect(page).toHaveURL(copy.path("/today"));
  expect(await priceIn(copy, night)).toEqual(["16000", null]);

  await page.goto(hotel.path("/settings/people"));
  await page.getByRole("button", { name: "Invite person" }).click();
  await submitDialog(
    page,
    { "E-mail address": `${randomUUID()}@example.test`, Manager: true, [name]: "Viewer" },
    "Invite",
  );
  const guest = await browser.newPage();
  await guest.goto(await page.getByRole("textbox", { name: "Invitation link" }).inputValue());
  await expect(guest.getByRole("listitem")).toHaveText([/Test Hotel.*Manager/, /Copy.*Viewer/]);
  await guest.close();
});

test("one bulk edit sets a price in each hotel's currency, and is undone as one", async ({ page, hotel }) => {
  const tokyo = await createProperty({ timezone: "Asia/Tokyo", currency: "JPY" });
  await tokyo.rest("PATCH", "", { name: "Tokyo Inn" });
  await tokyo.rest("POST", "/room-types", { code: "W", name: "Double", units: 3, maxAdults: 2 });
  await tokyo.rest("POST", "/room-types", { code: "T", name: "Tatami", units: 3, maxAdults: 2 });
  await tokyo.rest("POST", "/rate-plans", { code: "FLEX", name: "Standard", roomTypes: ["W", "T"] });
  const person = { email: `${randomUUID()}@example.test`, password: "a long password" };
  const account = { name: "Rita", password: person.password };
  for (const { rest } of [hotel, tokyo])
    await rest("PUT", "/people", { email: person.email, role: "revenue", account });
  await signIn(page, person);
  const night = hotel.night(5);
  const prices = () => Promise.all([hotel, tokyo].map((one) => priceIn(one, night)));

  await page.goto(hotel.path("/overview"));
  await expect(page.getByRole("row", { name: /Together/ })).toContainText("0%");
  await page.getByRole("button", { name: "Bulk edit" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("region", { name: "Tokyo Inn" }).getByLabel("Double")).toBeChecked();
  await dialog.getByRole("region", { name: "Test Hotel" }).getByLabel("Single").uncheck();
  await dialog.getByRole("group", { name: "Change 1" }).getByLabel("Value").fill("120");
  await submitDialog(page, { "First night": night, "Last night": night }, "Preview");
  const inYen = dialog.getByRole("group", { name: "JPY for the room, at Tokyo Inn" }).getByLabel("Value");
  await expect(inYen).toBeFocused();
  await inYen.fill("18000");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Preview" }).click();
  await expect(dialog.getByText("2 cells will change in 2 properties")).toBeVisible();
  await expect(dialog.getByRole("region", { name: "Tokyo Inn" }).getByRole("table")).toContainText("18,000");
  await dialog.getByRole("button", { name: "Apply" }).click();
  await expect(dialog).toBeHidden();
  expect(await prices()).toEqual([
    ["120.00", null],
    ["18000", null],
  ]);

  await page.getByRole("button", { name: "Undo" }).click();
  await expect(page.getByText("Undone", { exact: true })).toBeVisible();
  expect((await prices()).flat()).toEqual([null, null, null, null]);
  await expectAccessible(page);
});
