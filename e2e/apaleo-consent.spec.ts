import { randomUUID } from "node:crypto";
import { sandboxClient } from "@/server/sandbox/client";
import { readDemo } from "./demo";
import { expect, expectAccessible, submitDialog, test } from "./fixtures";

test("an admin lets Roomwire in on apaleo’s own page, maps a room, and is told that apaleo takes it over", async ({
  page,
  hotel,
}) => {
  const credentials = { clientId: `store-${randomUUID()}`, clientSecret: "sandbox-secret" };
  const hotelCode = `T${randomUUID().slice(0, 8)}`;
  const { endpoint } = await sandboxClient(readDemo().sandboxUrl).putHotel({
    channel: "apaleo",
    hotelCode,
    name: "Test Hotel",
    currency: "EUR",
    credentials,
    asks: { app: "store" },
    rooms: [{ code: "LOFT", name: "Loft", maxAdults: 2, rates: [{ code: "LOFT-BAR", name: "Flexible" }] }],
  });
  await page.goto(hotel.path("/channels"));
  await page.getByRole("button", { name: "Connect a channel" }).click();
  await page.getByLabel("Where do you want to sell?").fill("apaleo");
  await page.getByRole("button", { name: "apaleo", exact: true }).click();
  const details = {
    "Hotel code": hotelCode,
    "Client ID": credentials.clientId,
    "Client secret": credentials.clientSecret,
    "Kind of app": "Store app",
    Address: endpoint,
  };
  await submitDialog(page, details, "Test and continue");

  const connect = page.getByRole("button", { name: "Connect with apaleo" });
  await expect(page.getByLabel("Return address", { exact: true })).toHaveValue(/\/api\/consent$/);
  await expectAccessible(page);
  await connect.click();
  await page.getByRole("button", { name: "Deny" }).click();
  await expect(page.getByText("Access to apaleo was declined").first()).toBeAttached();

  await connect.click();
  await page.getByRole("button", { name: "Allow" }).click();
  await expect(page).toHaveURL(/\/mappings$/);
  await page.getByLabel("Map Loft, Flexible to").selectOption({ label: "Double, Flexible" });
  await page.getByRole("button", { name: "Map these" }).click();
  await page.getByRole("link", { name: "Review and activate" }).click();
  await expect(page.getByText("What apaleo holds replaces your calendar")).toBeVisible();
  await expect(page.getByRole("table", { name: "Opening availability" })).toHaveCount(0);
});
