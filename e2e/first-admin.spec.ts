import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "@/server/cli/ports";
import { expect, expectAccessible, test } from "./fixtures";
import { runRoomwire } from "./run-roomwire";

test("the link that `npm start` prints creates the first admin, who then adds a property", async ({
  page,
}) => {
  const folder = mkdtempSync(join(tmpdir(), "roomwire-first-admin-"));
  const roomwire = runRoomwire("start", { ROOMWIRE_DATA: folder, PORT: await freePort() });

  async function createAdmin(link: string) {
    await page.goto(link);
    await page.getByLabel("Your name").fill("Ann Owner");
    await page.getByLabel("E-mail address").fill("ann@hotel.example");
    await page.getByLabel("Password", { exact: true }).fill("a long password");
    await page.getByLabel("Password again").fill("a long password");
    await page.getByRole("button", { name: "Create admin" }).click();
  }

  try {
    await roomwire.ready();
    const [link = "", origin = ""] = /(http\S+)\/setup\?token=\S+/.exec(roomwire.output()) ?? [];
    await page.goto(origin);
    await expect(page.getByRole("heading", { name: "Roomwire has no admin yet" })).toBeVisible();

    await createAdmin(`${origin}/setup?token=mistyped`);
    await expect(page.getByText("The set-up token is wrong.")).toBeVisible();
    await expectAccessible(page);

    await createAdmin(link);
    await expect(page.getByRole("heading", { name: "Add your first property" })).toBeVisible();
    await page.getByLabel("Name", { exact: true }).fill("Hôtel du Port");
    await expect(page.getByLabel("Name in links")).toHaveValue("hotel-du-port");
    await page.getByLabel("Name in links").fill("hôtel-du-port");
    await page.getByLabel("Time zone").selectOption("Europe/Paris");
    await page.getByLabel("Currency").selectOption("EUR");
    await page.getByRole("button", { name: "Create property" }).click();

    await expect(page.getByRole("button", { name: "Start: Add your rooms" })).toBeVisible();
    await expect(page.getByRole("link", { name: "Sandbox" })).toHaveCount(0);
    await page.goto(link);
    await expect(page).toHaveURL(`${origin}/p/h%C3%B4tel-du-port/today`);
  } finally {
    await page.close();
    await roomwire.pressCtrlC();
    rmSync(folder, { recursive: true, force: true });
  }
});
