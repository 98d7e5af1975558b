import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterEach, beforeEach, expect, test } from "vitest";
import { type SandboxClient, sandboxClient } from "../client";
import { LODGE, NOW } from "../fixtures";
import { type Sandbox, startSandbox } from "../start-sandbox";

const acknowledge = (echoToken: string, content = "<Success/>") =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><OTA_HotelResNotifRS xmlns="http://www.opentravel.org/OTA/2003/05" Version="1.0" EchoToken="${echoToken}">${content}</OTA_HotelResNotifRS></s:Body></s:Envelope>`;

let folder: string;
let sandbox: Sandbox;
let control: SandboxClient;
let receiver: Server;
let received: string[];
let respond: (echoToken: string) => [status: number, body: string];

async function start() {
  sandbox = await startSandbox({ now: () => new Date(NOW), stateFile: join(folder, "sandbox.json") });
  control = sandboxClient(sandbox.url);
}

beforeEach(async () => {
  received = [];
  respond = (echoToken) => [200, acknowledge(echoToken)];
  receiver = createServer(async (request, response) => {
    const body = await text(request);
    received.push(body);
    const [status, reply] = respond(/EchoToken="([^"]+)"/.exec(body)?.[1] ?? "");
    response.writeHead(status).end(reply);
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/inbound`;
  folder = mkdtempSync(join(tmpdir(), "sandbox-"));
  await start();
  await control.putHotel({ ...LODGE, inbound: { url, username: "in", password: "a<b" } });
});

afterEach(async () => {
  await sandbox.close();
  receiver.close();
  receiver.closeAllConnections();
  rmSync(folder, { recursive: true });
});

const STAY = {
  room: "TRP",
  rate: "BAR",
  checkIn: "2031-04-01",
  checkOut: "2031-04-04",
  childAges: [0, 6, 9],
  nightlyPrices: ["100", "100", "150"],
};

const book = (id: string) =>
  control.book("siteconnect", "LODGE", { id, stays: [STAY], force: true, remarks: "Cot\nplease" });
const events = () =>
  received.map((body) => /ResStatus="(\w+)".*?<UniqueID Type="14" ID="(\w+)"/.exec(body)?.slice(1).join(" "));
const undelivered = async () => (await control.listHotels())[0]?.undelivered;

test("pushes a booking on one line before the call returns", async () => {
  expect((await book("A1")).delivery).toEqual({ state: "delivered", attempts: 1, error: null });
  const [body] = received;
  expect(body).not.toContain("\n");
  expect(body).toMatch(/<wsse:Username>in<.*#PasswordText">a&lt;b</);
  expect(body).toContain('<HotelReservation CreateDateTime="2031-03-10T12:00:00+00:00">');
  expect(body).toContain(
    '<Rate EffectiveDate="2031-04-01" ExpireDate="2031-04-03" RateTimeUnit="Day" UnitMultiplier="1"><Base AmountAfterTax="200.00" CurrencyCode="AUD"/>',
  );
  expect(body).toContain(
    '<GuestCount AgeQualifyingCode="10" Count="2"/><GuestCount AgeQualifyingCode="8" Count="2"/><GuestCount AgeQualifyingCode="7" Count="1"/>',
  );
  expect(body).toContain('<TimeSpan Start="2031-04-01" End="2031-04-04"/><Total AmountAfterTax="350.00"');
});

test("a change and a cancellation restate the whole booking", async () => {
  await book("A1");
  await control.modify("siteconnect", "LODGE", "A1", { stays: [STAY, STAY], force: true });
  await control.cancel("siteconnect", "LODGE", "A1");
  expect(events()).toEqual(["Commit A1", "Modify A1", "Cancel A1"]);
  expect(received[2]).toContain('LastModifyDateTime="2031-03-10T12:00:00+00:00"');
  expect(received[2]?.match(/<RoomStay>/g)).toHaveLength(2);
});

test.each<[string, typeof respond]>([
  ["HTTP 500", () => [500, ""]],
  ["could not be read", () => [200, ""]],
  ["did not mirror the EchoToken", () => [200, acknowledge("other")]],
  [
    "refused: No such hotel",
    (echo) => [200, acknowledge(echo, '<Errors><Error Type="6">No such hotel</Error></Errors>')],
  ],
])("retries in order after a bad reply: %s", async (words, badReply) => {
  const goodReply = respond;
  respond = badReply;
  expect((await book("A1")).delivery).toMatchObject({
    state: "pending",
    error: expect.stringContaining(words),
  });
  await book("A2");
  await control.cancel("siteconnect", "LODGE", "A1");
  expect(new Set(events())).toEqual(new Set(["Commit A1"]));

  respond = goodReply;
  await expect.poll(undelivered).toBe(0);
  expect(events().slice(-3)).toEqual(["Commit A1", "Commit A2", "Cancel A1"]);
});

test("an offline hotel holds its pushes until it is back", async () => {
  await control.setOnline("siteconnect", "LODGE", false);
  expect((await book("A1")).delivery).toMatchObject({ state: "pending", attempts: 0 });
  await control.setOnline("siteconnect", "LODGE", true);
  expect(events()).toEqual(["Commit A1"]);
});

test("a hotel can push what waited in the wrong order", async () => {
  await control.setOnline("siteconnect", "LODGE", false);
  await book("A1");
  await control.cancel("siteconnect", "LODGE", "A1");
  await control.resumeNewestFirst("siteconnect", "LODGE");
  expect(events()).toEqual(["Cancel A1", "Commit A1"]);
});

test("a lost reply makes the same booking arrive twice", async () => {
  await control.injectFault({ channel: "siteconnect", operation: "push", kind: "lose-reply" });
  await book("A1");
  await expect.poll(events).toEqual(["Commit A1", "Commit A1"]);
});

test("an undelivered push goes out after a restart", async () => {
  await control.injectFault({ channel: "siteconnect", operation: "push", kind: "drop", times: 1000 });
  await book("A1");
  await sandbox.close();
  await start();
  await expect.poll(events).toEqual(["Commit A1"]);
});
