import { readInEnglish } from "./calendar-fixtures";
import { expect, submitDialog, test } from "./fixtures";

test.use({ locale: "de-DE" });

test("a sentence from the server follows the browser's locale, and a guest's words do not", async ({
  page,
  hotel,
}) => {
  const stays = (checkOut: number) => [
    {
      roomType: "DBL",
      ratePlan: "FLEX",
      checkIn: hotel.night(3),
      checkOut: hotel.night(checkOut),
      adults: 2,
    },
  ];
  const german = (ahead: number) =>
    new Date(hotel.night(ahead)).toLocaleDateString("de-DE", { dateStyle: "long", timeZone: "UTC" });
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "620.50" } });
  const { id } = await hotel.rest("POST", "/reservations", { guestName: "Ana", stays: stays(4) });

  await readInEnglish(hotel, page);
  await page.goto(hotel.path(`/reservations/${id}`));
  await page.getByRole("button", { name: "Change" }).click();
  const requests = "Paid 50.00 EUR on 12 March 2020";
  await submitDialog(page, { "Check-out": hotel.night(5), Requests: requests }, "Save");
  const history = page.getByRole("region", { name: "History" });
  await expect(history).toContainText(`Check-out: ${german(4)} → ${german(5)}`);
  await expect(history).toContainText("Total: 620,50 € → 1.241,00 €");
  await expect(history).toContainText(`Requests: ${requests}`);
  expect(JSON.stringify(await hotel.rest("GET", `/reservations/${id}`))).toContain('"after":"1241.00 EUR"');
});
