import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { comparableTo } from "@/domain/reservations/keep-profiles";
import { foldRevisions } from "@/domain/reservations/reservation";
import { changesBetween } from "@/domain/reservations/revision-changes";
import { inboundMessages, reservations, revisions } from "@/server/db/schema/reservations";
import { exportReservations } from "@/server/reservations/files/export-reservations";
import { importReservations } from "@/server/reservations/files/import-reservations";
import { maskGuests } from "@/server/reservations/privacy/redact-message";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { wantedOf, writeBooking, writeReservation } from "./apaleo/write-reservation";
import { removeCards } from "./cards";
import { furtherGuests } from "./forwarded-people";
import { writeReservation as writeUpload } from "./pmsxchange/write-reservation";
import { profilesOf } from "./profiles";
import { FORWARDED_IN_DETAIL } from "./testing/forwarded";
import { FLEXIBLE, HOTEL, ROOM, testLink } from "./testing/links";
import { thn } from "./thn/connector";

const runtime = testRuntime();
const PERSONAL = /Dr\.|Mary|1980-05-17|Quay|4000-001|Kim|C-77|351 111|2032-06-30/;
const desk = {
  profile: {
    ...{ title: "Dr.", middleName: "Mary", gender: "Female", birthDate: "1980-05-17", vip: true },
    address: { line: "1 Quay Street", postalCode: "4000-001", city: "Porto", country: "PT" },
  },
  companions: [{ firstName: "Kim", lastName: "van Case", title: "Mr" }],
  company: { name: "Example & Co", id: "C-77", phone: "+351 111" },
  membership: { programme: "Qantas", number: "QF1", expiresOn: "2032-06-30" },
};
const PROFILES = {
  people: [
    {
      ...{ name: "Ada Example", title: "Dr.", givenName: "Ada", middleName: "Mary", surname: "Example" },
      ...{ gender: "female", birthDate: "1980-05-17", vip: true, stay: 0 },
      address: { lines: ["1 Quay Street"], postalCode: "4000-001", city: "Porto", country: "PT" },
    },
    { name: "Kim van Case", title: "Mr", givenName: "Kim", surname: "van Case", stay: 0 },
  ],
  company: { name: "Example & Co", number: "C-77", phone: "+351 111" },
};

async function withBooking() {
  const credentials = { username: "me", password: "hush-hush" };
  const world = await openOnSandbox(runtime, thn, { credentials, settings: {} }, 10);
  const { api, property, control, settle, connection } = world;
  await settle();
  const sold = await control.book("thn", HOTEL, {
    guest: { firstName: "Ada", lastName: "Example" },
    stays: [{ room: ROOM, rate: FLEXIBLE, checkIn: day(2), checkOut: day(3), adults: 2 }],
    desk,
  });
  await settle();
  const [{ id }] = (await api.reservations.list({ property })).items;
  const { db } = world.runtime;
  return {
    ...world,
    sold,
    id,
    get: (as = api) => as.reservations.get({ property, id }),
    messages: () => db.select().from(inboundMessages).where(eq(inboundMessages.connectionId, connection.id)),
    history: () => db.select().from(revisions).where(eq(revisions.reservationId, id)),
    exported: async (caller = world.caller) =>
      Buffer.from((await exportReservations(caller, { property, format: "csv" })).bytes).toString(),
  };
}

test("a booking keeps its profiles through a poorer change, and no passport", async () => {
  const { api, property, control, clock, settle, sold, get, messages, exported } = await withBooking();
  expect((await get()).profiles).toEqual(PROFILES);
  expect((await messages())[0].body).toContain('<Document Gender="Female" BirthDate="1980-05-17"/>');
  expect((await api.reservations.list({ property, search: "van Case" })).items).toHaveLength(1);
  expect(await exported()).toContain("Dr. Ada Mary Example, VIP, female, born ");

  clock.advance(60_000);
  await control.modify("thn", HOTEL, sold.id, { remarks: "Late", desk: {} });
  await settle();
  const { profiles, memberships, timeline } = await get();
  expect({ profiles, memberships }).toEqual({ profiles: PROFILES, memberships: [desk.membership] });
  expect(timeline[0].changes.map(({ what }) => what)).toEqual(["Requests"]);
});

test("an export's profile notes are not imported as requests", async () => {
  const { exported } = await withBooking();
  const { api, caller, property } = await openHotel(runtime);
  await importReservations(caller, { property, dryRun: false }, Buffer.from(await exported()));
  const [{ id }] = (await api.reservations.list({ property })).items;
  expect(await api.reservations.get({ property, id })).toMatchObject({
    guestName: "Ada Example",
    requests: [],
  });
});

test("profiles are hidden from a role that sees no guests, and go with an erasure", async () => {
  const { api, property, id, as, get, messages, history, exported, runtime } = await withBooking();
  const revenue = await as("revenue");
  expect(JSON.stringify([await get(revenue.api), await exported(revenue.caller)])).not.toMatch(PERSONAL);
  await api.reservations.erase({ property, id });
  const rows = await runtime.db.select().from(reservations).where(eq(reservations.id, id));
  const kept = [await get(), rows, await history(), await messages(), await exported()];
  expect(JSON.stringify(kept)).not.toMatch(PERSONAL);
});

test("a message that an earlier release read is no change when it comes again", async () => {
  const { runtime, inbound, messages, history, get } = await withBooking();
  const [{ id, revision }] = await history();
  const { profiles: _, ...old } = { ...revision, memberships: [{ programme: "Qantas", number: "QF1" }] };
  await runtime.db.update(revisions).set({ revision: old }).where(eq(revisions.id, id));
  const header = `<Header><Security><UsernameToken><Username>${inbound.username}</Username><Password>${inbound.password}</Password></UsernameToken></Security></Header>`;
  const [notification] = /<OTA_HotelResNotifRQ.*<\/OTA_HotelResNotifRQ>/s.exec((await messages())[0].body);
  const body = `<Envelope>${header}<Body>${notification}</Body></Envelope>`;
  expect(await (await fetch(inbound.url, { method: "POST", body })).text()).toContain("<Success");
  expect((await get()).timeline).toHaveLength(1);
});

const { details } = FORWARDED_IN_DETAIL;
const fold = (...changes) =>
  foldRevisions(
    [{}, ...changes].map((change, receipt) => ({
      receipt,
      revision: { ...details, sequence: receipt, ...change },
    })),
  );
const namesAfter = (change) => fold(change).details.profiles.people.map(({ name }) => name);
const only = (...names) => ({ people: names.map((name) => ({ name })) });

test("whom a change leaves out is kept, unless the list, the party or the guest is another", () => {
  expect(namesAfter({ profiles: only("Ada Example") })).toHaveLength(4);
  expect(namesAfter({ profiles: only("Ada Example", "New Friend") })).toEqual(["Ada Example", "New Friend"]);
  const alone = details.stays.map((stay) => ({ ...stay, children: 0, childAges: [] }));
  expect(namesAfter({ profiles: only("Ada Example"), stays: alone })).toEqual(["Ada Example"]);
  const passedOn = fold({
    guest: { name: "Zed Other" },
    profiles: only("Zed Other"),
    memberships: undefined,
  });
  expect(passedOn.details.profiles).toEqual(only("Zed Other"));
  expect(passedOn.details.memberships).toBeUndefined();
});

test("the history shows a changed profile, but not one that is read for the first time", () => {
  const state = (revision) => ({ status: "confirmed", details: revision });
  const changes = (was, is) =>
    changesBetween(state(was), state(is), () => "Double").map(({ what }) => what.code);
  const old = comparableTo({ ...details, profiles: undefined }, details);
  expect(changes(old, details)).toEqual([]);
  expect(changes({ ...details, profiles: only("Ada Example") }, details)).toEqual(["revision.of-profiles"]);
});

test("an unreadable message has the known profiles masked", () => {
  const text = "<a b='1980-05-17'>Mary, Kim, Floor 2, 4000-001, C-77, lee@example.com</a>";
  expect(maskGuests(text, [details])).toBe("<a b='***'>***, ***, ***, ***, ***, ***</a>");
});

test("a passport loses its number however it is written", () => {
  expect(
    removeCards(`<o:Document\n DocID = 'X>1' Gender="Male" DocHolderNationality="PT"><Name/></o:Document>`),
  ).toBe('<o:Document Gender="Male"><Name/></o:Document>');
});

test("apaleo gets the parts of names and addresses, and those who share the room", () => {
  const link = testLink({ credentials: {}, settings: {} });
  const wanted = wantedOf(FORWARDED_IN_DETAIL, link);
  const reservation = writeReservation(wanted[0], undefined, "A-1", details, link);
  const { booker, comment, reservations } = JSON.parse(
    writeBooking(FORWARDED_IN_DETAIL, wanted, [reservation], "Other", true),
  );
  expect(booker).toEqual({
    ...{ title: "Dr", gender: "Female", firstName: "Ada", middleInitial: "M", lastName: "Example" },
    ...{ birthDate: "1980-05-17", email: "ada@example.com", phone: "+351 000 000" },
    address: {
      addressLine1: "1 Quay Street",
      addressLine2: "Floor 2, Norte",
      postalCode: "4000-001",
      city: "Porto",
      countryCode: "PT",
    },
    company: { name: "Example & Co" },
  });
  // apaleo has no "Miss", and the spouse is not staying.
  expect(reservations[0].primaryGuest).toEqual({ firstName: "Sandy", lastName: "Sample" });
  expect(reservations[0].additionalGuests).toEqual([
    { firstName: "Kim", lastName: "van Case", birthDate: "2025-01-02" },
  ]);
  expect(reservations[0].travelPurpose).toBe("Business");
  expect(comment).toContain("Company number: C-77. VIP: Ada Example.");
  // apaleo would take this amount from a card, and the guest has paid it already.
  expect(reservations[0]).not.toHaveProperty("prePaymentAmount");
});

function readBack(xml: string) {
  const message = `<OTA_HotelResNotifRQ><HotelReservations>${xml}</HotelReservations></OTA_HotelResNotifRQ>`;
  return thn.reservations.read(message, { hotelCode: HOTEL, currency: "EUR", settings: {} }).revisions[0];
}

test("pmsXchange gets the profiles, which read back as they were", () => {
  const link = testLink({ credentials: { requestorId: "RW" }, settings: {} });
  const { xml } = writeUpload(FORWARDED_IN_DETAIL, "Commit", link);
  expect(xml).toContain(
    '<Customer VIP_Indicator="true" BirthDate="1980-05-17"><PersonName><NamePrefix>Dr.</NamePrefix><GivenName>Ada</GivenName><MiddleName>Mary</MiddleName><Surname>Example</Surname></PersonName>',
  );
  expect(xml).toContain('<ResGuestRPHs><ResGuestRPH RPH="2"/><ResGuestRPH RPH="3"/></ResGuestRPHs>');
  expect(xml).toContain('<CompanyName Code="C-77">Example &amp; Co</CompanyName><AddressInfo>');
  const read = readBack(xml);
  const [{ gender: _, ...ada }, ...others] = details.profiles.people;
  expect(read.profiles).toMatchObject({ people: [ada, ...others], agent: details.profiles.agent });
  expect(read.memberships).toEqual(details.memberships);
});

test("an extra stays with its room through an upload and back", () => {
  const extras = [
    { name: "Cot", amount: 500, included: true, stay: 1 },
    { name: "Parking", amount: 900, included: true },
  ];
  const twoRooms = { ...details, stays: [details.stays[0], details.stays[0]], extras };
  const link = testLink({ credentials: { requestorId: "RW" }, settings: {} });
  const { xml } = writeUpload({ ...FORWARDED_IN_DETAIL, details: twoRooms }, "Commit", link);
  expect(xml).toContain('<ServiceRPHs><ServiceRPH RPH="1"/></ServiceRPHs></RoomStay></RoomStays>');
  const read = readBack(xml);
  expect(read.extras.map(({ stay }) => stay)).toEqual([1, undefined]);
});

test("a guest who is spelt in two ways is one person, and a namesake with another birth date is a second", () => {
  const stated = [
    { name: "Zoë van Case" },
    { name: "ZOE VAN\u00a0CASE", birthDate: "1980-01-02", stay: 0 },
    { name: "Zoë van Case", birthDate: "2010-03-04" },
  ];
  const { profiles } = profilesOf(stated);
  expect(profiles.people).toEqual([{ name: "Zoë van Case", birthDate: "1980-01-02", stay: 0 }, stated[2]]);
  expect(furtherGuests({ guest: stated[0], stays: [{ guestName: stated[1].name }], profiles })).toEqual([
    stated[2],
  ]);
});
