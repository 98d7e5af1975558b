import type { Page } from "@playwright/test";
import { calendarOn, connectChannel, expect, PRICE, test } from "./calendar-fixtures";
import { expectAccessible, propertyAt, signIn, type TestProperty } from "./fixtures";

/** Beyond the demo's own bookings and the other tests' nights. */
const AHEAD = 110;

/** Books the Double for two adults and a child of 8 on each channel that takes prices, and follows it back. */
async function bookEverywhere(page: Page, hotel: TestProperty, total: string) {
  const { items: connections } = await hotel.rest("GET", "/connections");
  await page.goto(hotel.path(`/sandbox?from=${hotel.night(AHEAD)}`));
  await page.getByLabel("Rooms shown").selectOption("Double");

  for (const { id, name, channel } of connections.filter(({ takesUpdates }) => takesUpdates)) {
    await test.step(name, async () => {
      await expect
        .poll(() => hotel.rest("GET", `/connections/${id}`), { timeout: 60_000 })
        .toMatchObject({ pending: 0 });
      await page.getByLabel("Channels shown").selectOption(name);
      await page.getByRole("button", { name: channel === "google" ? "See a price" : "Book a room" }).click();
      const dialog = page.getByRole("dialog");
      await dialog.getByLabel("Room", { exact: true }).selectOption("Double");
      await dialog.getByLabel("Adults").fill("2");
      await dialog.getByLabel("Children’s ages").fill("8");
      await expect(dialog).toContainText(`${name} asks €${total}`);
      // Google hands its guests on to the hotel's own site.
      if (channel === "google") return dialog.getByRole("button", { name: "Done" }).click();

      await dialog.getByLabel("Last name").fill(`Family${channel.replace("-", "")}`);
      await dialog.getByRole("button", { name: "Book", exact: true }).click();
      await expect(dialog).toBeHidden();
      // Activating again polls at once.
      await hotel.rest("POST", `/connections/${id}/activate`, {});
    });
  }
  const selling = connections.filter(({ takesUpdates, channel }) => takesUpdates && channel !== "google");
  const totals = async () =>
    (await hotel.rest("GET", `/reservations?stayOn=${hotel.night(AHEAD)}&search=Family`)).items.map(
      (one) => one.total,
    );
  await expect.poll(totals, { timeout: 60_000 }).toEqual(selling.map(() => total));
}

for (const [code, child, total] of [
  ["harbour", "25", "172.00"],
  // Channex and Ostrovok are sent no child prices, so here the room's price is the family's.
  ["lodge", null, "147.00"],
]) {
  test(`every channel of the ${code} demo asks a family the calendar's price, and books at it`, async ({
    page,
  }) => {
    test.slow();
    await signIn(page);
    const hotel = propertyAt(code);
    const calendar = await calendarOn(page, hotel);
    const childPrices = child && ["infant", "child", "teen"].map((bucket) => ({ bucket, amount: child }));
    await calendar.set("DBL", AHEAD, AHEAD, { available: 14 });
    await calendar.set("DBL/FLEX", AHEAD, AHEAD, { minStayArrival: null, childPrices });
    await calendar.open(`date=${hotel.night(AHEAD)}`);
    await calendar.cell(PRICE, AHEAD).click();
    await calendar.enter("147");
    await calendar.saved("DBL/FLEX", "price", AHEAD, ["147.00"]);
    await bookEverywhere(page, hotel, total);
  });
}

test("a loss shows the hotel's own numbers, closes its nights or is accepted, and explains a guest's price", async ({
  page,
  hotel,
  calendar,
}) => {
  const { id, sandbox, at } = await connectChannel(hotel);
  await calendar.set("DBL/FLEX", 5, 5, { adultPrices: { 1: "80" } });
  await calendar.set("DBL/FLEX", 9, 9, { minStayThrough: 3 });
  const sellsNinth = async () =>
    (await sandbox.calendar(at.channel, at.hotelCode, hotel.night(9), hotel.night(9))).rates[0].sellable[0];

  await page.goto(hotel.path("/today"));
  await page.getByRole("link", { name: "See it and decide" }).click();
  await expect(page).toHaveURL(new RegExp(`/channels/${id}`));
  await expect(page.getByText("1 adult pays €120.00 here, not €96.00")).toBeVisible();
  const through = page.getByRole("listitem").filter({ hasText: "takes no minimum stay through" });
  await expect(through).toContainText("can be booked here");
  await expect(through).toContainText("Until an admin decides, 1 night stays on sale there");
  await expect(through.getByRole("radio", { checked: true })).toHaveCount(0);
  await expectAccessible(page);

  await through.getByLabel("Keep such nights closed there").click();
  const question = page.getByRole("alertdialog");
  await expect(question).toContainText("Double: Flexible");
  await question.getByRole("button", { name: "Close them" }).click();
  await expect(through).toContainText("Closes 1 night");
  await expect(page.getByText(/closed on SiteConnect on 1 night that your calendar sells/)).toBeVisible();
  await expect(page.getByText("shows what the calendar shows")).toBeHidden();
  await expect.poll(sellsNinth).toBe(false);
  await through.getByLabel("Accept, and sell them").click();
  await expect(through).toContainText("Accepted");
  await expect.poll(sellsNinth).toBe(true);
  expect((await hotel.rest("GET", "/problems")).items.map(({ kind }) => kind)).not.toContain(
    "unaccepted-loss",
  );

  await page.goto(hotel.path(`/reservations/price-checker?checkIn=${hotel.night(5)}`));
  await page.getByLabel("Adults").fill("1");
  await page.getByLabel("As sold by").selectOption("Each channel, as a guest");
  const prices = page.getByRole("listitem").filter({ hasText: "Double, Flexible" });
  await expect(prices).toContainText("The hotel€80.00");
  await expect(prices).toContainText("€120.00Calendar: €96.00With your markup, +20%");
  await page.getByRole("button", { name: "Double, Flexible" }).click();
  await expect(page.getByText(/^SiteConnect takes one price/)).toBeVisible();
  await expectAccessible(page);
});
