import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { signIn } from "./booking-com/fixtures";
import { type SandboxClient, sandboxClient } from "./client";
import { HARBOUR, LODGE, NOW, post } from "./fixtures";
import { type Sandbox, startSandbox } from "./start-sandbox";

let folder: string;
let stateFile: string;
let sandbox: Sandbox;
let control: SandboxClient;

async function start() {
  sandbox = await startSandbox({ stateFile, now: () => new Date(NOW) });
  control = sandboxClient(sandbox.url);
}

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), "sandbox-"));
  stateFile = join(folder, "state", "sandbox.json");
  await start();
  await control.putHotel(HARBOUR);
});

afterEach(async () => {
  await sandbox.close();
  rmSync(folder, { recursive: true });
});

test("state survives a restart and putting the hotel again", async () => {
  await (await signIn(sandbox.url)).update('value="2031-04-01"', "<roomstosell>4</roomstosell>");
  const stay = { room: "50010001", rate: "71", checkIn: "2031-04-01", checkOut: "2031-04-02" };
  const booking = await control.book("booking-com", "500100", {
    stays: [{ ...stay, nightlyPrices: ["90"] }],
  });
  await control.setOnline("booking-com", "500100", false);
  await sandbox.close();

  await start();
  await control.putHotel({ ...HARBOUR, name: "Harbour" });
  expect(await control.listHotels()).toMatchObject([
    { name: "Harbour", online: false, undelivered: 1, endpoint: `${sandbox.url}/booking-com` },
  ]);
  expect(await control.listBookings("booking-com", "500100")).toEqual([booking]);
  const { rooms } = await control.calendar("booking-com", "500100", "2031-04-01", "2031-04-01");
  expect(rooms[0]?.available).toEqual([3]);
});

test("state is saved while running, so that a kill loses little", async () => {
  await expect.poll(() => existsSync(stateFile)).toBe(true);
  expect(readFileSync(stateFile, "utf8")).toContain("500100");
});

test("names the cause when it cannot start", async () => {
  const damaged = join(folder, "damaged.json");
  writeFileSync(damaged, '{"hotels":');
  await expect(startSandbox({ stateFile: damaged })).rejects.toThrow("does not hold a sandbox's state");
  const port = Number(new URL(sandbox.url).port);
  await expect(startSandbox({ port })).rejects.toThrow(`cannot listen on port ${port}`);
});

test.each([
  [{ ...HARBOUR, channel: "nowhere" }, 'no sandbox channel "nowhere"'],
  [{ ...HARBOUR, credentials: { clientId: "a" } }, "need clientSecret"],
  [{ ...HARBOUR, hotelCode: "HARBOUR" }, "ids are numbers"],
  [{ ...HARBOUR, hotelCode: "600100" }, "room 50010001 already belongs to Harbour & Quay"],
  [{ ...LODGE, rooms: [...LODGE.rooms, ...LODGE.rooms] }, "Room TRP is listed twice"],
  [{ ...LODGE, hotelCode: "FERN-LODGE-AND-SPA" }, "is too long"],
  [{ ...LODGE, timezone: "Atlantis" }, "timezone: must be a time zone"],
])("refuses a hotel that the channel could not hold, case %#", async (hotel, words) => {
  await expect(control.putHotel(hotel)).rejects.toThrow(words);
  expect(await control.listHotels()).toHaveLength(1);
});

test("control calls name what is wrong", async () => {
  await expect(control.listBookings("siteconnect", "INN")).rejects.toThrow(
    "SiteConnect sandbox has no hotel INN",
  );
  await expect(control.calendar("booking-com", "500100", "2031-04-02", "2031-04-01")).rejects.toThrow(
    "is before",
  );
  const form = await post(`${sandbox.url}/control/listHotels`, { "content-type": "text/plain" }, "{}");
  expect([form.status, form.body]).toEqual([
    400,
    '{"message":"Control calls are POSTed as application/json."}',
  ]);
});
