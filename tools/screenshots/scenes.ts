import type { Locator, Page } from "@playwright/test";
import { guestPaths } from "@/domain/direct/selection";
import { addDays, todayIn } from "@/domain/night";
import type { Role } from "@/domain/roles";
import { PROPERTY as RESORT } from "@/server/demo/dune-resort";
import { PROPERTY, regattaOf } from "@/server/demo/harbour-hotel";

interface Scene {
  role: Role;
  viewport?: { width: number; height: number };
  /** Changes nothing in the demo. Gives the part to photograph, or null for the window. */
  stage(page: Page): Promise<Locator | null>;
}

const regatta = regattaOf(todayIn(PROPERTY.timezone, new Date()));

async function open(page: Page, path: string, property: string = PROPERTY.code) {
  await page.goto(`/p/${property}${path}`);
  // Not "visible": at some widths the header shows a shorter label in its place.
  await page.getByText("All channels up to date").waitFor({ state: "attached", timeout: 120_000 });
}

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

/** By their paths under docs/. */
export const SCENES: Record<string, Scene> = {
  calendar: {
    role: "admin",
    viewport: { width: 1366, height: 680 },
    async stage(page) {
      await open(page, `/calendar?from=${addDays(regatta.from, -10)}`);
      await page.getByRole("button", { name: "+3 plans derived from Double, Flexible" }).click();
      await page.mouse.move(0, 0);
      await page.locator("[data-lossy]").first().waitFor();
      return null;
    },
  },
  "calendar-phone": {
    role: "manager",
    viewport: { width: 390, height: 664 },
    async stage(page) {
      await page.goto(`/p/${PROPERTY.code}/calendar`);
      await page.getByRole("heading", { name: "Tonight" }).waitFor();
      return null;
    },
  },
  "booking-page": {
    role: "admin",
    viewport: { width: 390, height: 844 },
    async stage(page) {
      const checkIn = addDays(regatta.from, 30);
      await page.goto(guestPaths(PROPERTY.code).search({ checkIn, checkOut: addDays(checkIn, 2) }));
      await page
        .getByRole("article")
        .first()
        .locator("img")
        .first()
        .evaluate((photo: HTMLImageElement) => photo.decode());
      return null;
    },
  },
  year: {
    role: "admin",
    viewport: { width: 1366, height: 1090 },
    async stage(page) {
      await open(page, "/year", RESORT.code);
      await page.getByText("Public holiday").waitFor();
      return null;
    },
  },
  "guides/today": {
    role: "manager",
    viewport: { width: 1280, height: 720 },
    async stage(page) {
      await open(page, "/today");
      await page.getByRole("link", { name: "See the reports" }).waitFor();
      return null;
    },
  },
  "guides/booking": {
    role: "manager",
    async stage(page) {
      await open(page, `/reservations/price-checker?checkIn=${addDays(regatta.from, 200)}`);
      await page.getByLabel("Children’s ages").fill("4, 9");
      await press(page, "Book Family Room, Flexible");
      await page.getByLabel("Guest’s name").fill("Ada Example");
      await page.getByText("with taxes and fees").waitFor();
      return page.getByRole("dialog");
    },
  },
  "guides/bulk-edit": {
    role: "revenue",
    viewport: { width: 1200, height: 900 },
    async stage(page) {
      await open(page, "/calendar");
      await press(page, "Bulk edit");
      const year = Number(regatta.from.slice(0, 4)) + 1;
      await page.getByLabel("First night").fill(`${year}-06-01`);
      await page.getByLabel("Last night").fill(`${year}-08-31`);
      for (const name of ["Mon", "Tue", "Wed", "Thu", "Sun"])
        await page.getByRole("checkbox", { name, exact: true }).uncheck();
      await press(page, "Add a change");
      const steps = [
        ["Price", "Raise by percent", "12"],
        ["Min stay", "Set to", "2"],
      ] as const;
      for (const [index, [field, action, value]] of steps.entries()) {
        const step = page.getByRole("group", { name: `Change ${index + 1}` });
        await step.getByLabel("Field").selectOption({ label: field });
        await step.getByLabel("Action").selectOption({ label: action });
        await step.getByLabel("Value").fill(value);
      }
      return page.getByRole("dialog");
    },
  },
  "guides/price-checker": {
    role: "revenue",
    viewport: { width: 1200, height: 560 },
    async stage(page) {
      await open(page, `/reservations/price-checker?checkIn=${regatta.from}`);
      await page.getByRole("table", { name: "Prices" }).waitFor();
      return null;
    },
  },
  "guides/invite": {
    role: "admin",
    async stage(page) {
      await open(page, "/settings/people");
      await press(page, "Invite person");
      await page.getByLabel("E-mail address").fill("desk@harbour.example");
      await page.getByRole("radio", { name: "Manager", exact: true }).check();
      return page.getByRole("dialog");
    },
  },
  "guides/mappings": {
    role: "admin",
    async stage(page) {
      await open(page, "/channels");
      await page.getByRole("link", { name: "Booking.com" }).click();
      await page.getByRole("link", { name: "Mappings" }).click();
      await page.getByText("Every room and rate on Booking.com is mapped.").waitFor();
      return null;
    },
  },
};
