import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { OAuth2Server } from "oauth2-mock-server";
import { TOTP } from "otpauth";
import { freePort } from "@/server/cli/ports";
import { expect, expectAccessible, signIn, submitDialog, test } from "./fixtures";
import { runRoomwire } from "./run-roomwire";

test("a person switches on two-step sign-in, changes their password, and gets back in with a recovery code", async ({
  page,
  property,
}) => {
  const account = { email: `${randomUUID()}@example.test`, password: "a long password" };
  await property.rest("PUT", "/people", {
    email: account.email,
    role: "viewer",
    account: { name: "Rita", password: account.password },
  });
  await signIn(page, account);
  await page.goto(property.path("/settings/account"));
  await page.getByRole("button", { name: "Switch on" }).click();
  await submitDialog(page, { "Current password": account.password }, "Continue");
  const secret = await page.getByRole("textbox", { name: "Or type this key" }).inputValue();
  await expectAccessible(page);
  await submitDialog(page, { Code: new TOTP({ secret }).generate() }, "Switch on");
  const code = await page
    .getByRole("list", { name: "Recovery codes" })
    .getByRole("listitem")
    .first()
    .innerText();
  await page.getByRole("button", { name: "I have kept them" }).click();

  const password = "a newer password";
  await page.getByRole("button", { name: "Change password" }).click();
  await submitDialog(
    page,
    { "Current password": account.password, "New password": password, "New password again": password },
    "Change password",
  );
  await expect(page).toHaveURL(/sign-in/);
  await page.getByLabel("E-mail address").fill(account.email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByLabel("Code").fill("000000");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Code")).toHaveAccessibleDescription("That code is wrong, or has been used.");
  await page.getByLabel("Code").fill(code);
  await page.keyboard.press("Enter");
  await expect(page.getByText("You have 9 recovery codes left")).toBeVisible();
});

test("single sign-on lets in someone who has an account, and nobody else", async ({ page }) => {
  const provider = new OAuth2Server();
  await provider.issuer.keys.generate("RS256");
  await provider.start(0, "127.0.0.1");
  provider.issuer.url = `http://127.0.0.1:${provider.address().port}`;
  let email = "stranger@hotel.example";
  provider.service.on("beforeTokenSigning", ({ payload }) =>
    Object.assign(payload, { sub: email, email, email_verified: true }),
  );

  const folder = mkdtempSync(join(tmpdir(), "roomwire-oidc-"));
  const roomwire = runRoomwire("start", {
    ROOMWIRE_DATA: folder,
    PORT: await freePort(),
    ROOMWIRE_OIDC_ISSUER: provider.issuer.url,
    ROOMWIRE_OIDC_CLIENT_ID: "roomwire",
    ROOMWIRE_OIDC_CLIENT_SECRET: "sandbox-secret",
  });
  try {
    await roomwire.ready();
    const [, origin, token] = /(http\S+)\/setup\?token=(\S+)/.exec(roomwire.output());
    const data = { token, name: "Ann", email: "ann@hotel.example", password: "a long password" };
    await expect(await page.request.post(`${origin}/api/trpc/access.createFirstAdmin`, { data })).toBeOK();

    await page.goto(origin);
    await page.getByRole("button", { name: "Use single sign-on" }).click();
    await expect(page.getByText("there is no account or invitation here")).toBeVisible();
    email = data.email;
    await page.getByRole("button", { name: "Use single sign-on" }).click();
    await expect(page.getByRole("heading", { name: "Add your first property" })).toBeVisible();
  } finally {
    await page.close();
    await Promise.all([roomwire.pressCtrlC(), provider.stop()]);
    rmSync(folder, { recursive: true, force: true });
  }
});
