import { randomUUID } from "node:crypto";
import type { Page } from "@playwright/test";
import type { Role } from "@/domain/roles";
import { sandboxClient } from "@/server/sandbox/client";
import { readDemo } from "./demo";
import { test as base, expect, signIn, type TestProperty } from "./fixtures";

export { expect };

export const PRICE = "Double, Flexible, Price";
export const SAVER = "Double, Saver, Price";
export const SINGLE = "Single, Flexible, Price";
export const MIN_STAY = "Double, Flexible, Min stay";
export const AVAILABLE = "Double, Available";
/** The query of the view that has rows for sold counts, closures and minimum stays. */
export const DETAILED = "density=detailed";

/** Nights are given by how many days ahead they are at the hotel. */
export async function calendarOn(page: Page, hotel: TestProperty) {
  const FIRST = -40;
  const nights = Array.from({ length: 900 }, (_, index) => hotel.night(FIRST + index));
  const names = await page.evaluate((all) => {
    const format = new Intl.DateTimeFormat(undefined, { dateStyle: "full", timeZone: "UTC" });
    return all.map((night) => format.format(new Date(night)));
  }, nights);
  const nameOf = (ahead: number) => names[ahead - FIRST] ?? "";
  const grid = page.getByRole("grid");
  // Not by role, which works out the name of each of some 700 cells at every look.
  const cell = (row: string, ahead: number) =>
    grid.locator(`[role="gridcell"][aria-label^="${row}, ${nameOf(ahead)}:"]`);

  return {
    grid,
    cell,
    nameOf,
    date: (ahead: number) => grid.getByRole("columnheader", { name: nameOf(ahead), exact: true }),
    selected: grid.locator('[role="gridcell"][aria-selected="true"]'),
    details: page.getByRole("complementary", { name: "Cell details" }),
    async open(query = "") {
      await page.goto(hotel.path(`/calendar${query && `?${query}`}`));
      await expect(grid).toHaveAttribute("aria-busy", "false");
    },
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Types over the selection and presses Enter. */
    enter: (text: string) => page.keyboard.type(`${text}\n`),
    async shows(row: string, from: number, texts: string[]) {
      for (const [index, text] of texts.entries()) await expect(cell(row, from + index)).toHaveText(text);
    },
    /** Someone else's change to "DBL" or "DBL/FLEX". */
    set(owner: string, from: number, to: number, set: object) {
      const [roomType, ratePlan] = owner.split("/");
      return hotel.rest("POST", "/changes", {
        edits: [{ roomType, ratePlan, from: hotel.night(from), to: hotel.night(to), set }],
      });
    },
    /** Waits until the server holds these values. */
    async saved(owner: string, field: string, from: number, values: unknown[]) {
      const query = `from=${hotel.night(from)}&to=${hotel.night(from + values.length - 1)}`;
      const read = async () => {
        type Rows = Record<"rooms" | "rates", Record<string, unknown>[]>;
        const { rooms, rates } = await hotel.rest<Rows>("GET", `/calendar?${query}`);
        const isIt = ({ roomType, ratePlan }: Rows["rooms"][number]) =>
          owner === (ratePlan ? `${roomType}/${ratePlan}` : roomType);
        return [...rooms, ...rates].find(isIt)?.[field];
      };
      await expect.poll(read).toEqual(values);
    },
  };
}

type CalendarPage = Awaited<ReturnType<typeof calendarOn>>;

/** Prices Flexible at 100 (Double) and 70 (Single) for 60 nights, and adds Saver at a tenth less. */
export async function priceHotel(hotel: TestProperty) {
  const parent = { ratePlan: "FLEX", percent: -10 };
  await hotel.rest("POST", "/rate-plans", { code: "SAVER", name: "Saver", roomTypes: ["DBL"], parent });
  const nights = { ratePlan: "FLEX", from: hotel.night(0), to: hotel.night(59) };
  await hotel.rest("POST", "/changes", {
    edits: [
      { roomType: "DBL", ...nights, set: { price: "100" } },
      { roomType: "SGL", ...nights, set: { price: "70" } },
    ],
  });
}

/** Sells Double, Flexible on a sandbox SiteConnect hotel of its own, at 20% more. */
export async function connectChannel(hotel: TestProperty) {
  const sandbox = sandboxClient(readDemo().sandboxUrl);
  const at = { channel: "siteconnect", hotelCode: hotel.code };
  const credentials = { username: hotel.code, password: "test-secret" };
  const rooms = [{ code: "D", name: "Double", maxAdults: 2, rates: [{ code: "F", name: "Flexible" }] }];
  const listing = {
    ...at,
    name: "Test Hotel",
    currency: "EUR",
    timezone: "Europe/Lisbon",
    credentials,
    rooms,
  };
  const { endpoint } = await sandbox.putHotel(listing);
  await hotel.rest("PATCH", "", { horizon: 60 });
  const mapping = {
    roomType: "DBL",
    ratePlan: "FLEX",
    channelRoom: "D",
    channelRate: "F",
    markup: { percent: 20 },
  };
  type Created = { id: string; inbound: { url: string; username: string; password: string } };
  const { id, inbound } = await hotel.rest<Created>("POST", "/connections", {
    ...{ ...at, name: "SiteConnect", endpoint, credentials },
    ...{ mappings: [mapping], active: true },
  });
  await sandbox.putHotel({ ...listing, inbound });
  await expect.poll(() => hotel.rest("GET", `/connections/${id}`)).toMatchObject({ pending: 0 });

  return {
    id,
    sandbox,
    at,
    book(ahead: number) {
      const stay = { room: "D", rate: "F", checkIn: hotel.night(ahead), checkOut: hotel.night(ahead + 1) };
      return sandbox.book(at.channel, at.hotelCode, { stays: [stay] });
    },
  };
}

/** Has the admin on `admin` add a new person to the hotel, who then signs in on `page`. */
export async function joinAs(role: Role, hotel: TestProperty, admin: Page, page: Page) {
  const [email, password] = [`${randomUUID()}@example.com`, randomUUID()];
  const data = { property: hotel.code, email, role, account: { name: "Rita Colleague", password } };
  await expect(await admin.request.post("/api/trpc/access.setMember", { data })).toBeOK();
  await signIn(page, { email, password });
}

/** For a test of a browser's own numbers and dates: it goes on as an admin who has chosen English. */
export async function readInEnglish(hotel: TestProperty, page: Page) {
  await joinAs("admin", hotel, page, page);
  await expect(
    await page.request.post("/api/trpc/account.chooseLanguage", { data: { language: "en" } }),
  ).toBeOK();
}

export const test = base.extend<{ calendar: CalendarPage }>({
  /** The priced hotel's calendar, not yet opened. */
  calendar: async ({ page, hotel }, use) => {
    await priceHotel(hotel);
    await use(await calendarOn(page, hotel));
  },
});
