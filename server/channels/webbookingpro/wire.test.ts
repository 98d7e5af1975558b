import { expect, test } from "vitest";
import { withFaultsInEnglish } from "../testing/in-english";
import { AROUND, DOUBLE, FLEXIBLE, HARBOUR, NOW, PLAIN_NIGHT, ROOM, scriptedLink } from "../testing/links";
import { webbookingpro } from "./connector";

const credentials = { pmsCid: "rw1", sharedSecret: "hush", password: "quiet" };
const { reservations } = webbookingpro;

function open(replies = {}, given = {}) {
  const world = scriptedLink({ credentials, settings: { rooms: "theirs" }, ...given }, ({ body }) => {
    const sent = JSON.parse(body);
    const reply = replies[sent.booking_id] ?? replies[sent.verb];
    return { text: JSON.stringify({ success: true, ...reply }) };
  });
  return { ...world, bodies: () => world.requests.map(({ body }) => JSON.parse(body)) };
}

const failure = (id, msg) => ({ success: false, errors: [{ id, msg }] });
const nights = { channelRoom: ROOM, from: "2031-03-30", to: "2031-04-02" };
const count = { ...nights, channelRate: null, values: { available: 3 } };

test("an update states further guests as surcharges, and the room's count on each rate", async () => {
  const family = { ...DOUBLE, maxAdults: 4, maxChildren: 2, maxOccupancy: 5 };
  const { link, requests, bodies } = open(
    {},
    { hotel: { ...HARBOUR, products: [family, HARBOUR.products[1]] } },
  );
  const night = {
    ...{ ...PLAIN_NIGHT, adultPrices: { 1: 9000, 3: 15000, 4: 17550 }, minStayThrough: 2, maxAdvanceDays: 0 },
    childPrices: [
      { bucket: "infant", amount: 0 },
      { bucket: "child", percent: 25 },
    ],
  };
  const rate = {
    ...nights,
    channelRate: FLEXIBLE,
    values: webbookingpro.calendar.expressRate(night, family, link, AROUND),
  };
  await webbookingpro.calendar.send(webbookingpro.calendar.batch([count, rate], link)[0], link);

  const cells = { wbp_room_id: ROOM, start_date: "2031-03-30", end_date: "2031-04-02", units: 3 };
  expect(requests[0].url).toBe("https://secure.webbookingpro.com/api/cloudpms/ARIUpdate?shared_secret=hush");
  expect(bodies()).toEqual([
    {
      ...{ verb: "ARIUpdate", wbp_property_id: 4100, wbp_property_password: "quiet", pms_property_id: "7" },
      ...{
        guid: expect.stringMatching(/^[\da-f-]{36}$/),
        pms_cid: "rw1",
        shared_secret: "hush",
        currency: "EUR",
      },
      Inventory: [
        {
          ...{ ...cells, wbp_rate_id: "71", rate: "120.00", rdef_single: "90.00" },
          ...{ num_adults_included: 2, adult_3: "30.00", adult_4: "25.50" },
          ...{ num_children_included: 0, child_1: "30.00", child_2: "30.00" },
          ...{ close: false, closearr: false, closedep: false, min_los: 2, max_los: 0 },
          ...{ min_advanced_offset: 0, max_advanced_offset: 1 },
        },
        { ...cells, wbp_rate_id: "72" },
      ],
    },
  ]);
});

test("the rate covers the dearest party up to the base occupancy", () => {
  const triple = { ...DOUBLE, maxAdults: 3, baseOccupancy: 3 };
  const night = { ...PLAIN_NIGHT, adultPrices: { 2: 14000 } };
  expect(webbookingpro.calendar.expressRate(night, triple, open().link, AROUND).price).toBe(14000);
});

test("an error inside a 200 is told by its id", async () => {
  const send = (id) => webbookingpro.calendar.send([count], open({ ARIUpdate: failure(id, "No") }).link);
  expect(await send(1102)).toEqual({ kind: "refused", reason: "No" });
  await expect(send(1002)).rejects.toMatchObject({ kind: "unauthorized" });
  await expect(send(1003)).rejects.toMatchObject({ kind: "retry" });
});

const room = {
  ...{
    ChannelRoomType: ROOM,
    StartDate: "2031-03-30",
    EndDate: "2031-03-30",
    Units: 2,
    Price: 180.01,
    Adults: 3,
  },
  DayRates: [{ Date: "2031-03-30", Rate: 90, RateId: "71" }],
};
const booking = {
  OrderId: "A1",
  OrderDate: "2031-02-01",
  OrderTime: "18:02:58",
  IsCancellation: 0,
  Rooms: [room],
};

test("a poll overlaps by five minutes, keeps no card, and acknowledges only what holds rooms", async () => {
  const card = { CardNumber: "4111111111111111", CardCode: "VI", SeriesCode: 737, CardHolderName: "A Guest" };
  const { link, bodies } = open({
    GetBookingList: { Bookings: ["A1", "A2", "A3"].map((booking_id) => ({ booking_id })) },
    A1: { reservation: { ...booking, Payments: [card] } },
    A2: { reservation: { ...booking, OrderId: "A2", IsTentative: "1" } },
    A3: failure(1217, "No such booking"),
  });
  const message = await reservations.poll.fetch(link, null, NOW);
  expect(bodies()[0].wbp_booking_version).toBe("2031-02-10 09:25:47");
  expect(message).not.toMatch(/411111|737|A Guest/);

  const stay = {
    room: ROOM,
    rate: "71",
    checkIn: "2031-03-30",
    checkOut: "2031-03-31",
    nights: [{ price: 9000 }],
  };
  expect(withFaultsInEnglish(reservations.read(message, link))).toMatchObject({
    revisions: [
      {
        ...{ externalId: "A1", kind: "new", bookedAt: "2031-02-01T18:02:58.000Z" },
        card: { brand: "Visa", lastFour: "1111" },
        stays: [
          { ...stay, adults: 2, total: 9001 },
          { ...stay, adults: 1, total: 9000 },
        ],
      },
    ],
    faults: ["Booking A3 could not be fetched: No such booking"],
  });
  await reservations.poll.acknowledge(message, [], link);
  expect(bodies().filter(({ verb }) => verb === "AckBooking")).toMatchObject([{ booking_id: "A1" }]);
});

test("the first poll asks for everything, and leaves out stays that are over", async () => {
  const past = {
    ...booking,
    OrderId: "A0",
    Rooms: [{ ...room, StartDate: "2030-01-01", EndDate: "2030-01-01" }],
  };
  const { link, bodies } = open({
    GetBookingList: { Bookings: [{ booking_id: "A0" }, { booking_id: "A1" }] },
    A0: { reservation: past },
    A1: { reservation: booking },
  });
  const { revisions } = reservations.read(await reservations.poll.fetch(link, null, null), link);
  expect([bodies()[0].wbp_booking_version, revisions]).toMatchObject([null, [{ externalId: "A1" }]]);
});

test("a success with no list is a failure, not an empty poll", async () => {
  await expect(reservations.poll.fetch(open().link, null, NOW)).rejects.toMatchObject({ kind: "retry" });
});

test("a callback gives its booking, as JSON or as a form, and keeps no secret", () => {
  const fields = { shared_secret: "hush", booking_json: JSON.stringify(booking) };
  for (const text of [JSON.stringify(fields), String(new URLSearchParams(fields))]) {
    const { message } = webbookingpro.inbound.open({ body: Buffer.from(text), headers: new Headers() });
    expect(message).not.toContain("hush");
    expect(reservations.read(message, open().link).revisions).toMatchObject([{ externalId: "A1" }]);
  }
});

test("cancelling a cancelled booking succeeds, and a departed one does not", async () => {
  const cancel = (id) =>
    reservations.cancel("A1", "Ill", open({ CancelBooking: failure(id, "Too late") }).link);
  await expect(cancel(4002)).resolves.toBeUndefined();
  await expect(cancel(4001)).rejects.toThrow("Too late");
});
