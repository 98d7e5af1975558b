import { eq } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rateResolver, resolveRate } from "@/domain/calendar";
import { nightsIn, WEEKDAYS } from "@/domain/night";
import { mappings } from "@/server/db/schema/connections";
import { findConnection } from "@/server/store/connection-rows";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadCatalog } from "@/server/store/load-catalog";
import { HORIZON, LISTED, randomHotel } from "@/test/connectors/random-hotel";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { loadSetup } from "./load-setup";
import { project, projector } from "./project";

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 4);

const base = testRuntime();
const NIGHTS = nightsIn({ from: day(0), to: day(HORIZON - 1) });

const closures = fc.array(
  fc
    .tuple(
      fc.nat(HORIZON),
      fc.nat(12),
      fc.option(fc.subarray([...WEEKDAYS], { minLength: 1 }), { nil: undefined }),
    )
    .map(([from, more, weekdays]) => ({ from: day(from), to: day(from + more), weekdays })),
  { minLength: 1, maxLength: 2 },
);

/** A random hotel with one connection, whose rules and whose mappings' rules close some dates. */
async function openRandomHotel(run: number) {
  const { rooms, policy, taxes, rounds } = randomHotel(SEED, run);
  const { api, property, propertyId, runtime } = await openHotel(base, { horizon: HORIZON });
  await api.catalog.setChildPolicy({ property, ...policy });
  await api.catalog.setTaxes({ property, taxes });
  for (const { roomType, maxAdults, maxChildren, maxOccupancy, price, childPrices, ...rate } of rooms) {
    await api.catalog.updateRoomType({ property, roomType, maxAdults, maxChildren, maxOccupancy });
    await api.catalog.updateRoomRate({
      property,
      roomType,
      ratePlan: "BAR",
      ...rate,
      defaults: { price, childPrices },
    });
  }
  const far = {
    roomType: "SGL",
    ratePlan: "BAR",
    from: day(15),
    to: day(HORIZON),
    set: { maxAdvanceDays: 19 },
  };
  for (const edit of [...rounds.flatMap(({ edits }) => edits), far]) {
    // Chance may put a minimum above a maximum, which the calendar refuses.
    await api.calendar
      .applyChange({ property, edits: [edit] })
      .catch((error) => expect(error.message).toMatch(/is above the maximum/));
  }
  const { id } = await api.connections.create({
    property,
    channel: "booking-com",
    hotelCode: String(4100 + run),
    credentials: { clientId: "id", clientSecret: "hush" },
    mappings: LISTED.flatMap(({ roomType, room, rates }) =>
      Object.entries(rates).map(([ratePlan, channelRate]) => ({
        roomType,
        ratePlan,
        channelRoom: room,
        channelRate,
      })),
    ),
  });
  const [ofConnection, ofMapping] = fc.sample(closures, { seed: SEED + run, numRuns: 2 });
  await runtime.db
    .update(mappings)
    .set({ rules: { closures: ofMapping }, markupPercent: 12.5 })
    .where(eq(mappings.channelRate, "71"));
  const connection = {
    ...(await findConnection(runtime.db, propertyId, id)),
    rules: { closures: ofConnection, cap: 4 },
    closesUnaccepted: run % 2 === 0,
  };
  const catalog = await loadCatalog(runtime.db, propertyId);
  const calendar = await loadCalendar(runtime.db, catalog, { from: day(0), to: day(HORIZON + 100) });
  return { runtime, connection, catalog, calendar };
}

/** The connector's defaults, and each other choice that its settings offer. Some choices need a commission. */
const settingsOf = ({ settings }) => [
  {},
  ...settings.form.flatMap(({ name, choices = [] }) =>
    choices.slice(1).map(({ value }) => ({ [name]: value, commission: "15" })),
  ),
];

test.each(Array.from({ length: RUNS }, (_, run) => run))(
  "a walk along a row gives each night what it is given by itself, on every channel (run %i)",
  async (run) => {
    const { runtime, connection, catalog, calendar } = await openRandomHotel(run);
    for (const roomRate of catalog.roomRates) {
      expect(NIGHTS.map(rateResolver(calendar, roomRate, "EUR"))).toEqual(
        NIGHTS.map((night) => resolveRate(calendar, roomRate, night, "EUR")),
      );
    }

    let shared = 0;
    for (const connector of runtime.connectors) {
      for (const settings of settingsOf(connector)) {
        const setup = await loadSetup(
          runtime,
          runtime.db,
          { ...connection, channel: connector.id, settings },
          catalog,
        );
        for (const route of setup.routes) {
          const walked = NIGHTS.map(projector(setup, calendar, route));
          const alone = NIGHTS.map((night) => project(setup, calendar, route, night));
          expect(walked, `${connector.id} ${JSON.stringify(settings)} ${route.key}`).toEqual(alone);
          shared += walked.filter((values, at) => values === walked[at - 1]).length;
        }
      }
    }
    expect(shared, "nights that took the fast path").toBeGreaterThan(0);
  },
);
