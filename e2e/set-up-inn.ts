import type { Page } from "@playwright/test";

/** From what an empty installation has printed to the Today page of "Inn", which has five doubles at €120. */
export async function setUpInn(
  page: Page,
  printed: string,
  press = (name: string) => page.getByRole("button", { name, exact: true }).click(),
): Promise<void> {
  async function fill(fields: Record<string, string>) {
    for (const [label, text] of Object.entries(fields))
      await page.getByLabel(label, { exact: true }).fill(text);
  }
  await page.goto(/http\S+\/setup\?token=\S+/.exec(printed)?.[0] ?? "");
  await fill({
    "Your name": "Ann",
    "E-mail address": "ann@hotel.example",
    Password: "a long password",
    "Password again": "a long password",
  });
  await press("Create admin");
  await page.getByLabel("Name", { exact: true }).fill("Inn");
  await page.getByLabel("Currency").selectOption("EUR");
  await press("Create property");

  await press("Start: Add your rooms");
  await fill({ "Room type": "Double", "Number of rooms": "5", "Price a night": "120" });
  await press("Save rooms and prices");
}
