import { randomInt } from "node:crypto";
import { inEnglish } from "@/domain/render-message";
import { connectors } from "@/server/channels/registry";
import { ROOMS } from "@/server/demo/harbour-hotel";
import { MAIN_LISTINGS, OTHER_LISTINGS } from "@/server/demo/listings";
import { sandboxClient } from "@/server/sandbox/client";
import { readDemo } from "./demo";
import { createProperty, expect, expectAccessible, submitDialog, test } from "./fixtures";

const [, DOUBLE] = ROOMS;

/** The demo's listing of this kind as another hotel's: codes of the same form, and credentials of its own. */
async function listAnother(listing) {
  const digits = String(randomInt(1000, 9999));
  const vary = (code: string) =>
    code.length > 4 ? digits + code.slice(4) : code.length > 1 ? digits + code : code;
  const hotelCode = vary(listing.hotelCode);
  const credentials = Object.fromEntries(
    Object.entries(listing.credentials).map(([name, value]) => [
      name,
      value.replace(`/${listing.hotelCode}/`, `/${hotelCode}/`).replace(/secret|demo/, `$&${digits}`),
    ]),
  );
  const [room, rate] = [vary(listing.roomCode(DOUBLE)), vary(listing.rateCode("FLEX", DOUBLE))];
  const rooms = [
    { code: room, name: "Double Room", maxAdults: 2, rates: [{ code: rate, name: "Flexible" }] },
  ];
  const sandbox = sandboxClient(readDemo().sandboxUrl);
  const hotel = {
    channel: listing.channel,
    hotelCode,
    credentials,
    rooms,
    name: "Test Hotel",
    currency: "EUR",
    timezone: "Europe/Lisbon",
  };
  return {
    sandbox,
    hotelCode,
    credentials,
    room,
    rate,
    ...(await sandbox.putHotel({ ...hotel, ...listing.sandbox })),
  };
}

for (const listing of [...MAIN_LISTINGS, ...OTHER_LISTINGS]) {
  const connector = connectors.find(({ id }) => id === listing.channel);
  const { id, name } = connector;
  // Those have no codes to map: see calendar-links.spec.ts.
  if (connector.listings) continue;

  test(`an admin connects, maps and activates ${name}`, async ({ page, hotel }) => {
    const { sandbox, hotelCode, credentials, endpoint, room, rate } = await listAnother(listing);
    await hotel.rest("PATCH", "", { horizon: 30 });
    await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "120" } });
    await page.goto(hotel.path("/channels"));
    await page.getByRole("button", { name: "Connect a channel" }).click();
    await page.getByRole("button", { name, exact: true }).click();

    const typed = connector.credentials.form.flatMap(({ name, label, optional }) =>
      credentials[name]
        ? [[optional ? `${inEnglish(label)} (optional)` : inEnglish(label), credentials[name]]]
        : [],
    );
    const chosen = connector.settings.form.flatMap(({ name, label, choices }) =>
      (choices ?? [])
        .filter(({ value }) => value === listing.settings?.[name])
        .map((one) => [inEnglish(label), inEnglish(one.label)]),
    );
    const button = (connector.check ?? connector.listRoomRates) ? "Test and continue" : "Continue";
    await expectAccessible(page);
    const code = connector.createHotel?.list ? [] : [["Hotel code", hotelCode]];
    await submitDialog(
      page,
      { Address: endpoint, ...Object.fromEntries([...code, ...typed, ...chosen]) },
      button,
    );
    if (code.length === 0) {
      await page.getByRole("button", { name: "Choose from the account" }).click();
      await submitDialog(page, { Hotel: "Test Hotel · EUR" }, "Use this hotel");
    }
    if (connector.inbound && connector.inbound.signIn !== "address")
      await page.getByRole("button", { name: "Done" }).click();

    if (connector.listRoomRates) await page.getByRole("button", { name: "Map these" }).click();
    else {
      await page.getByRole("button", { name: "Add mapping" }).click();
      const codes = { "Channel’s room code": room, "Channel’s rate code": rate };
      await submitDialog(page, { "Your room and rate": "Double, Flexible", ...codes }, "Save mapping");
    }
    await page.getByRole("link", { name: "Review and activate" }).click();
    const [{ losses }] = (await hotel.rest("GET", "/connections")).items;
    for (const { text } of losses.filter(({ unavoidable }) => unavoidable)) {
      const loss = page.getByRole("listitem").filter({ hasText: text });
      await loss.getByLabel("Accept").click();
      await expect(loss).toContainText("Accepted");
    }
    await page.getByRole("button", { name: `Activate ${name}` }).click();

    const priced = connector.calendar !== undefined;
    await expect(
      page.getByText(`${name} ${priced ? "shows what the calendar shows" : "is connected"}`),
    ).toBeVisible();
    if (!priced) return;
    const { rates } = await sandbox.calendar(id, hotelCode, hotel.night(5), hotel.night(5));
    expect(rates).toMatchObject([{ price: ["120.00"], sellable: [true] }]);
  });
}

test("Verify shows what differs on the channel, and a promotion reaches the price checker", async ({
  page,
  hotel,
}) => {
  await hotel.rest("PATCH", "", { horizon: 30 });
  await hotel.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "120" } });
  async function connect(channel: string) {
    const listed = await listAnother(
      [...MAIN_LISTINGS, ...OTHER_LISTINGS].find((listing) => listing.channel === channel),
    );
    const { hotelCode, endpoint, credentials, room: channelRoom, rate: channelRate } = listed;
    const details = { channel, hotelCode, endpoint, credentials, active: true };
    const mappings = [{ roomType: "DBL", ratePlan: "FLEX", channelRoom, channelRate }];
    return { ...(await hotel.rest("POST", "/connections", { ...details, mappings })), details, mappings };
  }

  const { id, details, mappings } = await connect("booking-com");
  await page.goto(hotel.path(`/channels/${id}`));
  await expect(page.getByText("Booking.com shows what the calendar shows")).toBeVisible();
  // Another system writes one night over ours. It is a second property here, which Roomwire would refuse
  // if it knew the channel under the same address.
  const intruder = await createProperty();
  await intruder.rest("PATCH", "", { horizon: 1 });
  await intruder.rest("POST", "/room-types", { code: "DBL", name: "Double", units: 5, maxAdults: 2 });
  await intruder.rest("POST", "/rate-plans", { code: "FLEX", name: "Flexible", roomTypes: ["DBL"] });
  await intruder.rest("PATCH", "/room-rates/DBL/FLEX", { defaults: { price: "12" } });
  const endpoint = details.endpoint.replace("127.0.0.1", "localhost");
  const other = await intruder.rest("POST", "/connections", { ...details, endpoint, mappings });
  await expect.poll(() => intruder.rest("GET", `/connections/${other.id}`)).toMatchObject({ pending: 0 });
  await page.getByRole("button", { name: "Verify now" }).click();
  await expect(page.getByRole("row", { name: /€12\.00 €120\.00/ }).first()).toBeVisible();
  await expectAccessible(page);

  await connect("google");
  await page.goto(hotel.path("/rooms/promotions"));
  await page.getByRole("button", { name: "Add promotion" }).click();
  await submitDialog(
    page,
    { Name: "Phones", By: "10", "Only on phones": true, Google: true },
    "Save promotion",
  );
  await expect(page.getByRole("row", { name: /Phones/ })).toContainText("Google");
  await expectAccessible(page);
  await page.goto(hotel.path("/reservations/price-checker"));
  await page.getByLabel("As sold by").selectOption("Google");
  await page.getByLabel("On a phone").check();
  await expect(page.getByRole("row", { name: /Double, Flexible/ })).toContainText("€108.00");

  await test.step("saving it again keeps its plan and channel, whatever the dialog cannot list", async () => {
    await hotel.rest("POST", "/rate-plans", { code: "OLD", name: "Old", roomTypes: ["DBL"] });
    const [{ id, connections }] = (await hotel.rest("GET", "/promotions")).items;
    await hotel.rest("PUT", `/promotions/${id}`, {
      name: "Phones",
      percent: -10,
      ratePlans: ["FLEX"],
      connections,
    });
    await hotel.rest("PATCH", "/rate-plans/OLD", { retired: true });
    await page.route(/connections\.channels/, () => {});
    await page.goto(hotel.path("/rooms/promotions"));
    await page.getByRole("button", { name: /^Edit/ }).click();
    await submitDialog(page, { Name: "Renamed" }, "Save promotion");
    await expect(page.getByRole("row", { name: /Renamed/ })).toContainText("Google");
    expect((await hotel.rest("GET", "/promotions")).items).toMatchObject([{ ratePlans: ["FLEX"] }]);
  });
});

test("Ostrovok's push address answers a PUT as it does a POST", async ({ hotel, request }) => {
  const channel = "ostrovok";
  const { hotelCode, credentials, endpoint } = await listAnother(
    OTHER_LISTINGS.find((listing) => listing.channel === channel),
  );
  const { inbound } = await hotel.rest("POST", "/connections", { channel, hotelCode, credentials, endpoint });
  for (const method of ["POST", "PUT"]) {
    const reply = await request.fetch(inbound.url, { method, data: { bookings: [] } });
    expect([method, reply.status(), await reply.json()]).toEqual([method, 200, { status: "ok" }]);
  }
});

test("a setting that is emptied goes back to its default, and the others stay", async ({ page, hotel }) => {
  const { hotelCode, endpoint, credentials } = await listAnother(
    OTHER_LISTINGS.find(({ channel }) => channel === "hooroo"),
  );
  const settings = { ratesPath: "prices.xml", rulesPath: "rules.xml" };
  const details = { channel: "hooroo", hotelCode, endpoint, credentials, settings };
  const { id } = await hotel.rest("POST", "/connections", details);

  await page.goto(hotel.path(`/channels/${id}`));
  await page.getByRole("button", { name: "Edit", exact: true }).click();
  await page.getByText("More settings").click();
  await submitDialog(page, { "Path for prices (optional)": "" }, "Save connection");

  await expect(page.getByText("Hooroo saved")).toBeVisible();
  expect((await hotel.rest("GET", `/connections/${id}`)).settings).toEqual({
    ratesPath: "rate_plans/{hotel}.xml",
    rulesPath: "rules.xml",
    descriptions: "keep",
  });
});
