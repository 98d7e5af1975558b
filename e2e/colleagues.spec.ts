import type { Page } from "@playwright/test";
import { acceptPreview, expect, expectAccessible, submitDialog, type TestProperty, test } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

const CLASH = "Someone else changed this while you had it open";

/** The next call of this procedure reaches Roomwire, but a proxy loses the answer. */
function loseReplyTo(page: Page, procedure: string) {
  return page.route(
    `**/api/trpc/${procedure}?*`,
    async (route) => {
      await route.fetch();
      await route.fulfill({ status: 200, body: "" });
    },
    { times: 1 },
  );
}

const stayOf = ({ night }: TestProperty, roomType: string, nights: number) => ({
  roomType,
  ratePlan: "FLEX",
  checkIn: night(5),
  checkOut: night(5 + nights),
  adults: 1,
});

async function price(hotel: TestProperty) {
  for (const room of ["DBL", "SGL"])
    await hotel.rest("PATCH", `/room-rates/${room}/FLEX`, { defaults: { price: "119.50" } });
}

/** Presses the button, is told of the clash, and presses it again. */
async function saveThroughClash(page: Page, button: string, marked: string) {
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: button, exact: true }).click();
  await expect(dialog.getByRole("alert")).toContainText(CLASH);
  await expect(dialog.getByRole("alert")).toContainText(marked);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: button, exact: true }).click();
  await expect(dialog).toBeHidden();
}

test("Book after a lost reply makes one booking", async ({ page, hotel }) => {
  await price(hotel);
  await page.goto(hotel.path("/reservations"));
  await page.getByRole("button", { name: "New booking" }).first().click();
  await loseReplyTo(page, "reservations.create");
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("119.50");
  await submitDialog(page, { "Guest’s name": "Ada Example" }, "Book");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("cannot be reached");

  await submitDialog(page, {}, "Book");
  await expect(page).toHaveURL(/reservations\/[\da-f-]{36}$/);
  expect((await hotel.rest("GET", "/reservations")).items).toHaveLength(1);
});

test("Book after a lost reply and a further edit says that the booking was made", async ({ page, hotel }) => {
  await price(hotel);
  await page.goto(hotel.path("/reservations"));
  await page.getByRole("button", { name: "New booking" }).first().click();
  await loseReplyTo(page, "reservations.create");
  const alert = page.getByRole("dialog").getByRole("alert");
  await submitDialog(page, { "Guest’s name": "Ada Example" }, "Book");
  await expect(alert).toContainText("cannot be reached");

  await submitDialog(page, { Phone: "555 0100" }, "Book");
  await expect(alert).toContainText("Your first attempt was saved");
  expect((await hotel.rest("GET", "/reservations")).items).toHaveLength(1);
});

test("a promotion that is corrected after a lost reply is not added twice", async ({ page, hotel }) => {
  await page.goto(hotel.path("/rooms/promotions"));
  await page.getByRole("button", { name: "Add promotion" }).click();
  await loseReplyTo(page, "promotions.create");
  const alert = page.getByRole("dialog").getByRole("alert");
  await submitDialog(page, { Name: "Long stays", By: "10", "Long stay": "4" }, "Save promotion");
  await expect(alert).toContainText("cannot be reached");

  await submitDialog(page, { "Long stay": "5" }, "Save promotion");
  await expect(alert).toContainText("Your first attempt was saved");
  expect((await hotel.rest("GET", "/promotions")).items).toHaveLength(1);
});

test("a tax is added once when the reply to its preview's Save is lost", async ({ page, hotel }) => {
  await price(hotel);
  await page.goto(hotel.path("/rooms/taxes"));
  await page.getByRole("button", { name: "Add tax or fee" }).click();
  await submitDialog(page, { Name: "Levy", Percent: "5" }, "Save");
  const preview = page.getByRole("alertdialog");
  await expect(preview).toBeVisible();
  await loseReplyTo(page, "catalog.setTaxes");
  await preview.getByRole("button", { name: "Save anyway" }).click();
  await expect(preview.getByRole("alert")).toContainText("cannot be reached");

  await acceptPreview(page);
  await expect(page.getByText("Levy saved")).toBeVisible();
  expect((await hotel.rest("GET", "/taxes")).items).toHaveLength(1);
});

test("a tax that has been added meanwhile is not added again", async ({ page, hotel }) => {
  await page.goto(hotel.path("/rooms/taxes"));
  await page.getByRole("button", { name: "Add tax or fee" }).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await hotel.rest("PUT", "/taxes", { taxes: [{ name: "Levy", percent: 5 }] });
  await expect(page.getByText("Now: Levy")).toBeVisible();

  await submitDialog(page, { Name: "Levy", Percent: "5" }, "Save");
  await expect(page.getByLabel("Name", { exact: true })).toHaveAccessibleDescription(/Levy is already/);
});

test("a clash after a lost reply is not blamed on a colleague", async ({ page, hotel }) => {
  const rooms = [{ roomType: "DBL", from: hotel.night(5), to: hotel.night(5), rooms: 2 }];
  await hotel.rest("POST", "/blocks", { code: "WED", name: "Wedding", rooms });
  await page.goto(hotel.path("/reservations/blocks/WED"));
  await page.getByRole("button", { name: "Change", exact: true }).click();
  await loseReplyTo(page, "blocks.update");
  const alert = page.getByRole("dialog").getByRole("alert");
  await submitDialog(page, { Group: "Summer wedding" }, "Save block");
  await expect(alert).toContainText("cannot be reached");

  await submitDialog(page, { Description: "In the garden" }, "Save block");
  await expect(alert).toContainText("Your earlier attempt got no answer, but may have been saved");
  await submitDialog(page, {}, "Save block");
  await expect(page.getByRole("main").getByText("In the garden")).toBeVisible();
});

test("a booking's form keeps what was typed, and a colleague's added room and nights", async ({
  page,
  hotel,
}) => {
  await price(hotel);
  const { id } = await hotel.rest("POST", "/reservations", {
    guestName: "Ada Example",
    stays: [stayOf(hotel, "DBL", 1)],
  });
  await page.goto(hotel.path(`/reservations/${id}`));
  await page.getByRole("button", { name: "Change", exact: true }).click();
  await page.getByLabel("Phone").fill("555 0100");
  await hotel.rest("PATCH", `/reservations/${id}`, {
    company: "Acme",
    stays: [stayOf(hotel, "DBL", 3), stayOf(hotel, "SGL", 3)],
  });

  await saveThroughClash(page, "Save", "Now: Room 2: Single, Flexible");
  expect(await hotel.rest("GET", `/reservations/${id}`)).toMatchObject({
    total: "717.00",
    guest: { phone: "555 0100", company: "Acme" },
  });
});

test("Defaults keeps both people's changes, also when the page has heard nothing", async ({
  page,
  hotel,
}) => {
  await price(hotel);
  await page.route("**/api/trpc/access.follow*", () => {});
  await page.goto(hotel.path("/rooms/defaults"));
  await page.getByRole("button", { name: "Edit Double, Flexible" }).click();
  await page.getByLabel("Floor").fill("80");
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", {
    floor: "70",
    defaults: { price: "140", closedToArrival: true },
  });

  await saveThroughClash(page, "Save defaults", "Price: from 119.50 to 140.00 Floor: from empty to 70.00");
  expect((await hotel.rest("GET", "/room-rates")).items[0]).toMatchObject({
    floor: "80.00",
    defaults: { price: "140.00", closedToArrival: true },
  });
});

test("editing a tax after a colleague removed another changes that tax alone", async ({ page, hotel }) => {
  const [vat, city, cleaning] = [
    { name: "VAT", percent: 6 },
    { name: "City tax", amount: "2" },
    { name: "Cleaning", amount: "30" },
  ];
  await hotel.rest("PUT", "/taxes", { taxes: [vat, city, cleaning] });
  await page.goto(hotel.path("/rooms/taxes"));
  await page.getByRole("button", { name: "Edit City tax" }).click();
  await page.getByLabel("Amount", { exact: true }).fill("3");
  await hotel.rest("PUT", "/taxes", { taxes: [city, cleaning] });

  await saveThroughClash(page, "Save", "Was: VAT: 6% of the room price");
  expect((await hotel.rest("GET", "/taxes")).items).toMatchObject([
    { name: "City tax", amount: "3.00" },
    { name: "Cleaning", amount: "30.00" },
  ]);
});

test("a block's form keeps a colleague's added rooms", async ({ page, hotel }) => {
  const rooms = [{ roomType: "DBL", from: hotel.night(5), to: hotel.night(5), rooms: 2 }];
  await hotel.rest("POST", "/blocks", { code: "WED", name: "Wedding", rooms });
  await page.goto(hotel.path("/reservations/blocks/WED"));
  await page.getByRole("button", { name: "Change", exact: true }).click();
  await page.getByLabel("Group", { exact: true }).fill("Summer wedding");
  await hotel.rest("PATCH", "/blocks/WED", { rooms: [{ ...rooms[0], rooms: 4 }] });

  await saveThroughClash(page, "Save block", "Now: 4 × Double");
  expect(await hotel.rest("GET", "/blocks/WED")).toMatchObject({
    name: "Summer wedding",
    nights: [{ rooms: 4 }],
  });
});

test("a channel's prices and rules keep a colleague's markup and closed dates", async ({ page, hotel }) => {
  const { id } = await connectSandboxHotel(hotel);
  await page.goto(hotel.path(`/channels/${id}/mappings`));
  await page.getByRole("button", { name: "Set prices and rules" }).click();
  await page.getByLabel("Offer at most").fill("3");
  const closures = [{ from: hotel.night(5), to: hotel.night(6) }];
  await hotel.rest("PATCH", `/connections/${id}`, { markup: { percent: 15 }, rules: { closures } });

  await saveThroughClash(page, "Save prices and rules", "Percent: from empty to 15");
  expect(await hotel.rest("GET", `/connections/${id}`)).toMatchObject({
    markup: { percent: 15 },
    rules: { cap: 3, closures },
  });
});

test("a form on a page can be saved twice without clashing with itself", async ({ page, hotel }) => {
  await page.goto(hotel.path("/settings"));
  for (const name of ["Harbour Inn", "Harbour House"]) {
    await page.getByLabel("Name", { exact: true }).fill(name);
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("banner")).toContainText(name);
    await expect(page.getByRole("button", { name: "Save" })).not.toHaveAttribute("aria-disabled", "true");
  }
  await expect(page.getByText("meanwhile")).toBeHidden();
});
