import { randomInt, randomUUID } from "node:crypto";
import { addDays, todayIn } from "@/domain/night";
import {
  acceptPreview,
  expect,
  expectAccessible,
  pressAndConfirm,
  signIn,
  submitDialog,
  test,
} from "./fixtures";
import { CREDENTIALS, createSandboxHotel } from "./sandbox-hotel";

test("an admin's day", async ({ page, browser }) => {
  const name = `Inn ${randomUUID().slice(0, 8)}`;
  const night = addDays(todayIn("Europe/Lisbon", new Date()), 5);
  const { sandbox, setup, endpoint, hotelCode } = await createSandboxHotel();
  const code = String(randomInt(1e6, 1e7));
  const rates = [
    { code: "11", name: "Flexible" },
    { code: "12", name: "Saver" },
  ];
  const second = await sandbox.putHotel({
    ...setup,
    channel: "booking-com",
    hotelCode: code,
    credentials: { clientId: code, clientSecret: "sandbox-secret" },
    rooms: [{ code: `${code}01`, name: "Double", maxAdults: 2, rates }],
  });
  const sold = async (channel: string, hotel: string) =>
    (await sandbox.calendar(channel, hotel, night, night)).rates;

  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();
  const problems = page.getByRole("list", { name: "Open problems" });
  async function activate(channel: string) {
    await follow("Review and activate");
    await press(`Activate ${channel}`);
    await expect(page.getByText(`${channel} shows what the calendar shows`)).toBeVisible();
  }

  await test.step("set up a property from nothing", async () => {
    await signIn(page, "admin");
    await page.goto("/p/harbour/settings");
    await press("Harbour Hotel");
    await page.getByRole("menuitem", { name: "Add a property" }).click();
    await expect(page.getByRole("heading", { name: "Add a property" })).toBeVisible();
    await page.getByLabel("Name", { exact: true }).fill(name);
    await page.getByLabel("Time zone").selectOption("Europe/Lisbon");
    await page.getByLabel("Currency").selectOption("EUR");
    await press("Create property");

    await page
      .getByRole("navigation", { name: "Main" })
      .getByRole("link", { name: /^Rooms/ })
      .click();
    await press("Add room type");
    await submitDialog(page, { Name: "Double", "Number of rooms": "5" }, "Save room type");
    await follow("Next: Add a rate plan");
    await press("Add rate plan");
    await submitDialog(page, { Name: "Flexible" }, "Save rate plan");
    await press("Add rate plan");
    await submitDialog(page, { Name: "Saver", Prices: "Derived from Flexible", By: "10" }, "Save rate plan");
    await follow("Next: Set prices");
    await press("Edit Double, Flexible");
    await submitDialog(page, { Price: "120" }, "Save defaults");
    await acceptPreview(page);
  });

  await test.step("invite a colleague", async () => {
    await follow("Settings");
    await follow("People");
    await press("Invite person");
    await submitDialog(page, { "E-mail address": `${randomUUID()}@example.test`, Manager: true }, "Invite");
    const colleague = await browser.newPage();
    await colleague.goto(await page.getByRole("textbox", { name: "Invitation link" }).inputValue());
    await press("Done");
    await colleague.getByLabel("Your name").fill("Rita Colleague");
    await colleague.getByLabel("Password", { exact: true }).fill("a long password");
    await colleague.getByLabel("Password again").fill("a long password");
    await colleague.getByRole("button", { name: "Accept the invitation" }).click();
    await expect(colleague.getByRole("button", { name })).toBeVisible();
    await colleague.close();
    await expect(page.getByRole("row", { name: /Rita Colleague/ })).toContainText("Manager");
  });

  const inbound = await test.step("connect and map two channels", async () => {
    await follow("Today");
    await follow("Sell on other sites");
    await press("Connect a channel");
    await press("SiteConnect");
    const login = { "User name": CREDENTIALS.username, Password: CREDENTIALS.password };
    await submitDialog(page, { "Hotel code": hotelCode, Address: endpoint, ...login }, "Test and continue");
    const shown = (name: string) => page.getByRole("textbox", { name }).inputValue();
    const inbound = {
      url: await shown("Delivery address"),
      username: await shown("User name"),
      password: await shown("Password"),
    };
    await sandbox.putHotel({ ...setup, inbound });
    await press("Done");
    await press("Map these");
    await activate("SiteConnect");

    await follow("Channels");
    await press("Connect a channel");
    await press("Booking.com");
    const client = { "Client ID": code, "Client secret": "sandbox-secret" };
    await submitDialog(
      page,
      { "Hotel code": code, Address: second.endpoint, ...client },
      "Test and continue",
    );
    await press("Map these");
    await activate("Booking.com");
    expect((await sold("siteconnect", hotelCode))[0]).toMatchObject({ price: ["120.00"] });
    expect(await sold("booking-com", code)).toMatchObject([
      { price: ["120.00"], sellable: [true] },
      { price: ["108.00"], sellable: [true] },
    ]);
    return inbound;
  });

  await test.step("mend a wrong password", async () => {
    await sandbox.putHotel({ ...setup, inbound, credentials: { ...CREDENTIALS, password: "changed-there" } });
    await follow("Rooms & rates");
    await follow("Defaults");
    await press("Edit Double, Flexible");
    await submitDialog(page, { Price: "130" }, "Save defaults");
    await acceptPreview(page);
    await follow("Today");
    await expect(problems).toContainText("Channel paused");
    await follow("Open the channel");
    await expect(page.getByText("Roomwire paused SiteConnect")).toBeVisible();
    await expectAccessible(page);
    await press("Enter credentials");
    await submitDialog(page, { Password: "changed-there" }, "Save connection");
    await expect(page.getByText("SiteConnect shows what the calendar shows")).toBeVisible();
    expect((await sold("siteconnect", hotelCode))[0]).toMatchObject({ price: ["130.00"] });
  });

  await test.step("mend an unmapped booking", async () => {
    await sandbox.book("siteconnect", hotelCode, {
      guest: { firstName: "Ada", lastName: "Upstairs" },
      stays: [
        { room: "A", rate: "BAR", checkIn: night, checkOut: addDays(night, 1), nightlyPrices: ["99.00"] },
      ],
      force: true,
    });
    await follow("Today");
    await follow("Map and repair");
    await page.getByLabel("Map Attic, Flexible to").selectOption({ label: "Double, Flexible" });
    await press("Map these");
    await follow("Today");
    await expect(page.getByRole("main").getByText("Nothing needs your attention.")).toBeVisible();
    await expect(page.getByRole("link", { name: /Ada Upstairs .*Double/ })).toBeVisible();
  });

  await test.step("retire a rate plan", async () => {
    await follow("Rooms & rates");
    await follow("Rate plans");
    await pressAndConfirm(page, "Retire Saver", "Retire");
    await expect(page.getByRole("row", { name: /Saver/ })).toContainText("Retired");
    await expect
      .poll(() => sold("booking-com", code))
      .toMatchObject([{ sellable: [true] }, { sellable: [false] }]);
  });
});
