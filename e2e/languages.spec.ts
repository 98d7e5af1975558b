import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { escapeRegExp } from "es-toolkit";
import { joinAs } from "./calendar-fixtures";
import { cutOff } from "./cut-off";
import { expect, propertyAt, signIn, test } from "./fixtures";

const [de, fr] = ["de", "fr"].map((language) =>
  JSON.parse(readFileSync(new URL(`../messages/${language}.json`, import.meta.url), "utf8")),
);

test.use({ locale: "de-DE" });

test("a page starts in the browser's language, loads no other, and keeps a person's choice", async ({
  page,
  hotel,
}) => {
  await joinAs("admin", hotel, page, page);
  const scripts: Promise<string>[] = [];
  page.on(
    "response",
    (response) => response.url().endsWith(".js") && scripts.push(response.text().catch(() => "")),
  );
  await page.goto(hotel.path("/rooms"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(de.roomsAndRates.roomsRates);
  await expect(page).toHaveTitle(`${de.titles.roomTypes} · Roomwire`);
  const loaded = (await Promise.all(scripts)).join("") + (await page.content());
  const skipLinks = [de.shell.skip, fr.shell.skip, "Skip to the page"];
  expect(skipLinks.filter((text) => loaded.includes(text))).toEqual([de.shell.skip]);

  await page.getByRole("button", { name: de.shell.account }).click();
  await page.getByRole("menuitemradio", { name: "Français" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(fr.roomsAndRates.roomsRates);
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
});

const PAGES = `today calendar year problems overview move reports channels reservations reservations/blocks
  reservations/price-checker reservations/cards rooms rooms/types/DBL rooms/plans rooms/defaults rooms/children rooms/taxes
  rooms/promotions rooms/rules settings settings/details settings/people settings/apps settings/webhooks
  settings/guest-data settings/audit settings/account settings/email settings/api-keys sandbox`.split(/\s+/);

/** A button's name, from a message whose arguments may be anything. */
const like = (message: string) => new RegExp(`^${escapeRegExp(message).replace(/\\\{\w+\\\}/g, ".+")}$`);

/** By page, what opens each dialog, menu or popover: a button, or a menu's button and one of its items. */
const POPUPS: Record<string, (string | RegExp | string[])[]> = {
  today: [de.shell.account, /offene/, /Harbour Hotel/],
  calendar: [
    /^Ansicht/,
    de.calendarTools.rows,
    /^Sicht/,
    de.calendarTools.more,
    de.calendarTools.bulkEdit,
    [de.calendarTools.more, de.calendarTools.importFile],
    [de.calendarTools.more, de.calendarTools.changeLog],
  ],
  year: [de.year.settings, like(de.year.rollTo), de.year.addSeason, de.year.addClosure],
  reports: [de.reports.commissions],
  channels: [de.channels.connectChannel],
  connection: [de.ui.edit, de.ui.more],
  "connection/mappings": [de.salesTerms.edit, like(de.mappings.editNamed)],
  "connection/log": [de.purpose.ratesAndAvailability],
  reservations: [de.reservations.import, de.reservations.newBooking],
  "reservations/blocks": [de.blocks.newBlock],
  "reservations/price-checker": [de.offers.send],
  rooms: [like(de.ui.editNamed)],
  "rooms/plans": [like(de.ui.editNamed), de.ratePlans.add],
  "rooms/defaults": [like(de.ui.editNamed)],
  "rooms/taxes": [de.taxes.add, like(de.ui.removeNamed)],
  "rooms/promotions": [de.promotions.add],
  "rooms/rules": [de.rules.add],
  "settings/people": [de.people.invitePerson],
  "settings/apps": [de.apps.create],
  "settings/webhooks": [de.webhooks.add],
  "settings/account": [de.ownAccount.change],
  sandbox: [de.sandbox.bookRoom],
  search: [new RegExp(`^${de.book.dates}`), new RegExp(`^${de.book.guests}`)],
};

const popupOf = (page: Page) =>
  page.locator(":is(dialog, [role=dialog], [role=alertdialog], [role=menu]):visible").last();

async function open(page: Page, opener: (typeof POPUPS)[string][number]) {
  const [button, item] = [opener].flat();
  await page.getByRole("button", { name: button, exact: true }).first().click();
  if (item) {
    await page.getByRole("menuitem", { name: item, exact: true }).click();
    await expect(page.getByRole("menu")).toHaveCount(0);
  }
  await expect(popupOf(page)).toBeVisible();
}

const narrow = (text: Locator) =>
  text.evaluate((element) =>
    element.setAttribute("style", "width: 2rem; overflow: hidden; white-space: nowrap"),
  );

test("nothing is cut off in German, on a page or over it, on a laptop, a tablet or a phone", async ({
  page,
}, info) => {
  test.setTimeout(10 * 60_000);
  const hotel = propertyAt("harbour");
  const [connections, roomTypes, plans, bookings] = await Promise.all(
    ["/connections", "/room-types", "/rate-plans", "/reservations"].map(
      async (path) => (await hotel.rest("GET", path)).items,
    ),
  );
  const names = [...connections, ...roomTypes, ...plans].map(({ name }) => name);
  // The demo's hotels, its note in the calendar and its captions.
  names.push("Hotel", "Regatta", "placeholder drawing");
  const channel = hotel.path(`/channels/${connections.find(({ channel }) => channel === "booking-com").id}`);
  const paths = {
    ...Object.fromEntries(PAGES.map((name) => [name, hotel.path(`/${name}`)])),
    connection: channel,
    "connection/mappings": `${channel}/mappings`,
    "connection/log": `${channel}/log`,
    booking: hotel.path(`/reservations/${bookings[0].id}`),
    book: "/book/harbour",
    search: `/book/harbour?checkIn=${hotel.night(40)}&checkOut=${hotel.night(43)}`,
  };
  await signIn(page);

  const faults = [];
  /** Ends at the laptop's width, at which every button is in view. */
  async function inspect(area: Locator, what: string, widths: number[]) {
    await expect(page.locator(".animate-pulse, .animate-spin, [aria-busy=true]")).toHaveCount(0);
    for (const width of widths) {
      await page.setViewportSize({ width, height: 800 });
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: info.outputPath(`${what.replace(/\W+/g, "-")}-${width}.png`) });
      faults.push(...(await cutOff(area, names)).map((text) => `${what} at ${width}: ${text}`));
    }
  }
  for (const [name, path] of Object.entries(paths)) {
    await page.goto(path);
    await expect(page.locator("main *").first()).toBeAttached();
    await inspect(page.locator("body"), name, [390, 1024, 1366]);
    for (const opener of POPUPS[name] ?? []) {
      await open(page, opener);
      // A menu is as wide as its text at any width, and some are not on a phone's toolbar.
      const isMenu = await page.getByRole("menu").isVisible();
      await inspect(popupOf(page), `${name}, ${opener}`, isMenu ? [1366] : [390, 1366]);
      await page.keyboard.press("Escape");
      await expect(popupOf(page)).toBeHidden();
    }
  }
  expect(faults).toEqual([]);

  await narrow(page.getByRole("heading", { level: 1 }));
  expect(await cutOff(page.locator("body"), names)).toEqual([de.book.title]);

  await page.goto(paths["rooms/promotions"]);
  await open(page, de.promotions.add);
  const dialog = popupOf(page);
  await dialog
    .getByText(de.promotions.conditionsHelp)
    .evaluate((help) => help.setAttribute("style", "padding-left: 40rem; white-space: nowrap"));
  await narrow(dialog.getByRole("combobox").first());
  expect(await cutOff(dialog, names)).toEqual([de.promotions.conditionsHelp, de.promotions["way-deal"]]);
});
