import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { RateNight, RoomNight } from "../fields";
import { addDays, daysBetween, nightsIn, rangeOfStay } from "../night";
import { inEnglish } from "../render-message";
import { type NightOnSale, USUAL_LONGEST_STAY, whyUnsellable } from "./sellability";
import { brokenRules } from "./stay-rules";

const TODAY = "2027-03-01";
const day = (ahead: number) => addDays(TODAY, ahead);

type Values = Partial<RateNight> & { room?: Partial<RoomNight> };

function nightWith({ room, ...rate }: Values): NightOnSale {
  return {
    room: { inventory: 5, available: 5, sold: 0, held: 0, closed: false, ...room },
    rate: {
      price: 10_000,
      adultPrices: null,
      childPrices: null,
      closed: false,
      closedToArrival: false,
      closedToDeparture: false,
      minStayArrival: null,
      minStayThrough: null,
      maxStayArrival: null,
      maxStayThrough: null,
      exactStay: null,
      minAdvanceDays: null,
      maxAdvanceDays: null,
      ...rate,
    },
  };
}

/** Nights are given by how many days ahead they are. */
function calendar(nights: Record<number, Values>, everyNight: Values = {}) {
  return (night: string) => nightWith({ ...everyNight, ...nights[daysBetween(TODAY, night)] });
}

const cause = (ahead: number, nights: Record<number, Values>, everyNight?: Values) =>
  whyUnsellable(calendar(nights, everyNight), day(ahead), TODAY)?.cause ?? null;

const FULL = { room: { available: 0 } };
const CLOSED = { closed: true };

describe("a night with no price", () => {
  test("is flagged while it has rooms to sell", () => {
    expect(cause(3, { 3: { price: null } })).toBe("no-price");
  });

  test.each([FULL, CLOSED, { room: { closed: true } }])("is not flagged under %j", (values) => {
    expect(cause(3, { 3: { price: null, ...values } })).toBeNull();
  });

  test("is not flagged once it is past", () => {
    expect(cause(-1, {}, { price: null })).toBeNull();
  });
});

describe("restrictions", () => {
  test("orphan a night between two full ones, and say which rule does", () => {
    const on = calendar({ 4: FULL, 6: FULL }, { minStayArrival: 2 });
    const { cause, message } = whyUnsellable(on, day(5), TODAY);
    expect({ cause, message: inEnglish(message) }).toEqual({
      cause: "restrictions",
      message: "No stay can include this night. Minimum stay is 2 nights for arrivals on 6 March 2027.",
    });
  });

  test("leave a night closed to arrival to guests who came earlier, which tonight has none of", () => {
    expect(cause(1, { 1: { closedToArrival: true } })).toBeNull();
    expect(cause(0, { 0: { closedToArrival: true } })).toBe("restrictions");
  });

  test("take an arrival limit from the first night, and a through limit from every night", () => {
    expect(cause(5, { 3: CLOSED, 5: { minStayArrival: 3 }, 6: CLOSED })).toBeNull();
    expect(cause(5, { 3: CLOSED, 5: { minStayThrough: 3 }, 6: CLOSED })).toBe("restrictions");
  });

  test("take closed to departure from the check-out day, even when that night is closed", () => {
    expect(cause(5, { 5: { closedToDeparture: true }, 6: CLOSED })).toBeNull();
    expect(cause(5, { 6: { closed: true, closedToDeparture: true } })).toBe("restrictions");
  });

  test("strand the nights that a weekly exact stay does not reach", () => {
    const arrivals = { 0: { closedToArrival: false, exactStay: 5 }, 7: { closedToArrival: false } };
    const causes = [4, 5, 6, 7].map((ahead) => cause(ahead, arrivals, { closedToArrival: true }));
    expect(causes).toEqual([null, "restrictions", "restrictions", null]);
  });

  test("allow a stay as long as its minimum demands", () => {
    expect(cause(5, {}, { minStayArrival: 90 })).toBeNull();
  });

  test("get the benefit of the doubt where the neighbours are not known", () => {
    const on = (night: string) => (night === day(5) ? nightWith({ minStayThrough: 3 }) : undefined);
    expect(whyUnsellable(on, day(5), TODAY)).toBeNull();
  });
});

test("advance limits count from the property's today, and are told apart as a booking window", () => {
  const window = { minAdvanceDays: 3, maxAdvanceDays: 10, maxStayArrival: 2 };
  const causes = [2, 3, 11, 12].map((ahead) => cause(ahead, {}, window));
  expect(causes).toEqual(["booking-window", null, null, "booking-window"]);
});

test("a night is flagged exactly when every stay that includes it breaks a rule", () => {
  const rarely = <T>(value: fc.Arbitrary<T>, otherwise: T) =>
    fc.oneof({ weight: 1, arbitrary: value }, { weight: 4, arbitrary: fc.constant(otherwise) });
  const flag = rarely(fc.constant(true), false);
  const limit = rarely<number | null>(fc.integer({ min: 1, max: 5 }), null);
  const values = fc.record({
    closed: flag,
    closedToArrival: flag,
    closedToDeparture: flag,
    minStayArrival: limit,
    minStayThrough: limit,
    maxStayArrival: limit,
    maxStayThrough: limit,
    exactStay: limit,
    minAdvanceDays: limit,
    maxAdvanceDays: limit,
  });
  const LENGTH = 8;
  expect(LENGTH).toBeLessThan(USUAL_LONGEST_STAY);

  fc.assert(
    fc.property(fc.array(values, { minLength: LENGTH, maxLength: LENGTH }), (nights) => {
      const on = calendar({ ...nights, [LENGTH]: CLOSED });
      const sellable = new Set<string>();
      for (let first = 0; first < LENGTH; first++) {
        for (let end = first + 1; end <= LENGTH; end++) {
          const stay = { checkIn: day(first), checkOut: day(end) };
          if (brokenRules((night) => on(night).rate, stay, TODAY).length) continue;
          for (const night of nightsIn(rangeOfStay(stay))) sellable.add(night);
        }
      }
      for (const night of nightsIn({ from: TODAY, to: day(LENGTH - 1) })) {
        const flagged = whyUnsellable(on, night, TODAY) !== null;
        expect(flagged, night).toBe(!on(night).rate.closed && !sellable.has(night));
      }
    }),
    { numRuns: 500 },
  );
});
