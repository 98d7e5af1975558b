import { expect, test } from "vitest";
import { AROUND, DOUBLE, HARBOUR, NOW, PLAIN_NIGHT, testTerms } from "../testing/links";
import { update } from "../testing/ota";
import { siteconnect } from "./connector";

const FAMILY = { ...DOUBLE, maxAdults: 4, maxOccupancy: 5, mealPlan: "breakfast" };
const NIGHT = {
  ...PLAIN_NIGHT,
  adultPrices: { 1: 9500, 3: 14000, 4: 17000 },
  childPrices: [
    { bucket: "small", amount: 1000 },
    { bucket: "big", percent: 25 },
  ],
};

function rateOf(settings, night = NIGHT, product = FAMILY, buckets = []) {
  const terms = testTerms({ settings, hotel: { ...HARBOUR, buckets, products: [product] } });
  const [prices] = siteconnect.calendar.batch(
    [update(siteconnect.calendar.expressRate(night, product, terms, AROUND))],
    terms,
  );
  return /<Rate>(.*)<\/Rate>/
    .exec(siteconnect.calendar.encode(prices, terms, NOW))?.[1]
    .replaceAll(' CurrencyCode="EUR"', "");
}

const base = (guests, amount) =>
  `<BaseByGuestAmt AmountAfterTax="${amount}" NumberOfGuests="${guests}" AgeQualifyingCode="10"/>`;
const extra = (age, amount) => `<AdditionalGuestAmount AgeQualifyingCode="${age}" Amount="${amount}"/>`;
const rate = (bases, extras) =>
  `<BaseByGuestAmts>${bases.join("")}</BaseByGuestAmts><AdditionalGuestAmounts>${extras.join("")}</AdditionalGuestAmounts>`;

test("by default a rate is one price, that of the dearest number of adults", () => {
  expect(rateOf({})).toBe('<BaseByGuestAmts><BaseByGuestAmt AmountAfterTax="170.00"/></BaseByGuestAmts>');
});

test("included occupancy has a single rate, and extra guests that undercharge no party", () => {
  // Four adults pay 50 more than two, so each extra one is 25, although the third alone is 20.
  expect(rateOf({ pricing: "included" })).toBe(
    rate([base(1, "95.00"), base(2, "120.00")], [extra(10, "25.00"), extra(8, "30.00")]),
  );
});

test("a discount and charges that are gone are sent as none", () => {
  expect(rateOf({ pricing: "included" }, PLAIN_NIGHT)).toBe(
    rate([base(1, "120.00"), base(2, "120.00")], [extra(10, "0.00"), extra(8, "0.00")]),
  );
});

test("a single room has one amount and no extras", () => {
  const single = { ...DOUBLE, maxAdults: 1, baseOccupancy: 1, maxChildren: 0 };
  expect(rateOf({ pricing: "included" }, PLAIN_NIGHT, single)).toBe(
    `<BaseByGuestAmts>${base(1, "120.00")}</BaseByGuestAmts>`,
  );
});

test("occupancy pricing prices every number of adults, and only children as extras", () => {
  expect(rateOf({ pricing: "occupancy" })).toBe(
    rate([base(1, "95.00"), base(2, "120.00"), base(3, "140.00"), base(4, "170.00")], [extra(8, "30.00")]),
  );
});

test("inclusions follow the amounts", () => {
  expect(rateOf({ inclusions: "yes" })).toMatch(
    /<\/BaseByGuestAmts><RateDescription><Text>Breakfast included<\/Text><\/RateDescription>$/,
  );
});

test("a child whom the hotel prices as an adult adds no less than an adult would", () => {
  // The fourth adult adds 30, which is the largest step.
  expect(rateOf({ pricing: "occupancy" }, { ...NIGHT, childPrices: null })).toContain(extra(8, "30.00"));
  const cheapChild = { ...NIGHT, childPrices: [{ bucket: "small", amount: 1000 }] };
  const withAgesUpTo = (maxAge) =>
    rateOf({ pricing: "included" }, cheapChild, FAMILY, [{ code: "small", minAge: 0, maxAge }]);
  expect(withAgesUpTo(11)).toContain(extra(8, "30.00"));
  expect(withAgesUpTo(17)).toContain(extra(8, "10.00"));
});

test("the price for the guests included is that of the dearest party among them", () => {
  const night = { ...PLAIN_NIGHT, adultPrices: { 2: 13000 } };
  expect(rateOf({ pricing: "included" }, night, { ...FAMILY, baseOccupancy: 3 })).toContain(
    base(3, "130.00"),
  );
});
