import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { createHttp } from "../http";
import { FORWARDED, FORWARDED_IN_DETAIL } from "../testing/forwarded";
import { FLEXIBLE, testLink } from "../testing/links";
import { pmsxchange } from "./connector";

const runtime = testRuntime();
const credentials = { username: "me", password: "hush-hush", requestorId: "RW" };
const open = () => openOnSandbox(runtime, pmsxchange, { credentials, settings: {} }, 10);

async function upload(booking, settings = {}) {
  const { control, status } = await open();
  const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 5000, onExchange() {} });
  const link = testLink({
    credentials,
    settings: { upload: "yes", ...settings },
    endpoint: (await status()).endpoint,
    http,
  });
  expect(await pmsxchange.deliveries.forward.send(booking, { exists: false }, link)).toMatchObject({
    kind: "applied",
  });
  return (await control.requests({ operation: "upload" }))[0].body;
}

test("an upload holds the payment, the discount, the agent and the guest's travel", async () => {
  const body = await upload(FORWARDED_IN_DETAIL);
  for (const part of [
    'CreatorID="Example Travel"',
    '<RoomStay SourceOfBusiness="Outback Trips" PromotionCode="SUN">',
    '<MealsIncluded MealPlanIndicator="true" MealPlanCodes="12"/>',
    // 125, 125 and 175 were sold at 100, 100 and 140.
    '<Discount Percent="20" DiscountCode="LOS" AmountAfterTax="85.00" CurrencyCode="EUR">',
    'PrimaryIndicator="true" ArrivalTime="21:30:00"',
    '<CustLoyalty ProgramID="Qantas" MembershipID="QF7654321" ExpireDate="2032-06-30"/>',
    '<ArrivalTransport><TransportInfo Type="Air" ID="QF123" Time="2031-03-01T19:05:00"/></ArrivalTransport><DepartureTransport><TransportInfo Type="Other"/>',
    '<AmountPercent Amount="100.00" CurrencyCode="EUR"/>',
    "<Text>Free cancellation until the end of 27 February 2031. After that it costs the first night.</Text>",
    'Quantity="2"',
    '<ServiceDetails><TimeSpan Start="2031-03-02" End="2031-03-03"/>',
    '<BillingInstructionCode BillingCode="SignRoomOnly" AccountNumber="WED"/>',
    '<Total includesCommission="true"/>',
    '<UniqueID Type="5" ID="0231"/><Profile ProfileType="4"',
  ])
    expect(body).toContain(part);
  expect(body.match(/ArrivalTime|QF123|QF7654321/g)).toHaveLength(3);
});

test("a booking that has none of these names none", async () => {
  const body = await upload({
    ...FORWARDED,
    details: { ...FORWARDED.details, commission: null, prepaid: 0 },
  });
  expect(body).not.toMatch(
    /Deposit|Discount|Transport|Loyalty|InvBlockCode|Commission|<Comments|Billing|MarketCode|Configuration|NonSmoking/,
  );
});

test("a booking in a group block names the block, and the terms under which it was sold", async () => {
  const { api, property, control, settle } = await open();
  const terms = { deposit: { percent: 30 }, cancellationTerms: "No refunds" };
  await api.catalog.updateRatePlan({ property, ratePlan: "BAR", ...terms });
  const rooms = [{ roomType: "DBL", from: day(2), to: day(3), rooms: 1 }];
  await api.blocks.create({
    property,
    code: "WED",
    name: "Wedding",
    rooms,
    arrangements: { groupPays: "everything" },
  });
  const stays = [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(2), checkOut: day(4), adults: 2 }];
  await api.reservations.create({ property, guestName: "Ada Example", stays, block: "WED" });
  await settle();
  const [{ body, reply }] = await control.requests({ operation: "upload" });
  expect(reply).toContain("<Success/>");
  for (const part of [
    'InvBlockCode="WED"',
    'BillingCode="SignAllCharges"',
    '<AmountPercent Percent="30"/>',
    "<Text>No refunds</Text>",
  ])
    expect(body).toContain(part);
});

test("a room has the market code that the admin gave its rate", async () => {
  const body = await upload(FORWARDED, { marketCodes: `OTHER=BUSINESS, ${FLEXIBLE}=LEISURE` });
  expect(body).toContain('<RoomStay MarketCode="LEISURE"');
});

test("an upload describes the room's beds and the plan", async () => {
  const { api, property, control, settle } = await open();
  const beds = [
    { kind: "king", count: 1 },
    { kind: "sofa-bed", count: 2 },
  ];
  await api.content.updateRoomType({ property, roomType: "DBL", beds, amenities: ["non-smoking"] });
  await api.content.updateRatePlan({ property, ratePlan: "BAR", descriptions: { en: "Pay later" } });
  const stays = [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(2), checkOut: day(4), adults: 2 }];
  await api.reservations.create({ property, guestName: "Ada Example", stays });
  await settle();
  const [{ body }] = await control.requests({ operation: "upload" });
  expect(body).toContain('Configuration="1 king, 2 sofa bed" NonSmoking="true"');
  expect(body).toContain("<RatePlanDescription><Text>Pay later</Text>");
});
