import { randomInt } from "node:crypto";
import { addDays, todayIn } from "@/domain/night";
import { sandboxClient } from "@/server/sandbox/client";
import { readDemo } from "./demo";
import { expect, expectAccessible, submitDialog, test } from "./fixtures";

const channel = "webbookingpro";

test("a hotel is created on a channel, and one of its bookings is cancelled there", async ({
  page,
  hotel,
}) => {
  const sandbox = sandboxClient(readDemo().sandboxUrl);
  // The sandbox knows a partner by a hotel that it already has.
  const { endpoint } = await sandbox.putHotel({
    ...{ channel, hotelCode: String(randomInt(1, 1e8)), name: "Another hotel", currency: "EUR", rooms: [] },
    credentials: { pmsCid: "partner", sharedSecret: "sandbox-secret", password: "unused" },
  });
  await page.goto(hotel.path("/channels"));
  await page.getByRole("button", { name: "Connect a channel" }).click();
  await page.getByRole("button", { name: "WebBookingPro", exact: true }).click();
  const signIn = { "PMS ID (cid)": "partner", "Shared secret": "sandbox-secret" };
  await submitDialog(page, { "Hotel code": "new", Address: endpoint, ...signIn }, "Test and continue");

  await page.getByRole("button", { name: "Create the hotel" }).click();
  await expectAccessible(page);
  const manager = {
    "Manager’s first name": "Test",
    "Manager’s last name": "Manager",
    "E-mail": "desk@example.test",
  };
  await submitDialog(page, { ...manager, Country: "Portugal" }, "Create and map");
  await expect(page.getByLabel("Country")).toHaveAccessibleDescription(/Give the country as two letters/);
  await submitDialog(page, { Country: "PT" }, "Create and map");
  await expect(page.getByText("Every room and rate on WebBookingPro is mapped.")).toBeVisible();

  const [{ id, hotelCode, mappings }] = (await hotel.rest("GET", "/connections")).items;
  const checkIn = addDays(todayIn("UTC", new Date()), 10);
  const stay = {
    room: mappings[0].channelRoom,
    rate: mappings[0].channelRate,
    checkIn,
    checkOut: addDays(checkIn, 1),
  };
  await sandbox.book(channel, hotelCode, { stays: [{ ...stay, nightlyPrices: ["120.00"] }], force: true });
  await hotel.rest("POST", `/connections/${id}/activate`, {});
  const held = async () => (await hotel.rest("GET", "/reservations")).items;
  await expect.poll(held).toHaveLength(1);

  await page.goto(hotel.path(`/reservations/${(await held())[0].id}`));
  await page.getByRole("button", { name: "Cancel on WebBookingPro" }).click();
  await page.getByLabel("Reason").fill("The guest rang");
  await page.getByRole("button", { name: "Cancel booking" }).click();
  await expect(page.getByText("Booking cancelled on WebBookingPro")).toBeVisible();
  expect(await sandbox.listBookings(channel, hotelCode)).toMatchObject([{ status: "cancelled" }]);
});
