import { expect, test } from "vitest";
import { bookingCom } from "@/server/channels/booking-com/connector";
import { FLEXIBLE, HOTEL, ROOM } from "@/server/channels/testing/links";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";

const runtime = testRuntime();
const open = () =>
  openOnSandbox(runtime, bookingCom, {
    credentials: { clientId: "id", clientSecret: "hush-hush" },
    settings: {},
  });

const book = (control, room: string, from: number) =>
  control.book("booking-com", HOTEL, {
    force: true,
    stays: [{ room, rate: FLEXIBLE, checkIn: day(from), checkOut: day(from + 1), nightlyPrices: ["100.00"] }],
  });

test("the review takes held bookings off the opening availability once, and stores and sends nothing", async () => {
  const { api, property, connection, control, settle } = await open();
  const known = await book(control, ROOM, 1);
  await settle();
  await api.connections.disconnect({ ...connection, force: true });
  const [fresh, lost] = [await book(control, ROOM, 2), await book(control, "999", 2)];
  const after = (await control.requests()).at(-1).id;

  const { held, rooms, messageCount, messages } = await api.connections.review(connection);
  expect(held.items.map(({ externalId, known, stays }) => [externalId, known, stays[0].roomName])).toEqual([
    [fresh.id, false, "Double"],
    [lost.id, false, null],
    [known.id, true, "Double"],
  ]);
  expect(rooms[0].nights.slice(0, 4).map(({ available }) => available)).toEqual([5, 4, 4, 5]);
  expect(messageCount).toBeGreaterThan(0);
  expect(messages[0]).toContain("<price>100.00</price>");
  expect((await control.requests({ after })).map(({ operation }) => operation)).toEqual([
    "reservation-summary",
  ]);
  expect((await api.reservations.list({ property })).items).toHaveLength(1);
});

test("the log is searched literally, and names the edit or booking behind a message", async () => {
  const { api, connection, control, set, sync, settle } = await open();
  await settle();
  const change = await set("DBL/BAR", 3, 3, { price: "123.45" });
  await sync();
  const { id: externalId } = await book(control, ROOM, 7);
  await settle();

  const newest = async (search: string) => {
    const [found] = (await api.connections.log({ ...connection, search })).items;
    return found && api.connections.exchange({ ...connection, exchange: found.id });
  };
  expect(await newest("123.45")).toMatchObject({
    changes: [{ id: change.id, author: "admin" }],
    reservations: [],
  });
  expect(await newest("<roomstosell>4<")).toMatchObject({ changes: [], reservations: [{ externalId }] });
  expect(await newest("123_45")).toBeUndefined();
  expect(await newest("hush-hush")).toBeUndefined();
});

test("credentials are tested before anything is activated", async () => {
  const { api, connection } = await open();
  expect(await api.connections.check(connection)).toEqual({ checked: true });
  await api.connections.update({ ...connection, credentials: { clientSecret: "wrong" } });
  await expect(api.connections.check(connection)).rejects.toThrow("Booking.com did not let Roomwire in.");
});
