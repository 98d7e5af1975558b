import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { joinAs } from "./calendar-fixtures";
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

/** Text that runs out of the window, or out of the nearest box that hides or frames it. The hotel's own names may end in an ellipsis. */
function cutOff(page: Page, names: string[]) {
  return page.evaluate((names) => {
    const found = new Set<string>();
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const [text, parent] = [node.textContent.trim(), node.parentElement];
      if (!/\p{L}{3}/u.test(text) || names.some((name) => text.includes(name))) continue;
      if (!parent.checkVisibility() || parent.closest(".sr-only, [class*='not-focus:sr-only'], svg, option"))
        continue;
      const range = document.createRange();
      range.selectNodeContents(node);
      const { left, right } = range.getBoundingClientRect();
      let box = parent;
      const holds = (one: Element) =>
        getComputedStyle(one).overflowX !== "visible" || one.matches("button, body");
      while (!holds(box)) box = box.parentElement;
      // A table, the grid or a row of chips scrolls sideways on purpose, and a page does not.
      if (getComputedStyle(box).overflowX === "auto" && !box.matches("main")) continue;
      const limits = box.getBoundingClientRect();
      const edge = parent.closest(".overflow-x-auto") ? limits.right : Math.min(limits.right, innerWidth);
      if (limits.width > 1 && (left < limits.left - 1 || right > edge + 1)) found.add(text);
    }
    return [...found];
  }, names);
}

const PAGES = `today calendar year problems overview move reports channels reservations reservations/blocks
  reservations/price-checker reservations/cards rooms rooms/types/DBL rooms/plans rooms/defaults rooms/children rooms/taxes
  rooms/promotions rooms/rules settings settings/details settings/people settings/apps settings/webhooks
  settings/guest-data settings/audit settings/account settings/email settings/api-keys sandbox`.split(/\s+/);

test("nothing is cut off in German, on a laptop, a tablet or a phone", async ({ page }, info) => {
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
  const channel = `channels/${connections.find(({ channel }) => channel === "booking-com").id}`;
  const own = [...PAGES, channel, `${channel}/mappings`, `${channel}/log`, `reservations/${bookings[0].id}`];
  const guests = ["", `?checkIn=${hotel.night(40)}&checkOut=${hotel.night(43)}`].map(
    (query) => `/book/harbour${query}`,
  );
  await signIn(page);

  const faults = [];
  for (const path of [...own.map((one) => hotel.path(`/${one}`)), ...guests]) {
    await page.goto(path);
    await expect(page.locator("main *").first()).toBeAttached();
    await expect(page.locator(".animate-pulse, .animate-spin, [aria-busy=true]")).toHaveCount(0);
    for (const width of [1366, 1024, 390]) {
      await page.setViewportSize({ width, height: 800 });
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: info.outputPath(`${path.replace(/\W+/g, "-")}-${width}.png`) });
      faults.push(...(await cutOff(page, names)).map((text) => `${path} at ${width}: ${text}`));
    }
  }
  expect(faults).toEqual([]);

  await page
    .getByRole("heading", { level: 1 })
    .evaluate((heading) =>
      heading.setAttribute("style", "width: 2rem; overflow: hidden; white-space: nowrap"),
    );
  expect(await cutOff(page, names)).toEqual([de.book.title]);
});
