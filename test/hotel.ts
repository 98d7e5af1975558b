import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { afterAll, beforeAll, vi } from "vitest";
import { addDays } from "@/domain/night";
import type { Role } from "@/domain/roles";
import { userColumns } from "@/server/access/identify";
import type { Database } from "@/server/db/database";
import { memberships, users } from "@/server/db/schema/access";
import { ageBuckets, properties, ratePlans, roomRates, roomTypes } from "@/server/db/schema/catalog";
import { appRouter } from "@/server/routers/app-router";
import { openRuntime, type Runtime } from "@/server/runtime";
import { createTestDatabase } from "./database";

/** A Monday. Tests that use the fixed clock can name their dates, and never expire. */
export const TODAY = "2030-03-04";
export const day = (offset: number) => addDays(TODAY, offset);

/** A database for the test file. The returned object is filled in before its first test. */
export function testRuntime(): Runtime {
  const runtime = {} as Runtime;
  beforeAll(async () => {
    // Otherwise the REST adapter generates the whole OpenAPI document for each request, only to check
    // the routes. server/routers/openapi.test.ts does that once.
    vi.stubEnv("NODE_ENV", "production");
    const { url } = await createTestDatabase();
    const env = { DATABASE_URL: url, ROOMWIRE_SECRET: "test", ROOMWIRE_URL: "http://127.0.0.1" };
    Object.assign(runtime, openRuntime({ ...env, ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: "loopback" }));
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    return runtime.close();
  });
  return runtime;
}

export function createClock(start = `${TODAY}T10:00:00Z`) {
  let time = Date.parse(start);
  return {
    now: () => new Date(time),
    advance(ms: number) {
      time += ms;
    },
  };
}

/** Written straight to the tables: most tests open a hotel, and the procedures take some 80 statements. */
async function furnish(db: Database, propertyId: number) {
  const rooms = await db
    .insert(roomTypes)
    .values([
      { propertyId, code: "DBL", name: "Double", units: 5, maxAdults: 2, maxChildren: 1, maxOccupancy: 3 },
      { propertyId, code: "SGL", name: "Single", units: 2, maxAdults: 1, maxChildren: 0, maxOccupancy: 1 },
    ])
    .returning();
  const addPlan = async (plan) =>
    (
      await db
        .insert(ratePlans)
        .values({ propertyId, ...plan })
        .returning()
    )[0].id;
  const flexible = await addPlan({ code: "BAR", name: "Flexible" });
  const saver = await addPlan({ code: "NRF", name: "Saver", parentId: flexible, percent: -10 });
  await db
    .insert(roomRates)
    .values(
      [flexible, saver].flatMap((ratePlanId) => rooms.map(({ id }) => ({ roomTypeId: id, ratePlanId }))),
    );
  await db.insert(ageBuckets).values([
    { propertyId, code: "infant", minAge: 0, maxAge: 2 },
    { propertyId, code: "child", minAge: 3, maxAge: 11 },
  ]);
}

/**
 * A new property, by default with rooms DBL (5 units, 2 adults, 1 child) and SGL (2 units, 1 adult),
 * plans BAR and NRF (BAR less 10%), and age buckets infant (0–2) and child (3–11).
 * `api` calls the tRPC procedures as its admin, and `caller` calls use cases.
 */
export async function openHotel(
  base: Runtime,
  {
    currency = "EUR",
    timezone = "Europe/Lisbon",
    horizon = 500,
    empty = false,
    connectors = base.connectors,
  } = {},
) {
  const clock = createClock();
  const runtime = { ...base, now: clock.now, connectors };
  const signUp = async (name: string) => {
    const account = {
      email: `${randomUUID()}@example.test`,
      name,
      passwordHash: "",
      createsProperties: name === "admin",
    };
    const [user] = await runtime.db.insert(users).values(account).returning(userColumns);
    return { caller: { ...runtime, user }, api: appRouter.createCaller({ runtime, user }) };
  };

  const { api, caller } = await signUp("admin");
  const property = `hotel-${randomUUID().slice(0, 8)}`;
  await api.catalog.createProperty({ code: property, name: "Test Hotel", timezone, currency, horizon });
  const [{ id: propertyId }] = await runtime.db
    .select()
    .from(properties)
    .where(eq(properties.code, property));
  if (!empty) await furnish(runtime.db, propertyId);

  return {
    runtime,
    clock,
    property,
    propertyId,
    api,
    caller,
    /** A new colleague with this role. */
    async as(role: Role) {
      const colleague = await signUp(role);
      await runtime.db.insert(memberships).values({ userId: colleague.caller.user.id, propertyId, role });
      return colleague;
    },
    /** Sets fields of "DBL" or "DBL/BAR" from one day to another, counted from today. */
    set(row: string, from: number, to: number, set) {
      const [roomType, ratePlan] = row.split("/");
      return api.calendar.applyChange({
        property,
        edits: [{ roomType, ratePlan, from: day(from), to: day(to), set }],
      });
    },
    /** One row of the calendar as REST gives it. */
    async read(row: string, from: number, to: number) {
      const [roomType, ratePlan] = row.split("/");
      const { rooms, rates } = await api.calendar.get({ property, from: day(from), to: day(to) });
      return ratePlan
        ? rates.find((rate) => rate.roomType === roomType && rate.ratePlan === ratePlan)
        : rooms.find((room) => room.roomType === roomType);
    },
  };
}
