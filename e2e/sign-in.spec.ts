import { randomUUID } from "node:crypto";
import { readDemo } from "./demo";
import { createProperty, expect, expectAccessible, pressAndConfirm, submitDialog, test } from "./fixtures";

for (const host of ["127.0.0.1", "localhost"]) {
  test(`signing in at ${host} names a wrong password, and leads back to the page asked for`, async ({
    page,
  }) => {
    const demo = readDemo();
    const origin = demo.url.replace("127.0.0.1", host);
    const wanted = origin + (await createProperty()).path("/rooms/taxes");
    await page.goto(wanted);

    await page.getByLabel("E-mail address").fill(demo.email);
    await page.getByLabel("Password").fill("not the password");
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByText("The e-mail address or password is wrong.")).toBeVisible();
    await expectAccessible(page);

    await page.getByLabel("Password").fill(demo.password);
    await page.getByLabel("Password").press("Enter");
    await expect(page).toHaveURL(wanted);

    await page.getByRole("button", { name: "Your account" }).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await expect(page).toHaveURL(`${origin}/sign-in`);
    await page.goto(wanted);
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
  });
}

test("a session that ends while a page is open leads to the sign-in page", async ({ page, property }) => {
  await page.goto(property.path("/settings"));
  await expect(page.getByRole("status", { name: "Channel status" })).toContainText("No active channels");
  await page.context().clearCookies();
  await property.rest("PATCH", "", { name: "Renamed" });
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
});

test("a person's pages follow the role that an admin gives them", async ({ page, browser, hotel }) => {
  const account = { email: `${randomUUID()}@hotel.example`, password: "a long password" };
  await page.goto(hotel.path("/settings/people"));
  await pressAndConfirm(page, "Remove Demo Admin", "Remove");
  await expect(page.getByText("A property needs at least one admin.")).toBeVisible();

  await page.getByRole("button", { name: "Invite person" }).click();
  await submitDialog(page, { "E-mail address": account.email }, "Invite");
  const link = await page.getByRole("textbox", { name: "Invitation link" }).inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("table", { name: "Invited" })).toContainText(account.email);

  const rita = await browser.newPage();
  await rita.goto(link);
  await rita.getByLabel("Your name").fill("Rita");
  async function accept(password: string) {
    await rita.getByLabel("Password", { exact: true }).fill(password);
    await rita.getByLabel("Password again").fill(password);
    await rita.getByRole("button", { name: "Accept the invitation" }).click();
  }
  await accept("short");
  await expect(rita.getByText("A password needs at least 10 characters.")).toBeVisible();
  await expectAccessible(rita);
  await accept(account.password);
  await expect(rita).toHaveURL(/calendar/);
  await expect(page.getByRole("row", { name: /Rita/ })).toContainText("Viewer");
  await rita.goto(link);
  await expect(rita.getByRole("heading", { name: "This invitation is no longer open" })).toBeVisible();

  await rita.goto(hotel.path("/rooms/plans"));
  await expect(rita.getByRole("row", { name: /Flexible/ })).toBeVisible();
  await expect(rita.getByRole("button", { name: /^(Add|Edit|Retire)/ })).toHaveCount(0);

  await page.getByRole("button", { name: "Change the role of Rita" }).click();
  await submitDialog(page, { "Revenue manager": true }, "Save role");
  await expect(rita.getByRole("button", { name: "Add rate plan" })).toBeVisible();
  await rita.goto(hotel.path("/settings/people"));
  await expect(rita.getByText("Your role here (Revenue manager) may not")).toBeVisible();

  await pressAndConfirm(page, "Remove Rita", "Remove");
  await expect(rita.getByRole("heading", { name: "You have no property yet" })).toBeVisible();
  await rita.goto(hotel.path("/rooms"));
  await expect(rita.getByRole("heading", { name: "There is no such page" })).toBeVisible();
  await rita.close();
});

test("an API key is shown once, and works until it is revoked", async ({ page, request, property }) => {
  await page.goto(property.path("/settings/api-keys"));
  await page.getByRole("button", { name: "Create API key" }).click();
  await submitDialog(page, { Name: property.code }, "Create key");
  const headers = {
    authorization: `Bearer ${await page.getByRole("textbox", { name: "API key" }).inputValue()}`,
  };
  const status = async () => (await request.get("/api/v1/properties", { headers })).status();
  await page.getByRole("button", { name: "Done" }).click();
  expect(await status()).toBe(200);

  await pressAndConfirm(page, `Revoke ${property.code}`, "Revoke");
  await expect.poll(status).toBe(401);
});
