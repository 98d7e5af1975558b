import { afterEach, beforeEach, expect, test } from "vitest";
import { type BookingComCaller, FLEXIBLE, signIn } from "../booking-com/fixtures";
import { type SandboxBookingInput, type SandboxClient, sandboxClient } from "../client";
import { HARBOUR, NOW } from "../fixtures";
import { type Sandbox, startSandbox } from "../start-sandbox";

let sandbox: Sandbox;
let control: SandboxClient;
let update: BookingComCaller["update"];

beforeEach(async () => {
  sandbox = await startSandbox({ now: () => new Date(NOW) });
  control = sandboxClient(sandbox.url);
  await control.putHotel(HARBOUR);
  ({ update } = await signIn(sandbox.url));
  await update(
    'from="2031-03-12" to="2031-03-16"',
    `${FLEXIBLE}<roomstosell>1</roomstosell><price>100.00</price><price1>80.00</price1>`,
  );
});
afterEach(() => sandbox.close());

const STAY = { room: "50010001", rate: "71", checkIn: "2031-03-12", checkOut: "2031-03-14" };

const book = (booking: SandboxBookingInput = { stays: [STAY] }) =>
  control.book("booking-com", "500100", booking);
const left = async () =>
  (await control.calendar("booking-com", "500100", "2031-03-12", "2031-03-15")).rooms[0]?.available;

test("selling, moving and cancelling move the channel's own count", async () => {
  const { id, total, stays } = await book();
  expect([total, await left()]).toEqual(["200.00", [0, 0, 1, 1]]);
  await expect(book()).rejects.toThrow("Double (Flexible) cannot be booked: no room is left on 2031-03-12.");

  const later = { ...STAY, checkIn: "2031-03-13", checkOut: "2031-03-16", adults: 1 };
  const moved = await control.modify("booking-com", "500100", id, { stays: [later] });
  expect([moved.total, moved.stays[0]?.id, await left()]).toEqual(["240.00", stays[0]?.id, [1, 0, 0, 0]]);

  expect(await control.cancel("booking-com", "500100", id)).toMatchObject({
    status: "cancelled",
    revision: 3,
  });
  expect(await left()).toEqual([1, 1, 1, 1]);
  await expect(control.cancel("booking-com", "500100", id)).rejects.toThrow("already cancelled");
});

test("several rooms are sold together or not at all", async () => {
  await expect(book({ stays: [STAY, STAY] })).rejects.toThrow("no room is left");
  expect(await left()).toEqual([1, 1, 1, 1]);
});

test("a change releases a room left out, and leaves an unchanged one at its price", async () => {
  const { id } = await book({ stays: [STAY, { ...STAY, checkIn: "2031-03-14", checkOut: "2031-03-16" }] });
  await update('value="2031-03-12"', `${FLEXIBLE}<price>500.00</price><closed>1</closed>`);
  expect((await control.modify("booking-com", "500100", id, { stays: [STAY] })).total).toBe("200.00");
  expect(await left()).toEqual([0, 0, 1, 1]);
});

// The clock stands two and a half days before the end of the arrival day.
test.each([
  ["13", "<closed>1</closed>", "the rate is closed on 2031-03-13"],
  ["13", "<price>0</price>", "no price for this party on 2031-03-13"],
  ["12", "<closedonarrival>1</closedonarrival>", "2031-03-12 is closed to arrival"],
  ["14", "<closedondeparture>1</closedondeparture>", "2031-03-14 is closed to departure"],
  ["13", "<minimumstay>3</minimumstay>", "includes 2031-03-13 must be at least 3 nights"],
  ["13", "<maximumstay>1</maximumstay>", "includes 2031-03-13 may be at most 1 night"],
  ["12", "<minimumstay_arrival>3</minimumstay_arrival>", "from 2031-03-12 must be at least 3 nights"],
  ["12", "<maximumstay_arrival>1</maximumstay_arrival>", "from 2031-03-12 may be at most 1 night"],
  ["12", "<exactstay_arrival>3</exactstay_arrival>", "must be exactly 3 nights"],
  ["12", "<min_advance_res>2D13H</min_advance_res>", "at least 61 hours ahead"],
  ["12", "<max_advance_res>2D</max_advance_res>", "at most 2 days ahead"],
])("on the %sth, %s stops the sale", async (day, setting, words) => {
  await update(`value="2031-03-${day}"`, FLEXIBLE + setting);
  await expect(book()).rejects.toThrow(words);
});

test("restrictions on other days of the stay do not stop it", async () => {
  await update('value="2031-03-12"', `${FLEXIBLE}<min_advance_res>2D12H</min_advance_res>`);
  await update(
    'value="2031-03-13"',
    `${FLEXIBLE}<closedonarrival>1</closedonarrival><closedondeparture>1</closedondeparture><minimumstay_arrival>5</minimumstay_arrival>`,
  );
  await update('value="2031-03-14"', `${FLEXIBLE}<closed>1</closed>`);
  expect((await book()).status).toBe("confirmed");
});

test.each([
  [{ adults: 3 }, "takes at most 2 adults"],
  [{ room: "404" }, "does not list this room"],
  [{ checkIn: "2031-03-09" }, "2031-03-09 is in the past"],
  [{ checkOut: "2031-03-12" }, "Check-out must be after check-in."],
  [{ checkOut: "soon" }, "checkOut: must be a date"],
  [{ nightlyPrices: ["90"] }, "one price per night"],
])("refuses %o", async (change, words) => {
  await expect(book({ stays: [{ ...STAY, ...change }] })).rejects.toThrow(words);
});

test("a forced booking overbooks, under an id that cannot be used twice", async () => {
  const booking = { id: "9001", stays: [STAY, STAY], force: true };
  expect((await book(booking)).total).toBe("400.00");
  expect(await left()).toEqual([0, 0, 1, 1]);
  await expect(book(booking)).rejects.toMatchObject({ name: "SandboxRefusal", status: 409 });
});

test("an unlimited count does not move", async () => {
  await update('value="2031-03-12"', "<roomstosell>255</roomstosell>");
  await book();
  expect(await left()).toEqual([255, 0, 1, 1]);
});

test.each([
  ["JPY", "19600"],
  ["KWD", "19600.000"],
])("amounts in %s have its decimals", async (currency, total) => {
  await control.putHotel({ ...HARBOUR, currency });
  expect((await book({ stays: [{ ...STAY, nightlyPrices: ["9800.00", "9800"] }] })).total).toBe(total);
});
