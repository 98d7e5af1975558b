import { afterEach, beforeEach, expect, test } from "vitest";
import { sandboxClient } from "../client";
import { HARBOUR, NOW, post } from "../fixtures";
import { type Sandbox, startSandbox } from "../start-sandbox";
import { exchange, signIn } from "./fixtures";

let sandbox: Sandbox;
let now: Date;

beforeEach(async () => {
  now = new Date(NOW);
  sandbox = await startSandbox({ now: () => now });
  await sandboxClient(sandbox.url).putHotel(HARBOUR);
});
afterEach(() => sandbox.close());

test("a token is a JWT that lasts one hour", async () => {
  const { jwt } = JSON.parse((await exchange(sandbox.url)).body);
  const claims = JSON.parse(Buffer.from(jwt.split(".")[1], "base64url").toString());
  expect(claims.exp).toBe(Date.parse("2031-03-10T13:00:00Z") / 1000);

  const { call } = await signIn(sandbox.url);
  now = new Date("2031-03-10T12:59:59Z");
  expect((await call("roomrates", "")).status).toBe(200);
  now = new Date("2031-03-10T13:00:00Z");
  expect((await call("roomrates", "")).status).toBe(401);
});

test("a wrong secret, an unknown token and an expired one get a 401", async () => {
  expect((await exchange(sandbox.url, { clientId: "harbour", clientSecret: "wrong" })).status).toBe(401);
  const { call } = await signIn(sandbox.url);
  expect((await call("roomrates", "", { authorization: "Bearer unknown" })).status).toBe(401);
  await sandboxClient(sandbox.url).expireTokens({ hotelCode: "500100" });
  expect((await call("roomrates", "")).status).toBe(401);
});

test("the 31st token of an hour waits for the first to age", async () => {
  for (let count = 0; count < 30; count++) expect((await exchange(sandbox.url)).status).toBe(200);
  now = new Date("2031-03-10T12:50:00Z");
  const refused = await exchange(sandbox.url);
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "600"]);
  now = new Date("2031-03-10T13:00:00Z");
  expect((await exchange(sandbox.url)).status).toBe(200);
});

test("a token covers every hotel of its credential and no other", async () => {
  const control = sandboxClient(sandbox.url);
  const rooms = (code: string) => [{ code, name: "Twin", maxAdults: 2, rates: [] }];
  await control.putHotel({ ...HARBOUR, hotelCode: "600100", rooms: rooms("60010001") });
  const credentials = { clientId: "other", clientSecret: "other" };
  await control.putHotel({ ...HARBOUR, hotelCode: "700100", rooms: rooms("70010001"), credentials });
  const { call } = await signIn(sandbox.url);
  const count = (room: string) =>
    call(
      "availability",
      `<room id="${room}"><date value="2031-04-01"><roomstosell>1</roomstosell></date></room>`,
    );

  expect((await call("roomrates", "")).body.match(/(?<=<room id=")\d+/g)).toEqual([
    "50010001",
    "50010002",
    "60010001",
  ]);
  expect((await call("roomrates", "<hotel_id>700100</hotel_id>")).status).toBe(403);
  expect((await count("70010001")).status).toBe(403);

  await control.setOnline("booking-com", "500100", false);
  expect((await count("50010001")).status).toBe(503);
  expect((await count("60010001")).status).toBe(200);
  expect((await exchange(sandbox.url)).status).toBe(200);
});

test("the room list names rooms, rates and the rates that cannot be edited", async () => {
  const { body } = await (await signIn(sandbox.url)).call("roomrates", "<hotel_id>500100</hotel_id>");
  expect(body).toContain('<room id="50010001" hotel_id="500100" hotel_name="Harbour &amp; Quay"');
  expect(body).toContain('<rate id="71" max_persons="2" policy="General" rate_name="Flexible">');
  expect(body).toMatch(/<rate id="73" is_child_rate="1" [^>]*readonly="1">/);
});

test.each(["OTA_HotelDescriptiveInfo", "OTA_HotelDescriptiveContentNotif"])("%s is retired", async (name) => {
  const { jwt } = JSON.parse((await exchange(sandbox.url)).body);
  const headers = { authorization: `Bearer ${jwt}`, "content-type": "application/xml" };
  const reply = await post(`${sandbox.url}/booking-com/hotels/ota/${name}`, headers, `<${name}RQ/>`);
  expect(reply).toMatchObject({ status: 400, body: expect.stringContaining("retired") });
});
