import { randomUUID } from "node:crypto";
import { createProperty, expect, signIn, submitDialog, test } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

test("a group admin's day", async ({ page, hotel }) => {
  await hotel.rest("PATCH", "", { horizon: 30 });
  const { sandbox, setup } = await connectSandboxHotel(hotel);
  const at = [setup.channel, setup.hotelCode] as const;
  const lodge = await createProperty();
  await lodge.rest("PATCH", "", { name: "Test Lodge" });
  await lodge.rest("POST", "/room-types", { code: "DBL", name: "Double", units: 3, maxAdults: 2 });
  await lodge.rest("POST", "/rate-plans", { code: "FLEX", name: "Flexible", roomTypes: ["DBL"] });
  const admin = { email: `${randomUUID()}@example.test`, password: "a long password" };
  const account = { name: "Gina Group", password: admin.password };
  for (const { rest } of [hotel, lodge])
    await rest("PUT", "/people", { email: admin.email, role: "admin", account });
  await signIn(page, admin);
  const night = hotel.night(5);
  const dialog = page.getByRole("dialog");

  await test.step("set one price in both hotels, while a channel is down", async () => {
    await sandbox.setOnline(...at, false);
    await page.goto(lodge.path("/overview"));
    await page.getByRole("button", { name: "Bulk edit" }).click();
    await dialog.getByRole("group", { name: "Change 1" }).getByLabel("Value").fill("135");
    await submitDialog(page, { "First night": night, "Last night": night }, "Preview");
    await dialog.getByRole("button", { name: "Apply" }).click();
    await expect(dialog).toBeHidden();
    expect((await lodge.rest("GET", `/calendar?from=${night}&to=${night}`)).rates[0].price).toEqual([
      "135.00",
    ]);
  });

  await test.step("go from all properties to the channel in trouble, which catches up", async () => {
    const trouble = page
      .getByRole("row", { name: /Test Hotel/ })
      .getByRole("link", { name: "Not answering" });
    // The page asks about the other hotels only twice a minute.
    await expect(async () => {
      await page.reload();
      await trouble.click({ timeout: 5000 });
    }).toPass();
    await expect(page.getByRole("row", { name: /Tours/ })).toContainText("Not answering");
    await sandbox.setOnline(...at, true);
    await expect
      .poll(async () => (await sandbox.calendar(...at, night, night)).rates[0].price, { timeout: 60_000 })
      .toEqual(["135.00"]);
  });

  await test.step("invite a person to both, and find that in the other hotel's audit log", async () => {
    const email = `${randomUUID()}@example.test`;
    await page.goto(hotel.path("/settings/people"));
    await page.getByRole("button", { name: "Invite person" }).click();
    await submitDialog(page, { "E-mail address": email, Manager: true, "Test Lodge": "Viewer" }, "Invite");
    await expect(page.getByRole("textbox", { name: "Invitation link" })).toBeVisible();
    await page.goto(lodge.path("/settings/audit"));
    await expect(page.getByRole("row", { name: /Gina Group.*Invite a person/ })).toContainText(email);
  });
});
