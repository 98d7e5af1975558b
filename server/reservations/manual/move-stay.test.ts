import { expect, test } from "vitest";
import { openDesk, stayOf } from "@/test/desk";
import { testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";

const base = testRuntime();
const single = (from: number, to: number) => ({
  ...revisionOf("", from, to, { room: "r-SGL" }).stays[0],
  adults: 1,
});
const bookingOf = (sequence: number, ...stays) =>
  revisionOf("A", 0, 1, { kind: "modified", sequence, stays });

test("a move mends an overbooking, and survives the channel's later revisions of that room", async () => {
  const { api, property, set, deliver, sold, get } = await openDesk(base);
  await set("SGL", 0, 5, { inventory: 1 });
  const id = await deliver(bookingOf(1, single(1, 2), single(1, 3)));
  expect((await get(id)).problems).toHaveLength(1);

  const moved = await api.reservations.move({ property, id, stay: 1, roomType: "DBL" });
  expect(moved).toMatchObject({ problems: [], total: "240.00" });
  expect(moved.timeline[0]).toMatchObject({
    event: "moved",
    changes: [{ before: "Single", after: "Double" }],
  });

  await deliver(bookingOf(2, single(1, 4), single(1, 2)));
  expect([await sold("DBL"), await sold("SGL")]).toEqual([
    [0, 1, 1, 1, 0, 0],
    [0, 1, 0, 0, 0, 0],
  ]);
  await deliver(bookingOf(3, single(1, 2)));
  expect((await get(id)).stays).toMatchObject([{ roomType: "SGL", moved: false }]);
});

test("a move ends when the guest chooses another room on the channel", async () => {
  const { api, property, deliver, get } = await openDesk(base);
  const id = await deliver(bookingOf(1, { ...single(1, 2), room: "r-DBL" }));
  await api.reservations.move({ property, id, roomType: "SGL" });
  await deliver(bookingOf(2, single(1, 2)));
  await deliver(bookingOf(3, { ...single(1, 2), room: "r-DBL" }));
  expect((await get(id)).stays).toMatchObject([{ roomType: "DBL", moved: false }]);
});

test("when a moved booking is cancelled, the room that the channel gave back is sent again", async () => {
  const { api, property, channel, link, clock, list } = await openDesk(base);
  await link.sync();
  channel.sell(bookingOf(1, single(1, 2)), clock.now());
  await link.after(30_000);
  await api.reservations.move({ property, id: (await list())[0].id, roomType: "DBL" });
  const shown = async () => {
    await link.after(30_000);
    return ["DBL", "SGL"].map((room) => channel.shows(room, null, 1).available);
  };
  expect(await shown()).toEqual([4, 2]);
  await shown();
  channel.sell({ ...bookingOf(2), kind: "cancelled" }, clock.now());
  expect(await shown()).toEqual([5, 2]);
});

test("a move needs a room that is free and large enough, or an override, and keeps the price", async () => {
  const { api, property, book, sold } = await openDesk(base);
  const { id } = await book([stayOf(1, 2)]);
  const reasons = ["Single takes at most 1 adult."];
  const reasonMessages = [{ code: "reason.tooManyAdults", params: { name: "Single", most: 1 } }];
  expect(await api.reservations.moves({ property, id })).toEqual([
    {
      roomType: "SGL",
      roomsLeft: 2,
      reasons,
      reasonMessages,
    },
  ]);
  await expect(api.reservations.move({ property, id, roomType: "SGL" })).rejects.toMatchObject({
    code: "CONFLICT",
  });
  const moved = await api.reservations.move({
    property,
    id,
    roomType: "SGL",
    override: { why: "Extra bed" },
  });
  expect(moved).toMatchObject({ total: "100.00", stays: [{ roomType: "SGL" }] });
  expect(moved.timeline[0].override).toEqual({ why: "Extra bed", reasons, reasonMessages });
  expect([(await sold("DBL"))[1], (await sold("SGL"))[1]]).toEqual([0, 1]);
});
