import { sql } from "drizzle-orm";
import { describe, expect, test, vi } from "vitest";
import { bookingCom } from "@/server/channels/booking-com/connector";
import { ical } from "@/server/channels/ical/connector";
import { siteconnect } from "@/server/channels/siteconnect/connector";
import { FLEXIBLE, HOTEL, ROOM } from "@/server/channels/testing/links";
import { serve } from "@/server/channels/testing/serve";
import { mailItems } from "@/server/db/schema/mail";
import { createCipher } from "@/server/secrets";
import { syncConnection } from "@/server/sync/sync-connection";
import { startWorker } from "@/server/worker/worker";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { MAPPINGS } from "@/test/model-channel";
import { openSyncedHotel } from "@/test/synced-hotel";

const base = testRuntime();

/** The header's word for the hotel's one connection, which its own page must share. */
async function healthOf({ api, property }) {
  const [{ id, health }] = await api.connections.health({ property });
  expect((await api.connections.get({ property, id })).health).toBe(health);
  return health;
}

describe("a channel that pushes its bookings", () => {
  async function open() {
    const world = await openOnSandbox(base, siteconnect, {
      credentials: { username: "u", password: "hush-hush" },
      settings: {},
    });
    await world.settle();
    const { api, property, inbound } = world;
    await api.problems.setMailChoices({ property, bookings: false, problems: true });
    let sent = 0;
    const push = ({
      password = inbound.password,
      id = "R1",
      status = "Book",
      end = day(4),
      changed = "10:00",
    } = {}) =>
      fetch(inbound.url, {
        method: "POST",
        body: `<Envelope><Header><Security><UsernameToken><Username>${inbound.username}</Username><Password>${password}</Password></UsernameToken></Security></Header>
          <Body><OTA_HotelResNotifRQ EchoToken="${sent++}"><HotelReservations>
          <HotelReservation ResStatus="${status}" LastModifyDateTime="${day(0)}T${changed}:00Z"><UniqueID Type="14" ID="${id}"/>
          <RoomStays><RoomStay><RoomRates><RoomRate RoomTypeCode="${ROOM}" RatePlanCode="${FLEXIBLE}"/></RoomRates>
          <TimeSpan Start="${day(3)}" End="${end}"/><BasicPropertyInfo HotelCode="${HOTEL}"/></RoomStay></RoomStays>
          </HotelReservation></HotelReservations></OTA_HotelResNotifRQ></Body></Envelope>`,
      });
    const problems = async () => (await api.problems.list({ property })).items;
    const mails = () => base.db.$count(mailItems, sql`property_id = ${world.propertyId}`);
    return { ...world, push, problems, mails };
  }

  test("is not receiving while its password is wrong, and guesses send one mail a day", async () => {
    const world = await open();
    const { push, problems, mails, clock } = world;
    expect(await healthOf(world)).toBe("up-to-date");
    for (let guess = 0; guess < 3; guess++) await push({ password: `guess-${guess}` });
    expect(await healthOf(world)).toBe("not-receiving");
    expect(await problems()).toMatchObject([{ kind: "refused-sign-in", urgent: true }]);

    await push();
    expect(await problems()).toEqual([]);
    await push({ password: "again" });
    await push({ password: "and again" });
    expect(await problems()).toMatchObject([{ kind: "refused-sign-in", urgent: false }]);
    expect(await mails()).toBe(1);

    await push();
    clock.advance(25 * 3_600_000);
    await push({ password: "next day" });
    expect(await mails()).toBe(2);
  });

  test("has one problem for a bad booking however often it comes, until the corrected one arrives", async () => {
    const world = await open();
    const { push, problems, mails } = world;
    for (let attempt = 0; attempt < 5; attempt++) await push({ end: "soon" });
    await push({ id: "R2", end: "soon" });
    expect([(await problems()).length, await mails(), await healthOf(world)]).toEqual([
      2,
      2,
      "not-receiving",
    ]);

    await push();
    const [left, ...others] = await problems();
    expect(others).toEqual([]);
    const { fault } = await world.api.reservations.message({ property: world.property, id: left.messageId });
    expect(fault).toContain("R2");
  });

  test("keeps the problem of a bad change when only an earlier state of the booking arrives", async () => {
    const { push, problems } = await open();
    await push({ status: "Modify", end: "soon", changed: "11:00" });
    await push({ changed: "10:00" });
    expect(await problems()).toHaveLength(1);
    await push({ status: "Modify", end: day(5), changed: "11:00" });
    expect(await problems()).toEqual([]);
  });
});

test("a calendar address that answers 404 is not receiving", async () => {
  const site = await serve((response) => response.writeHead(404).end());
  const hotel = await openHotel(base, { horizon: 10, connectors: [ical] });
  const { id } = await hotel.api.connections.create({
    ...{ property: hotel.property, channel: "ical", hotelCode: "Lets", active: true },
    credentials: { calendar1: `${site.url}/1.ics` },
    mappings: [{ roomType: "SGL", ratePlan: "BAR", channelRoom: "1", channelRate: "any" }],
  });
  await syncConnection(hotel.runtime, id);
  expect(await healthOf(hotel)).toBe("not-receiving");
});

test("an edit that has waited five minutes with no reply, or a poll that is as late, is stalled", async () => {
  const hotel = await openSyncedHotel(base);
  const { set, link, clock } = hotel;
  await set("DBL/BAR", 1, 1, { price: "110" });
  expect(await healthOf(hotel)).toBe("sending");
  // As if the worker had died. A mark is dated by the database's clock.
  await base.db.execute(
    sql`update dirty_marks set created_at = now() - interval '301 s' where connection_id = ${link.id}`,
  );
  expect(await healthOf(hotel), "a long sync that is being confirmed").toBe("sending");
  clock.advance(301_000);
  expect(await healthOf(hotel)).toBe("stalled");

  await link.sync();
  expect(await healthOf(hotel)).toBe("up-to-date");
  clock.advance(20_000 + 301_000);
  expect(await healthOf(hotel)).toBe("stalled");
});

test("nothing is left waiting after a Booking.com mapping is removed", async () => {
  const world = await openOnSandbox(base, bookingCom, {
    credentials: { clientId: "id", clientSecret: "hush" },
    settings: {},
  });
  await world.settle();
  const mappings = [{ roomType: "DBL", ratePlan: "BAR", channelRoom: ROOM, channelRate: FLEXIBLE }];
  await world.api.connections.setMappings({ ...world.connection, mappings });
  for (const wait of [0, 300_000, 300_000]) {
    world.clock.advance(wait);
    await world.sync();
  }
  expect(await world.status()).toMatchObject({ pending: 0, mappings: { length: 1 } });
});

test("a start with the wrong secret warns, and the channel carries on once the right one is back", async () => {
  const hotel = await openSyncedHotel(base);
  const { runtime, set, link, channel } = hotel;
  const error = vi.fn();
  const mistaken = { ...runtime, cipher: createCipher("another"), log: { ...runtime.log, error } };
  await set("DBL/BAR", 1, 1, { price: "110" });
  await syncConnection(mistaken, link.id);
  expect(await healthOf(hotel)).not.toBe("up-to-date");
  await link.after(21_000);
  expect([await healthOf(hotel), channel.shows("DBL", "BAR", 1).price]).toEqual(["up-to-date", 11_000]);

  await (await startWorker(mistaken)).stop();
  expect(error).toHaveBeenCalledWith(expect.stringContaining("ROOMWIRE_SECRET"));
});

test("a markup that would leave a night without a price is refused", async () => {
  const { api, connection, link } = await openSyncedHotel(base);
  const markup = { amount: "-150" };
  await expect(api.connections.update({ ...connection, markup })).rejects.toThrow(
    "markup: With this markup, Double, Flexible would have no price on model on 4 March 2030, where yours is 100.00 EUR.",
  );
  const mappings = MAPPINGS.map((mapping) => ({ ...mapping, markup: { amount: "-95" } }));
  await expect(api.connections.setMappings({ ...connection, mappings })).rejects.toThrow(
    "Double, Saver would have no price",
  );
  expect((await link.status()).markup.amount).toBeNull();
});
