import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { removeCards } from "../cards";
import { withFaultsInEnglish } from "../testing/in-english";
import { NOW, scriptedLink } from "../testing/links";
import { reservations } from "./reservations";

const sample = readFileSync(new URL("../testing/booking-com-booking.xml", import.meta.url), "utf8");
const terms = { hotelCode: "4100", currency: "EUR", settings: { pricing: "standard" } } as const;
const read = (message: string) => withFaultsInEnglish(reservations.read(removeCards(message), terms));

function connect(text: string) {
  return scriptedLink({ ...terms, credentials: { clientId: "a", clientSecret: "b" } }, ({ purpose }) => ({
    text: purpose === "Sign-in" ? '{"jwt":"t"}' : text,
  }));
}

test("reads everything that a booking offers", () => {
  const stay = { room: "410001", checkOut: "2031-03-03" };
  expect(read(sample)).toEqual({
    faults: [],
    revisions: [
      {
        externalId: "0070012",
        hotelCode: "4100",
        kind: "new",
        sequence: null,
        references: ["901", "902"],
        bookedAt: "2031-02-10T07:15:00.000Z",
        profiles: {
          people: [
            {
              name: "Zoë Müller-Sample",
              givenName: "Zoë",
              surname: "Müller-Sample",
              address: { lines: ["1 Lake Road"], city: "Zürich", country: "CH" },
            },
          ],
        },
        guest: {
          name: "Zoë Müller-Sample",
          email: "zoe@guest.example",
          phone: "+41 44 000 00 00",
          address: "1 Lake Road, Zürich",
          country: "CH",
        },
        stays: [
          {
            ...stay,
            rate: "71",
            checkIn: "2031-03-01",
            adults: 2,
            children: 2,
            childAges: [5, 5],
            guestName: "Noé Sample",
            total: 27550,
            nights: [
              { night: "2031-03-01", price: 12000 },
              { night: "2031-03-02", price: 13050 },
            ],
          },
          {
            ...stay,
            rate: "72",
            checkIn: "2031-03-02",
            adults: 1,
            children: 0,
            childAges: [],
            total: 8000,
            nights: [{ night: "2031-03-02", price: 8000 }],
          },
        ],
        currency: "EUR",
        total: 35550,
        commission: 4958,
        taxes: [{ name: "City tax", amount: 800, included: false }],
        extras: [{ name: "Parking", amount: 2500, included: true }],
        collectedBy: null,
        card: { brand: "Visa", lastFour: "1111" },
        requests: ["Late arrival", "High floor"],
      },
    ],
  });
});

test.each([
  ["<id>0070012</id>", "", "no booking number (id)"],
  ["<status>new", "<status>pending", 'unknown status "pending"'],
  [
    "<arrival_date>2031-03-01",
    "<arrival_date>2031-02-30",
    'Booking 0070012: The check-in date "2031-02-30" is not a date',
  ],
  ["<departure_date>2031-03-03", "<departure_date>2031-03-01", "not after check-in"],
  ["<departure_date>2031-03-03", "<departure_date>2041-03-03", "longer than 1100 nights"],
  ["</customer>", `</customer>${"<room/>".repeat(500)}`, "more than 500 rooms"],
])("names what is wrong with %s, and still reads the next booking", (from, to, cause) => {
  const cancellation = "<reservation><id>8</id><status>cancelled</status></reservation>";
  expect(read(sample.replace(from, to).replace("</reservations>", `${cancellation}$&`))).toMatchObject({
    faults: [expect.stringContaining(cause)],
    revisions: [{ externalId: "8", kind: "cancelled", stays: [], total: null, currency: null }],
  });
});

test("a cancellation with unreadable rooms still cancels", () => {
  const message = sample
    .replace(">new<", ">cancelled<")
    .replace("<arrival_date>2031-03-01", "<arrival_date>");
  expect(read(message)).toMatchObject({ faults: [], revisions: [{ kind: "cancelled", stays: [] }] });
});

test("re-reads from a little before the time given, by the UTC clock", async () => {
  const { link, requests } = connect("<reservations/>");
  expect(read((await reservations.poll?.fetch(link, NOW)) ?? "")).toEqual({ revisions: [], faults: [] });
  expect(requests[1]).toMatchObject({
    url: "https://secure-supply-xml.booking.com/hotels/xml/reservations",
    body: expect.stringContaining(
      "<request><hotel_id>4100</hotel_id><last_change>2031-02-10 09:15:47</last_change></request>",
    ),
  });
});

test("hands over a damaged reply that has bookings in it, to be kept", async () => {
  const cut = sample.slice(0, 400);
  expect(await reservations.poll?.fetch(connect(cut).link, null)).toBe(cut);
  expect(read(cut).faults).toEqual([expect.stringContaining("not well-formed")]);
});

test.each([
  ["", "retry"],
  ["<html><body>Down</body></html>", "retry"],
  ["<reservations>", "retry"],
  ['<reservations><fault code="401"><string>No</string></fault></reservations>', "unauthorized"],
  ['<reservations><fault code="400"><string>No</string></fault></reservations>', "refused"],
])("does not take %j for no bookings", async (text, kind) => {
  await expect(reservations.poll?.fetch(connect(text).link, null)).rejects.toMatchObject({ kind });
});

test("a damaged reply still gives its sound bookings, and an unreadable amount costs no room", () => {
  const booking = (id: number, extra: string) =>
    `<reservation><id>${id}</id><status>new</status>${extra}<room><id>11</id><arrival_date>2031-03-01</arrival_date><departure_date>2031-03-02</departure_date><price rate_id="7">90</price></room></reservation>`;
  const text = `<reservations>${booking(1, "<remarks>B & B</remarks>")}${booking(2, "<totalprice>1,240.00</totalprice>")}<reservation><id>3`;
  const { revisions, faults } = reservations.read(text, {
    hotelCode: "1",
    currency: "EUR",
    settings: { pricing: "standard" },
  });
  expect(revisions).toMatchObject([{ externalId: "2", total: null, stays: [{ room: "11", rate: "7" }] }]);
  expect(faults).toHaveLength(1);
});
