import { createHash } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { connections } from "@/server/db/schema/connections";
import { deliveries } from "@/server/db/schema/sync";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { inWords } from "@/test/losses";
import { saying } from "@/test/saying";
import { HARBOUR, HOTEL, scriptedLink } from "../testing/links";
import { settingsSchema } from "./account";
import { childPolicyDocument } from "./child-policy";
import { bookingCom } from "./connector";

const credentials = { clientId: "id", clientSecret: "hush-hush" };
const buckets = [
  { code: "baby", minAge: 0, maxAge: 3 },
  { code: "kid", minAge: 4, maxAge: 12 },
];
const hotel = { ...HARBOUR, buckets };
const ageBuckets = [
  { min_age: 0, max_age: 3 },
  { min_age: 4, max_age: 12 },
];
const crib = {
  rule_type: "CRIB",
  from_age: 0,
  to_age: 2,
  price_type: "FIXED",
  price_mode: "PER_STAY",
  price: 9.5,
};
const adultBed = { rule_type: "EXTRA_BED_FOR_ADULT", price_type: "FREE", price_mode: "PER_NIGHT" };
const detailed = { rule_type: "EXISTING_BED", price_type: "DETAILED", price_mode: "PER_NIGHT" };
const from = (min_age: number, ...policy_rules) => ({
  children_policies: { allow_children: true, min_age, policy_rules },
});

/** Booking.com holds `settings` and takes each change, unless `script` answers first. */
function connect(settings, given = {}, script = (_request) => undefined) {
  const { link, requests } = scriptedLink(
    { credentials, settings: settingsSchema.parse({}), hotel, ...given },
    (request) => {
      if (request.url.endsWith("exchange")) return { text: '{"jwt":"t"}' };
      const scripted = script(request);
      if (scripted) return scripted;
      if (request.method === "GET") return { text: JSON.stringify({ data: settings }) };
      Object.assign(settings, JSON.parse(request.body));
      return { text: '{"data":{"age_buckets":{"success":true}},"errors":[]}' };
    },
  );
  const changes = () => requests.filter(({ url, body }) => url.endsWith("settings") && body);
  return {
    link,
    requests,
    send: (failures = 0) => childPolicyDocument(link)?.send({ exists: false, memo: null, failures }, link),
    written: () => changes().map(({ body }) => JSON.parse(body)),
  };
}

test("keeps the hotel's rules for cribs and beds, and sends no other setting", async () => {
  const { send, written, requests } = connect({
    ...from(2, crib, { ...adultBed, from_age: null, id: 4 }),
    property_settings: { pricing_type: "OBP" },
  });
  expect(await send()).toEqual({ kind: "applied" });
  expect(written()).toEqual([{ ...from(0, crib, adultBed), age_buckets: ageBuckets }]);
  expect(requests[1]?.url).toBe("https://supply-xml.booking.com/property-api/properties/4100/settings");
});

test("leaves the rules alone where only the buckets change", async () => {
  const { send, written } = connect(from(0, detailed));
  expect(await send()).toEqual({ kind: "applied" });
  expect(written()).toEqual([{ age_buckets: ageBuckets }]);
});

test("writes nothing that would erase a rule which cannot be sent back", async () => {
  const { send, written } = connect(from(2, detailed));
  expect(await send()).toMatchObject({ warnings: [saying("only be set in the extranet")] });
  expect(written()).toEqual([]);
});

test("turns children away whatever rules there are for them", async () => {
  const { send, written } = connect(
    { ...from(0, detailed, adultBed), age_buckets: ageBuckets },
    { hotel: { ...hotel, childrenAllowed: false } },
  );
  expect(await send()).toEqual({ kind: "applied" });
  expect(written()).toEqual([{ children_policies: { allow_children: false, policy_rules: [adultBed] } }]);
});

test("holds the three youngest buckets, and says what becomes of the rest", async () => {
  const more = [13, 16].map((minAge) => ({ code: `from ${minAge}`, minAge, maxAge: minAge + 1 }));
  const { link, send, written } = connect(from(0), { hotel: { ...hotel, buckets: [...buckets, ...more] } });
  await send();
  expect(written()).toEqual([{ age_buckets: [...ageBuckets, { min_age: 13, max_age: 14 }] }]);
  expect(inWords(bookingCom.losses(link))).toContainEqual(
    expect.objectContaining({
      field: "childPrices",
      text: "takes 3 age buckets, so children from 16 pay as adults",
    }),
  );
});

test.each([
  [400, '{"errors":[{"message":"Invalid item","code":394}]}', "Invalid item"],
  [200, '{"data":{"age_buckets":{"success":false}}}', "kept other ages"],
])("is refused, and no child is priced, when the change gives %i %s", async (status, text, reason) => {
  const { link, send } = connect(from(0), {}, ({ body }) => body && { status, text });
  expect(await send()).toEqual({ kind: "refused", reason: saying(reason) });
  expect(bookingCom.calendar.together(link)).toEqual([]);
});

test.each([
  [403, ""],
  [404, "Not found"],
  [200, "<ok/>"],
  [200, '{"data":{}}'],
  [200, '{"data":{"children_policies":{"policy_rules":"none"}}}'],
  [200, '{"data":{"pets":{}},"errors":[{"message":"No access"}]}'],
])("is a loss, and nothing is written, when reading gives %i %s", async (status, text) => {
  const { link, send, written } = connect({}, {}, () => ({ status, text }));
  expect(await send()).toMatchObject({ kind: "applied", warnings: [saying("not sent")] });
  expect(written()).toEqual([]);
  expect(inWords(bookingCom.losses(link))).toContainEqual(
    expect.objectContaining({
      field: "childPrices",
      text: "is sent no child prices without the child policy",
    }),
  );
  expect(bookingCom.calendar.together(link)).toEqual([]);
});

test("waits out an outage, but not settings that fail alone", async () => {
  const down = { status: 500, text: "" };
  await expect(connect({}, {}, () => down).send(9)).rejects.toMatchObject({ kind: "retry" });
  const { send } = connect({}, {}, ({ url }) => (url.endsWith("settings") ? down : { text: "<rooms/>" }));
  await expect(send(0)).rejects.toMatchObject({ kind: "retry" });
  expect(await send(3)).toMatchObject({ kind: "applied" });
});

test("leaves the extranet's policy alone for a hotel that has none here", async () => {
  expect(childPolicyDocument(connect({}, { hotel: HARBOUR }).link)).toBeNull();
  const learned = { ownPolicy: { adultsOnly: false, buckets: [{ minAge: 0, maxAge: 3 }] } };
  const theirs = { ...from(0), age_buckets: [{ min_age: 0, max_age: 9 }] };
  const { link, send, written } = connect(theirs, { hotel: HARBOUR, learned });
  expect(await send()).toEqual({ kind: "applied" });
  expect(written()).toEqual([]);
  expect(childPolicyDocument(link)).toBeNull();
});

describe("a connection that was made with the content call", () => {
  const runtime = testRuntime();
  const ages = [
    { maxAge: 2, minAge: 0 },
    { maxAge: 11, minAge: 3 },
  ];
  const policy = { adultsOnly: false, buckets: ages };
  const digest = createHash("sha256")
    .update(JSON.stringify([{ policy, policyRetriedAt: null }]))
    .digest("base64url");

  async function store({ connection: { id } }, learned, delivery) {
    await runtime.db.update(connections).set({ learned }).where(eq(connections.id, id));
    const key = { connectionId: id, kind: "document", key: "child-policy" } as const;
    await runtime.db
      .delete(deliveries)
      .where(and(eq(deliveries.connectionId, id), eq(deliveries.key, key.key)));
    await runtime.db.insert(deliveries).values({ ...key, exists: true, ...delivery });
  }

  async function expectChildPriced(world) {
    await world.set("DBL/BAR", 3, 3, { childPrices: [{ bucket: "child", amount: "20" }] });
    await world.settle();
    expect((await world.shows(3, 3)).rates[0].agePrices).toEqual([
      [{ minAge: 3, maxAge: 11, amount: "20.00" }],
    ]);
    expect(await world.status()).toMatchObject({ pending: 0, rejected: 0 });
  }

  test("prices children by age, whatever ids it has stored", async () => {
    const world = await openOnSandbox(runtime, bookingCom, { credentials, settings: {} });
    await world.settle();
    const stored = ages.map((bucket, at) => ({ ...bucket, id: String(41 + at) }));
    await store(world, { buckets: stored, ownPolicy: policy, policyUnsent: null }, { held: digest });
    await expectChildPriced(world);
  });

  test.each([
    ["could not be sent", { policyUnsent: "HTTP 400" }, { held: digest }],
    ["was refused", { buckets: [], ownPolicy: policy }, { refused: digest }],
  ])("sends a policy that %s", async (_, learned, delivery) => {
    const world = await openOnSandbox(runtime, bookingCom, { credentials, settings: {} });
    await store(world, learned, delivery);
    await expectChildPriced(world);
    const { settings } = await world.control.documents("booking-com", HOTEL);
    expect(JSON.parse(settings).age_buckets).toHaveLength(2);
  });
});
