import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Refusal } from "@/domain/refusal";
import { createApiKey } from "@/server/access/api-keys";
import { limitSignIn } from "@/server/access/limit-sign-in";
import { issueToken } from "@/server/apps/issue-token";
import { readPush } from "@/server/channels/apaleo/read-push";
import { removeCards } from "@/server/channels/cards";
import { readCalendar } from "@/server/channels/ical/read-calendar";
import { Json } from "@/server/channels/json";
import { readBookings } from "@/server/channels/reading";
import { connectors } from "@/server/channels/registry";
import { withFaultsInEnglish } from "@/server/channels/testing/in-english";
import { NOW, testTerms } from "@/server/channels/testing/links";
import { parseXml } from "@/server/channels/xml/parse";
import { serveChannel } from "@/server/inbound/serve-channel";
import { createPacer } from "@/server/pace";
import { handleRest, handleTrpc } from "@/server/routers/handlers";
import { respond } from "@/server/routers/respond";
import { readTable } from "@/server/tables/read-table";
import { openTapped } from "./connectors/tapped";
import { day, openHotel, testRuntime } from "./hotel";

const base = testRuntime();
const MB = 2 ** 20;

const said = async (answer: Promise<Response>) =>
  `${(await answer).status} ${(await (await answer).json()).message}`;

/** A body with no end and no declared length, which counts what is taken of it. */
function endless(chunk: Uint8Array = new Uint8Array(MB)) {
  const taken = { bytes: 0 };
  const pull = (controller) => {
    taken.bytes += chunk.length;
    controller.enqueue(chunk);
  };
  return { taken, body: new ReadableStream({ pull }) };
}

const posting = (path: string, body, headers = {}) =>
  new Request(`http://127.0.0.1${path}`, { method: "POST", body, headers, duplex: "half" });

async function openApi() {
  const hotel = await openHotel(base);
  const { key } = await createApiKey(hotel.caller, { name: "Test" });
  const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
  const path = `/api/v1/properties/${hotel.property}/changes`;
  return {
    ...hotel,
    rest: (body, more = {}) => handleRest(hotel.runtime, posting(path, body, { ...headers, ...more })),
    trpc: (body, as = headers) =>
      handleTrpc(hotel.runtime, posting("/api/trpc/calendar.applyChange", body, as)),
  };
}

async function openInbound() {
  const world = await openTapped(
    base,
    connectors.find(({ id }) => id === "siteconnect"),
  );
  const { runtime, connection } = world;
  const send = (body, headers) =>
    respond(runtime, () => serveChannel(runtime, connection.id, posting("/", body, headers)));
  return { ...world, send };
}

test("each entrance stops reading a body at its limit", async () => {
  const [{ rest, trpc }, { send }] = [await openApi(), await openInbound()];
  const entrances = [
    [send, "10 MB"],
    [rest, "30 MB"],
    [(body) => rest(body, { "idempotency-key": "once" }), "30 MB"],
    [trpc, "30 MB"],
    [(body) => trpc(body, {}), "1 MB"],
    [(body) => respond(base, () => issueToken(base, posting("/", body))), "10 kB"],
    [(body) => respond(base, () => limitSignIn(base, posting("/", body))), "10 kB"],
  ];
  for (const [enter, limit] of entrances) {
    const { body, taken } = endless();
    expect(await said(enter(body))).toBe(`413 The request is larger than ${limit}.`);
    expect(taken.bytes).toBeLessThanOrEqual((limit.endsWith("MB") ? Number.parseInt(limit, 10) + 3 : 3) * MB);
  }
});

test("a channel may send 10 MB, counted after decompression", async () => {
  const { send } = await openInbound();
  const zipped = (bytes: number) => send(gzipSync(Buffer.alloc(bytes, "a")), { "content-encoding": "gzip" });
  expect(await (await zipped(10 * MB)).text()).toContain("holds no username and password");
  expect(await said(zipped(10 * MB + 1))).toBe("413 The request is larger than 10 MB.");
  expect(await said(send("plain", { "content-encoding": "gzip" }))).toBe("400 The body is not valid gzip.");
});

test("a channel that calls too often is told to wait, and is then served again", async () => {
  const { send, runtime } = await openInbound();
  let now = 0;
  runtime.pace = createPacer(0.2, () => now);
  const [first, second, third] = [await send(""), await send(""), await send("")];
  expect([first.status, second.status]).not.toContain(429);
  expect([third.status, third.headers.get("retry-after")]).toEqual([429, "1"]);
  now += 5000;
  expect((await send("")).status).toBe(first.status);
});

test("a reply of more than 20 MB is a failure that names the limit", async () => {
  const { api, connection, wire } = await openInbound();
  wire.answer = () => ({ status: 200, text: "a".repeat(20 * MB + 1) });
  await expect(api.connections.check(connection)).rejects.toThrow("The reply is larger than 20 MB.");
});

const nested = (open: string, close: string, depth: number) => open.repeat(depth) + close.repeat(depth);

test("XML, JSON and iCalendar may nest 64 levels", async () => {
  const calendar = (depth) => `BEGIN:VCALENDAR\n${nested("BEGIN:A\n", "END:A\n", depth - 1)}END:VCALENDAR`;
  expect(parseXml(nested("<a>", "</a>", 64)).name).toBe("a");
  expect(Json.parse(nested("[", "]", 64)).isList).toBe(true);
  expect(Json.parse(JSON.stringify([`\\"${"[".repeat(99)}`])).isList).toBe(true);
  expect(readCalendar(calendar(64), "UTC").empty).toBe(true);

  const { rest, trpc } = await openApi();
  for (const depth of [66, 100_000]) {
    const body = `{"edits":${nested("[", "]", depth - 1)}}`;
    expect(() => parseXml(nested("<a>", "</a>", depth))).toThrow("nested more than 64 levels");
    expect(() => readCalendar(calendar(depth), "UTC")).toThrow("nested more than 64 levels");
    expect(Json.parse(body).isObject).toBe(false);
    for (const enter of [rest, trpc])
      expect(await said(enter(body))).toBe("400 The body is nested more than 64 levels deep.");
  }
});

test("a change of more than a million nights is refused, and changes nothing", async () => {
  const { rest, read } = await openApi();
  const edits = Array(1001).fill({ roomType: "DBL", from: day(0), to: day(999), set: { closed: true } });
  expect(await said(rest(JSON.stringify({ edits })))).toMatch(/^413 .*may cover 1000000 nights in all/);
  expect((await read("DBL", 0, 0)).closed).toEqual([false]);
});

test("a small message cannot unfold into millions of nights", () => {
  const slice = { unitGroupId: "A", ratePlanId: "B", from: day(0), to: day(365), available: 1 };
  const push = JSON.stringify({ propertyId: "H", timeSlices: Array(50_000).fill(slice) });
  expect(withFaultsInEnglish(readPush(push, { hotelCode: "H", timezone: "UTC" }))).toEqual({
    nights: [],
    faults: ["It covers more than 1000000 nights in all."],
  });

  const booking = { stays: [{ checkIn: day(0), checkOut: day(1000) }] };
  const { revisions, faults } = withFaultsInEnglish(
    readBookings(
      () => Array(50_000).fill(booking),
      (one) => one,
    ),
  );
  expect([revisions.length, faults]).toEqual([1000, [expect.stringContaining("more than 1000000 nights")]]);
});

// A pattern that rescans would take minutes over one of these, and run into the test's time limit.
const RUNS = [
  " ",
  "<",
  "<a ",
  "<Password>",
  "<Security ",
  "<!--",
  '"',
  '\\"',
  "[",
  "4",
  "cvv ",
  "&#",
  "\n",
  "a:",
];

test.each(RUNS)("a long run of %j holds up no parser", async (piece) => {
  const run = piece.repeat(300_000 / piece.length);
  const once = (part) => new Map(connectors.map((one) => [part(one), one])).values();
  for (const text of [run, `<a>${run}</a>`]) {
    const cleaned = removeCards(text);
    for (const { inbound } of once((one) => one.inbound?.open)) {
      const message = inbound?.open({ body: Buffer.from(text), headers: new Headers() }).message;
      inbound?.answer(message, { kind: "unauthorized", reason: "No." }, NOW);
    }
    for (const { reservations, settings } of once((one) => one.reservations?.read)) {
      const terms = testTerms({ settings: settings.schema.parse({}) });
      expect(reservations?.read(cleaned, terms).revisions ?? []).toEqual([]);
    }
  }
  const reading = async () => readCalendar(`BEGIN:VCALENDAR\nX:${run}\nEND:VCALENDAR`, "UTC").events;
  expect(await reading().catch((error) => (error instanceof Refusal ? [] : error))).toEqual([]);
  await expect(readTable(Buffer.from(run), { isHeader: () => false, columns: [] })).rejects.toThrow(Refusal);
});
