import { expect, test } from "vitest";
import { direct } from "@/server/channels/direct/connector";
import { google } from "@/server/channels/google/connector";
import { HOTEL, ROOM } from "@/server/channels/testing/links";
import { guestPages } from "@/server/routers/guest-router";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { followLink } from "./landing";
import { visitorOf } from "./visitor";

const base = testRuntime();

const ADDRESS = { street: "1 Quay & Co", city: "Porto", country: "PT" };

/** A double at 100 on Google and on the booking page, with a child's price, a stay discount and taxes. */
async function openOnGoogle(page = {}) {
  const world = await openOnSandbox(base, google, { credentials: { partnerKey: "hush" }, settings: {} });
  const { api, property, runtime, set, connection } = world;
  runtime.connectors.push(direct);
  const mappings = ["SGL/BAR", "DBL/BAR", "DBL/NRF"].map((row) => {
    const [roomType, ratePlan] = row.split("/");
    return { roomType, ratePlan, channelRoom: roomType, channelRate: ratePlan };
  });
  const { id } = await api.connections.create({
    property,
    channel: "direct",
    mappings,
    active: true,
    ...page,
  });
  await set("SGL/BAR", 0, 30, { price: "40" });
  await set("DBL/BAR", 0, 30, { childPrices: [{ bucket: "child", amount: "15" }] });
  await api.content.updateProperty({ property, address: ADDRESS, phone: "+351 000" });
  const landing = () => api.direct.landing(connection);

  /** Follows the link of the landing-page file as Google would fill it in. */
  async function land(variables: Record<string, string>, childAges: number[] = []) {
    const template = /<URL>(.*)<\/URL>/.exec((await landing()).files[1].text)[1].replaceAll("&amp;", "&");
    const link = template
      .replace(/\(FOR-EACH-CHILD-AGE\)(.*)\(END-FOR-EACH\)/, (all, each) =>
        variables["NUM-ADULTS"] ? childAges.map((age) => each.replace("(CHILD-AGE)", age)).join("") : all,
      )
      .replace(/\(([A-Z-]+)\)/g, (all, name) => variables[name] ?? all);
    const visitor = visitorOf(runtime, new Headers());
    const path = await followLink(visitor, "google", new URL(link).searchParams);
    return guestPages.search(visitor, property, new URL(path, link).searchParams);
  }
  return { ...world, page: id, landing, land };
}

function variablesOf(checkIn: string, checkOut: string) {
  const parts = (end: string, night: string) =>
    ["YEAR", "MONTH", "DAY"].map((part, at) => [end + part, night.split("-")[at]]);
  return {
    "PARTNER-HOTEL-ID": HOTEL,
    ...Object.fromEntries([...parts("CHECKIN", checkIn), ...parts("CHECKOUT", checkOut)]),
  };
}

test("a guest from Google finds the room that they chose first, at the prices that Google asked", async () => {
  const { api, property, connection, page, control, settle, landing, land } = await openOnGoogle();
  const taxes = [
    { name: "VAT", percent: 6, included: true },
    { name: "City tax", amount: "2", basis: "adult-night", included: false },
  ];
  await api.catalog.setTaxes({ property, taxes });
  await api.promotions.create({
    property,
    name: "Three",
    percent: -20,
    minNights: 3,
    connections: [connection.id, page],
  });
  await settle();
  expect((await landing()).warnings).toEqual([]);

  // Flexible: 100 + 2. (100 + 15) × 2 + 8. (115 × 0.8) × 3 + 12.
  for (const [adults, childAges, nights, flexible] of [
    [1, [], 1, "102.00"],
    [2, [6], 2, "238.00"],
    [2, [6], 3, "288.00"],
  ]) {
    const search = { checkIn: day(3), checkOut: day(3 + nights), adults, childAges };
    const asked = (await control.shop("google", HOTEL, search)).offers.map(({ total }) => total);
    const chosen = { "NUM-ADULTS": String(adults), "PARTNER-ROOM-ID": ROOM };
    const { offered, marked } = await land(
      { ...variablesOf(search.checkIn, search.checkOut), ...chosen },
      childAges,
    );
    expect(offered.rooms[0].plans.map(({ amount }) => amount).sort()).toEqual(asked.sort());
    expect([asked, marked.identifier]).toEqual([expect.arrayContaining([flexible]), HOTEL]);
  }
});

test("a link whose party Google leaves unfilled still opens on its dates, and an unknown hotel does not", async () => {
  const { land } = await openOnGoogle();
  const dates = variablesOf(day(3), day(4));
  expect(await land(dates)).toMatchObject({
    search: { checkIn: day(3), adults: 2, childAges: [] },
    notices: [],
  });
  await expect(land({ ...dates, "PARTNER-HOTEL-ID": "other" })).rejects.toThrow("no booking page");
});

test("the admin is told of another markup and of a missing address, without which there are no files", async () => {
  const { api, property, landing } = await openOnGoogle({ markup: { percent: 5 } });
  const { files, warnings } = await landing();
  expect(files[0].text).toContain(
    `<id>${HOTEL}</id><name>Test Hotel</name><address format="simple"><component name="addr1">1 Quay &amp; Co<`,
  );
  expect(warnings).toEqual([expect.stringContaining("another markup")]);
  await api.content.updateProperty({ property, address: null });
  expect(await landing()).toMatchObject({
    files: [],
    warnings: [expect.stringContaining("street"), expect.anything()],
  });
});
