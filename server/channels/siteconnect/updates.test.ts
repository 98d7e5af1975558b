import { describe, expect, test } from "vitest";
import type { Update, Values } from "../contract/values";
import { DOUBLE, NOW, PLAIN_NIGHT, scriptedLink, testTerms } from "../testing/links";
import { siteconnect } from "./connector";

const terms = testTerms({ hotelCode: "H&1", settings: {} });
const update = (values: Values, more: Partial<Update> = {}): Update => ({
  channelRoom: "DBL",
  channelRate: "FLEX",
  from: "2031-03-01",
  to: "2031-03-05",
  values,
  ...more,
});
const CONTROL =
  '<StatusApplicationControl Start="2031-03-01" End="2031-03-05" InvTypeCode="DBL" RatePlanCode="FLEX"/>';
const encode = (one: Update) => siteconnect.calendar.encode([one], terms, NOW);

describe("messages", () => {
  test("give a price with both dates included", () => {
    expect(encode(update({ price: 12050 })).replace(/EchoToken="[\da-f-]{36}"/, "TOKEN")).toBe(
      '<OTA_HotelRateAmountNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05" Version="1.0" TimeStamp="2031-02-10T09:30:47+00:00" TOKEN>' +
        `<RateAmountMessages HotelCode="H&amp;1"><RateAmountMessage>${CONTROL}<Rates><Rate><BaseByGuestAmts>` +
        '<BaseByGuestAmt AmountAfterTax="120.50" CurrencyCode="EUR"/></BaseByGuestAmts></Rate></Rates></RateAmountMessage></RateAmountMessages></OTA_HotelRateAmountNotifRQ>',
    );
  });

  test("give a room's count under each of its rates", () => {
    const xml = encode(update({ available: 0 }, { channelRoom: "410001", channelRate: null }));
    expect(xml.match(/<AvailStatusMessage .*?<\/AvailStatusMessage>/g)).toEqual(
      ["71", "72"].map(
        (rate) =>
          `<AvailStatusMessage BookingLimit="0"><StatusApplicationControl Start="2031-03-01" End="2031-03-05" InvTypeCode="410001" RatePlanCode="${rate}"/></AvailStatusMessage>`,
      ),
    );
  });

  test("clear stay limits, and give each closure its own entry", () => {
    const entries = [
      '<LengthsOfStay><LengthOfStay MinMaxMessageType="SetMinLOS" Time="1"/><LengthOfStay MinMaxMessageType="SetMaxLOS"/></LengthsOfStay>',
      '<RestrictionStatus Restriction="Arrival" Status="Close"/>',
      '<RestrictionStatus Status="Open"/>',
    ];
    expect(
      encode(update({ minStayArrival: null, maxStayArrival: null, closed: false, closedToArrival: true })),
    ).toContain(
      entries.map((entry) => `<AvailStatusMessage>${CONTROL}${entry}</AvailStatusMessage>`).join(""),
    );
  });

  test("hold one room and one kind, with prices before openings", () => {
    const messages = siteconnect.calendar.batch(
      [
        update({ available: 2 }, { channelRate: null }),
        update({ price: 1 }, { channelRoom: "SGL" }),
        update({ closed: false, price: 2 }),
      ],
      terms,
    );
    expect(
      messages.map((message) => message.map(({ channelRoom, values }) => [channelRoom, values])),
    ).toEqual([
      [["DBL", { price: 2 }]],
      [["DBL", { closed: false }]],
      [["DBL", { available: 2 }]],
      [["SGL", { price: 1 }]],
    ]);
  });

  test.each([
    [{ minStayArrival: 2, minStayThrough: 3, maxStayArrival: 9, maxStayThrough: 7 }, 3, 7, false],
    [{ exactStay: 4, minStayArrival: 2 }, 4, 4, false],
    [{ exactStay: 2, minStayThrough: 3 }, 3, null, true],
  ])("take the strictest of %j", (limits, minStayArrival, maxStayArrival, closedToArrival) => {
    expect(siteconnect.calendar.expressRate({ ...PLAIN_NIGHT, ...limits }, DOUBLE, terms)).toMatchObject({
      minStayArrival,
      maxStayArrival,
      closedToArrival,
    });
  });
});

describe("replies", () => {
  const reply = (inner: string, attributes = "") =>
    `<OTA_HotelRateAmountNotifRS ${attributes}>${inner}</OTA_HotelRateAmountNotifRS>`;
  const error = (attributes: string) => reply(`<Errors><Error ${attributes}>No good</Error></Errors>`);
  const fault = (code: string) =>
    `<e:Fault><faultcode>${code}</faultcode><faultstring>No good</faultstring></e:Fault>`;

  function send(status: number, payload: string) {
    const given = {
      ...terms,
      endpoint: "https://channel.example/soap",
      credentials: { username: "me", password: "<hush>" },
    };
    const text = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>${payload}</e:Body></e:Envelope>`;
    const { link, requests } = scriptedLink(given, () => ({ status, text }));
    return { requests, verdict: siteconnect.calendar.send([update({ price: 100 })], link) };
  }

  test("answer a request signed with WS-Security", async () => {
    const { requests, verdict } = send(
      200,
      reply('<Success/><Warnings><Warning Type="11" ShortText="Low"/></Warnings>'),
    );
    expect(await verdict).toEqual({ kind: "applied", warnings: ["Low"] });
    expect(requests).toMatchObject([
      {
        headers: { "content-type": "text/xml; charset=utf-8", soapaction: '"HotelRateAmountNotifRQ"' },
        body: expect.stringContaining(
          'username-token-profile-1.0#PasswordText">&lt;hush&gt;</wsse:Password>',
        ),
        logAs: expect.not.stringContaining("hush"),
      },
    ]);
  });

  test.each([
    [200, error('Type="12" Code="402"')],
    [200, error('Type="6" Code="249"')],
    [500, error('Type="3" Code="450"')],
    [500, fault("e:Client")],
    [200, reply('<Success/><Warnings><Warning Status="NotProcessed">No good</Warning></Warnings>')],
  ])("refuse for good: %i %s", async (status, payload) => {
    expect(await send(status, payload).verdict).toEqual({ kind: "refused", reason: "No good" });
  });

  test.each([
    [200, error('Type="4"'), "unauthorized"],
    [200, error('Type="4" Code="448"'), "unauthorized"],
    [200, error('Type="12" Code="392"'), "unauthorized"],
    [500, fault("wsse:FailedAuthentication"), "unauthorized"],
    [200, error('Type="12" Code="448"'), "retry"],
    [500, error('Type="1"'), "retry"],
    [500, fault("e:Server"), "retry"],
    [200, reply(""), "retry"],
    [200, reply("<Success/>", 'EchoToken="another"'), "retry"],
  ])("settle nothing: %i %s", async (status, payload, kind) => {
    await expect(send(status, payload).verdict).rejects.toMatchObject({ kind });
  });
});
