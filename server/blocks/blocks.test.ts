import { describe, expect, test } from "vitest";
import { inEnglish } from "@/domain/render-message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { applyMessage, storeMessage } from "@/server/reservations/ingest/apply-message";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { connect, modelChannel, revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { passCutOffs } from "./end-block";

const base = testRuntime();
const HOUR_MS = 3_600_000;

/** Five Doubles at 100, and a block "WED" that holds three of them at 80 on nights 10 and 11. */
async function setUp(terms = {}, overrides = {}) {
  const channel = modelChannel("model", overrides);
  const hotel = await openHotel(base, {
    horizon: 20,
    timezone: "America/Sao_Paulo",
    connectors: [channel.connector],
  });
  const { api, property, runtime } = hotel;
  await hotel.set("DBL/BAR", 0, 19, { price: "100" });
  const link = await connect(hotel, channel);
  const rooms = [{ roomType: "DBL", from: day(10), to: day(11), rooms: 3, price: "80" }];
  await api.blocks.create({
    property,
    code: "WED",
    name: "Wedding",
    cutOff: day(1),
    rooms,
    contact: { name: "Ada Example" },
    ...terms,
  });
  return {
    ...hotel,
    channel,
    link,
    block: { property, block: "WED" },
    book: (more = {}, checkOut = 12) =>
      api.reservations.create({
        property,
        guestName: "Guest",
        stays: [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(10), checkOut: day(checkOut), adults: 2 }],
        ...more,
      }),
    async counts() {
      const { sold, held, available } = await hotel.read("DBL", 10, 10);
      return { sold: sold[0], held: held[0], available: available[0] };
    },
    problems: async () => (await api.problems.list({ property })).items,
    deliver: async (message) =>
      applyMessage(runtime, await storeMessage(runtime.db, link.id, JSON.stringify(message), runtime.now())),
  };
}

test("held rooms leave the channels, and a pick-up moves a room from held to sold at the block's price", async () => {
  const { api, property, block, book, counts, link, channel, set } = await setUp();
  await link.sync();
  expect(channel.shows("DBL", null, 10).available).toBe(2);

  await set("DBL/BAR", 10, 11, { closed: true, minStayArrival: 5 });
  const member = await book({ block: "wed" }, 13);
  expect(member).toMatchObject({ block: "WED", total: "260.00" });
  expect(await counts()).toEqual({ sold: 1, held: 2, available: 2 });
  expect((await api.blocks.get(block)).nights[0]).toMatchObject({ rooms: 3, pickedUp: 1, left: 2 });
  expect((await api.reservations.list({ property, block: "WED" })).items).toHaveLength(1);

  await api.reservations.cancel({ property, id: member.id });
  expect(await counts()).toEqual({ sold: 0, held: 3, available: 2 });
});

test("in a full hotel the group gets its rooms, and no more than those", async () => {
  const { book, counts } = await setUp();
  await book();
  await book();
  await expect(book()).rejects.toThrow(/No Double is left/);
  const attempts = await Promise.allSettled(Array.from({ length: 8 }, () => book({ block: "WED" })));
  expect(attempts.filter(({ status }) => status === "fulfilled")).toHaveLength(3);
  expect(await counts()).toEqual({ sold: 5, held: 0, available: 0 });
});

test("in a full hotel a member is reinstated in, or moved to, a room that the block still holds", async () => {
  const rooms = ["DBL", "SGL"].map((roomType) => ({ roomType, from: day(10), to: day(11), rooms: 2 }));
  const { api, property, book, counts, set } = await setUp({ rooms });
  await set("DBL", 10, 11, { inventory: 2 });
  const stays = [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(10), checkOut: day(12), adults: 1 }];
  const member = { property, id: (await book({ block: "WED", stays })).id };
  await api.reservations.cancel(member);
  await api.reservations.reinstate(member);
  expect(await counts()).toEqual({ sold: 1, held: 1, available: 0 });

  expect(await api.reservations.moves(member)).toEqual([
    { roomType: "SGL", roomsLeft: 2, reasons: [], reasonMessages: [] },
  ]);
  await api.reservations.move({ ...member, roomType: "SGL" });
  expect(await counts()).toEqual({ sold: 0, held: 2, available: 0 });
});

test("a channel's booking can be counted against the block, through its later changes", async () => {
  const { api, property, deliver, counts } = await setUp();
  const [{ id }] = (await deliver([revisionOf("A", 10, 11)])).reservations;
  expect(await counts()).toEqual({ sold: 1, held: 3, available: 1 });
  await api.blocks.setReservation({ property, id, block: "WED" });
  await deliver([revisionOf("A", 10, 12, { kind: "modified" })]);
  expect(await counts()).toEqual({ sold: 1, held: 2, available: 2 });
});

test("a block takes only free rooms unless told otherwise, and bad input changes nothing", async () => {
  const { api, property, block, counts, problems } = await setUp();
  const line = { roomType: "DBL", from: day(10), to: day(10), rooms: 3 };
  const create = (more) =>
    api.blocks.create({ property, code: "FAIR", name: "Fair", rooms: [line], ...more });
  await expect(create({})).rejects.toMatchObject({
    code: "CONFLICT",
    message: "Double has 2 free on 14 March 2030, not 3.",
  });
  await expect(create({ code: "wed" })).rejects.toThrow(/already a block/);
  await expect(create({ rooms: [line, line] })).rejects.toThrow(/rooms\[1\]: from: Double is listed twice/);
  await expect(create({ rooms: [{ ...line, from: day(-1) }] })).rejects.toThrow(/in the past/);
  await expect(create({ cutOff: day(-1) })).rejects.toThrow(/cutOff: This date has passed/);
  expect(await counts()).toMatchObject({ held: 3 });

  await create({ overbook: true });
  expect(await problems()).toMatchObject([{ kind: "overbooking" }]);
  await api.blocks.update({ ...block, rooms: [{ ...line, rooms: 2 }] });
  expect(await counts()).toEqual({ sold: 0, held: 5, available: 0 });
  expect(await problems()).toEqual([]);
});

test("what is left returns to sale when the cut-off day ends at the property", async () => {
  const { runtime, clock, book, counts, link, channel } = await setUp();
  await book({ block: "WED" });
  // 02:00 UTC two days on is still 23:00 of the cut-off day in São Paulo.
  clock.advance(40 * HOUR_MS);
  await passCutOffs(runtime);
  expect(await counts()).toMatchObject({ held: 2 });
  clock.advance(HOUR_MS);
  await passCutOffs(runtime);
  await link.sync();
  expect(await counts()).toEqual({ sold: 1, held: 0, available: 4 });
  expect(channel.shows("DBL", null, 10).available).toBe(4);
  await expect(book({ block: "WED" })).rejects.toThrow(/has been released/);
});

test("a block picked up elsewhere waits for a manager, and keeps the rooms taken there", async () => {
  const { api, runtime, clock, block, counts, problems } = await setUp({ pickUpElsewhere: true });
  clock.advance(72 * HOUR_MS);
  await passCutOffs(runtime);
  expect(await counts()).toMatchObject({ held: 3 });
  expect(await problems()).toMatchObject([{ kind: "block-cut-off", block: "WED" }]);

  await expect(api.blocks.release(block)).rejects.toThrow(/List the rooms taken there/);
  await api.blocks.release({ ...block, takenElsewhere: [{ roomType: "DBL", night: day(10), rooms: 2 }] });
  expect(await counts()).toEqual({ sold: 0, held: 2, available: 3 });
  expect(await problems()).toEqual([]);
  await expect(api.blocks.cancel(block)).rejects.toThrow(/picked up elsewhere/);
});

test("a block with reservations cannot be cancelled", async () => {
  const { api, property, block, book, counts } = await setUp();
  const { id } = await book({ block: "WED" });
  await expect(api.blocks.cancel(block)).rejects.toMatchObject({
    code: "CONFLICT",
    message: expect.stringContaining("has 1 booking"),
  });
  await api.reservations.cancel({ property, id });
  await api.blocks.cancel(block);
  expect(await counts()).toEqual({ sold: 0, held: 0, available: 5 });
});

test("the revenue role sees a block without its contact, and cannot change it", async () => {
  const { as, block } = await setUp();
  const { api } = await as("revenue");
  expect(await api.blocks.get(block)).toMatchObject({ name: "Wedding", contact: null });
  await expect(api.blocks.cancel(block)).rejects.toMatchObject({ code: "FORBIDDEN" });
});

const ONE_ROOM = [{ roomType: "DBL", from: day(10), to: day(11), rooms: 1, price: "80" }];
const STAY = { roomType: "DBL", ratePlan: "BAR", checkIn: day(10), checkOut: day(12), adults: 1 };

test("only as many rooms as the block holds have its price", async () => {
  const { api, property, book } = await setUp({ rooms: ONE_ROOM });
  const { id, stays } = await book({ block: "WED", stays: [STAY, STAY] });
  expect(stays.map(({ total }) => total)).toEqual(["160.00", "200.00"]);
  await api.reservations.cancel({ property, id });

  const member = await book({ block: "WED" }, 11);
  expect((await book({ block: "WED" }, 11)).total).toBe("100.00");
  const longer = await api.reservations.change({ property, id: member.id, stays: [{ ...STAY, adults: 2 }] });
  expect(longer.total).toBe("160.00");
});

test("rooms sold on the public terms do not count as picked up", async () => {
  const { api, block, book } = await setUp({ rooms: ONE_ROOM });
  await book({ block: "WED", stays: [STAY, STAY, STAY] });
  const full = { rooms: 1, pickedUp: 1, left: 0 };
  expect((await api.blocks.get(block)).nights).toMatchObject([full, full]);
});

test("a release keeps no more rooms than the block still holds", async () => {
  const { api, block, book, counts } = await setUp({ pickUpElsewhere: true });
  await book({ block: "WED" });
  const release = (rooms) =>
    api.blocks.release({ ...block, takenElsewhere: [{ roomType: "DBL", night: day(10), rooms }] });
  await expect(release(3)).rejects.toThrow("The block holds 2 such rooms on 14 March 2030.");
  await release(2);
  expect(await counts()).toEqual({ sold: 1, held: 2, available: 2 });
});

test.each(["the desk", "a channel"])(
  "a member from %s who is moved out of the block's rooms still counts against it",
  async (source) => {
    const { api, property, block, book, deliver, counts } = await setUp();
    const revision = revisionOf("A", 10, 12);
    revision.stays[0].adults = 1;
    const { id } =
      source === "the desk" ? await book({ stays: [STAY] }) : (await deliver([revision])).reservations[0];
    await api.blocks.setReservation({ property, id, block: "WED" });
    await api.reservations.move({ property, id, roomType: "SGL" });
    expect(await counts()).toEqual({ sold: 0, held: 2, available: 3 });
    expect((await api.blocks.get(block)).nights[0]).toMatchObject({ pickedUp: 1, left: 2 });

    if (source === "the desk") await api.reservations.cancel({ property, id });
    else await deliver([{ ...revision, kind: "cancelled" }]);
    expect(await counts()).toEqual({ sold: 0, held: 3, available: 2 });
  },
);

test("a cut-off cannot follow the last night", async () => {
  const { api, block } = await setUp({ cutOff: day(11) });
  const late = "cutOff: The cut-off cannot be after the block's last night";
  await expect(setUp({ cutOff: day(12) })).rejects.toThrow(late);
  await expect(api.blocks.update({ ...block, cutOff: day(12) })).rejects.toThrow(late);
  await expect(api.blocks.update({ ...block, rooms: [{ ...ONE_ROOM[0], to: day(10) }] })).rejects.toThrow(
    late,
  );
});

describe("on a channel that takes blocks", () => {
  async function setUpChannel() {
    const sent = [];
    const replies = [];
    const sendBlock = async (block, { exists }) => {
      sent.push([block.status, block.rooms[0].nights[0].rooms, exists]);
      const reply = replies.shift() ?? { kind: "applied" };
      if (reply instanceof Error) throw reply;
      return reply;
    };
    return { ...(await setUp({}, { deliveries: { sendBlock } })), sent, replies };
  }

  test("it is created, shrunk by pick-ups here, and released only by a manager", async () => {
    const { api, runtime, clock, block, link, book, sent, problems } = await setUpChannel();
    await link.sync();
    await book();
    await link.sync();
    await book({ block: "WED" });
    await link.sync();
    clock.advance(72 * HOUR_MS);
    await passCutOffs(runtime);
    expect(await problems()).toMatchObject([{ kind: "block-cut-off" }]);
    await api.blocks.release({ ...block, takenElsewhere: [] });
    await link.sync();
    expect(sent).toEqual([
      ["definite", 3, false],
      ["definite", 2, true],
      ["released", 2, true],
    ]);
  });

  test("after a timeout it goes again as perhaps there, and once more when the first can no longer land", async () => {
    const { link, sent, replies } = await setUpChannel();
    replies.push(new ChannelFailure("retry", "It did not answer.", { mayLandLate: true }));
    await link.sync();
    expect((await link.status()).pending).toBe(1);
    await link.after(1000);
    expect((await link.status()).pending).toBe(0);
    await link.after(2 * TIMEOUT_MS);
    await link.after(2 * TIMEOUT_MS);
    expect(sent.map(([, , exists]) => exists)).toEqual([false, null, true]);
  });

  test("a refusal is a problem until a retry gets through", async () => {
    const { api, property, link, replies, problems } = await setUpChannel();
    replies.push({ kind: "refused", reason: "No such room." });
    await link.sync();
    expect(await link.status()).toMatchObject({ pending: 0, rejected: 1 });
    expect(await problems()).toMatchObject([
      { message: "model refused block WED: No such room.", block: "WED" },
    ]);
    await api.connections.retry({ property, id: link.id });
    await link.sync();
    expect(await problems()).toEqual([]);
  });
});

test("a property system's blocks are held even when that overbooks, and an unusable word is kept as a problem", async () => {
  const reservations = { read: (message) => ({ revisions: [], faults: [], blocks: JSON.parse(message) }) };
  const { api, property, link, deliver, counts, problems } = await setUp({}, { reservations });
  const state = (code, rooms, channelRoom = "r-DBL") => ({
    hotelCode: property,
    code,
    action: "state",
    reportsPickUp: true,
    block: {
      code,
      name: "Tour",
      status: "definite",
      cutOff: null,
      contact: null,
      description: "",
      rooms: [{ channelRoom, nights: [{ night: day(10), rooms, amounts: [], takenElsewhere: 1 }] }],
    },
  });

  await deliver([state("TOUR", 3)]);
  await deliver([state("TOUR", 3)]);
  expect(await counts()).toEqual({ sold: 0, held: 6, available: -1 });
  await expect(api.blocks.update({ property, block: "TOUR", name: "Mine" })).rejects.toThrow(
    /Change it there/,
  );
  await deliver([{ hotelCode: property, code: "TOUR", action: "release" }]);
  expect(await counts()).toEqual({ sold: 0, held: 4, available: 1 });

  const faults = [];
  for (const notice of [
    state("WED", 1),
    state("NEW", 1, "r-XYZ"),
    { hotelCode: property, code: "TOUR", action: "cancel" },
  ])
    faults.push(inEnglish((await deliver([notice])).fault));
  expect(faults).toEqual(
    [/of its own/, /"r-XYZ", which is not mapped/, /cannot be cancelled/].map((cause) =>
      expect.stringMatching(cause),
    ),
  );
  expect(await problems()).toHaveLength(3);
  expect(await counts()).toMatchObject({ held: 4 });

  const connection = { property, id: link.id };
  await api.connections.disconnect({ ...connection, force: true });
  await expect(api.connections.delete(connection)).rejects.toThrow("has been in use");
});
