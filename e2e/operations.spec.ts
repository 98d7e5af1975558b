import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import postgres from "postgres";
import { addDays, todayIn } from "@/domain/night";
import { freePort } from "@/server/cli/ports";
import { readDemo } from "./demo";
import { submitDialog } from "./fixtures";
import { health, test } from "./installations";
import { readProcesses } from "./run-roomwire";
import { CREDENTIALS, createSandboxHotel } from "./sandbox-hotel";
import { setUpInn } from "./set-up-inn";

test("an empty installation gets a priced room onto a channel, and survives a restart, a restore and a new secret", async ({
  page,
  run,
  folder,
}) => {
  test.slow();
  const { sandbox, endpoint, hotelCode } = await createSandboxHotel();
  const night = addDays(todayIn("UTC", new Date()), 5);
  const shown = async () =>
    (await sandbox.calendar("siteconnect", hotelCode, night, night)).rates[0]?.price[0];
  const loopback = { ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: "loopback", ROOMWIRE_LOG_LEVEL: "info" };
  async function chore(command: string, settings = {}, code = 0) {
    const done = run(`roomwire -- ${command}`, settings);
    expect(await done.exitCode, done.output()).toBe(code);
    return done.output();
  }
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  async function setPrice(url: string, price: string) {
    const data = {
      edits: [{ roomType: "DOUBLE", ratePlan: "STANDARD", from: night, to: night, set: { price } }],
    };
    await expect(await page.request.post(`${url}/api/v1/properties/inn/changes`, { data })).toBeOK();
    await expect.poll(shown).toBe(price);
  }

  const first = run("start", loopback);
  await first.ready();
  await setUpInn(page, first.output());
  await page.getByRole("link", { name: "Sell on other sites" }).click();
  await press("Connect a channel");
  await press("SiteConnect");
  const login = { "User name": CREDENTIALS.username, Password: CREDENTIALS.password };
  await submitDialog(page, { "Hotel code": hotelCode, Address: endpoint, ...login }, "Test and continue");
  await press("Done");
  await page.getByLabel("Map Double, Flexible to").selectOption({ label: "Double, Standard" });
  await press("Map these");
  await page.getByRole("link", { name: "Review and activate" }).click();
  await press("Activate SiteConnect");
  await expect.poll(shown).toBe("120.00");
  await page.goto("about:blank");

  const file = join(folder, "backup.gz");
  await chore(`backup ${file}`);
  expect(await chore(`restore ${file} --replace`, {}, 1)).toContain("Stop Roomwire first");

  const before = readProcesses(folder);
  process.kill(before.postgres, "SIGQUIT");
  await expect.poll(() => readProcesses(folder).postgres).not.toBe(before.postgres);
  await expect.poll(() => health(first.url)).toBe(200);
  await setPrice(first.url, "130.00");
  expect(readProcesses(folder)).toMatchObject({ web: before.web, worker: before.worker });

  const requestId = (await page.request.get(`${first.url}/api/v1/properties?search=Quillfeather`)).headers()[
    "x-request-id"
  ];
  await expect.poll(() => first.output()).toContain(requestId);
  const logged = first
    .output()
    .split("\n")
    .find((line) => line.includes(requestId));
  expect(JSON.parse(logged)).toMatchObject({ requestId, method: "GET", path: "/api/v1/properties" });
  await first.pressCtrlC();

  // Onto a database server, for which the demo's own stands in, and from there back into a new folder.
  const { dataFolder } = readDemo();
  const read = (name: string) => readFileSync(join(dataFolder, name), "utf8").trim();
  const server = `postgres://roomwire:${read("database-password")}@127.0.0.1:${JSON.parse(read("ports.json")).postgres}`;
  const sql = postgres(`${server}/postgres`);
  await sql`create database ${sql(hotelCode)}`.finally(() => sql.end());
  const onServer = { DATABASE_URL: `${server}/${hotelCode}`, ROOMWIRE_DATA: join(folder, "server") };
  await chore(`restore ${file}`, onServer);
  await chore(`backup ${file}.2`, onServer);
  const moved = { ...loopback, ROOMWIRE_DATA: join(folder, "moved"), PORT: await freePort() };
  await chore(`restore ${file}.2`, moved);
  const secret = () => readFileSync(join(moved.ROOMWIRE_DATA, "secret"), "utf8");
  const old = secret();
  await chore("rotate-secret", moved);
  expect(secret()).not.toBe(old);

  const second = run("start", moved);
  await second.ready();
  await expect.poll(shown).toBe("120.00");
  await page.goto(/http\S+/.exec(await chore("reset-password ann@hotel.example", moved))[0]);
  for (const label of ["New password", "New password again"])
    await page.getByLabel(label, { exact: true }).fill("a newer password");
  await press("Change password");
  await page.getByRole("link", { name: "Sign in" }).click();
  await page.getByLabel("E-mail address").fill("ann@hotel.example");
  await page.getByLabel("Password").fill("a newer password");
  await press("Sign in");
  await expect(page.getByText(/This data was restored from a backup/)).toBeVisible();
  await setPrice(second.url, "140.00");
});

test("the command knows its version, and names a wrong argument or setting", async ({ run }) => {
  const outcome = async (command: string, settings = {}) => {
    const done = run(`roomwire -- ${command}`, settings);
    return `${await done.exitCode} ${done.output().trim()}`;
  };
  expect(await outcome("--version")).toMatch(/^0 \d+\.\d+\.\d+$/);
  expect(await outcome("backup")).toMatch(/^2 Wrong arguments in "backup"/);
  expect(await outcome("restore nowhere.gz")).toMatch(/^1 restore failed. There is no file /);
  expect(await outcome("start", { ROOMWIRE_OIDC_CLIENT_ID: "x" })).toMatch(/^1 .*must be set together/);
});
