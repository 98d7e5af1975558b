import { describe, expect, test } from "vitest";
import type { Update, Values } from "../contract/values";
import { DOUBLE, NOW, PLAIN_NIGHT, type Script, scriptedLink, testTerms } from "../testing/links";
import { type Settings, settingsSchema } from "./account";
import { bookingCom } from "./connector";

const terms = (pricing: Settings["pricing"] = "standard", currency = "EUR") =>
  testTerms({ currency, settings: settingsSchema.parse({ pricing }) });
const update = (values: Values, more: Partial<Update> = {}): Update => ({
  channelRoom: "11",
  channelRate: "71",
  from: "2031-03-01",
  to: "2031-03-01",
  values,
  ...more,
});
const encode = (updates: Update[], given = terms()) =>
  bookingCom.calendar.encode(updates, given, NOW).replace(/^<\?.*?\?>/, "");

describe("messages", () => {
  test("keep a room apart from its rates, and end a range on the day after", () => {
    expect(
      encode([
        update({ available: 3, closed: false }, { channelRate: null, to: "2031-03-31" }),
        update({
          price: 15000,
          adultPrices: { 1: 13500 },
          minStayThrough: 2,
          maxStayArrival: null,
          minAdvanceDays: 4,
        }),
      ]),
    ).toBe(
      '<request><room id="11"><date from="2031-03-01" to="2031-04-01"><closed>0</closed><roomstosell>3</roomstosell></date></room>' +
        '<room id="11"><date value="2031-03-01"><currencycode>EUR</currencycode><rate id="71"/><price>150.00</price><price1>135.00</price1>' +
        "<minimumstay>2</minimumstay><maximumstay_arrival>0</maximumstay_arrival><min_advance_res>4D</min_advance_res></date></room></request>",
    );
  });

  test("hold one month each", () => {
    const messages = bookingCom.calendar.batch(
      [
        update({ price: 1 }, { from: "2032-01-05", to: "2032-01-05" }),
        update({ closed: true }, { from: "2031-12-30", to: "2032-01-02" }),
      ],
      terms(),
    );
    expect(messages.map((message) => message.map(({ from, to }) => `${from} ${to}`))).toEqual([
      ["2031-12-30 2031-12-31"],
      ["2032-01-05 2032-01-05", "2032-01-01 2032-01-02"],
    ]);
  });

  test.each([
    ["JPY", 9800, "9800.00"],
    ["KWD", 45121, "45.13"],
  ])("give %s two decimals", (currency, price, written) => {
    const given = terms("standard", currency);
    const values = bookingCom.calendar.expressRate({ ...PLAIN_NIGHT, price }, DOUBLE, given);
    expect(encode([update(values)], given)).toContain(`<price>${written}</price><price1>${written}</price1>`);
  });

  test("price every number of adults under occupancy pricing", () => {
    const night = { ...PLAIN_NIGHT, adultPrices: { 1: 9000, 3: 15000, 4: 1 } };
    const values = bookingCom.calendar.expressRate(night, { ...DOUBLE, maxAdults: 3 }, terms("occupancy"));
    expect(encode([update(values)], terms("occupancy"))).toContain(
      '<rate id="71"/><price numberofguests="1">90.00</price><price numberofguests="2">120.00</price><price numberofguests="3">150.00</price><closed>',
    );
  });

  test("give a single room no price1", () => {
    const values = bookingCom.calendar.expressRate(
      PLAIN_NIGHT,
      { maxAdults: 1, maxChildren: 0, baseOccupancy: 1 },
      terms(),
    );
    expect(encode([update(values)])).not.toContain("price1");
  });

  test("never say unlimited rooms, or more advance days than Booking.com takes", () => {
    expect(bookingCom.calendar.expressRoom({ available: 255, closed: false }).available).toBe(254);
    const night = { ...PLAIN_NIGHT, minAdvanceDays: 400, maxAdvanceDays: 500 };
    expect(bookingCom.calendar.expressRate(night, DOUBLE, terms())).toMatchObject({
      minAdvanceDays: 360,
      maxAdvanceDays: null,
    });
  });
});

describe("replies", () => {
  const message = [
    update({ price: 100 }, { to: "2031-03-02" }),
    update({ closed: true }, { channelRate: "72" }),
  ];
  const errors = (code: string, details = "") =>
    `<availability><errors><error code="${code}"><message>No\n  good</message><details>${details}</details></error></errors></availability><!-- RUID: [x] -->`;

  function connect(script: Script) {
    const given = { credentials: { clientId: "id", clientSecret: "hush" }, settings: terms().settings };
    return scriptedLink(given, (request) =>
      request.purpose === "Sign-in" ? { text: '{"jwt":"fresh"}' } : script(request),
    );
  }
  const send = (status: number, text: string) =>
    bookingCom.calendar.send(message, connect(() => ({ status, text })).link);

  test("come from the published addresses, with one token", async () => {
    const { link, requests } = connect(() => ({ text: "<ok></ok>" }));
    await bookingCom.calendar.send(message, link);
    await bookingCom.calendar.send(message, link);
    const update = {
      url: "https://supply-xml.booking.com/hotels/xml/availability",
      headers: { authorization: "Bearer fresh", "accept-version": "1.1", "content-type": "application/xml" },
    };
    expect(requests).toMatchObject([
      {
        url: "https://connectivity-authentication.booking.com/token-based-authentication/exchange",
        body: '{"client_id":"id","client_secret":"hush"}',
      },
      update,
      update,
    ]);
  });

  test("of 401 get two new tokens before they count", async () => {
    const { link, requests } = connect(() => ({ status: 401, text: "" }));
    await link.token.save("stale", NOW);
    await expect(bookingCom.calendar.send(message, link)).rejects.toMatchObject({ kind: "unauthorized" });
    expect(requests.map(({ headers }) => headers?.authorization)).toEqual([
      "Bearer stale",
      undefined,
      "Bearer fresh",
      undefined,
      "Bearer fresh",
    ]);
  });

  test("of 401 to a token that ran out as it was issued do not pause the connection", async () => {
    const replies = [{ status: 401, text: "" }];
    const { link } = connect(() => replies.pop() ?? { text: "<ok></ok>" });
    expect(await bookingCom.calendar.send(message, link)).toMatchObject({ kind: "applied" });
  });

  test("with warnings are applied", async () => {
    const text =
      '<availability><warnings><warning code="W"><message>Capped</message></warning></warnings></availability>';
    expect(await send(200, text)).toEqual({ kind: "applied", warnings: ["Capped"] });
  });

  test("that only the first entry for a date was applied are no confirmation", async () => {
    const text =
      '<availability><warnings><warning code="WARN_DUPLICATE_DATES"><message>Twice</message></warning></warnings></availability>';
    expect(await send(200, text)).toEqual({ kind: "refused", reason: "Twice" });
  });

  test("that list a rate as priced by length of stay leave it only its closures", async () => {
    const text =
      '<rooms><room id="410001"><rates><rate id="71"><pricing type="LOS"/></rate></rates></room></rooms>';
    const { link } = connect(() => ({ text }));
    await bookingCom.deliveries.documents(link)[0].send({}, link);
    expect(bookingCom.calendar.expressRate(PLAIN_NIGHT, DOUBLE, link)).toEqual({ closed: false });
  });

  test.each([
    ["", null],
    ["360D", null],
    ["4D", 3],
    ["0D", -1],
  ])("that read back a maximum advance of %j mean %s days", async (held, maxAdvanceDays) => {
    const text = `<result><room room_id="11"><date value="2031-03-01"><rate rate_id="71" max_advance_res="${held}"/></date></room></result>`;
    const shown = await bookingCom.calendar.readBack(
      { from: "2031-03-01", to: "2031-03-01" },
      connect(() => ({ text })).link,
    );
    expect(shown[1].values).toEqual({ maxAdvanceDays });
  });

  test("of 200 refuse only the cells that they name", async () => {
    const details = "<room_ids>11</room_ids><rate_ids>71</rate_ids><dates>2031-03-01, 2031-03-02</dates>";
    expect(await send(200, errors("RATE_NOT_ACTIVE_FOR_ROOM", details))).toEqual({
      kind: "applied",
      except: [
        {
          channelRoom: "11",
          channelRate: "71",
          nights: ["2031-03-01", "2031-03-02"],
          fields: ["price"],
          reason: "No good",
        },
      ],
    });
  });

  test.each([
    ["a 400", 400, "<rate_ids>71</rate_ids>"],
    ["a 500 about a cell", 500, "<room_ids>11</room_ids>"],
    ["an error that names nothing", 200, ""],
    ["an error about something not sent", 200, "<rate_ids>99</rate_ids>"],
    ["an error about part of a range", 200, "<dates>2031-03-02</dates>"],
  ])("refuse the whole message for %s", async (_, status, details) => {
    expect(await send(status, errors("SOME_CODE", details))).toEqual({ kind: "refused", reason: "No good" });
  });

  test.each([
    [400, errors("CURRENCY_SWITCH_IN_PROGRESS"), "retry"],
    [500, errors("SOME_CODE"), "retry"],
    [200, "<availability/>", "retry"],
    [200, "<ok>", "retry"],
    [403, errors("SOME_CODE"), "unauthorized"],
    [200, '<fault code="1009"><string>Access denied</string></fault>', "unauthorized"],
  ])("settle nothing: %i %s", async (status, text, kind) => {
    await expect(send(status, text)).rejects.toMatchObject({ kind });
  });
});
