import { randomUUID } from "node:crypto";
import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import { expect, test } from "vitest";
import { APP_PERMISSIONS } from "@/domain/roles";
import { identifyByKey } from "@/server/access/identify";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { appRouter } from "./app-router";
import { handleLogoUpload } from "./booking-page";
import { handleExport, handleImport } from "./calendar-files";
import { handlePhotoUpload } from "./content";
import { handleRest } from "./handlers";
import { FILE_ROUTES } from "./openapi";
import { OPERATIONS, operationAt } from "./operations";
import { handleReportExport } from "./performance";
import { handleBookingsExport, handleBookingsImport } from "./reservations";

const base = testRuntime();
const procedures = Object.entries(appRouter._def.procedures).map(([path, { _def }]) => ({ path, ..._def }));

/** From the design, not from domain/roles.ts. */
const MAY = {
  viewer: ["view", "see-guests"],
  desk: ["view", "see-guests", "edit-reservations"],
  manager: ["view", "see-guests", "edit-calendar", "edit-reservations", "manage-reservations"],
  revenue: ["view", "edit-calendar", "edit-rates", "import"],
  admin: [...APP_PERMISSIONS, "manage-reservations", "manage-access"],
};

const dates = { from: day(1), to: day(2), night: day(1), checkIn: day(1), checkOut: day(2) };
const stay = { roomType: "DBL", ratePlan: "BAR", room: "R", rate: "P", adults: 2, ...dates };
const { room, rate, from, to, night, ...ownStay } = stay;
const TEXTS =
  "name guestName text current token hotelCode channel block booking reason entry listing photo".split(" ");

/** For each field that some input needs, values of which one is valid. What they name need not exist. */
const SAMPLES = {
  ...Object.fromEntries(Object.entries(stay).map(([field, value]) => [field, [value]])),
  ...Object.fromEntries(TEXTS.map((field) => [field, ["x"]])),
  ...Object.fromEntries("units maxAdults exchange note delivery".split(" ").map((field) => [field, [1]])),
  ...Object.fromEntries(
    "buckets taxes commissions mappings permissions childAges extras"
      .split(" ")
      .map((field) => [field, [[]]]),
  ),
  ...Object.fromEntries("bookings problems online takesChildren".split(" ").map((field) => [field, [true]])),
  id: [randomUUID(), 1],
  connection: [randomUUID()],
  code: ["X"],
  state: ["x"],
  decision: ["accept"],
  correction: ["stay"],
  kind: ["no-show"],
  search: [{ checkIn: day(1), checkOut: day(2) }],
  email: ["x@example.test"],
  password: ["a long password"],
  role: ["viewer"],
  language: ["en"],
  endpoint: ["http://127.0.0.1:9"],
  keys: [{ p256dh: "A".repeat(87), auth: "A".repeat(22) }],
  timezone: ["UTC"],
  currency: ["EUR"],
  percent: [-5],
  amount: ["10"],
  months: [12],
  days: [400, 2],
  year: [2030],
  periods: [[{ from, to, season: null }]],
  prices: [[{ season: 1, roomType: "DBL", ratePlan: "BAR" }]],
  file: [""],
  url: ["http://127.0.0.1:9"],
  events: [["calendar.changed"]],
  roomTypes: [["DBL"]],
  credentials: [{}],
  details: [{}],
  options: [{}, [{ roomType: "DBL", ratePlan: "BAR" }]],
  change: [{}],
  // biome-ignore lint/suspicious/noThenProperty: the name of a rule's field.
  then: [{ percent: 5 }],
  booking: ["x", { stays: [{ room, rate, checkIn: day(1), checkOut: day(2) }] }],
  edit: [{ room, from, to }],
  stays: [[ownStay]],
  edits: [[{ roomType: "DBL", from, to, set: { closed: true } }]],
  rooms: [[{ roomType: "DBL", from, to, rooms: 1 }], [{ name: "x", units: 1, sleeps: 1, price: "10" }]],
  ratePlan: ["BAR", { name: "x" }],
};

function inputFor({ path, inputs: [schema] }, property: string) {
  if (!schema?.shape) return undefined;
  const needed = Object.entries(schema.shape).filter(([, field]) => !field.safeParse(undefined).success);
  const input = Object.fromEntries(
    needed.map(([name, field]) => [
      name,
      { ...SAMPLES, property: [property], properties: [[{ property, edits: SAMPLES.edits[0] }]] }[name]?.find(
        (one) => field.safeParse(one).success,
      ),
    ]),
  );
  expect(schema.safeParse(input).error?.message, `Give ${path} an input that it accepts.`).toBeUndefined();
  return input;
}

type Call = (runtime) => Promise<[number, string]>;

/** Whatever a call changes is undone, so that it cannot alter who may make the next. */
async function undone(runtime, call: Call) {
  let answer: [number, string];
  const undo = new Error();
  await runtime.db
    .transaction(async (db) => {
      answer = await call({ ...runtime, db });
      throw undo;
    })
    .catch((error) => expect(error).toBe(undo));
  return answer;
}

function verdictOf([status, message]: [number, string]) {
  if (status === 401) return "signed out";
  if (status === 403) return "forbidden";
  if (status >= 500) return "broken";
  return /^You have no property/.test(message) ? "unknown" : "let in";
}

async function overTrpc(runtime, user, procedure, input): Promise<[number, string]> {
  const call = procedure.path
    .split(".")
    .reduce((router, part) => router[part], appRouter.createCaller({ runtime, user }));
  try {
    const result = await call(input);
    if (procedure.type === "subscription") {
      const stream = result[Symbol.asyncIterator]();
      await stream.next();
      await stream.return();
    }
    return [200, ""];
  } catch (error) {
    return [getHTTPStatusCodeFromError(error), error.message];
  }
}

const FILE_HANDLERS = {
  "/imports": handleImport,
  "/calendar/export": handleExport,
  "/reservations/imports": handleBookingsImport,
  "/reservations/export": handleBookingsExport,
  "/reports/export": handleReportExport,
  "/photos": handlePhotoUpload,
  "/booking-page/logos": handleLogoUpload,
};

async function overRest(
  runtime,
  key,
  { method, path },
  input = {},
  handle = handleRest,
): Promise<[number, string]> {
  const rest = Object.entries(input).filter(([name]) => !path.includes(`{${name}}`));
  const bodied = handle === handleRest && !["GET", "DELETE"].includes(method);
  const url = `http://127.0.0.1/api/v1${path.replace(/\{(\w+)\}/g, (_, name) => input[name])}?${new URLSearchParams(bodied ? [] : rest)}`;
  const request = new Request(url, {
    method,
    headers: key ? { authorization: `Bearer ${key}` } : {},
    body: bodied ? JSON.stringify(Object.fromEntries(rest)) : undefined,
  });
  const response = await handle(runtime, request, input.property);
  return [response.status, response.ok ? "" : (await response.json()).message];
}

test("every procedure declares a rule, and every rule has a procedure", () => {
  expect(procedures.map(({ path }) => path).sort()).toEqual(Object.keys(OPERATIONS).sort());
});

/** Roles cannot tell two permissions apart where the same roles have both, so each has an app of its own. */
const APPS = {
  "an app that only views": ["view"],
  "an app with every permission": APP_PERMISSIONS,
  ...Object.fromEntries(
    APP_PERMISSIONS.filter((one) => one !== "view").map((one) => [
      `an app that was given ${one}`,
      one === "administer" ? ["view", "see-guests", one] : ["view", one],
    ]),
  ),
};

const CALLERS = [...Object.keys(MAY), "another property's admin", "nobody", ...Object.keys(APPS)];

test.each(CALLERS)(
  "every procedure, route and stream holds %s to its rule",
  async (who) => {
    const hotel = await openHotel(base);
    const { runtime, property } = hotel;
    const isApp = who in APPS;
    const may = MAY[who] ?? APPS[who];
    const person =
      who in MAY
        ? await hotel.as(who)
        : who.startsWith("another") && (await openHotel(base, { empty: true }));
    const key = isApp
      ? (await hotel.api.apps.create({ property, name: "App", permissions: may })).secret
      : person && (await person.api.access.createApiKey({ name: "Walk" })).key;
    const user = key ? await identifyByKey(runtime, key) : null;

    function expected(path: string, needs: string) {
      if (!user) return "signed out";
      if (path === "catalog.createProperty" && !user.createsProperties) return "forbidden";
      const isPersonal =
        needs === "person" || ["problems.setMailChoices", "account.setDevice"].includes(path);
      if (isPersonal && isApp) return "forbidden";
      if (needs === "person" || needs === "signed-in") return "let in";
      // An app that may edit reservations may manage them too.
      const permission = isApp && needs === "manage-reservations" ? "edit-reservations" : needs;
      return who.startsWith("another") ? "unknown" : may.includes(permission) ? "let in" : "forbidden";
    }

    const wrong = [];
    const check = async (name, writes: boolean, wanted, call: Call) => {
      const got = verdictOf(await (writes && wanted === "let in" ? undone(runtime, call) : call(runtime)));
      if (got !== wanted) wrong.push(`${name}: ${got}, not ${wanted}`);
    };
    for (const procedure of procedures) {
      const { needs } = operationAt(procedure.path);
      if (needs === "public") continue;
      const input = inputFor(procedure, property);
      const wanted = expected(procedure.path, needs);
      const writes = procedure.type === "mutation";
      await check(procedure.path, writes, wanted, (within) => overTrpc(within, user, procedure, input));
      // A route is its procedure, which the other callers show.
      const route = !who.includes("was given") && procedure.meta?.openapi;
      if (route)
        await check(`${route.method} ${route.path}`, writes, wanted, (within) =>
          overRest(within, key, route, input),
        );
    }
    for (const { method, path, input: schema, needs } of FILE_ROUTES) {
      const route = { method: method.toUpperCase(), path: `/properties/{property}${path}` };
      const input = inputFor({ path, inputs: [schema] }, property);
      await check(path, method === "post", expected(path, needs), (within) =>
        overRest(within, key, route, input, FILE_HANDLERS[path]),
      );
    }
    expect(wrong).toEqual([]);
  },
  120_000,
);

test("only what needs a token, or tells nothing, is open to someone who is signed out", () => {
  expect(Object.keys(OPERATIONS).filter((path) => operationAt(path).needs === "public")).toEqual([
    "access.createFirstAdmin",
    "access.acceptInvitation",
    "account.requestReset",
    "account.resetPassword",
  ]);
});
