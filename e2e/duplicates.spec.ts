import { expect, expectAccessible, test } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

test("a booking that the desk typed too is merged, and a guest's second room is kept", async ({
  page,
  hotel,
}) => {
  const { sandbox, setup } = await connectSandboxHotel(hotel);
  for (const [firstName, from] of [
    ["Inês", 2],
    ["Rui", 6],
  ]) {
    const dates = { checkIn: hotel.night(from), checkOut: hotel.night(from + 1), adults: 1 };
    const typed = { guestName: `${firstName} Quaresma`, phone: "+351 210 000 000" };
    await hotel.rest("POST", "/reservations", {
      ...typed,
      stays: [{ roomType: "DBL", ratePlan: "FLEX", ...dates }],
    });
    const stays = [{ room: "D", rate: "BAR", ...dates, nightlyPrices: ["120.00"] }];
    await sandbox.book(setup.channel, setup.hotelCode, {
      guest: { firstName, lastName: "Quaresma" },
      force: true,
      stays,
    });
  }
  await page.goto(hotel.path("/problems"));
  const decide = page.getByRole("button", { name: "Merge or keep both" });
  await expect(decide).toHaveCount(2);
  await decide.first().click();
  const dialog = page.getByRole("dialog", { name: "Are these the same booking?" });
  await expect(dialog.getByRole("link")).toHaveText(["Rui Quaresma", "Rui Quaresma"]);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Keep both" }).click();
  await expect(decide).toHaveCount(1);

  await page.getByRole("link", { name: "Open the booking" }).click();
  await expect(page.getByRole("heading", { name: "Inês Quaresma" })).toBeVisible();
  await decide.click();
  await dialog.getByRole("button", { name: "Merge" }).click();
  await page.getByRole("link", { name: "another booking" }).click();
  await expect(page.getByRole("region", { name: "History" })).toContainText("Filled in from another record");
  await expect(page.getByText("+351 210 000 000")).toBeVisible();
  await page.goto(hotel.path("/reservations"));
  await expect(page.getByRole("table", { name: "Bookings" }).getByRole("link")).toHaveCount(3);
});

test("an import is undone, but for the booking that has a note", async ({ page, hotel }) => {
  const rows = ["Ann", "Bo", "Cy"].map((guest) => [
    `X-${guest}`,
    guest,
    "Double",
    hotel.night(1),
    hotel.night(3),
  ]);
  const buffer = Buffer.from(["Reference,Guest,Room type,Arrival,Departure", ...rows].join("\n"));
  await page.goto(hotel.path("/reservations"));
  await page.getByRole("button", { name: "Import" }).click();
  await page
    .getByRole("dialog")
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await page.getByRole("button", { name: "Preview" }).click();
  await page.getByRole("button", { name: "Import 3 bookings" }).click();
  const guests = page.getByRole("table", { name: "Bookings" }).getByRole("link");
  await expect(guests).toHaveCount(3);
  const { items } = await hotel.rest("GET", "/reservations?externalId=X-Bo");
  await hotel.rest("POST", `/reservations/${items[0].id}/notes`, { text: "Cot" });

  await page.getByRole("button", { name: "Import" }).click();
  await expect(page.getByRole("button", { name: "Undo" })).toBeVisible();
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(page.getByRole("alertdialog")).toContainText(/2 bookings are removed.*1 booking stays.*X-Bo/);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Undo import" }).click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toContainText("Undone");
  await page.keyboard.press("Escape");
  await expect(guests).toHaveText(["Bo"]);
});
