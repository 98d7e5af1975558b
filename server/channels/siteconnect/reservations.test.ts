import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { removeCards } from "../cards";
import type { Receipt } from "../contract/inbound";
import { openEnvelope } from "../ota/soap";
import { withFaultsInEnglish } from "../testing/in-english";
import { NOW } from "../testing/links";
import { parseXml } from "../xml/parse";
import { siteconnect } from "./connector";

const { reservations, inbound } = siteconnect;
const sample = readFileSync(new URL("../testing/siteconnect-booking.xml", import.meta.url), "utf8");
const open = (text: string, encoding: BufferEncoding = "utf8") =>
  openEnvelope({ body: Buffer.from(text, encoding), headers: new Headers() });
const read = (text: string) =>
  withFaultsInEnglish(
    reservations.read(removeCards(open(text).message), {
      hotelCode: "HARBOUR",
      currency: "EUR",
      settings: {},
    }),
  );

test("reads everything that a booking offers", () => {
  expect(read(sample)).toEqual({
    faults: [],
    revisions: [
      {
        externalId: "00731",
        hotelCode: "HARBOUR",
        kind: "new",
        sequence: Date.parse("2031-02-10T09:00:00Z"),
        references: ["PNR-5"],
        bookedAt: "2031-02-10T09:00:00.000Z",
        profiles: {
          people: [
            {
              name: "Zoë Müller-Sample",
              givenName: "Zoë",
              surname: "Müller-Sample",
              address: { lines: ["1 Lake Road"], city: "Zürich", country: "CH" },
              email: "zoe@guest.example",
              phone: "+41 44 000 00 00",
            },
            { name: "Noé Sample", givenName: "Noé", surname: "Sample", stay: 0 },
          ],
          company: { name: "Sample & Sons" },
        },
        guest: {
          name: "Zoë Müller-Sample",
          email: "zoe@guest.example",
          phone: "+41 44 000 00 00",
          address: "1 Lake Road, Zürich",
          country: "CH",
          company: "Sample & Sons",
        },
        stays: [
          {
            room: "DBL",
            rate: "FLEX",
            checkIn: "2031-03-01",
            checkOut: "2031-03-04",
            adults: 2,
            children: 2,
            childAges: [6],
            guestName: "Noé Sample",
            total: 35001,
            nights: [
              { night: "2031-03-01", price: 10001 },
              { night: "2031-03-02", price: 10000 },
              { night: "2031-03-03", price: 15000 },
            ],
          },
        ],
        currency: "EUR",
        total: 38001,
        commission: 5251,
        taxes: [{ name: "VAT", amount: 2151, included: true }],
        extras: [{ name: "Breakfast", amount: 3000, included: true, quantity: 2 }],
        collectedBy: "hotel",
        arrivalTime: "21:30",
        card: { brand: "Mastercard", lastFour: "4444" },
        requests: ["A quiet room, s'il vous plaît", "cot: By the window", "Arrives at 21:30"],
      },
    ],
  });
});

test("orders changes by their modification time, and by receipt without one", () => {
  const changed = sample.replace('"Commit"', '"Modify"');
  const timed = changed.replace("CreateDateTime", 'LastModifyDateTime="2031-02-11T10:00:00+0100" $&');
  expect(read(timed).revisions).toMatchObject([
    { kind: "modified", sequence: Date.parse("2031-02-11T09:00:00Z") },
  ]);
  expect(read(changed).revisions).toMatchObject([{ kind: "modified", sequence: null }]);
});

test.each([
  ['Age="6"', { adults: 2, children: 2, childAges: [6] }],
  ['Age="0"', { adults: 2, children: 2, childAges: [0] }],
  ['Age="35"', { adults: 3, children: 1, childAges: [] }],
  ["", { adults: 3, children: 1, childAges: [] }],
])("a guest count with no qualifying code goes by its age: %j", (age, party) => {
  const text = sample.replace('AgeQualifyingCode="8" Count="1" Age="6"', `Count="1" ${age}`);
  expect(read(text).revisions[0].stays[0]).toMatchObject(party);
});

test("takes a bare cancellation", () => {
  const bare = sample.replace('"Commit"', '"Cancel"').replace(/<RoomStays>.*<\/ResGlobalInfo>/s, "");
  expect(read(bare).revisions).toMatchObject([
    { externalId: "00731", kind: "cancelled", stays: [], hotelCode: null },
  ]);
});

test.each([
  [/<UniqueID.*?>|<HotelReservationID .*?>/g, "", "no booking number"],
  ['ResStatus="Commit"', "", "has no status"],
  [/<RoomStays>.*<\/RoomStays>/s, "", "Booking 00731: It has no rooms."],
  ['End="2031-03-04"', 'End="2031-03-01"', "not after check-in"],
  ['End="2031-03-04"', 'End="04/03/2031"', '"04/03/2031" is not a date'],
  ['End="2031-03-04"', "", "no check-out date"],
  ['NumberOfUnits="1"', 'NumberOfUnits="501"', "more than 500 rooms"],
  ['Count="2"', 'Count="two"', 'number of guests "two"'],
  [/OTA_HotelResNotifRQ/g, "OTA_PingRQ", "is OTA_PingRQ"],
])("names the fault when %s becomes %j", (from, to, cause) => {
  const { revisions, faults } = read(sample.replace(from, to));
  expect({ revisions, faults }).toEqual({ revisions: [], faults: [expect.stringContaining(cause)] });
});

describe("a room stay from 1 to 4 March", () => {
  const roomRate = (room: string, from: number, to: number, amount: number, units = 1) =>
    `<RoomRate RoomTypeCode="${room}" RatePlanCode="R${from}" NumberOfUnits="${units}"><Rates><Rate EffectiveDate="2031-03-0${from}" ExpireDate="2031-03-0${to}"><Base AmountAfterTax="${amount}"/></Rate></Rates></RoomRate>`;

  test.each([
    [
      "with two units is two stays",
      roomRate("DBL", 1, 4, 300, 2),
      600,
      ["DBL R1 1-4 300: 100 100 100", "DBL R1 1-4 300: 100 100 100"],
    ],
    [
      "priced by the night is told by its total",
      roomRate("DBL", 1, 4, 90),
      270,
      ["DBL R1 1-4 270: 90 90 90"],
    ],
    [
      "over two rates is one stay",
      roomRate("DBL", 3, 4, 80) + roomRate("DBL", 1, 3, 200),
      280,
      ["DBL R1 1-4 280: 100 100 80"],
    ],
    [
      "over two room types is two",
      roomRate("DBL", 1, 3, 200) + roomRate("SUI", 3, 4, 250),
      450,
      ["DBL R1 1-3 200: 100 100", "SUI R3 3-4 250: 250"],
    ],
    ["priced in part keeps its dates", roomRate("DBL", 1, 2, 100), 100, ["DBL R1 1-4 100: 100"]],
  ])("%s", (_, roomRates, total, expected) => {
    const message = sample.replace(/<RoomRate .*<\/RoomRate>/s, roomRates).replace("350.01", String(total));
    const stays = read(message).revisions[0]?.stays.map(
      (stay) =>
        `${stay.room} ${stay.rate} ${stay.checkIn.at(-1)}-${stay.checkOut.at(-1)} ${Number(stay.total) / 100}: ${stay.nights.map(({ price }) => price / 100).join(" ")}`,
    );
    expect(stays).toEqual(expected);
  });
});

describe("three nights with a UnitMultiplier of 3", () => {
  const booked = (amount, total) =>
    read(
      sample
        .replace(
          /<Rates>.*<\/Rates>/s,
          `<Rates><Rate EffectiveDate="2031-03-01" ExpireDate="2031-03-04" UnitMultiplier="3"><Base AmountAfterTax="${amount}"/></Rate></Rates>`,
        )
        .replace(/<Total AmountAfterTax="350.01"[^>]*>/, total ? `<Total AmountAfterTax="${total}"/>` : ""),
    ).revisions[0].stays[0];
  const nights = Array(3).fill({ price: 5000 });

  test("at 50 cost 150", () => {
    expect(booked(50)).toMatchObject({ total: 15000, nights });
  });

  test("at 150 cost 150 where the stay's total says so", () => {
    expect(booked(150, 150)).toMatchObject({ total: 15000, nights });
  });
});

test("amounts that are marked as net have the stated commission put back", () => {
  const marked = (flag) =>
    sample
      .replace("52.505", "95.00")
      .replace("380.01", "380.00")
      .replace(
        /<\/Total>(?!.*<\/Total>)/s,
        `<TPA_Extensions><Total includesCommission="${flag}"/></TPA_Extensions></Total>`,
      );
  expect(read(marked(true)).revisions).toMatchObject([{ total: 38000, commission: 9500 }]);
  // The commission is a quarter of the net total, so each amount grows by a quarter.
  expect(read(marked(false)).revisions).toMatchObject([
    {
      total: 47500,
      commission: 9500,
      stays: [{ total: 43751, nights: [{ price: 12501 }, { price: 12500 }, { price: 18750 }] }],
    },
  ]);
});

test.each([
  ["a clean message", sample, "utf8"],
  ["UTF-16", `\ufeff${sample}`, "utf16le"],
  ["CDATA", sample.replace("tide&amp;rope", "<![CDATA[tide&rope]]>"), "utf8"],
  ["a cut message", sample.slice(0, 1200), "utf8"],
  ["an unescaped password", sample.replace("tide&amp;rope", "tide&rope"), "utf8"],
  ["an unclosed password", sample.replace("</sec:Password>", ""), "utf8"],
] as const)("finds the sign-in in %s, and keeps no password", (_, text, encoding) => {
  const { login, message } = open(text, encoding);
  expect(login).toEqual({ username: "harbour", password: "tide&rope" });
  expect(message).not.toMatch(/tide|\brope/);
  expect(message).toContain("echo-77");
});

test("a guest's words are not taken for the sign-in", () => {
  const message = sample.replace("By the window", "<![CDATA[Wi-Fi <password> please]]>");
  expect(read(message).revisions[0]?.requests).toContain("cot: Wi-Fi <password> please");
});

describe("the answer", () => {
  async function answer(message: string, receipt: Receipt) {
    const response = inbound.answer(message, receipt, NOW);
    const payload = parseXml(await response.text()).first("Body/OTA_HotelResNotifRS");
    return (paths: string[]) => [response.status, ...paths.map((path) => payload?.text(path))];
  }

  test("echoes the token and gives our number", async () => {
    const values = await answer(sample, {
      kind: "accepted",
      reservations: [{ externalId: "00731", id: "r-1" }],
    });
    const ours =
      "HotelReservations/HotelReservation/ResGlobalInfo/HotelReservationIDs/HotelReservationID/@ResID_Value";
    expect(values(["@EchoToken", "@ResResponseType", ours])).toEqual([200, "echo-77", "Committed", "r-1"]);
  });

  test.each([
    ["unauthorized", 200, "4", undefined],
    ["unknown-hotel", 200, "6", "392"],
    ["unreadable", 200, "12", "450"],
    ["unavailable", 503, "12", "448"],
  ] as const)("to a cut message that is %s names the cause", async (kind, status, type, code) => {
    const values = await answer(sample.slice(0, 1200), { kind, reason: "<why>" });
    expect(values(["@EchoToken", "Errors/Error/@Type", "Errors/Error/@Code", "Errors/Error"])).toEqual([
      status,
      "echo-77",
      type,
      code,
      "<why>",
    ]);
  });
});

test("a mangled message gives a booking or a fault in plain words", () => {
  const cut = fc.tuple(fc.nat(sample.length), fc.nat(40), fc.string({ maxLength: 4 }));
  fc.assert(
    fc.property(cut, ([at, length, insert]) => {
      const { revisions, faults } = read(sample.slice(0, at) + insert + sample.slice(at + length));
      expect(revisions.length + faults.length).toBe(1);
      expect(faults.join()).not.toContain("could not be read");
    }),
    { seed: 1, numRuns: 500 },
  );
});
