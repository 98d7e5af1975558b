import { AVAILABLE, calendarOn, expect, joinAs, test } from "./calendar-fixtures";
import { expectAccessible, submitDialog } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

test("a hotel manager's day", async ({ page, hotel }) => {
  await hotel.rest("PATCH", "", { horizon: 30 });
  await hotel.rest("PATCH", "/room-types/DBL", { units: 3 });
  await hotel.rest("POST", "/room-types", {
    code: "FAM",
    name: "Family",
    units: 2,
    maxAdults: 2,
    maxChildren: 2,
  });
  await hotel.rest("PATCH", "/rate-plans/FLEX", { roomTypes: ["DBL", "SGL", "FAM"] });
  await hotel.rest("PUT", "/child-policy", { buckets: [{ code: "child", minAge: 0, maxAge: 12 }] });
  await hotel.rest("PATCH", "/room-rates/FAM/FLEX", {
    defaults: { price: "150", childPrices: [{ bucket: "child", amount: "20" }] },
  });
  const { id, sandbox, setup } = await connectSandboxHotel(hotel);
  await expect.poll(() => hotel.rest("GET", `/connections/${id}`)).toMatchObject({ pending: 0 });
  const at = [setup.channel, setup.hotelCode] as const;
  const book = (lastName: string, from: number, to: number, more = {}) =>
    sandbox.book(...at, {
      guest: { firstName: "Ada", lastName },
      stays: [{ room: "D", rate: "BAR", checkIn: hotel.night(from), checkOut: hotel.night(to) }],
      ...more,
    });
  const onChannel = async () =>
    (await sandbox.calendar(...at, hotel.night(1), hotel.night(3))).rooms[0].available;

  const lastMonth = { bookedAt: `${hotel.night(-30)}T12:00:00Z` };
  await sandbox.cancel(...at, (await book("Withdrawn", 1, 2, lastMonth)).id);
  await book("Overnight", 1, 3, { remarks: "Arrives after midnight" });
  await book("Later", 2, 3, lastMonth);

  await joinAs("manager", hotel, page, page);
  const calendar = await calendarOn(page, hotel);
  const open = (name: string) =>
    page.getByRole("navigation", { name: "Main" }).getByRole("link", { name }).click();
  const guests = page.getByRole("table", { name: "Bookings" }).getByRole("link");

  await test.step("see what came in overnight", async () => {
    await page.goto("/");
    const list = (name: string) => page.getByRole("region", { name, exact: true }).getByRole("listitem");
    await expect(list("New bookings")).toHaveText([/Ada Overnight.*€240.00/]);
    await expect(list("Cancellations")).toHaveText([/Ada Withdrawn/]);
    await expectAccessible(page);
  });

  await test.step("take a phone booking for a family", async () => {
    await open("Bookings");
    await page.getByRole("link", { name: "Price checker" }).click();
    await page.getByLabel("Check-in").fill(hotel.night(1));
    await page.getByLabel("Check-out").fill(hotel.night(3));
    await page.getByLabel("Children’s ages").fill("4, 9");
    // Two nights of 150, and of 20 for each child.
    await expect(page.getByRole("row", { name: /Family, Flexible/ })).toContainText("€380.00");
    await page.getByRole("button", { name: "Book Family, Flexible" }).click();
    await submitDialog(page, { "Guest’s name": "Bea Caller", Requests: "A cot, please" }, "Book");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Bea Caller");
    await expect(page.getByText("2 adults, 2 children (4, 9)")).toBeVisible();
  });

  await test.step("close a room for repairs while the channel is down", async () => {
    await expect.poll(onChannel).toEqual([2, 1, 3]);
    await sandbox.setOnline(...at, false);
    await open("Calendar");
    await calendar.cell(AVAILABLE, 2).click();
    await calendar.press("Shift+ArrowRight");
    await calendar.enter("-1");
    await calendar.saved("DBL", "available", 1, [2, 0, 2]);
    await calendar.press("n");
    await submitDialog(page, { Note: "Room 12: new shower" }, "Save");
    await expect(calendar.grid).toContainText("Room 12: new shower");
    await expect(page.getByRole("status", { name: "Channel status" })).toContainText("Tours not answering");
  });

  await test.step("sort out the overbooking that follows", async () => {
    await book("Surplus", 2, 3);
    await sandbox.setOnline(...at, true);
    await open("Today");
    await expect(page.getByRole("list", { name: "Open problems" })).toContainText("Overbooking");
    await page.getByRole("link", { name: "Move to another room type" }).click();
    await submitDialog(page, { Family: true }, "Move");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ada Surplus");
    await open("Today");
    await expect(page.getByRole("main").getByText("Nothing needs your attention.")).toBeVisible();
    await expect.poll(onChannel).toEqual([2, 0, 2]);
  });

  await test.step("print tomorrow's arrivals", async () => {
    await open("Bookings");
    await page.getByRole("button", { name: "Arriving tomorrow" }).click();
    await expect(guests).toHaveText(["Ada Overnight", "Bea Caller"]);
    await expectAccessible(page);
    await page.evaluate(() =>
      addEventListener("beforeprint", () => document.body.setAttribute("data-printed", "")),
    );
    await page.getByRole("button", { name: "Print" }).click();
    await expect(page.locator("body")).toHaveAttribute("data-printed");

    // A sheet of A4 is narrower than a tablet, and must still hold every column.
    await page.setViewportSize({ width: 718, height: 1000 });
    await page.emulateMedia({ media: "print" });
    await expect(page.getByText(/^Test Hotel · Arriving .* · Confirmed$/)).toBeVisible();
    await expect(
      page.getByRole("row", { name: /Bea Caller.*A cot, please.*2 adults, 2 children.*€380.00/ }),
    ).toBeVisible();
    await expect(page.getByText("Arrives after midnight")).toBeVisible();
    await expect(page.getByRole("button")).toHaveCount(0);
  });
});
