import { expect, expectAccessible, importBookings, test } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

async function openChannel(hotel) {
  await hotel.rest("PATCH", "", { horizon: 30 });
  const { id, sandbox, setup } = await connectSandboxHotel(hotel);
  await expect.poll(() => hotel.rest("GET", `/connections/${id}`)).toMatchObject({ pending: 0 });
  const book = (lastName: string, from: number, to: number, room = "D") => {
    const stay = {
      room,
      rate: "BAR",
      checkIn: hotel.night(from),
      checkOut: hotel.night(to),
      nightlyPrices: Array(to - from).fill("120.00"),
    };
    return sandbox.book(setup.channel, setup.hotelCode, {
      guest: { firstName: "Ada", lastName },
      stays: [stay],
      force: true,
    });
  };
  return { sandbox, setup, book };
}

test("Today shows who comes and goes, the figures and the channels, as bookings arrive", async ({
  page,
  hotel,
}) => {
  const { book } = await openChannel(hotel);
  await page.goto(hotel.path("/today"));
  const list = (name: string) => page.getByRole("region", { name, exact: true });
  await expect(list("Arrivals")).toContainText("Nobody arrives today.");
  await expect(page.getByRole("main").getByText("Nothing needs your attention.")).toBeVisible();

  await book("Arriving", 0, 2);
  await book("Leaving", -2, 0);
  await expect(list("Arrivals").getByRole("listitem")).toHaveText([/Ada Arriving.*€240.00/]);
  await expect(list("Departures").getByRole("listitem")).toHaveText([/Ada Leaving/]);
  await expect(list("New bookings").getByRole("listitem")).toHaveCount(2);
  await expect(page.getByRole("definition").filter({ hasText: "1 of 7 rooms" })).toContainText("14%");
  await expect(page.getByRole("list", { name: "Channels" })).toHaveText(/Tours.*Up to date/);
  await expect(page.getByText("The next 30 nights are 1% booked, for €240.00.")).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "See the reports" }).click();
  await expect(page.getByRole("figure", { name: /Average rate/ })).toContainText(
    "€120.00 per room sold, €1.14 per room available",
  );
  await expect(page.getByRole("figure", { name: /Booked in the last 7 days/ })).toContainText(
    "4 room nights booked, 0 cancelled",
  );
  await expect(page.getByRole("row", { name: /Tours/ })).toContainText("€240.00");

  await page.getByRole("button", { name: "Test Hotel" }).click();
  await page.getByRole("menuitem", { name: "All properties" }).click();
  await expect(page.getByRole("row", { name: /Harbour Hotel/ })).toBeVisible();
  await expect(
    page.getByRole("row").filter({ has: page.locator(`a[href$="${hotel.code}/today"]`) }),
  ).toContainText("14%");
  await expectAccessible(page);
});

test("a nearly full night leads Today, and its price is raised after a preview and put back", async ({
  page,
  hotel,
}) => {
  const night = hotel.night(60);
  const price = async () =>
    (await hotel.rest("GET", `/calendar?from=${night}&to=${night}`)).rates.find(
      ({ roomType, ratePlan }) => roomType === "DBL" && ratePlan === "FLEX",
    ).price[0];
  await hotel.rest("PATCH", "/room-types/DBL", { units: 14 });
  await hotel.rest("POST", "/changes", {
    edits: [{ roomType: "DBL", ratePlan: "FLEX", from: night, to: night, set: { price: "120" } }],
  });
  await importBookings(hotel, ["Reference,Room type,Rooms,Check-in,Nights", `A1,DBL,13,${night},1`]);
  await page.goto(hotel.path("/today"));
  const advice = page.getByRole("region", { name: "Worth doing" });
  const allClear = page.getByRole("main").getByText("Nothing needs your attention.");
  await expect(advice).toContainText("13 of 14 are sold with 60 days to go, and the price is still €120.00.");
  await expect(allClear).toBeHidden();
  await page
    .getByRole("banner")
    .getByRole("button", { name: /problems/i })
    .click();
  await expect(page.getByText("No problems are open.")).toBeVisible();
  await page.keyboard.press("Escape");
  await expectAccessible(page);

  await advice.getByRole("button", { name: "Raise by 10%" }).click();
  await expect(page.getByRole("dialog")).toContainText("132");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Apply/ })
    .click();
  await expect(allClear).toBeVisible();
  expect(await price()).toBe("132.00");

  await page.getByRole("button", { name: "Undo" }).click();
  await expect(advice).toBeVisible();
  expect(await price()).toBe("120.00");
});

test("each problem offers its mend, and closes when its cause is gone", async ({ page, hotel }) => {
  const { sandbox, setup, book } = await openChannel(hotel);
  const edit = (set, ratePlan?) =>
    hotel.rest("POST", "/changes", {
      edits: [{ roomType: "DBL", ratePlan, from: hotel.night(3), to: hotel.night(3), set }],
    });
  const problem = (title: string) =>
    page.getByRole("list", { name: "Open problems" }).getByRole("listitem").filter({ hasText: title });
  await page.goto(hotel.path("/problems"));

  await sandbox.injectFault({
    channel: setup.channel,
    hotelCode: setup.hotelCode,
    kind: "refuse",
    room: "D",
    rate: "BAR",
    night: hotel.night(3),
  });
  await edit({ price: "150" }, "FLEX");
  await problem("Update refused").getByRole("link", { name: "Open the cell" }).click();
  await expect(page.getByRole("gridcell", { selected: true })).toHaveAccessibleName(
    /^Double, Flexible, Price, .*: 150/,
  );
  await page.goto(hotel.path("/problems"));
  await sandbox.clearFaults({ channel: setup.channel, hotelCode: setup.hotelCode });
  await problem("Update refused").getByRole("button", { name: "Retry" }).click();
  await expect(page.getByText("No problems are open")).toBeVisible();

  await edit({ inventory: 0 });
  await book("Surplus", 3, 4);
  await book("Unmapped", 5, 6, "S");
  await expect(problem("Overbooking")).toContainText("Urgent");
  await expect(problem("unmapped room")).toContainText('room "S"');
  await expectAccessible(page);

  await problem("unmapped room").getByRole("link", { name: "Map and repair" }).click();
  await page.getByRole("button", { name: /^Map / }).click();
  await expect
    .poll(async () => (await hotel.rest("GET", "/problems")).items)
    .toMatchObject([{ kind: "overbooking" }]);

  await hotel.rest("PATCH", "/room-types/SGL", { maxAdults: 2 });
  await page.goto(hotel.path("/today"));
  await problem("Overbooking").getByRole("link", { name: "Move to another room type" }).click();
  await page.getByRole("radio", { name: "Single" }).check();
  await page.getByRole("dialog").getByRole("button", { name: /^Move/ }).click();
  await expect.poll(async () => (await hotel.rest("GET", "/problems")).items).toEqual([]);
});

test("a person chooses their e-mail, and is told when there is no mail server", async ({ page, hotel }) => {
  await page.goto(hotel.path("/settings/email"));
  await expect(page.getByText("This installation sends no e-mail yet")).toBeVisible();
  await page.getByLabel("Urgent problems").first().check();
  await page.getByRole("button", { name: "Save choices" }).click();
  await expect(page.getByText("E-mail choices saved")).toBeVisible();
  await page.reload();
  await expect(page.getByLabel("Urgent problems").first()).toBeChecked();
  await expect(page.getByLabel("New bookings").first()).not.toBeChecked();
  await expectAccessible(page);
});
