import { mergeTests } from "@playwright/test";
import { addDays, todayIn } from "@/domain/night";
import { freePort } from "@/server/cli/ports";
import { picture } from "@/test/content";
import { expect, expectAccessible, pressAndConfirm, submitDialog, test as withDemo } from "./fixtures";
import { startGuestsProxy } from "./guests-proxy";
import { test as withInstallation } from "./installations";
import { setUpInn } from "./set-up-inn";

const test = mergeTests(withDemo, withInstallation);

const NOT_FOR_A_GUEST_HOUSE =
  /\b(mapp|credential|hotel code|sync|verify|floor|ceiling|base occupancy|rate plan|rules|revpar|pick-up|derived|inventory|(cells?|API)\b)/i;

test("a guest house goes from an empty installation to its first direct booking, with only the guests' pages exposed", async ({
  page,
  run,
}) => {
  const expectPlainWords = async () =>
    expect(await page.locator("body").innerText()).not.toMatch(NOT_FOR_A_GUEST_HOUSE);
  async function press(name: string) {
    const button = page.getByRole("button", { name, exact: true });
    await button.waitFor();
    await expectPlainWords();
    await button.click();
  }
  const follow = (name: string) => page.getByRole("link", { name }).first().click();
  const [PORT, proxyPort] = [await freePort(), await freePort()];
  const outside = `http://127.0.0.1:${proxyPort}`;
  const roomwire = run("start", { PORT, ROOMWIRE_BOOKING_URL: outside, ROOMWIRE_PROXIES: 1 });
  await roomwire.ready();

  await setUpInn(page, roomwire.output(), press);

  await test.step("create the page, look at it, and activate it", async () => {
    await press("Create your booking page");
    await expect(page.frameLocator("iframe").getByText("This is a preview")).toBeVisible();
    await expect(page.getByText("Guests have no way to reach you.")).toBeVisible();
    await expectAccessible(page);
    await press("Activate the page");
    await expect(page.getByText("Guests can book on your page")).toBeVisible();
  });

  await follow("Your website");
  const snippet = (name: string) => page.getByRole("textbox", { name }).inputValue();
  const proxy = await startGuestsProxy(proxyPort, PORT);
  proxy.site.html = `<!doctype html><title>Inn</title>${await snippet("A form for dates")}${await snippet("The whole page in a frame")}`;

  try {
    await test.step("a guest books from the form on its own site", async () => {
      const guest = await page.context().newPage();
      await guest.goto(`${outside}/site`);
      await expect(
        guest.frameLocator("iframe").getByRole("heading", { name: "Book your stay" }),
      ).toBeVisible();
      await guest.getByLabel("Arrival").fill(addDays(todayIn("UTC", new Date()), 7));
      await guest.getByLabel("Departure").fill(addDays(todayIn("UTC", new Date()), 9));
      await guest.getByRole("button", { name: "See prices" }).click();
      await guest.getByRole("link", { name: "Choose Double, Standard, for €240.00" }).click();
      await guest.getByLabel("Full name").fill("Gus Guest");
      await guest.getByLabel("E-mail address").fill("gus@example.test");
      await guest.getByRole("button", { name: /^Book and pay/ }).click();
      await expect(guest.getByRole("heading", { name: "You are booked" })).toBeVisible();
      await guest.close();
    });

    await test.step("the extranet is neither exposed nor framed", async () => {
      for (const path of ["/sign-in", "/p/inn/today", "/api/health", "/api/book/access.me"])
        expect((await fetch(outside + path)).status, path).toBe(404);
      const framedBy = async (path: string) => {
        const { headers } = await fetch(roomwire.url + path, { redirect: "manual" });
        return /frame-ancestors (\S+)/.exec(headers.get("content-security-policy"))[1];
      };
      const paths = ["/book/inn", "/sign-in", "/p/inn/today", "/api/book/nights"];
      expect(await Promise.all(paths.map(framedBy))).toEqual(["*", "'none'", "'none'", "'none'"]);
    });
  } finally {
    proxy.stop();
  }

  await follow("Today");
  await expect(page.getByRole("link", { name: "See the reports" })).toBeVisible();
  await expectPlainWords();
  await follow("Gus Guest");
  await expect(page.getByRole("button", { name: "Change", exact: true })).toBeVisible();
  await expect(page.getByRole("main")).toContainText("€240.00");
  await page.close();
});

test("an admin chooses what the page sells, gives it a look and an extra, and reads what guests asked for", async ({
  page,
  hotel,
}) => {
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const preview = page.frameLocator("iframe");
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "100" } });
  await page.goto(hotel.path("/channels"));
  await press("Connect a channel");
  await expect(page.getByRole("dialog").getByRole("listitem").getByRole("button").first()).toHaveText(
    "Booking page",
  );
  await press("Booking page");
  await press("Activate the page");

  await page.getByRole("link", { name: "Rooms and prices" }).click();
  await page.getByRole("group", { name: "Single" }).getByRole("checkbox").uncheck();
  await press("Save what it sells");
  await expect(page.getByText("Saved what the page sells")).toBeVisible();
  await press("Markup and rules for Double, Flexible");
  await page.getByRole("dialog").getByLabel("Percent").fill("-5");
  await page.getByRole("dialog").getByRole("button", { name: /^Save/ }).click();
  await expect(page.getByRole("group", { name: "Double" })).toContainText("5%");
  await expectAccessible(page);

  await page.getByRole("link", { name: "Look and texts" }).click();
  await expect(preview.getByRole("article")).toHaveText([/Double/]);
  const logo = { name: "logo.png", mimeType: "image/png", buffer: await picture(120, 40).png().toBuffer() };
  await page.locator("input[type=file]").setInputFiles(logo);
  await expect(preview.locator("img[src^='/api/book/logo/']")).toHaveJSProperty("naturalWidth", 120);
  await press("Add an extra");
  await submitDialog(
    page,
    { "Name in English": "Parking", Price: "12", Charged: "For each night" },
    "Save extra",
  );
  await expect(page.getByRole("row", { name: /Parking/ })).toContainText("€12.00For each night");
  await page.getByLabel("Terms in English").fill("Quiet from ten.");
  await press("Save colour and texts");
  await expect(preview.getByRole("link", { name: "Terms" })).toBeVisible();
  await expectAccessible(page);

  const [from, to] = [hotel.night(3), hotel.night(5)];
  await page.request.get(`/book/${hotel.code}?checkIn=${from}&checkOut=${to}&adults=4`);
  await pressAndConfirm(page, "Stop taking bookings", "Stop taking bookings");
  await expect(preview.getByText("We are not taking bookings online")).toBeVisible();
  await page.goto(hotel.path(`/reports?from=${from}&to=${to}`));
  await expect(page.getByRole("table", { name: "Searches that found nothing" })).toContainText("4 adults");
});
