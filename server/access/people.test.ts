import { randomBytes, randomUUID, scryptSync } from "node:crypto";
import { eq } from "drizzle-orm";
import { encode } from "next-auth/jwt";
import { describe, expect, test } from "vitest";
import { users } from "@/server/db/schema/access";
import { appRouter } from "@/server/routers/app-router";
import { openHotel, testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { authOptions } from "./auth-options";
import { identifyBySession } from "./identify";
import { identifyRequest, sessionCookie } from "./session";
import { unlockAccount } from "./set-password";
import { signInByPassword, signInByProvider } from "./sign-in";

const base = testRuntime();
const { received } = testMailbox(base);
const PASSWORD = "a long password";
const tokenIn = (text: string) => /token=(?:3D)?([\w-]{32})/.exec(text)[1];

/** A hotel, and an invitation for Rita to be its manager. */
async function invited() {
  const hotel = await openHotel(base, { empty: true });
  const { api, property, runtime } = hotel;
  const email = `rita-${randomUUID()}@example.test`;
  const invitation = await api.access.invite({ property, email: email.toUpperCase(), role: "manager" });
  const as = (user) => appRouter.createCaller({ runtime, user, address: email });
  return {
    ...hotel,
    email,
    invitation,
    as,
    token: tokenIn(invitation.link),
    mails: () => received.filter(({ to }) => to === email),
    signIn: (password = PASSWORD, code = "", address = email) =>
      signInByPassword(runtime, { email, password, code }, address),
    deeds: async () => (await api.access.audit({ property })).items.map(({ deed }) => deed),
  };
}

/** Rita, signed in. A hash carries its own cost, and hers is low so that each try at it is quick. */
async function joined() {
  const world = await invited();
  const { runtime, email, token, as, signIn } = world;
  const salt = randomBytes(16);
  const key = scryptSync(PASSWORD, salt, 32, { N: 16, r: 8, p: 1 });
  const passwordHash = `scrypt$16$8$1$${salt.toString("base64url")}$${key.toString("base64url")}`;
  await runtime.db.insert(users).values({ email, name: "Rita", passwordHash });
  const user = await signIn();
  await as(user).access.acceptInvitation({ token });
  return { ...world, user, rita: as(user) };
}

describe("an invitation", () => {
  test("is mailed, makes an account with its role, and works once", async () => {
    const { api, property, email, token, mails, as, signIn, deeds } = await invited();
    await as(null).access.acceptInvitation({ token, account: { name: "Rita", password: PASSWORD } });
    expect((await signIn()).passwordHash).toMatch(/^scrypt\$32768\$8\$3\$/);
    expect(await signIn("another password")).toBeNull();
    expect(tokenIn(mails()[0].text)).toBe(token);
    expect(await api.access.members({ property })).toContainEqual({
      name: "Rita",
      email,
      role: "manager",
      twoStep: false,
      version: expect.any(String),
    });
    await expect(as(null).access.acceptInvitation({ token })).rejects.toThrow("has been used");
    expect(await deeds()).toEqual([
      "Sign in",
      "Accept an invitation",
      "Invite a person",
      "Create a property",
    ]);
  });

  test.each(["withdrawn", "replaced", "old"])("that is %s lets nobody in", async (how) => {
    const { api, property, email, invitation, token, clock, as } = await invited();
    if (how === "withdrawn") await api.access.withdrawInvitation({ property, id: invitation.id });
    else if (how === "replaced") await api.access.invite({ property, email, role: "viewer" });
    else clock.advance(7 * 86_400_000);
    const account = { name: "Rita", password: PASSWORD };
    await expect(as(null).access.acceptInvitation({ token, account })).rejects.toMatchObject({
      code: "FORBIDDEN",
    });
  });

  test.each([null, "manager"])("ends when the admin who sent it becomes %s", async (role) => {
    const { api, property, email, rita } = await joined();
    await api.access.setMember({ property, email, role: "admin" });
    await rita.access.invite({ property, email: "hers@example.test", role: "admin" });
    await api.access.invite({ property, email: "ours@example.test", role: "viewer" });
    await api.access.setMember({ property, email, role });
    expect((await api.access.invitations({ property })).items).toMatchObject([
      { email: "ours@example.test" },
    ]);
  });

  test("cannot take over an account that exists", async () => {
    const { email, rita, as, signIn } = await joined();
    const other = await openHotel(base, { empty: true });
    const token = tokenIn(
      (await other.api.access.invite({ property: other.property, email, role: "viewer" })).link,
    );
    const account = { name: "Mallory", password: "another password" };
    for (const stranger of [as(null), other.api])
      await expect(stranger.access.acceptInvitation({ token, account })).rejects.toThrow(
        `Sign in as ${email}`,
      );
    await rita.access.acceptInvitation({ token, account });
    expect((await rita.catalog.properties()).items).toHaveLength(2);
    expect(await signIn(account.password)).toBeNull();
  });
});

test("signing out ends that session's cookie, and no other", async () => {
  const { runtime, user } = await joined();
  const { callbacks, events } = authOptions(runtime, "");
  const signIn = () => callbacks.jwt({ token: {}, user: { id: user.id, epoch: 0 } });
  const who = async (token) => {
    const cookie = `${sessionCookie(runtime).name}=${await encode({ token, secret: runtime.sessionKey })}`;
    return (await identifyRequest(runtime, new Headers({ cookie })))?.name;
  };
  const [desk, phone] = [await signIn(), await signIn()];
  await events?.signOut({ token: desk });
  expect([await who(desk), await who(phone)]).toEqual([undefined, "Rita"]);

  const fromRelease = { sub: user.id, epoch: 0 };
  expect(await who(fromRelease)).toBe("Rita");
  await events.signOut({ token: fromRelease });
  expect(await who(fromRelease)).toBeUndefined();
});

test("people change their own name, and with their password their address", async () => {
  const { api, property, runtime, caller, email, user, rita, signIn, deeds } = await joined();
  const change = (address, current?) =>
    rita.account.changeDetails({ name: "Rita Sousa", email: address, current });
  await change(email);
  expect(await signIn()).toMatchObject({ name: "Rita Sousa" });

  await api.access.invite({ property, email: `invited-${email}`, role: "admin" });
  await expect(change(`new-${email}`, "wrong")).rejects.toThrow("current: That is not");
  for (const taken of [caller.user.email.toUpperCase(), `invited-${email}`])
    await expect(change(taken, PASSWORD)).rejects.toThrow("email: This address is in use");
  const withProvider = appRouter.createCaller({ runtime: { ...runtime, oidc: {} }, user });
  await expect(
    withProvider.account.changeDetails({ name: "Rita", email: `new-${email}`, current: PASSWORD }),
  ).rejects.toThrow("single sign-on");

  await change(`new-${email}`, PASSWORD);
  expect((await deeds())[0]).toBe("Change their name or address");
  expect(await signIn()).toBeNull();
  const typed = { email: `new-${email}`, password: PASSWORD, code: "" };
  expect(await signInByPassword(runtime, typed, "")).toMatchObject({ id: user.id });
});

describe("a password", () => {
  test("is changed only with the old one, which ends every session", async () => {
    const { runtime, user, rita, signIn } = await joined();
    const password = "a newer password";
    await expect(rita.account.changePassword({ current: "wrong", password })).rejects.toThrow(
      "current: That is not",
    );
    await rita.account.changePassword({ current: PASSWORD, password });
    expect(await identifyBySession(runtime, user.id, user.sessionEpoch)).toBeNull();
    expect(await identifyBySession(runtime, user.id, (await signIn(password)).sessionEpoch)).toMatchObject({
      name: "Rita",
    });
  });

  test("is reset by a mailed link, once and within the hour", async () => {
    const { email, as, mails, clock, signIn } = await joined();
    async function mailedToken() {
      const before = mails().length;
      await as(null).account.requestReset({ email });
      await expect.poll(() => mails().length).toBe(before + 1);
      return tokenIn(mails().at(-1).text);
    }
    const reset = (token: string) => as(null).account.resetPassword({ token, password: "a newer password" });
    const stale = await mailedToken();
    clock.advance(3_600_000);
    await expect(reset(stale)).rejects.toThrow("over an hour old");
    const token = await mailedToken();
    await reset(token);
    await expect(reset(token)).rejects.toThrow("has been used");
    expect(await signIn("a newer password")).not.toBeNull();
    await expect(as(null).account.requestReset({ email: "nobody@example.test" })).resolves.toBeUndefined();
  });

  test("can be guessed ten times from one address, which does not lock its owner out", async () => {
    const { clock, signIn } = await joined();
    const guesses = await Promise.allSettled(
      Array.from({ length: 12 }, () => signIn("wrong", "", "192.0.2.1")),
    );
    expect(guesses.filter(({ status }) => status === "rejected")).toHaveLength(2);
    await expect(signIn(PASSWORD, "", "192.0.2.1")).rejects.toThrow("Too many tries");
    expect(await signIn()).not.toBeNull();
    clock.advance(15 * 60_000);
    expect(await signIn(PASSWORD, "", "192.0.2.1")).not.toBeNull();
  });
});

describe("two-step sign-in", () => {
  /** With the key of RFC 6238's test vectors, whose SHA-1 codes end as below. */
  async function switchedOn() {
    const world = await joined();
    const { runtime, clock, user, rita } = world;
    await rita.account.beginTwoStep({ current: PASSWORD });
    const totpSecret = runtime.cipher.encrypt("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ");
    await runtime.db.update(users).set({ totpSecret }).where(eq(users.id, user.id));
    clock.advance(1_111_111_109_000 - clock.now().getTime());
    await expect(rita.account.confirmTwoStep({ code: "000000" })).rejects.toThrow(
      "code: That is not the code.",
    );
    expect(await world.signIn()).not.toBeNull();
    return { ...world, ...(await rita.account.confirmTwoStep({ code: "081804" })) };
  }

  test("asks for a code, and takes each once", async () => {
    const { clock, signIn } = await switchedOn();
    await expect(signIn()).rejects.toThrow("code: Enter the code");
    await expect(signIn(PASSWORD, "081804")).rejects.toThrow("has been used");
    clock.advance(2000);
    expect(await signIn("wrong", "050471")).toBeNull();
    expect(await signIn(PASSWORD, "050 471")).not.toBeNull();
  });

  test("takes each recovery code once, and the operator's link switches it off", async () => {
    const { runtime, email, rita, recoveryCodes, signIn } = await switchedOn();
    expect(await signIn(PASSWORD, recoveryCodes[3].toUpperCase())).not.toBeNull();
    await expect(signIn(PASSWORD, recoveryCodes[3])).rejects.toThrow("has been used");
    expect(await rita.account.get()).toEqual({ hasPassword: true, twoStep: true, recoveryCodes: 9 });
    expect(await unlockAccount(runtime, email)).toMatch(/\/reset-password\?token=/);
    expect(await signIn()).not.toBeNull();
  });
});

test("single sign-on takes an invited, verified address, and then holds to the provider's id", async () => {
  const { runtime, api, property, email, signIn } = await invited();
  const sub = randomUUID();
  const arrive = (claims) =>
    signInByProvider(runtime, "https://id.example.test", { sub, email, email_verified: true, ...claims });
  expect(await arrive({ email_verified: false })).toBeNull();
  expect(await arrive({ email: "stranger@example.test" })).toBeNull();
  const { id } = await arrive({ name: "Rita" });
  expect(await api.access.members({ property })).toContainEqual(
    expect.objectContaining({ email, role: "manager" }),
  );
  expect(await arrive({ sub: "someone who was given the address later" })).toBeNull();
  expect(await arrive({ email: "renamed@example.test" })).toMatchObject({ id });
  expect(await signIn("")).toBeNull();
});

test("the audit log names what was changed and by whom, keeps no secret, and skips what was refused", async () => {
  const { api, property } = await openHotel(base, { empty: true });
  const details = { channel: "siteconnect", hotelCode: "H", endpoint: "http://127.0.0.1:9/hush-hush" };
  const { id } = await api.connections.create({
    property,
    ...details,
    credentials: { username: "me", password: "hush-hush" },
  });
  await api.connections.update({ property, id, credentials: { password: "hush-hush-2" } });
  await expect(api.connections.pause({ property, id })).rejects.toThrow("not been activated");
  await api.connections.delete({ property, id });

  const { items } = await api.access.audit({ property });
  expect(items.slice(0, 2)).toMatchObject([
    {
      deed: "Delete an unused connection",
      details: { subject: "SiteConnect" },
      actor: expect.stringMatching(/^admin \(/),
    },
    { deed: "Change a connection", details: { subject: "SiteConnect", credentials: "(not recorded)" } },
  ]);
  expect(JSON.stringify(items)).not.toContain("hush");
});
