import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM, scriptedLink } from "../testing/links";
import { agree, contentOf, update } from "../testing/ota";
import { allora } from "./connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "<hush>", systemId: "Roomwire" };

test("a request signs in with the HTNG header, and lifts limits in OpenTravel's words", async () => {
  const { link, requests } = scriptedLink(
    { credentials, settings: {}, endpoint: "https://allora.example/" },
    agree,
  );
  await allora.calendar.send([update({ closed: true, minStayArrival: null, maxStayArrival: null })], link);
  const [{ body, logAs }] = requests;
  expect(body).toContain(
    '<soap:Header><HTNGHeader xmlns="http://htng.org/1.1/Header/"><From><systemId>Roomwire</systemId><Credential><userName>me</userName><password>&lt;hush&gt;</password></Credential></From><To><systemId>Convert5</systemId></To><echoToken>1928482247123</echoToken></HTNGHeader></soap:Header>',
  );
  expect(logAs).not.toContain("hush");
  expect(contentOf(body)).toContain('<LengthOfStay MinMaxMessageType="RemoveMaxLOS" TimeUnit="Day"/>');
  expect(contentOf(body)).toContain('<RestrictionStatus Restriction="Master" Status="Close"/>');
});

test("bookings come in each of OpenTravel's messages, and are answered in kind", async () => {
  const { api, property, inbound } = await openOnSandbox(runtime, allora, { credentials, settings: {} }, 10);
  async function push(message, password = inbound.password) {
    const header = `<HTNGHeader xmlns="http://htng.org/1.1/Header/">\n<From><Credential><userName>${inbound.username}</userName>\n<password>${password}</password></Credential></From></HTNGHeader>`;
    const body = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>${header}</s:Header><s:Body>${message}</s:Body></s:Envelope>`;
    return (await fetch(inbound.url, { method: "POST", body })).text();
  }
  const booking = (name, until) =>
    `<${name} CreateDateTime="2020-01-05T10:00:00Z"><UniqueID Type="14" ID="A1"/><RoomStays><RoomStay><RoomRates><RoomRate RoomTypeCode="${ROOM}" RatePlanCode="${FLEXIBLE}"/></RoomRates><TimeSpan Start="${day(2)}" End="${day(until)}"/><BasicPropertyInfo HotelCode="${HOTEL}"/></RoomStay></RoomStays></${name}>`;
  const made = `<OTA_HotelResNotifRQ ResStatus="Commit"><HotelReservations>${booking("HotelReservation", 3)}</HotelReservations></OTA_HotelResNotifRQ>`;
  const held = async () => (await api.reservations.list({ property })).items;

  expect(await push(made, "wrong")).toContain('<Error Type="4">');
  expect(await push(made)).toMatch(/<OTA_HotelResNotifRS [^>]*><Success\/>/);
  // A change with no time of its own is still later than the booking.
  expect(
    await push(
      `<OTA_HotelResModifyNotifRQ TimeStamp="2020-01-06T10:00:00Z"><HotelResModifies>${booking("HotelResModify", 5)}</HotelResModifies></OTA_HotelResModifyNotifRQ>`,
    ),
  ).toMatch(/<OTA_HotelResModifyNotifRS [^>]*><Success\/>/);
  await push(made);
  expect(await held()).toMatchObject([{ status: "confirmed", stays: [{ checkOut: day(5) }] }]);

  expect(
    await push('<OTA_CancelRQ CancelType="Ignore"><UniqueID Type="14" ID="A1"/></OTA_CancelRQ>'),
  ).toContain('Status="Unsuccessful"');
  expect(
    await push('<OTA_CancelRQ CancelType="Commit"><UniqueID Type="14" ID="A1"/></OTA_CancelRQ>'),
  ).toContain('Status="Cancelled"');
  expect(await held()).toMatchObject([{ status: "cancelled" }]);
});
