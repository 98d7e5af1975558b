import {
  AVAILABLE,
  calendarOn,
  expect,
  PRICE,
  priceHotel,
  readInEnglish,
  SAVER,
  test,
} from "./calendar-fixtures";
import { createProperty, signIn } from "./fixtures";

// Each hotel is so far from its browser that the two are on different dates for much of the day.
const BROWSERS = [
  {
    timezoneId: "Pacific/Auckland",
    locale: "en-NZ",
    hotel: "Pacific/Pago_Pago",
    typed: "1,200.5",
    shown: "1,200.50",
  },
  {
    timezoneId: "America/Sao_Paulo",
    locale: "pt-BR",
    hotel: "Pacific/Kiritimati",
    typed: "1200,5",
    shown: "1.200,50",
  },
  {
    timezoneId: "Europe/Berlin",
    locale: "de-DE",
    hotel: "Pacific/Honolulu",
    typed: "1.200,5",
    shown: "1.200,50",
  },
];

for (const { timezoneId, locale, hotel: timezone, typed, shown } of BROWSERS) {
  test.describe(`${locale} in ${timezoneId}`, () => {
    test.use({ timezoneId, locale, permissions: ["clipboard-read", "clipboard-write"] });

    test("tonight is the hotel's, and numbers and dates are the browser's", async ({ page }) => {
      await signIn(page);
      const hotel = await createProperty({ timezone });
      for (const [code, name] of Object.entries({ DBL: "Double", SGL: "Single" })) {
        await hotel.rest("POST", "/room-types", { code, name, units: 5, maxAdults: 2 });
      }
      await hotel.rest("POST", "/rate-plans", { code: "FLEX", name: "Flexible", roomTypes: ["DBL", "SGL"] });
      await priceHotel(hotel);
      await readInEnglish(hotel, page);
      const calendar = await calendarOn(page, hotel);
      await calendar.set("DBL/FLEX", 0, 59, { price: "1000" });
      await calendar.open();
      await expect(calendar.date(0)).toHaveAttribute("aria-current", "date");
      await expect(calendar.cell(AVAILABLE, 0)).toBeFocused();

      await calendar.cell(PRICE, 0).click();
      await calendar.enter(typed);
      await calendar.shows(PRICE, 0, [shown]);
      await calendar.saved("DBL/FLEX", "price", 0, ["1200.50", "1000.00"]);
      await calendar.cell(SAVER, 0).click();
      await calendar.press("Control+c");
      const copied = await page.evaluate(() => navigator.clipboard.readText());
      expect(copied).toBe(locale === "en-NZ" ? "1080.45" : "1080,45");

      const written = new Date(hotel.night(200)).toLocaleDateString(locale, { timeZone: "UTC" });
      await calendar.press("g");
      await page.getByLabel("Go to date").fill(written);
      await calendar.press("Enter");
      await expect(calendar.cell(SAVER, 200)).toBeFocused();
      await calendar.press("Space");
      await calendar.saved("DBL/SAVER", "closed", 199, [false, true, false]);
    });
  });
}
