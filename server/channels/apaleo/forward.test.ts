import { describe, expect, test } from "vitest";
import { bareRevision } from "@/domain/reservations/revision";
import { openOnApaleo } from "@/test/connectors/apaleo";
import { stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { saying } from "@/test/saying";
import { createHttp } from "../http";
import { FORWARDED } from "../testing/forwarded";
import { FLEXIBLE, HOTEL, ROOM, scriptedLink, testLink } from "../testing/links";
import { apaleo } from "./connector";

const runtime = testRuntime();
const account = {
  credentials: { clientId: "hotel", clientSecret: "hush-hush" },
  settings: { pushSeconds: 30 },
};
const NEW = { exists: false, memo: null };
const datesOf = (held) => held.map(({ stays: [{ checkIn, checkOut }] }) => [checkIn, checkOut]);

describe("on the wire", () => {
  const REPLIES = {
    "Sign-in": { text: '{"access_token":"t","expires_in":3600}' },
    Sources: { text: '{"sources":["Expedia","Other"]}' },
  };
  const linkWith = (script) =>
    scriptedLink(account, (request) => REPLIES[request.purpose] ?? script(request));
  const created = {
    status: 201,
    text: '{"id":"ABC","reservations":[{"id":"ABC-1","externalId":"EX-1-7d0c1f-1"}]}',
  };
  const fresh = { ...FORWARDED, details: { ...FORWARDED.details, bookedAt: null } };

  test("a booking has a reservation for each room, a price for each night, and no card", async () => {
    const { link, requests } = linkWith(() => created);
    await apaleo.deliveries.forward.send(fresh, NEW, link);
    expect(requests).toMatchObject([
      {
        url: "https://identity.apaleo.com/connect/token",
        body: "grant_type=client_credentials",
        headers: { authorization: "Basic aG90ZWw6aHVzaC1odXNo" },
      },
      { url: "https://api.apaleo.com/booking/v1/types/sources" },
      { url: "https://distribution.apaleo.com/v1/bookings", headers: { authorization: "Bearer t" } },
      { purpose: "Look-up" },
    ]);
    expect(JSON.parse(requests[2].body)).toEqual({
      channelCode: "ChannelManager",
      source: "Other",
      booker: {
        ...{ firstName: "Ada", lastName: "Example", email: "ada@example.com", phone: "+351 000 000" },
        address: { addressLine1: "1 Quay Street, Porto", countryCode: "PT" },
        company: { name: "Example & Co" },
      },
      comment: "Example Travel booking EX-1. Children of unknown age: 1. Extras: Parking.",
      bookerComment: "A cot, please",
      reservations: [
        {
          ...{
            externalId: "EX-1-7d0c1f-1",
            arrival: "2031-03-01",
            departure: "2031-03-04",
            adults: 1,
            childrenAges: [6],
          },
          primaryGuest: { firstName: "Sandy", lastName: "Sample" },
          // The city tax of 6 is shared in proportion to 100, 100 and 140.
          pricingType: "AfterTaxes",
          timeSlices: [101.76, 101.77, 142.47].map((amount) => ({
            ratePlanId: FLEXIBLE,
            totalAmount: { amount, currency: "EUR" },
          })),
        },
      ],
    });
  });

  test("a booking that may have landed is refused, not sent again, when the app may not look it up", async () => {
    const { link, requests } = linkWith(() => ({ status: 403, text: "" }));
    const verdict = await apaleo.deliveries.forward.send(
      fresh,
      { exists: null, memo: null, unanswered: "landed" },
      link,
    );
    expect(verdict).toMatchObject({ kind: "refused", reason: saying("reservations.read") });
    expect(requests.filter(({ url }) => url.includes("/v1/bookings"))).toEqual([]);
  });

  test("an app that may not look a booking up still sends it, with a warning", async () => {
    const { link } = linkWith(({ purpose }) => (purpose === "Look-up" ? { status: 403, text: "" } : created));
    expect(await apaleo.deliveries.forward.send(fresh, NEW, link)).toEqual({
      kind: "applied",
      memo: { held: [expect.objectContaining({ id: "ABC-1" })], last: 1 },
      warnings: [saying("reservations.read")],
    });
  });

  test("an older booking that apaleo has under its number is adopted, and a longer number is not", async () => {
    const listing = (externalCode) => {
      const dates = { arrival: "2031-03-01T15:00:00Z", departure: "2031-03-04T11:00:00Z" };
      const reservations = [
        {
          id: "OLD-1",
          bookingId: "OLD",
          externalCode,
          status: "Confirmed",
          ...dates,
          unitGroup: { id: ROOM },
        },
      ];
      return linkWith(({ purpose }) =>
        purpose === "Look-up" ? { text: JSON.stringify({ reservations, count: 1 }) } : created,
      );
    };
    const send = async (code) =>
      (await apaleo.deliveries.forward.send({ ...fresh, predates: true }, NEW, listing(code).link)).memo;
    expect(await send("EX-1-1")).toMatchObject({ held: [{ id: "OLD-1" }], last: 0 });
    expect(await send("EX-17")).toMatchObject({ accepted: { expected: [{ externalId: "EX-1-7d0c1f-1" }] } });
  });

  test("no room is added before a failure that says nothing was sent, since the retry would add it again", async () => {
    const [stay] = fresh.details.stays;
    const stays = ["2031-03-02", "2031-03-03", "2031-03-04"].map((checkOut) => ({ ...stay, checkOut }));
    const reservations = ["A", "B"].map((bookingId, at) => ({
      ...{ id: `${bookingId}-1`, bookingId, externalCode: `EX-1-${at}`, unitGroup: { id: ROOM } },
      ...{ arrival: stay.checkIn, departure: stays[at].checkOut },
    }));
    const { link, requests } = linkWith(({ purpose, url }) => {
      if (purpose === "Look-up") return { text: JSON.stringify({ reservations, count: 2 }) };
      return url.endsWith("/B") ? { status: 429, text: "" } : { text: '{"id":"A"}' };
    });
    const booking = { ...fresh, predates: true, details: { ...fresh.details, stays } };
    await expect(apaleo.deliveries.forward.send(booking, NEW, link)).rejects.toMatchObject({
      details: { neverSent: true },
    });
    const written = requests.flatMap(({ method, body }) =>
      method === "PUT" ? JSON.parse(body).reservations : [],
    );
    expect(written.filter(({ id }) => !id)).toEqual([]);
  });
});

test("a change keeps its reservations, a dropped room is cancelled, and an added one gets a new external id", async () => {
  const { api, property, book, sync, held, control } = await openOnApaleo(runtime);
  const { id } = await book(
    [stayOf(1, 2), stayOf(2, 4), { ...stayOf(1, 2), roomType: "SGL", adults: 1, nightlyPrice: "60" }],
    { override: { why: "No price" } },
  );
  await sync();
  const [first, second] = await held();
  const change = async (stays) => {
    await api.reservations.change({ property, id, stays });
    await sync();
    return held();
  };

  expect(await change([stayOf(2, 4)])).toMatchObject([{ id: second.id, total: "280.00" }]);
  const after = await change([stayOf(2, 5), stayOf(0, 1)]);
  expect(datesOf(after)).toEqual([
    [day(2), day(5)],
    [day(0), day(1)],
  ]);
  expect(after.map(({ externalId }) => externalId)).toEqual([
    second.externalId,
    first.externalId.replace(/1$/, "3"),
  ]);
  await api.reservations.cancel({ property, id });
  await sync();
  expect(await held()).toEqual([]);
  // One look-up confirms the booking, and one each change. A cancellation needs none.
  expect(await control.requests({ operation: "reservation-summary" })).toHaveLength(3);
});

test.each(["lose-reply", "drop", "server-error", "html", "empty", "rate-limit"])(
  "after the fault %s a booking arrives once",
  async (kind) => {
    const { book, fail, rest, held, available, problems } = await openOnApaleo(runtime);
    await fail(kind);
    await book([stayOf(1, 2)]);
    await rest();
    expect(await held()).toHaveLength(1);
    expect(await available()).toEqual([5, 4, 5, 5, 5, 5]);
    expect(await problems()).toEqual([]);
  },
);

test("a booking is not sent again while an abandoned request may still land", async () => {
  const { book, fail, sync, clock, control, rest, held } = await openOnApaleo(runtime);
  await fail("drop");
  await book([stayOf(1, 2)]);
  await sync();
  clock.advance(20_000);
  await sync();
  expect(await control.requests({ operation: "reservation-summary" })).toHaveLength(1);
  expect(await control.requests({ operation: "upload" })).toHaveLength(1);
  await rest();
  expect(await held()).toHaveLength(1);
});

test("a booking made before connecting is sent, and counted once", async () => {
  const { held, rest, available } = await openOnApaleo(runtime, async ({ api, property, clock }) => {
    await api.reservations.create({ property, guestName: "Ada Example", stays: [stayOf(1, 2)] });
    clock.advance(1000);
  });
  await rest();
  expect(await held()).toHaveLength(1);
  expect(await available()).toEqual([5, 4, 5, 5, 5, 5]);
});

test("unmapping a room cancels nothing in apaleo", async () => {
  const { api, connection, book, rest, held, property } = await openOnApaleo(runtime);
  const { id } = await book([stayOf(1, 2)]);
  await rest();
  await api.connections.setMappings({ ...connection, mappings: [] });
  await rest();
  await api.reservations.change({ property, id, guestName: "Ada Other" });
  await rest();
  expect(await held()).toHaveLength(1);
});

test("a calendar's booking, with no guest, rate or amounts, is taken", async () => {
  const { status, held } = await openOnApaleo(runtime);
  const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 5000, onExchange() {} });
  const stay = {
    room: ROOM,
    rate: null,
    checkIn: day(1),
    checkOut: day(3),
    adults: 0,
    children: 0,
    childAges: [],
    total: null,
    nights: [],
  };
  const details = { ...bareRevision({ externalId: "a@lets", kind: "new", sequence: null }), stays: [stay] };
  await apaleo.deliveries.forward.send(
    { ...FORWARDED, details },
    NEW,
    testLink({ ...account, http, endpoint: (await status()).endpoint }),
  );
  expect(await held()).toMatchObject([
    {
      guest: { lastName: "Guest" },
      total: "0.00",
      remarks: expect.stringContaining("It came with no prices."),
    },
  ]);
});

test("erasing a guest takes them out of the log of what was forwarded, and leaves the others", async () => {
  const { api, property, connection, book, sync, control } = await openOnApaleo(runtime);
  const { id } = await book([stayOf(1, 2)], { guestName: "Ada Forgotten" });
  await sync();
  await book([stayOf(1, 2)], { guestName: "Bo Remembered" });
  await sync();
  const log = async () =>
    JSON.stringify(
      await runtime.db.execute(`select * from exchanges where connection_id = '${connection.id}'`),
    );
  expect(await log()).toContain("Forgotten");
  await api.reservations.erase({ property, id });
  expect(await log()).not.toContain("Forgotten");
  expect(await log()).toContain("Remembered");

  await api.reservations.change({ property, id, stays: [stayOf(2, 3)] });
  await sync();
  expect((await control.listBookings("apaleo", HOTEL))[0]).toMatchObject({
    revision: 2,
    guest: { lastName: "Forgotten" },
  });
});
