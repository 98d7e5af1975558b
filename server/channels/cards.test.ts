import { expect, test } from "vitest";
import { brandOf, codeOfBrand, removeCards } from "./cards";

test.each([
  [
    "<cc_number>9999999999999999</cc_number><cc_cvc>123</cc_cvc>",
    "<cc_number>************9999</cc_number><cc_cvc>***</cc_cvc>",
  ],
  ["<cc_cvc>\n <![CDATA[1234]]></cc_cvc>", "<cc_cvc>\n <![CDATA[***]]></cc_cvc>"],
  ["<cc_expiration_date>12/2034</cc_expiration_date>", "<cc_expiration_date>***</cc_expiration_date>"],
  [
    `<o:PaymentCard CardCode="VI" CardNumber='4111 1111 1111 1112' SeriesCode = "123" ExpireDate="1234"/>`,
    `<o:PaymentCard CardCode="VI" CardNumber='************1112' SeriesCode = "***" ExpireDate="***"/>`,
  ],
  ['<SeriesCode a="b"><PlainText>123</PlainText>', '<SeriesCode a="b"><PlainText>***</PlainText>'],
  ["&lt;cc_cvc&gt;123&lt;/cc_cvc&gt;", "&lt;cc_cvc&gt;***&lt;/cc_cvc&gt;"],
  ["<cc_number>41111111111", "<cc_number>*******1111"],
  ["<cc_cvc>&#49;&#x32;3</cc_cvc>", "<cc_cvc>***</cc_cvc>"],
  [
    '{"cardNumber":4111111111111111,"cvv": 123,"n":[5555555555554444,1]}',
    '{"cardNumber":"************1111","cvv": "***","n":["************4444",1]}',
  ],
  ['{"body":"{\\"cvc\\":\\"123\\"}"}', '{"body":"{\\"cvc\\":\\"***\\"}"}'],
  ["card_number=4111111111111111&security_code=123", "card_number=************1111&security_code=***"],
  ["Use 4111-1111-1111-1111, CVV is 123.", "Use ************1111, CVV is ***."],
  ["amex 3782 822463 10005 please", "amex ***********0005 please"],
  ["room 12 5555 5555 5555 4444 12/34 987", "room 12 ************4444 12/34 ***"],
  ["41 11 11 11 11 11 11 11", "************1111"],
  ["4111111111111111 5555555555554444", "************1111 ************4444"],
  ["<id>1</id><remarks>4111111111111111</remarks>", "<id>1</id><remarks>************1111</remarks>"],
  ['<a paid="4111111111111111"/>', '<a paid="************1111"/>'],
])("masks %s", (text, cleaned) => {
  expect(removeCards(text)).toBe(cleaned);
  expect(removeCards(cleaned)).toBe(cleaned);
});

test.each([
  "<id>4111111111111111</id><roomreservation_id>\n 4111111111111111</roomreservation_id>",
  '<UniqueID ID="BK-4111111111111111"/><HotelReservationID ResID_Value="4111111111111111"/>',
  '{"bookingId":4111111111111111,"reference":"4111111111111111"}',
  '<a EchoToken="4111111111111111"/>',
  "fails the check: 4111111111111112; has no issuer: 1111111111111117",
  "<telephone>4222222222222</telephone> or +42 22 222 222 222",
  '<Rate ExpireDate="2031-03-04"/><cc_cvc/><zip>1234</zip>',
  "2031-03-25 2031-03-26 2031-03-27 2031-03-28 2031-03-29 2031-03-30",
])("spares %s", (text) => {
  expect(removeCards(text)).toBe(text);
});

// Each would run for hours if a pattern rescanned the text.
test.each(["4", "4 ", "*", " ", "cvv ", "<cvv ", '\\"'])("gets through a megabyte of %j", (piece) => {
  const filler = piece.repeat(1_000_000 / piece.length);
  expect(removeCards(`{"cvv${filler}x 4111111111111111`)).not.toContain("4111111111111111");
});

test.each(['<UniqueID ID="CVC-1001"/>', '<UniqueID ID="HMCVN4821"/>', "<id>PAN-20270001</id>"])(
  "the booking reference in %s only looks like card data",
  (text) => {
    expect(removeCards(text)).toBe(text);
  },
);

test.each([
  ["4012/8888/8888/1881", "************1881"],
  ["4012888888881881 exp 12/30 code 321", "************1881 exp 12/30 code ***"],
  ["4012888888881881 12 30 123", "************1881 12 30 ***"],
])("a guest's %j is masked", (text, masked) => {
  expect(removeCards(text)).toBe(masked);
});

test("a brand is named from OpenTravel's code and back, and an unknown code stays as it is", () => {
  expect(["VI", "mc", "AX", "ZZ", ""].map(brandOf)).toEqual([
    "Visa",
    "Mastercard",
    "American Express",
    "ZZ",
    undefined,
  ]);
  expect(["Visa", "Diners Club", "ZZ", null].map(codeOfBrand)).toEqual(["VI", "DN", undefined, undefined]);
});
