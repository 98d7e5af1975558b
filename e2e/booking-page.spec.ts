import { gzipSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { readDemo } from "./demo";
import { expect, expectAccessible, type TestProperty, test } from "./fixtures";
import { connectSandboxHotel } from "./sandbox-hotel";

test.use({ viewport: { width: 390, height: 844 } });

/** The last Double, at 120 a night with a deposit of 30%, on a channel and on a page that takes the deposit. */
async function openPage(hotel: TestProperty) {
  await hotel.rest("PATCH", "/room-types/DBL", { units: 1 });
  const { sandbox, setup } = await connectSandboxHotel(hotel);
  await hotel.rest("PATCH", "/rate-plans/FLEX", {
    deposit: { percent: 30 },
    cancellation: { freeUntilDays: 1 },
  });
  const { id } = await hotel.rest<{ id: string }>("POST", "/connections", {
    channel: "direct",
    endpoint: `${readDemo().sandboxUrl}/stripe`,
    credentials: { secretKey: `sk_test_${setup.hotelCode}` },
    settings: { payment: "deposit" },
    mappings: [{ roomType: "DBL", ratePlan: "FLEX", channelRoom: "DBL", channelRate: "FLEX" }],
    active: true,
  });
  const night = hotel.night(5);
  const onChannel = async () =>
    (await sandbox.calendar("siteconnect", setup.hotelCode, night, night)).rates[0]?.sellable[0];
  await expect.poll(onChannel).toBe(true);
  return { id, onChannel };
}

const button = (page: Page | Locator, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true });
const heading = (page: Page) => page.getByRole("heading", { level: 1 });

function dayButton(page: Page, night: string) {
  const day = new Date(night).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return button(page, new RegExp(` ${day}`));
}

async function chooseDay(page: Page, night: string) {
  await expect(page.getByRole("grid")).toBeVisible();
  if ((await dayButton(page, night).count()) === 0) await button(page, "Later month").click();
  await dayButton(page, night).click();
}

test("a family books on a phone, pays, takes the room off the channels, cancels and is refunded", async ({
  page,
  hotel,
}) => {
  const { onChannel } = await openPage(hotel);
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (response.request().resourceType() === "script") scripts.push(response.body());
  });
  await page.goto(`/book/${hotel.code}`);
  await page.waitForFunction("window.next?.router?.isReady");
  page.removeAllListeners("response");
  const zipped = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(zipped).toBeGreaterThan(50_000);
  expect(zipped).toBeLessThan(180_000);
  await expectAccessible(page);

  await button(page, /^Guests/).click();
  await button(page, "More: Children").click();
  await page.getByLabel("Age of child 1").selectOption("7");
  await expectAccessible(page);
  await button(page, "Done").click();
  await expect(button(page, /^Guests/)).toContainText("1 child aged 7");
  await button(page, /^Dates/).click();
  await chooseDay(page, hotel.night(5));
  await expectAccessible(page);
  await chooseDay(page, hotel.night(7));
  const choose = page.getByRole("link", { name: "Choose Double, Flexible, for €240.00" });
  await expect(choose).toBeVisible();
  await expect(page.locator("[aria-busy]")).toHaveCSS("opacity", "1");
  await expectAccessible(page);
  await choose.click();

  await page.getByLabel("Full name").fill("Ana Família");
  await page.getByLabel("E-mail address").fill("ana@example.test");
  await page.reload();
  await expect(page.getByLabel("Full name")).toHaveValue("Ana Família");
  await expect(page.getByRole("region", { name: "Your booking" })).toContainText(
    "To pay now €72.00To pay at the hotel €168.00",
  );
  await expectAccessible(page);
  await button(page, "Book and pay €72.00 now").click();
  await expect(page).toHaveTitle("Stand-in for Stripe");
  await expect.poll(onChannel).toBe(false);

  await page.getByRole("link", { name: "Give up" }).click();
  await expect(heading(page)).toHaveText("Pay to complete your booking");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Pay €72.00" }).click();
  await button(page, "Pay €72.00").click();
  await expect(heading(page)).toHaveText("You are booked");
  await expect(page.getByRole("main")).toContainText("Paid €72.00To pay at the hotel €168.00");
  await expectAccessible(page);
  expect(await onChannel()).toBe(false);

  await button(page, "Cancel booking").click();
  await expect(page.getByRole("dialog")).toContainText("You get €72.00 back on your card.");
  await expectAccessible(page);
  await button(page.getByRole("dialog"), "Cancel booking").click();
  await expect(heading(page)).toHaveText("This booking is cancelled");
  await expect(page.getByRole("main")).toContainText("We have refunded €72.00 to your card.");
  await expectAccessible(page);
  await expect.poll(onChannel).toBe(true);
});

/** Presses Tab until the control has the focus, and then the key. */
async function reach(control: Locator, key = "Enter") {
  const { keyboard } = control.page();
  await expect(control).toBeVisible();
  for (let presses = 0; !(await control.evaluate((one) => one === document.activeElement)); presses++) {
    expect(presses, `Tab does not reach ${control}`).toBeLessThan(40);
    await keyboard.press("Tab");
  }
  await keyboard.press(key);
}

test("a guest books, pays and cancels by keyboard alone, and the hotel refunds a part before that", async ({
  page,
  hotel,
  context,
}) => {
  await openPage(hotel);
  const { keyboard } = page;
  await page.goto(`/book/${hotel.code}`);
  await page.waitForFunction("window.next?.router?.isReady");
  await reach(button(page, /^Guests/));
  await reach(button(page, "More: Children"));
  await reach(page.getByLabel("Age of child 1"), "7");
  await reach(button(page, "Done"));
  await expect(button(page, /^Guests/)).toContainText("1 child aged 7");
  await reach(button(page, /^Dates/));
  await expect(dayButton(page, hotel.night(0))).toBeFocused();
  for (const [key, day] of [
    ["ArrowDown", 7],
    ["ArrowRight", 8],
  ] as const) {
    await keyboard.press(key);
    await expect(dayButton(page, hotel.night(day))).toBeFocused();
    await keyboard.press("Enter");
  }
  await reach(page.getByRole("link", { name: "Choose Double, Flexible, for €120.00" }));
  await reach(page.getByLabel("Full name"), "K");
  await keyboard.press("Tab");
  await keyboard.type("keys@example.test");
  await reach(button(page, "Book and pay €36.00 now"));
  await reach(button(page, "Pay €36.00"));
  await expect(heading(page)).toHaveText("You are booked");

  const desk = await context.newPage();
  const { items } = await hotel.rest<{ items: { id: string }[] }>("GET", "/reservations");
  await desk.goto(hotel.path(`/reservations/${items[0]?.id}`));
  await button(desk, "Refund…").click();
  await desk.getByLabel("Amount").fill("6");
  await expectAccessible(desk);
  await button(desk, "Send refund").click();
  await expect(desk.getByRole("region", { name: "Payment" })).toContainText("Refunded€6.00");
  await desk.close();

  await page.reload();
  await page.waitForFunction("window.next?.router?.isReady");
  await reach(button(page, "Cancel booking"));
  await expect(page.getByRole("dialog")).toContainText("You get €30.00 back on your card.");
  await reach(button(page.getByRole("dialog"), "Cancel booking"));
  await expect(page.getByRole("main")).toContainText("We have refunded €36.00 to your card.");
});

test("inside the hotel's own site a guest can give up, or pay in the whole window", async ({
  page,
  hotel,
}) => {
  await openPage(hotel);
  const details = `${readDemo().url}/book/${hotel.code}/details?checkIn=${hotel.night(5)}&checkOut=${hotel.night(6)}&room=DBL:FLEX:2`;
  const frame = page.frameLocator("iframe");
  async function order() {
    // Any page of another origin will do as the hotel's site.
    await page.goto(`${readDemo().sandboxUrl}/stripe/pay/none`);
    await page.setContent(`<iframe src="${details}" width="370" height="800"></iframe>`);
    await page.frames()[1]?.waitForFunction("window.next?.router?.isReady");
    await frame.getByLabel("Full name").fill("Framed");
    await frame.getByLabel("E-mail address").fill("framed@example.test");
    await frame.getByRole("button", { name: "Book and pay €36.00 now" }).click();
  }
  await order();
  await frame.getByRole("button", { name: "Give up this booking" }).click();
  await expect(frame.getByRole("main")).toContainText("You have not been charged.");
  await order();
  await frame.getByRole("link", { name: "Pay €36.00" }).click();
  await button(page, "Pay €36.00").click();
  await expect(heading(page)).toHaveText("You are booked");
});

test("an admin needs a key to take payment, and the demo offers its stand-in", async ({ page, hotel }) => {
  const { id } = await hotel.rest<{ id: string }>("POST", "/connections", { channel: "direct" });
  await page.goto(hotel.path(`/channels/${id}`));
  await button(page, "Change payment").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("How guests pay").selectOption("deposit");
  await expect(dialog.getByLabel("Webhook address", { exact: true })).toHaveValue(
    new RegExp(`/stripe/${id}$`),
  );
  await button(dialog, "Save payment").click();
  await expect(dialog).toContainText("Guests can pay online only with a secret key from Stripe.");
  await expectAccessible(page);
  await dialog.getByLabel("Stripe secret key").fill("sk_test_typed");
  await button(dialog, "Save payment").click();
  const section = page.getByRole("region", { name: "Payment" });
  await expect(section).toContainText("This is a test key.");
  await button(page, "Use the stand-in").click();
  await expect(section).toContainText("Guests pay at the demo’s stand-in for Stripe.");
});
