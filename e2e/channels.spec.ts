import { readFile } from "node:fs/promises";
import { readDemo } from "./demo";
import { expect, expectAccessible, pressAndConfirm, submitDialog, test } from "./fixtures";
import { CREDENTIALS, connectSandboxHotel, createSandboxHotel } from "./sandbox-hotel";

test("a channel is connected, mapped with a markup and activated, and its log can be read", async ({
  page,
  hotel,
}) => {
  const { sandbox, endpoint, hotelCode } = await createSandboxHotel();
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "120" } });
  await page.goto(hotel.path("/channels"));

  await page.getByRole("button", { name: "Connect a channel" }).click();
  await expectAccessible(page);
  const ways = page.getByRole("dialog").getByRole("region").getByRole("listitem");
  await page.getByRole("button", { name: "Sell on Airbnb" }).click();
  await expect(ways).toHaveText([/^Channex.*Prices/, /^iCal.*No prices/]);
  await page.getByLabel("Where do you want to sell?").fill("Tours");
  await expect(page.getByText("No connection names “Tours”")).toBeVisible();
  await page.getByRole("button", { name: "SiteConnect", exact: true }).click();
  const tryWith = (fields) => submitDialog(page, fields, "Test and continue");
  await tryWith({ Name: "Tours", "Hotel code": hotelCode, Address: endpoint, Password: "mistyped" });
  await expect(page.getByLabel("User name")).toHaveAccessibleDescription("Enter the user name.");
  await tryWith({ "User name": CREDENTIALS.username });
  await expect(page.getByText("Tours did not let Roomwire in.")).toBeVisible();
  await tryWith({ Password: CREDENTIALS.password });
  await expect(page.getByRole("textbox", { name: "Delivery address" })).toHaveValue(/\/api\/inbound\//);
  await expect(page.getByRole("textbox", { name: "Password" })).toHaveValue(/^\S{20,}$/);
  await page.getByRole("button", { name: "Done" }).click();

  await expect(page.getByText("3 rates on Tours without a mapping")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Map these" }).click();
  await expect(page.getByText("1 rate on Tours without a mapping")).toBeVisible();
  await expect(page.getByRole("table", { name: "Without a mapping" })).toContainText("Attic, Flexible");
  await expect(page.getByRole("table", { name: "Without a mapping" })).toContainText("Under the roof");

  await page.getByRole("button", { name: "Edit the mapping of Double, Flexible" }).click();
  await submitDialog(page, { "Channel’s room code": "S" }, "Save mapping");
  await expect(page.getByLabel("Channel’s room code")).toHaveAccessibleDescription(/is mapped twice/);
  await submitDialog(
    page,
    { "On the channel": "Double, Flexible", Percent: "12,5", Rounding: "End in 9" },
    "Save mapping",
  );
  await expect(page.getByRole("cell", { name: "+12.5%, end in 9" })).toBeVisible();

  await page.getByRole("button", { name: "Set prices and rules" }).click();
  await submitDialog(page, { "Offer at most": "4" }, "Save prices and rules");
  await expect(page.getByText("at most 4 rooms")).toBeVisible();

  await page.getByRole("link", { name: "Review and activate" }).click();
  await expect(page.getByText("Tours cannot list its bookings")).toBeVisible();
  await expect(page.getByText("SiteConnect takes one price for the room")).toBeVisible();
  await expect(page.getByRole("row", { name: "Double 4 4 4" })).toBeVisible();
  await expect(page.getByRole("region", { name: "Left unmapped" })).toContainText("Attic: Flexible");
  await expect(page.getByText("These have no price on any night")).toBeVisible();
  await page.getByText(/^Show the first/).click();
  await expect(page.getByRole("region", { name: "Message 1" })).toContainText("OTA_Hotel");
  await expectAccessible(page);
  await sandbox.injectFault({ channel: "siteconnect", hotelCode, kind: "hang", operation: "availability" });
  await page.getByRole("button", { name: "Activate Tours" }).click();
  await expect(page.getByRole("progressbar", { name: /values are waiting to be sent/ })).toBeVisible();
  await expect
    .poll(() => sandbox.releaseHung({ channel: "siteconnect", hotelCode }))
    .toEqual({ released: 1 });
  await expect(page.getByRole("status", { name: "Channel status" })).toContainText("All channels up to date");
  const { rates } = await sandbox.calendar("siteconnect", hotelCode, hotel.night(3), hotel.night(3));
  expect(rates.find(({ room }) => room === "D")?.price).toEqual(["139.00"]);

  const edit = {
    roomType: "DBL",
    ratePlan: "FLEX",
    from: hotel.night(3),
    to: hotel.night(3),
    set: { price: "160" },
  };
  await hotel.rest("POST", "/changes", { edits: [edit] });
  await page.getByRole("link", { name: "Log" }).click();
  await page.getByRole("searchbox", { name: "Search the log" }).fill('"179.00"');
  await page.keyboard.press("Enter");
  const found = page.getByRole("table", { name: "Log" }).getByRole("button");
  await expect(found).toHaveCount(1);
  await found.click();
  await page
    .getByRole("region", { name: "Sent because of" })
    .getByRole("button", { name: /^Price/ })
    .click();
  await expect(page.getByRole("table", { name: "Changed cells" })).toContainText("160");
  await expect(page.getByRole("region", { name: "Request" })).toContainText('"179.00"');
  await expect(page.getByRole("region", { name: "Reply" })).toContainText("Success");
  await expect(page.getByRole("region", { name: "Request" })).not.toContainText(CREDENTIALS.password);
  await expectAccessible(page);

  await page.keyboard.press("Escape");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Connection report" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toContain('"179.00"');
});

test("Cancel after a refused password leaves no connection behind", async ({ page, hotel }) => {
  const { endpoint, hotelCode } = await createSandboxHotel();
  await page.goto(hotel.path("/channels"));
  await page.getByRole("button", { name: "Connect a channel" }).click();
  await page.getByRole("button", { name: "SiteConnect", exact: true }).click();
  await submitDialog(
    page,
    { "Hotel code": hotelCode, Address: endpoint, "User name": CREDENTIALS.username, Password: "mistyped" },
    "Test and continue",
  );
  await expect(page.getByText("SiteConnect did not let Roomwire in.")).toBeVisible();

  await page.getByRole("button", { name: "Cancel" }).click();
  await expect.poll(() => hotel.rest("GET", "/connections")).toEqual({ items: [] });
});

test("a calendar address that stops answering is named on its channel's page", async ({ page, hotel }) => {
  // Roomwire's own web server has nothing at this address, so it answers 404.
  const { id } = await hotel.rest("POST", "/connections", {
    channel: "ical",
    name: "Lets",
    hotelCode: hotel.code,
    credentials: { calendar1: `${readDemo().url}/missing.ics` },
    mappings: [{ roomType: "DBL", ratePlan: "FLEX", channelRoom: "1", channelRate: "any" }],
    active: true,
  });
  await page.goto(hotel.path(`/channels/${id}`));
  await expect(page.getByText("Bookings from Lets may not be getting in")).toBeVisible();
  await expect(page.getByRole("main")).toContainText("has no calendar at this address (HTTP 404)");
});

test("a paused channel counts what waits, and what it then refuses is explained and retried", async ({
  page,
  hotel,
}) => {
  const { id, sandbox, setup } = await connectSandboxHotel(hotel);
  await page.goto(hotel.path(`/channels/${id}`));
  await expect(page.getByText("Tours shows what the calendar shows")).toBeVisible();

  await pressAndConfirm(page, "Pause", "Pause");
  await expect(page.getByRole("status", { name: "Channel status" })).toContainText("Tours paused");
  const edit = { roomType: "DBL", from: hotel.night(3), to: hotel.night(4), set: { available: 1 } };
  await hotel.rest("POST", "/changes", { edits: [edit] });
  await expect(page.getByText("2 values are waiting to be sent.")).toBeVisible();

  await sandbox.putHotel({ ...setup, rooms: setup.rooms.slice(1) });
  await page.getByRole("button", { name: "Resume" }).click();
  await expect(page.getByRole("heading", { name: "Tours refused 2 values" })).toBeVisible();
  await page.getByRole("button", { name: /^[1-9]\d* open problem/ }).click();
  await expect(page.getByRole("link", { name: /Update refused/ })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await sandbox.putHotel(setup);
  await page.getByRole("button", { name: "Retry now" }).click();
  await expect(page.getByText("Tours shows what the calendar shows")).toBeVisible();
});

test("a channel is closed at once, reopened and disconnected", async ({ page, hotel }) => {
  const { id, sandbox, setup } = await connectSandboxHotel(hotel);
  const sells = async () =>
    (await sandbox.calendar("siteconnect", setup.hotelCode, hotel.night(3), hotel.night(3))).rates[0]
      ?.sellable;
  await page.goto(hotel.path(`/channels/${id}`));
  await expect(page.getByText("Tours shows what the calendar shows")).toBeVisible();

  await pressAndConfirm(page, "Close everything", "Close everything");
  await expect(page.getByText("Everything is closed on Tours until you reopen it")).toBeVisible();
  expect(await sells()).toEqual([false]);
  await page.getByRole("button", { name: "Reopen" }).click();
  await expect(page.getByText("Tours shows what the calendar shows")).toBeVisible();
  expect(await sells()).toEqual([true]);

  await page.getByRole("button", { name: "More", exact: true }).click();
  await page.getByRole("menuitem", { name: "Disconnect" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Disconnect" }).click();
  await expect(page.getByText("Nothing is sent until this channel is activated")).toBeVisible();
  expect(await sells()).toEqual([false]);
});

test("the sandbox page books, changes and cancels, and the open reservation list follows", async ({
  page,
  hotel,
}) => {
  await connectSandboxHotel(hotel);
  const list = await page.context().newPage();
  await list.goto(hotel.path("/reservations"));
  await expect(list.getByText("No bookings yet")).toBeVisible();
  const reservation = list.getByRole("row", { name: /Ada Example/ });

  await page.goto(hotel.path(`/sandbox?from=${hotel.night(20)}`));
  await page
    .getByRole("cell", { name: /^Double, Flexible, .*: 120$/ })
    .first()
    .click();
  await submitDialog(page, { "First name": "Ada", "Last name": "Example", Nights: "2" }, "Book");
  await expect(reservation).toContainText("€240.00");
  await expect(page.getByRole("cell", { name: /^Double, .*: 4 available$/ })).toHaveCount(2);

  await page.getByRole("button", { name: "Change the booking of Ada Example" }).click();
  await submitDialog(page, { Nights: "3" }, "Change booking");
  await expect(reservation).toContainText("3 nights");

  await page.getByRole("button", { name: "Take offline" }).click();
  await pressAndConfirm(page, "Cancel the booking of Ada Example", "Cancel booking");
  await expect(page.getByText("1 booking not yet delivered.")).toBeVisible();
  await page.getByRole("button", { name: "Bring online" }).click();
  await expect(reservation).toContainText("Cancelled");
});
