import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { otherProcess } from "@/test/locks";
import { connect, MAPPINGS, revisionOf } from "@/test/model-channel";
import { exportReservations } from "./export-reservations";
import { importReservations } from "./import-reservations";

const base = testRuntime();
const HEADER = "Reference,Channel,Guest,Room type,Check-in,Check-out,Total";
const rowOf = (reference: string, channel = "", from = 1, to = 3) =>
  `${reference},${channel},Bo Imported,Double,${day(from)},${day(to)},180`;

async function setUp(options = {}) {
  const desk = await openDesk(base, options);
  const send = (file, more = {}) =>
    desk.api.reservations.import({
      property: desk.property,
      file: Buffer.from(file).toString("base64"),
      ...more,
    });
  return { ...desk, send, load: (...rows) => send([HEADER, ...rows].join("\n")) };
}

test("another system's file is read as people write it, once", async () => {
  const { send, list, get, sold, link, channel } = await setUp();
  const file = [
    "Reservations, spring",
    "Booking number;Status;Last name;First name;Room type;Room;Rate plan;Arrival;Nights;Adults;Child ages;Total (€);Country",
    "007;OK;Müller;Jörg;double;12;Saver;05.03.2030;2;2;4, 9;1.180,50;Germany",
    "007;OK;Müller;Eva;SGL;14;;05.03.2030;1;1;;60;",
    "008;cancelled_by_guest;Silva;Rui;DBL;;;05.03.2030;2;2;;200;PT",
    ";;Walker;Ann;DBL;;;03.03.2030;2;1;;;",
  ].join("\r\n");
  expect(await send(file, { dryRun: true })).toMatchObject({
    added: 3,
    warnings: [
      'These columns are not imported: "Room".',
      expect.stringContaining("Row 6: A booking without"),
    ],
  });
  expect(await list()).toEqual([]);

  await send(file);
  expect(await send(file)).toMatchObject({ added: 0, known: 3 });
  expect([await sold("DBL"), await sold("SGL")]).toEqual([
    [1, 1, 1, 0, 0, 0],
    [0, 1, 0, 0, 0, 0],
  ]);
  expect(await get((await list({ search: "jorg" }))[0].id)).toMatchObject({
    externalId: "007",
    total: "1240.50",
    guest: { name: "Jörg Müller", country: "DE" },
    stays: [
      { roomType: "DBL", ratePlan: "NRF", childAges: [4, 9] },
      { roomType: "SGL", ratePlan: null, guestName: "Eva Müller" },
    ],
    timeline: [{ event: "imported", by: "admin" }],
  });
  await link.sync();
  expect(channel.shows("DBL", null, 1).available).toBe(4);
});

test("faults are named by row and column, and nothing is imported", async () => {
  const { api, property, load, list } = await setUp();
  const error = await load(
    rowOf("1"),
    rowOf("2").replace("Double", "Suite"),
    rowOf("3", "", 3, 1),
    rowOf("4.1E+09"),
  ).catch((error) => error);
  expect(error.message.split("\n")).toEqual([
    'Row 3, column D ("Room type"): There is no room type "Suite". There are: DBL, SGL.',
    'Row 4, column F ("Check-out"): Check-out (5 March 2030) must be after check-in (7 March 2030).',
    'Row 5, column A ("Reference"): "4.1E+09" has lost digits in a spreadsheet. Export the column again as text.',
  ]);
  expect(await list()).toEqual([]);
  const file = Buffer.from(`${HEADER}\n1,,Bo,DBL,04/05/2030,05/05/2030,`).toString("base64");
  expect(await api.reservations.previewImport({ property, file })).toMatchObject({ ambiguous: "date-order" });
});

test("pasted text is tidied, and a damaged character is pointed out", async () => {
  const { load } = await setUp();
  expect(await load(rowOf("1").replace("Bo Imported", '"B\uFFFD\u00a0van\nDam"'))).toMatchObject({
    first: [{ guestName: "B\uFFFD van Dam" }],
    warnings: [expect.stringContaining("Row 2: A character could not be read.")],
  });
});

test("a channel adopts an imported booking, and its word wins even over a later change by hand", async () => {
  const { api, property, load, deliver, list, get, sold, link } = await setUp();
  await load(rowOf("A", "Model"), rowOf("OTA-9"), rowOf("C"));
  const [{ id }] = await list({ externalId: "A" });
  expect((await api.reservations.change({ property, id, stays: [stayOf(1, 4, { adults: 1 })] })).total).toBe(
    "280.00",
  );

  await deliver(revisionOf("A", 4, 5, { partial: true }), revisionOf("B", 1, 2, { references: ["OTA-9"] }));
  await deliver(revisionOf("C", 0, 1, { kind: "cancelled", stays: [], guest: null }));
  expect(await sold()).toEqual([0, 1, 0, 0, 1, 0]);
  expect(await list()).toMatchObject(Array(3).fill({ connection: { id: link.id }, problems: [] }));
  expect((await get(id)).timeline.map(({ event }) => event)).toEqual(["delivered", "changed", "imported"]);
  expect(await load(rowOf("A", "Model"), rowOf("OTA-9"), rowOf("C"))).toMatchObject({ added: 0, known: 3 });
});

test("an imported booking that was moved stays in its new room when its channel adopts it", async () => {
  const { api, property, load, deliver, list, sold } = await setUp();
  await load(rowOf("A"));
  await api.reservations.move({ property, id: (await list())[0].id, roomType: "SGL" });
  await deliver(revisionOf("A", 1, 3));
  expect([await sold("DBL"), await sold("SGL")]).toEqual([
    [0, 0, 0, 0, 0, 0],
    [0, 1, 1, 0, 0, 0],
  ]);
});

test("an adopted booking keeps its room while the channel's is not mapped", async () => {
  const { load, deliver, sold } = await setUp({ mappings: MAPPINGS.slice(2) });
  await load(rowOf("A"));
  await deliver(revisionOf("A", 1, 3));
  await deliver(revisionOf("A", 1, 4, { kind: "modified" }));
  expect(await sold()).toEqual([0, 1, 1, 1, 0, 0]);
});

test("the same reference on another channel, or for another guest and dates, is another booking", async () => {
  const hotel = await setUp();
  const { load, deliver, list } = hotel;
  await connect(hotel, hotel.other);
  await load(rowOf("1", "other"), rowOf("2"), rowOf("3", "Expedia"), rowOf("3", "Agoda"));
  await deliver(revisionOf("1", 1, 3), revisionOf("2", 4, 5), revisionOf("4", 1, 3));
  expect(await list()).toHaveLength(7);
  expect(await load(rowOf("4", "other"), rowOf("4", "model"))).toMatchObject({ added: 1, known: 1 });
});

test("a reference that the desk or a file without channels has used does not hide another guest's booking", async () => {
  const { book, load } = await setUp();
  await book([stayOf(4, 5)], { externalId: "1" });
  await load(rowOf("2", "", 4, 5).replace("Bo Imported", "Cy Earlier"), rowOf("3"));
  const rows = ["1", "2", "3"].map((reference) => rowOf(reference, "Expedia"));
  expect(await load(...rows)).toMatchObject({ first: [{ externalId: "1" }, { externalId: "2" }], known: 1 });
  expect(await load(...rows, rowOf("1", "Direct"))).toMatchObject({ added: 0, known: 4 });
});

test("thousands of rows are counted, and an overbooking is announced and then raised", async () => {
  const { api, property, load, read } = await setUp();
  const rows = Array.from({ length: 3000 }, (_, index) =>
    rowOf(`R${index}`, "", index % 600, (index % 600) + 1),
  );
  expect(await load(...rows, rowOf("extra", "", 1, 2))).toMatchObject({
    added: 3001,
    warnings: ["These bookings overbook Double on 5 March 2030."],
  });
  expect((await read("DBL", 0, 600)).sold).toEqual([5, 6, ...Array(598).fill(5), 0]);
  expect(
    (await api.problems.list({ property })).items.filter(({ kind }) => kind === "overbooking"),
  ).toHaveLength(1);
});

/** Starts an import, and stops it once it has written its reservations and before its last step. */
async function startImport(load, rows: string[]) {
  const other = otherProcess(base);
  // A stay on the Single waits for this row, to check its foreign key.
  const resume = await other.hold((tx) =>
    tx.execute(sql`select from room_types where code = 'SGL' for update`),
  );
  const ended = load(...rows, rowOf("single").replace("Double", "Single"));
  await expect.poll(other.waiting, { timeout: 20_000 }).toBe(1);
  return { other, finish: () => resume().then(() => ended) };
}

test("bookings are taken during an import, and those that the file has too count once", async () => {
  const { load, book, deliver, list, sold } = await setUp();
  const rows = [rowOf("A", "Model"), rowOf("OTA-9"), rowOf("DESK"), rowOf("C", "", 2, 4)];
  const { finish } = await startImport(load, rows);
  await deliver(revisionOf("A", 1, 2), revisionOf("B", 1, 2, { references: ["OTA-9"] }));
  await book([stayOf(1, 2)], { externalId: "DESK" });
  await book([stayOf(3, 5)], { externalId: "OTHER" });
  expect(await sold()).toEqual([0, 3, 0, 1, 1, 0]);

  expect(await finish()).toMatchObject({ added: 2, known: 3, warnings: [] });
  expect(await sold()).toEqual([0, 3, 1, 2, 1, 0]);
  expect((await list()).map(({ externalId, origin }) => `${externalId} ${origin}`).sort()).toEqual([
    "A channel",
    "B channel",
    "C import",
    "DESK manual",
    "OTHER manual",
    "single import",
  ]);
});

test("an import announces an overbooking with the rooms that were sold while it ran", async () => {
  const { load, book } = await setUp();
  const { finish } = await startImport(load, [rowOf("A")]);
  await book(Array(5).fill(stayOf(2, 3)));
  expect((await finish()).warnings).toEqual(["These bookings overbook Double on 6 March 2030."]);
});

test("a file that two processes import at once is imported once", async () => {
  const { load, caller, property, sold } = await setUp();
  const { other, finish } = await startImport(load, [rowOf("A")]);
  const file = Buffer.from(`${HEADER}\n${rowOf("A")}`);
  const second = importReservations({ ...caller, db: other.db }, { property, dryRun: false }, file);
  await expect.poll(other.waiting, { timeout: 20_000 }).toBe(2);
  expect([await finish(), await second]).toMatchObject([{ added: 2 }, { added: 0, known: 1 }]);
  expect(await sold()).toEqual([0, 1, 1, 0, 0, 0]);
});

test("an import that is cut off before its last step leaves nothing", async () => {
  const { load, list, propertyId } = await setUp();
  const other = otherProcess(base);
  const release = await other.holdProperty(propertyId);
  const failed = expect(load(rowOf("A"))).rejects.toThrow();
  await expect.poll(other.waiting, { timeout: 20_000 }).toBe(1);
  await other.db.execute(sql`select pg_cancel_backend(pid) from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`);
  await failed;
  await release();
  expect(await list()).toEqual([]);
  expect(await load(rowOf("A"))).toMatchObject({ added: 1 });
});

test.each(["csv", "xlsx"])(
  "a %s export imports as the same bookings elsewhere, and as none here",
  async (format) => {
    const [here, there] = [await setUp(), await setUp()];
    await here.book([stayOf(1, 3, { childAges: [4] }), stayOf(2, 3)], { guestName: "=1+1", phone: "+351 1" });
    await here.deliver(revisionOf("0042", 1, 2, { currency: "KWD", total: 12_345, kind: "no-show" }));
    const { bytes } = await exportReservations(here.caller, { property: here.property, format });
    if (format === "csv") expect(new TextDecoder().decode(bytes)).toContain(",'=1+1,");

    expect(await here.send(bytes)).toMatchObject({ added: 0, known: 2, warnings: [] });
    await there.send(bytes);
    const essence = async ({ list }) =>
      (await list({ sort: "guest" })).map(({ id, origin, connection, bookedAt, ...rest }) => rest);
    expect(await essence(there)).toEqual(await essence(here));
  },
);

test("children whose ages the file left out stay in the booking when its dates change", async () => {
  const { api, property, send, list } = await setUp();
  await send(`${HEADER},Adults,Children\n${rowOf("A1")},2,1`);
  const [{ id }] = await list();
  const { stays } = await api.reservations.change({ property, id, stays: [stayOf(1, 4)] });
  expect(stays).toMatchObject([{ checkOut: day(4), children: 1 }]);
});
