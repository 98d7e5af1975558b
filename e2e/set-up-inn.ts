import type { Page } from "@playwright/test";
import { acceptPreview, submitDialog } from "./fixtures";

/** From what an empty installation has printed to the Channels page of "Inn", which has five doubles at €120. */
export async function setUpInn(page: Page, printed: string): Promise<void> {
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  async function follow(step: string) {
    await page.getByRole("navigation").getByRole("link", { name: "Today", exact: true }).click();
    await page.getByRole("link", { name: `Start: ${step}` }).click();
  }
  await page.goto(/http\S+\/setup\?token=\S+/.exec(printed)?.[0] ?? "");
  const fields = {
    "Your name": "Ann",
    "E-mail address": "ann@hotel.example",
    Password: "a long password",
    "Password again": "a long password",
  };
  for (const [label, text] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(text);
  await press("Create admin");
  await page.getByLabel("Name", { exact: true }).fill("Inn");
  await page.getByLabel("Currency").selectOption("EUR");
  await press("Create property");

  await follow("Add your room types");
  await press("Add room type");
  await submitDialog(page, { Name: "Double", Code: "DOUBLE", "Number of rooms": "5" }, "Save room type");
  await follow("Add a rate plan");
  await press("Add rate plan");
  await submitDialog(page, { Name: "Flexible", Code: "FLEXIBLE" }, "Save rate plan");
  await follow("Set prices");
  await page.getByRole("button", { name: /^Edit/ }).click();
  await submitDialog(page, { Price: "120" }, "Save defaults");
  await acceptPreview(page);
  await follow("Choose where to sell");
}
