import { readDemo } from "./demo";
import { expect, expectAccessible, signIn, submitDialog, test } from "./fixtures";

test("the front desk books with a deposit, reads the arrivals sheet, and ticks a card", async ({
  page,
  hotel,
}) => {
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "100" } });
  const email = readDemo().signIns.find(({ role }) => role === "desk")?.email;
  await hotel.rest("PUT", "/people", { email, role: "desk" });
  await signIn(page, "desk");
  await page.goto(hotel.path("/reservations"));
  await page.getByRole("button", { name: "New booking" }).click();
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText("€100.00");
  await expect(page.getByLabel("Special nightly price")).toHaveCount(0);
  await expectAccessible(page);
  const facts = { Phone: "555 0100", "Arrival time": "18:30", Meals: "Half board", Prepaid: "30" };
  await submitDialog(page, { "Guest’s name": "Bo Sample", ...facts }, "Book");
  await expect(page.getByRole("region", { name: "Payment" })).toContainText("To collect at the hotel€70.00");

  await page.getByRole("link", { name: "All bookings" }).click();
  await page.getByRole("button", { name: "Arriving today" }).click();
  await expect(page.getByRole("row", { name: /Bo Sample/ })).toContainText(
    /555 0100.*Arrives at 18:30.*Half board × 2.*€70.00€30.00 prepaid/,
  );
  await expect(page.getByText("Meals a day: 2 for breakfast, 2 for dinner.")).toBeVisible();
  await expect(page.getByRole("link", { name: /Cards to charge/ })).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Import" })).toHaveCount(0);

  const stays = [
    { roomType: "DBL", ratePlan: "FLEX", checkIn: hotel.night(0), checkOut: hotel.night(2), adults: 2 },
  ];
  const booking = { guestName: "Cleo Specimen", stays, virtualCard: { balance: "200" } };
  const { id } = await hotel.rest<{ id: string }>("POST", "/reservations", booking);
  await page.getByRole("link", { name: "Cards to charge (1)" }).click();
  const group = (name: string) => page.getByRole("table", { name });
  await group("To charge today").getByLabel("Charged: Cleo Specimen").click();
  await expect(group("Charged in the last 30 days")).toContainText("Ticked by Demo Front Desk");
  await hotel.rest("PATCH", `/reservations/${id}`, { virtualCard: { balance: "260" } });
  await expect(group("To charge today")).toContainText("€60.00 more");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Take back that tick" }).click();
  await expect(group("To charge today").getByRole("cell").last()).toHaveText("€260.00");
});
