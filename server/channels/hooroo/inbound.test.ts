import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM } from "../testing/links";
import { hooroo } from "./connector";

const runtime = testRuntime();

const BOOKING = `<?xml version="1.0" encoding="UTF-8"?>
<OTA_HotelResNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05" ResStatus="Book" Version="1.0">
  <HotelReservations>
    <HotelReservation CreateDateTime="2020-01-05T10:00:00+11:00" RoomStayReservation="true" CreatorID="Hooroo">
      <UniqueID Type="14" ID="QH7"/>
      <RoomStays><RoomStay>
        <RoomTypes><RoomType RoomTypeCode="${ROOM}" NumberOfUnits="2"/></RoomTypes>
        <RatePlans><RatePlan RatePlanCode="${FLEXIBLE}"/></RatePlans>
        <RoomRates><RoomRate EffectiveDate="${day(2)}" ExpireDate="${day(4)}">
          <Rates><Rate><Base AmountAfterTax="88.00" CurrencyCode="EUR"/></Rate></Rates>
        </RoomRate></RoomRates>
        <TimeSpan Start="${day(2)}" End="${day(4)}"/>
        <Guarantee><GuaranteesAccepted><GuaranteeAccepted>
          <PaymentCard CardCode="MC" CardNumber="5555555555554444" SeriesCode="737"/>
        </GuaranteeAccepted></GuaranteesAccepted></Guarantee>
        <Total AmountAfterTax="352.00" CurrencyCode="EUR"/>
        <BasicPropertyInfo HotelCode="${HOTEL}"/>
      </RoomStay></RoomStays>
    </HotelReservation>
  </HotelReservations>
</OTA_HotelResNotifRQ>`;

const cancellation = (hotel) => `<OTA_CancelRQ CancelType="Cancel">
  <UniqueID Type="14" ID="ours" ID_Context="PmsConfirmNumber"/>
  <UniqueID Type="14" ID="QH7" ID_Context="CrsConfirmNumber"/>
  <Verification><TPA_Extensions><BasicPropertyInfo HotelCode="${hotel}"/></TPA_Extensions></Verification>
</OTA_CancelRQ>`;

async function open() {
  const fixture = { credentials: { username: "me", password: "hush-hush" }, settings: {} };
  const world = await openOnSandbox(runtime, hooroo, fixture, 10);
  const { url, username, password } = world.inbound;
  return {
    ...world,
    push: (body, secret = password) =>
      fetch(url, {
        method: "POST",
        body,
        headers: { authorization: `Basic ${btoa(`${username}:${secret}`)}` },
      }),
    held: async () => (await world.api.reservations.list({ property: world.property })).items,
  };
}

test("a booking of two units takes two rooms at its net price, and keeps no card number", async () => {
  const { push, held, read, runtime } = await open();
  expect((await push(BOOKING)).status).toBe(200);
  expect(await held()).toMatchObject([{ externalId: "QH7", total: "352.00" }]);
  expect((await read("DBL", 2, 4)).sold).toEqual([2, 2, 0]);
  const stored = JSON.stringify(
    await runtime.db.execute("select body from inbound_messages union select request from exchanges"),
  );
  expect(stored).toContain("************4444");
  expect(stored).not.toContain("5555555555554444");
});

test("the commission of the contract is added back to each night and total", () => {
  const { revisions } = hooroo.reservations.read(BOOKING, { currency: "EUR", settings: { commission: 12 } });
  const stay = { total: 20000, nights: [{ price: 10000 }, { price: 10000 }] };
  expect(revisions).toMatchObject([{ total: 40000, commission: 4800, stays: [stay, stay] }]);
});

test("a cancellation is answered as Hooroo asks, and holds even when its booking comes later", async () => {
  const { push, held } = await open();
  expect(await (await push(cancellation(HOTEL))).text()).toMatch(
    /^<\?xml [^>]*><OTA_CancelRS [^>]*Status="Cancelled"><Success\/><UniqueID Type="14" ID="QH7" ID_Context="CrsConfirmNumber"\/><\/OTA_CancelRS>$/,
  );
  await push(BOOKING);
  expect(await held()).toMatchObject([{ externalId: "QH7", status: "cancelled" }]);
});

test("what cannot be taken is told by its status, and changes nothing", async () => {
  const { push, held } = await open();
  expect((await push(BOOKING, "wrong")).status).toBe(401);
  expect((await push(cancellation("another"))).status).toBe(403);
  expect((await push(BOOKING.slice(0, 400))).status).toBe(400);
  expect(await held()).toEqual([]);
});
