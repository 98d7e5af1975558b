import { describe, expect, test } from "vitest";
import { faultsOfIssues } from "@/domain/issues";
import { inEnglish } from "@/domain/render-message";
import { bareRevision } from "@/domain/reservations/revision";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { createHttp } from "../http";
import { FORWARDED } from "../testing/forwarded";
import { withFaultsInEnglish } from "../testing/in-english";
import { FLEXIBLE, HOTEL, ROOM, scriptedLink, testLink } from "../testing/links";
import { agree, contentOf } from "../testing/ota";
import { pmsxchange } from "./connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "hush-hush", requestorId: "RW" };
const linkWith = (script) =>
  scriptedLink({ credentials, settings: { upload: "yes" }, endpoint: "https://pms.example/" }, script);
const open = (settings = {}) => openOnSandbox(runtime, pmsxchange, { credentials, settings }, 10);

describe("pulling", () => {
  test("a booking whose confirmation was lost comes again, and counts once", async () => {
    const world = await open();
    await world.settle();
    await world.control.book("pmsxchange", HOTEL, {
      stays: [{ room: ROOM, rate: FLEXIBLE, checkIn: day(2), checkOut: day(3) }],
    });
    await world.control.injectFault({ channel: "pmsxchange", kind: "drop", operation: "confirmation" });
    await world.settle();

    const { items } = await world.api.reservations.list({ property: world.property });
    const confirmations = await world.control.requests({ operation: "confirmation" });
    expect(items).toHaveLength(1);
    expect(confirmations.map(({ fault }) => fault)).toEqual(["drop", null]);
    expect(confirmations[1].body).toContain(
      `<HotelReservationID ResID_Type="14" ResID_Value="${items[0].id}"/>`,
    );
    expect((await world.control.listHotels())[0].undelivered).toBe(0);
    expect((await world.read("DBL", 2, 2)).sold).toEqual([1]);
  });

  test("what was stored and what could not be read are reported apart, and another hotel's not at all", async () => {
    const entry = (id, end, hotel = HOTEL) =>
      `<HotelReservation ResStatus="Book"><UniqueID Type="16" ID="m-${id}"/><UniqueID Type="14" ID="${id}"/><RoomStays><RoomStay><TimeSpan Start="2031-03-01" End="${end}"/><BasicPropertyInfo HotelCode="${hotel}"/></RoomStay></RoomStays></HotelReservation>`;
    const list = `<OTA_ResRetrieveRS><Success/><ReservationsList>${entry("A", "2031-03-02")}${entry("B", "soon")}${entry("C", "2031-03-02", "other")}</ReservationsList></OTA_ResRetrieveRS>`;
    const { link, requests } = linkWith(agree);
    const { read, poll } = pmsxchange.reservations;
    expect(withFaultsInEnglish(read(list, link))).toMatchObject({
      revisions: [{ externalId: "A", kind: "new", references: [] }, { hotelCode: "other" }],
      faults: [expect.stringContaining("Booking B")],
    });

    await poll.acknowledge(list, [{ externalId: "A", id: "ours" }], link);
    expect(requests.map(({ body }) => contentOf(body).match(/<Success|<Errors|m-\w/g))).toEqual([
      ["<Success", "m-A"],
      ["<Errors", "m-B"],
    ]);
  });

  test.each(["", "<html/>", "<OTA_ResRetrieveRS/>"])(
    "the reply %j is a failure, not an empty list",
    async (text) => {
      await expect(pmsxchange.reservations.poll.fetch(linkWith(() => ({ text })).link)).rejects.toMatchObject(
        { kind: "retry" },
      );
    },
  );
});

describe("importing", () => {
  const imports = (control) => control.requests({ operation: "reservation-summary" });

  test("brings the bookings that another system collected, and is asked for once", async () => {
    const { api, property, connection, control, settle } = await open();
    const stays = [
      { room: ROOM, rate: FLEXIBLE, checkIn: day(2), checkOut: day(5), nightlyPrices: ["50", "50", "50"] },
    ];
    await control.book("pmsxchange", HOTEL, { id: "OLD", stays, force: true });
    const { endpoint } = await api.connections.get(connection);
    const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 5000, onExchange() {} });
    const other = testLink({ credentials, settings: {}, endpoint, http });
    const { fetch, acknowledge } = pmsxchange.reservations.poll;
    await acknowledge(await fetch(other), [{ externalId: "OLD", id: "theirs" }], other);
    await settle();
    expect((await api.reservations.list({ property })).items).toEqual([]);

    await api.connections.update({ ...connection, settings: { import: "yes" } });
    await settle();
    expect((await api.reservations.list({ property })).items).toMatchObject([
      { externalId: "OLD", total: "150.00" },
    ]);
    await api.connections.fullSync(connection);
    await settle();
    expect(await imports(control)).toHaveLength(1);
  });

  test.each([401, 404])("that is answered with %i is refused, and pauses nothing", async (status) => {
    const endpoint = "https://pms.example/webservices/RW";
    const { link, requests } = scriptedLink({ credentials, settings: { import: "yes" }, endpoint }, () => ({
      status,
      text: "",
    }));
    const request = pmsxchange.deliveries.documents(link).find(({ key }) => key === "import");
    expect(await request.send({ exists: false }, link)).toMatchObject({ kind: "refused" });
    expect(requests[0].url).toBe("https://pms.example/core-api/pmses/RW/hotels/4100/reservation-import");
    expect(link.learned).toEqual({});
  });
});

describe("uploading", () => {
  const stays = [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(2), checkOut: day(4), adults: 2 }];

  test("a booking made at the desk goes out when it is made and when it is cancelled", async () => {
    const { api, property, control, settle } = await open();
    const { id } = await api.reservations.create({ property, guestName: "Ada <Example>", stays });
    await settle();
    await api.reservations.cancel({ property, id });
    await settle();
    const uploads = await control.requests({ operation: "upload" });
    expect(
      uploads.map(({ body, reply }) => [/ResStatus="(\w+)"/.exec(body)[1], reply.includes("<Success/>")]),
    ).toEqual([
      ["Commit", true],
      ["Cancel", true],
    ]);
    expect(uploads[0].body).toContain("<GivenName>Ada</GivenName><Surname>&lt;Example&gt;</Surname>");
  });

  test("nothing goes out when it is switched off", async () => {
    const { api, property, control, settle } = await open({ upload: "no" });
    await api.reservations.create({ property, guestName: "Ada Example", stays });
    await settle();
    expect(await control.requests({ operation: "upload" })).toEqual([]);
  });

  test("holds all that is known of the booking", async () => {
    const { link, requests } = linkWith(agree);
    await pmsxchange.deliveries.forward.send(FORWARDED, { exists: true }, link);
    for (const part of [
      'ResStatus="Modify" CreateDateTime="2031-02-01T08:00:00.000Z" LastModifyDateTime="2031-02-09T12:00:00.000Z"',
      '<BookingChannel Type="7" Primary="true"><CompanyName Code="RW">Example Travel</CompanyName>',
      '<Rate UnitMultiplier="1" EffectiveDate="2031-03-01" ExpireDate="2031-03-03"><Base AmountAfterTax="200.00" CurrencyCode="EUR"/>',
      '<GuestCount AgeQualifyingCode="8" Age="6" Count="1"/><GuestCount AgeQualifyingCode="8" Count="1"/>',
      "<SpecialRequest><Text>A cot, please</Text>",
      "<ServiceDescription><Text>Parking</Text>",
      '<PaymentCard CardCode="VI"><CardNumber Mask="xxxxxxxxxxxx1111"/>',
      // 340 for the room, with a tax of 6 and parking of 15 on top.
      '<Total AmountAfterTax="361.00" CurrencyCode="EUR"><Taxes><Tax Amount="6.00"',
      "<Email>ada@example.com</Email>",
      "<Surname>Sample</Surname>",
      '<CommissionPayableAmount Amount="51.00"',
    ])
      expect(requests[0].body).toContain(part);
  });

  test.each([
    ["the desk", { source: null }, '4" Primary="true"><CompanyName Code="RW">Roomwire', "18"],
    ["a direct channel", {}, '7" Primary="true"><CompanyName Code="EXT">Example Travel', "29"],
    ["SiteMinder", { own: true, source: "SM" }, '7" Primary="true"><CompanyName Code="RW">SM', "25"],
  ])("of a booking from %s says who sold it, and whose each id is", async (_, origin, seller, type) => {
    const { link, requests } = linkWith(agree);
    link.settings = pmsxchange.settings.schema.parse({ agentCodes: "Other = OTH, example travel=EXT" });
    await pmsxchange.deliveries.forward.send({ ...FORWARDED, ...origin }, { exists: false }, link);
    const [{ body }] = requests;
    expect(body).toContain(`<RequestorID Type="10" ID="RW"/><BookingChannel Type="${seller}<`);
    expect(body).not.toContain('Type="22"');
    expect(body.match(/ResID_Type="\d+" ResID_Value="[^"]*"/g)).toEqual([
      `ResID_Type="14" ResID_Value="${FORWARDED.id}"`,
      `ResID_Type="${type}" ResID_Value="EX-1"`,
      'ResID_Type="18" ResID_Value="PNR77"',
    ]);
  });

  test("takes no agent codes that it cannot read", () => {
    const { error } = pmsxchange.settings.schema.safeParse({ agentCodes: "Example Travel" });
    expect(faultsOfIssues(error).map(inEnglish)).toEqual([expect.stringContaining("its code")]);
  });

  test("of a booking with no guest or amounts has the total that the table requires", async () => {
    const { control, connection, api } = await open();
    const { endpoint } = await api.connections.get(connection);
    const stay = { ...FORWARDED.details.stays[0], guestName: undefined, total: null, nights: [] };
    const details = { ...bareRevision({ externalId: "a@lets", kind: "new", sequence: null }), stays: [stay] };
    const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 5000, onExchange() {} });
    const link = testLink({ credentials, settings: { upload: "yes" }, endpoint, http });

    const verdict = await pmsxchange.deliveries.forward.send(
      { ...FORWARDED, details },
      { exists: false },
      link,
    );
    expect(verdict.kind).toBe("applied");
    const [{ body }] = await control.requests({ operation: "upload" });
    expect(body).toContain('<ResGlobalInfo><Total AmountAfterTax="0.00" CurrencyCode="EUR"/>');
  });

  test("an account without it is not paused, but one with wrong credentials is", async () => {
    const denied = { status: 403, text: "" };
    const lacking = linkWith((request) =>
      request.purpose === "Reservations" ? agree(request) : denied,
    ).link;
    expect(await pmsxchange.deliveries.forward.send(FORWARDED, { exists: false }, lacking)).toMatchObject({
      kind: "refused",
    });
    await expect(
      pmsxchange.deliveries.forward.send(FORWARDED, { exists: false }, linkWith(() => denied).link),
    ).rejects.toMatchObject({ kind: "unauthorized" });
  });
});
