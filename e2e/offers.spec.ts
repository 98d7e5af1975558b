import { expect, expectAccessible, submitDialog, test } from "./fixtures";

test("the desk sends an offer that holds a room, and the guest books it on a phone", async ({
  page,
  hotel,
  browser,
}) => {
  const night = hotel.night(5);
  const rate = { roomType: "DBL", ratePlan: "FLEX" };
  await hotel.rest("POST", "/changes", {
    edits: [{ ...rate, from: night, to: night, set: { price: "100" } }],
  });
  const mappings = [{ ...rate, channelRoom: "DBL", channelRate: "FLEX" }];
  await hotel.rest("POST", "/connections", { channel: "direct", mappings, active: true });

  await page.goto(hotel.path(`/reservations/price-checker?checkIn=${night}`));
  await page.getByRole("button", { name: "Send an offer" }).click();
  await page.getByRole("checkbox", { name: /Double.*€100.00/ }).check();
  await page.getByLabel(/^Special price a night/).fill("90");
  await expectAccessible(page);
  await submitDialog(
    page,
    { "Guest’s name": "Ada <Example>", "Hold the room until then": true },
    "Make the offer",
  );
  const link = await page.getByRole("textbox", { name: "Link to the offer" }).inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  const row = page
    .getByRole("table", { name: "Offers", exact: true })
    .getByRole("row", { name: /Ada <Example>/ });
  await expect(row).toContainText("Room held");

  const guest = await browser.newPage({ viewport: { width: 390, height: 844 } });
  await guest.goto(link);
  await expect(guest.getByRole("heading", { name: "Our offer for Ada <Example>" })).toBeVisible();
  await expectAccessible(guest);
  await guest.getByRole("link", { name: /^Choose Double/ }).click();
  await guest.getByLabel("Full name").fill("Ada Example");
  await guest.getByLabel("E-mail address").fill("ada@example.test");
  await guest.getByRole("button", { name: /^Book.*€90.00/ }).click();
  await expect(guest.getByRole("heading", { name: "You are booked" })).toBeVisible();
  await guest.close();
  await expect(row.getByRole("link", { name: "Booked" })).toBeVisible();
});
