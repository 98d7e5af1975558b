import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, verify } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { openBookingPage } from "@/test/booking-page";
import { testRuntime } from "@/test/hotel";
import { setDevice } from "./devices";
import { sendNotifications } from "./send-notifications";

const base = testRuntime();

/** A push service on loopback, and the browser behind it, which decrypts as RFC 8291 says. */
async function openBrowser() {
  const [pair, auth] = [createECDH("prime256v1"), randomBytes(16)];
  const ours = pair.generateKeys();
  function decrypt(body: Buffer) {
    const [salt, theirs, sealed] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)];
    const info = Buffer.concat([Buffer.from("WebPush: info\0"), ours, theirs]);
    const secret = Buffer.from(hkdfSync("sha256", pair.computeSecret(theirs), auth, info, 32));
    const derive = (name, length) =>
      Buffer.from(hkdfSync("sha256", secret, salt, `Content-Encoding: ${name}\0`, length));
    const cipher = createDecipheriv("aes-128-gcm", derive("aes128gcm", 16), derive("nonce", 12));
    cipher.setAuthTag(sealed.subarray(-16));
    const text = Buffer.concat([cipher.update(sealed.subarray(0, -16)), cipher.final()]);
    return JSON.parse(text.subarray(0, text.lastIndexOf(2)).toString());
  }
  const service = { status: 201, shown: [], authorization: "" };
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    service.authorization = request.headers.authorization;
    if (service.status === 201) service.shown.push(decrypt(body));
    response.writeHead(service.status).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const endpoint = `http://127.0.0.1:${server.address().port}/device`;
  const keys = { p256dh: ours.toString("base64url"), auth: auth.toString("base64url") };
  return { service, device: { endpoint, keys, bookings: true, problems: true } };
}

test("a device is told once of a booking, without the guest, and of an urgent problem", async () => {
  const { api, property, runtime, set, guest, reservations } = await openBookingPage(base);
  const { service, device } = await openBrowser();
  await api.account.setDevice({ property, ...device });
  await guest().book();
  for (const _ of [1, 2]) await sendNotifications(runtime);
  const [{ id, externalId }] = await reservations();
  expect(service.shown).toEqual([
    {
      title: "Test Hotel: 1 new booking",
      body: `Direct ${externalId}, 14 March 2030 to 16 March 2030`,
      path: `/p/${property}/reservations/${id}`,
    },
  ]);

  await set("DBL", 10, 10, { inventory: 0 });
  await sendNotifications(runtime);
  expect(service.shown[1]).toMatchObject({
    title: "Test Hotel: 1 urgent problem",
    body: expect.stringContaining("overbooked"),
  });

  // RFC 8292: the request is signed with the key that the browser subscribed with.
  const { publicKey } = await api.account.device({ property, endpoint: null });
  const [, signed, signature] = /^vapid t=(.+)\.([^.]+), k=/.exec(service.authorization);
  const [x, y] = [1, 33].map((at) =>
    Buffer.from(publicKey, "base64url")
      .subarray(at, at + 32)
      .toString("base64url"),
  );
  const key = createPublicKey({ key: { kty: "EC", crv: "P-256", x, y }, format: "jwk" });
  const proof = Buffer.from(signature, "base64url");
  expect(verify("sha256", Buffer.from(signed), { key, dsaEncoding: "ieee-p1363" }, proof)).toBe(true);
});

test("a service that is down is tried again, and a browser that has left is forgotten", async () => {
  const { api, property, runtime, clock, guest } = await openBookingPage(base);
  const { service, device } = await openBrowser();
  await api.account.setDevice({ property, ...device });
  service.status = 503;
  for (const _ of [1, 2]) await guest().book();
  await sendNotifications(runtime);
  service.status = 201;
  await sendNotifications(runtime);
  expect(service.shown).toEqual([]);
  clock.advance(30_000);
  await sendNotifications(runtime);
  expect(service.shown).toMatchObject([{ title: "Test Hotel: 2 new bookings" }]);

  service.status = 410;
  await guest().book();
  await sendNotifications(runtime);
  expect(await api.account.device({ property, endpoint: device.endpoint })).toMatchObject({
    bookings: false,
  });
});

test("a device that wants only problems hears of no booking, and private addresses are refused", async () => {
  const { api, property, runtime, caller, guest } = await openBookingPage(base);
  const { service, device } = await openBrowser();
  await api.account.setDevice({ property, ...device, bookings: false });
  await guest().book();
  await sendNotifications(runtime);
  expect(service.shown).toEqual([]);
  await expect(setDevice({ ...caller, privateEndpoints: "true" }, { property, ...device })).rejects.toThrow(
    "private",
  );
});
