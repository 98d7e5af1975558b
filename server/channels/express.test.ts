import { expect, test } from "vitest";
import { expressArrival } from "./express";

const OPEN = {
  ...{ closedToArrival: false, exactStay: null },
  ...{ minStayArrival: null, minStayThrough: null, maxStayArrival: null, maxStayThrough: null },
};

test.each([
  [{ minStayArrival: 3 }, false, null],
  [{ minStayArrival: 2, exactStay: 2 }, false, 2],
  [{ minStayArrival: 3, exactStay: 2 }, true, null],
  [{ minStayThrough: 5, maxStayThrough: 4 }, true, null],
])("%j closes arrivals (%s), with a maximum of %s", (limits, closedToArrival, maxStayArrival) => {
  expect(expressArrival({ ...OPEN, ...limits })).toEqual({ closedToArrival, maxStayArrival });
});
