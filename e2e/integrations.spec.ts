import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, expectAccessible, pressAndConfirm, submitDialog, test } from "./fixtures";

test("an app signs in with OAuth, is held to its permissions, and shows in the audit log", async ({
  page,
  request,
  hotel,
}) => {
  await page.goto(hotel.path("/settings/apps"));
  await page.getByRole("button", { name: "Create app" }).click();
  await submitDialog(
    page,
    { Name: "Pricer", "It signs in with": "OAuth 2.0 client credentials", "Edit the calendar": true },
    "Create app",
  );
  const shown = (name: string) => page.getByRole("textbox", { name }).inputValue();
  const form = {
    grant_type: "client_credentials",
    client_id: await shown("Client ID"),
    client_secret: await shown("Client secret"),
  };
  const { access_token } = await (await request.post(await shown("Token address"), { form })).json();
  await page.getByRole("button", { name: "Done" }).click();
  await expectAccessible(page);

  const data = {
    edits: [{ roomType: "DBL", from: hotel.night(1), to: hotel.night(1), set: { closed: true } }],
  };
  const edit = async () =>
    (
      await request.post(`/api/v1/properties/${hotel.code}/changes`, {
        data,
        headers: { authorization: `Bearer ${access_token}` },
      })
    ).status();
  expect(await edit()).toBe(200);
  await pressAndConfirm(page, "Remove Pricer", "Remove");
  await expect(page.getByText("No API apps")).toBeVisible();
  expect(await edit()).toBe(401);

  await page.getByRole("link", { name: "Audit log" }).click();
  await expect(page.getByRole("row", { name: /Create an API app/ })).toContainText(
    "Permissions: Edit the calendar",
  );
  await expectAccessible(page);
});

test("the worker delivers a webhook's test event, signed, and the log shows it", async ({
  page,
  property,
}) => {
  const got = [];
  const server = createServer(async (request, response) => {
    got.push({ signature: request.headers.signature, body: await text(request) });
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await page.goto(property.path("/settings/webhooks"));
    await page.getByRole("button", { name: "Add webhook" }).click();
    await submitDialog(
      page,
      { Name: "Pricer", Address: `http://127.0.0.1:${server.address().port}` },
      "Save webhook",
    );
    const secret = await page.getByRole("textbox", { name: "Secret" }).inputValue();
    await page.getByRole("button", { name: "Done" }).click();
    await page.getByRole("button", { name: "Deliveries to Pricer" }).click();
    await page.getByRole("button", { name: "Send a test event" }).click();
    await expect(page.getByRole("table", { name: "Deliveries" })).toContainText("Delivered");
    expect(got[0].signature).toBe(createHmac("sha256", secret).update(got[0].body).digest("base64"));
    await expectAccessible(page);
  } finally {
    server.close().closeAllConnections();
  }
});

test("the API reference needs no sign-in and nothing from elsewhere", async ({ page, request, baseURL }) => {
  const asked = [];
  page.on("request", (one) => asked.push(new URL(one.url()).origin));
  await page.goto("/api-reference");
  await page.getByText("Change the calendar", { exact: true }).click();
  await expect(page.getByText("closedToArrival?").first()).toBeVisible();
  await expectAccessible(page);
  expect(new Set(asked)).toEqual(new Set([baseURL]));
  expect((await (await request.get("/api/openapi.json")).json()).openapi).toMatch(/^3\.1/);
});

test("an injected script does not run, and another site cannot use the session", async ({
  page,
  hotel,
  consoleErrors,
}) => {
  await page.goto(hotel.path("/rooms"));
  await page.evaluate(() =>
    document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="window.ran = true">'),
  );
  await expect.poll(() => consoleErrors.join()).toContain("Content Security Policy");
  expect(await page.evaluate("window.ran")).toBeUndefined();
  consoleErrors.length = 0;

  const rename = async (headers) =>
    (
      await page.request.patch(`/api/v1/properties/${hotel.code}`, { headers, data: { name: "Ours" } })
    ).status();
  const elsewhere = { origin: "http://127.0.0.1:9" };
  expect([
    await rename(elsewhere),
    await rename({ ...elsewhere, "sec-fetch-site": "same-site" }),
    await rename({}),
  ]).toEqual([401, 401, 200]);
});

test("the first-run guide follows the set-up", async ({ page, hotel }) => {
  await page.goto(hotel.path("/today"));
  await expect(page.getByRole("link", { name: "Start: Set prices" })).toBeVisible();
  await expectAccessible(page);
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "120" } });
  await page.getByRole("link", { name: "Sell on other sites" }).click();
  await expect(page.getByText("No channels yet")).toBeVisible();
});
