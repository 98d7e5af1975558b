import { describe, expect, test } from "vitest";
import { faultsOfIssues } from "@/domain/issues";
import { inEnglish } from "@/domain/render-message";
import { inWords } from "@/test/losses";
import {
  DOUBLE,
  FLEXIBLE,
  HARBOUR,
  PLAIN_NIGHT,
  ROOM,
  SAVER,
  scriptedLink,
  testTerms,
} from "../testing/links";
import { agree, contentOf, update } from "../testing/ota";
import { hooroo } from "./connector";

const linkWith = (script, settings = {}) =>
  scriptedLink(
    { credentials: { username: "me", password: "hush" }, settings: hooroo.settings.schema.parse(settings) },
    script,
  );
const DATES = 'Start="2031-03-01" End="2031-03-05" InvTypeCode="410001"';

test("each kind of update is plain XML at its own address, and none is a full load", async () => {
  const { link, requests } = linkWith(agree, { rulesPath: "rules/{hotel}.xml" });
  const updates = [
    update({ available: 3 }, { channelRate: null }),
    update({ price: 12050, closed: true, maxStayArrival: null }),
  ];
  for (const message of hooroo.calendar.batch(updates, link)) await hooroo.calendar.send(message, link);

  const rule = (content) =>
    `<RuleMessage><StatusApplicationControl ${DATES} RatePlanCode="71"/><BookingRules><BookingRule>${content}</BookingRule></BookingRules></RuleMessage>`;
  expect(requests.map(({ url, body }) => [url, contentOf(body)])).toEqual([
    [
      "https://api.hooroo.com/channel_manager/v1/rate_plans/4100.xml",
      `<RatePlans HotelCode="4100"><RatePlan RatePlanCode="71" IsCommissionable="true"><Rates><Rate ${DATES}><BaseByGuestAmts><BaseByGuestAmt AmountAfterTax="120.50" CurrencyCode="EUR"/></BaseByGuestAmts></Rate></Rates></RatePlan></RatePlans>`,
    ],
    [
      "https://api.hooroo.com/channel_manager/v1/rules/4100.xml",
      `<RuleMessages HotelCode="4100">${rule('<LengthsOfStay><LengthOfStay MinMaxMessageType="SetMaxLOS" Time="999" TimeUnit="Day"/></LengthsOfStay>')}${rule('<RestrictionStatus Restriction="Stop_Sell" Status="Close"/>')}</RuleMessages>`,
    ],
    [
      "https://api.hooroo.com/channel_manager/v1/inventory/4100.xml",
      `<Inventories HotelCode="4100"><Inventory><StatusApplicationControl ${DATES}/><InvCounts><InvCount Count="3" ActionType="Allocation"/></InvCounts></Inventory></Inventories>`,
    ],
  ]);
  expect(requests[0]).toMatchObject({
    headers: { authorization: "Basic bWU6aHVzaA==", "content-type": "application/xml" },
    body: expect.stringMatching(/^<\?xml version="1.0" encoding="UTF-8"\?><OTA_HotelRatePlanNotifRQ /),
  });
});

test("a path cannot lead off Hooroo's API", () => {
  for (const ratesPath of ["../x.xml", "//elsewhere.example/x", "x?y"])
    expect(hooroo.settings.schema.safeParse({ ratesPath }).success).toBe(false);
});

test("an offer code that is mapped in two rooms is a loss", () => {
  const hotel = { ...HARBOUR, products: [DOUBLE, { ...DOUBLE, channelRoom: "2" }] };
  expect(inWords(hooroo.losses(testTerms({ settings: {}, hotel }))).at(-1).text).toContain(
    "71 is mapped in several",
  );
});

test("once Hooroo has refused the charges for extra guests, the price alone covers the dearest party", async () => {
  const product = { ...DOUBLE, maxAdults: 3, adultOffsets: { 3: 3000 } };
  const night = { ...PLAIN_NIGHT, adultPrices: { 3: 15000 } };
  const text = "<response><errors><error>general_error||No good</error></errors></response>";
  const { link } = linkWith(() => ({ text }), { includedGuests: 2 });
  link.hotel = { ...HARBOUR, products: [product] };
  expect(hooroo.calendar.expressRate(night, product, link).price).toBe(12000);
  expect(await hooroo.deliveries.documents(link)[0].send({}, link)).toEqual({
    kind: "refused",
    reason: "No good",
  });
  expect(hooroo.calendar.expressRate(night, product, link).price).toBe(15000);
});

test.each([{ commission: "12,5" }, { commission: 100 }, { includedGuests: "1.5" }, { includedGuests: 0 }])(
  "the setting %j is refused",
  (settings) => {
    const { error } = hooroo.settings.schema.safeParse(settings);
    expect(inEnglish(faultsOfIssues(error)[0])).toContain("Enter a");
  },
);

describe("replies", () => {
  const errors = (...texts) =>
    `<OTA_HotelRatePlanNotifRS><Success/><Errors>${texts.map((text) => `<Error>${text}</Error>`).join("")}</Errors></OTA_HotelRatePlanNotifRS>`;
  const later = { from: "2031-03-06", to: "2031-03-07" };
  const PRICES = [
    update({ price: 100 }),
    update({ price: 200 }, later),
    update({ price: 90 }, { channelRate: SAVER }),
  ];
  const send = (status, text, message = PRICES) =>
    hooroo.calendar.send(message, linkWith(() => ({ status, text })).link);

  test("dates that fit one offer name its cells, and the rest is applied", async () => {
    expect(await send(202, errors("Start: 2031-03-06, End: 2031-03-07||Too low|Ask us"))).toEqual({
      kind: "applied",
      except: [
        {
          channelRoom: ROOM,
          channelRate: FLEXIBLE,
          nights: ["2031-03-06", "2031-03-07"],
          fields: ["price"],
          reason: "Too low; Ask us",
        },
      ],
    });
  });

  test("a room's code tells it from another, however the elements are spelt", async () => {
    const counts = ["R01", "R02"].map((channelRoom) =>
      update({ available: 1 }, { channelRoom, channelRate: null }),
    );
    const text =
      "<response><errors><error>HotelCode: 4100, InvTypeCode: R02, Start: 2031-03-01, End: 2031-03-05||No such room</error></errors></response>";
    expect(await send(200, text, counts)).toMatchObject({
      except: [{ channelRoom: "R02", channelRate: null }],
    });
  });

  test.each([
    [202, "Start: 2031-03-01, End: 2031-03-05||No good"],
    [202, "Start: 2040-01-01, End: 2040-01-01||No good"],
    [202, "general_error||No good"],
    [400, "Start: 2031-03-06, End: 2031-03-07||No good"],
    [500, "Start: 2031-03-06, End: 2031-03-07||No good"],
  ])("nothing is confirmed by %i %s", async (status, error) => {
    expect(await send(status, errors(error))).toEqual({ kind: "refused", reason: "No good" });
  });

  test("a 202 needs no body", async () => {
    expect(await send(202, "")).toEqual({ kind: "applied" });
  });

  test.each([
    [500, errors("general_error||Try later"), "retry"],
    [202, "<html><body>Soon</body></html>", "retry"],
    [202, "<OTA_HotelRatePlanNotifRS><Errors><Err", "retry"],
    [403, "", "unauthorized"],
  ])("nothing is settled by %i %s", async (status, text, kind) => {
    await expect(send(status, text)).rejects.toMatchObject({ kind });
  });
});
