import { expect, test } from "vitest";
import { packRuns, unpackRuns } from "./runs";

test("equal nights in a row are stored as one run, across a month's end but not across a gap", () => {
  const [cheap, dear] = [{ price: 90 }, { price: 120 }];
  const byNight = {
    "2031-02-27": cheap,
    "2031-02-28": { ...cheap },
    "2031-03-01": cheap,
    "2031-03-03": cheap,
    "2031-03-04": dear,
  };
  const runs = { "2031-02-27/2031-03-01": cheap, "2031-03-03": cheap, "2031-03-04": dear };
  expect(packRuns(byNight)).toEqual(runs);
  expect(unpackRuns(runs)).toEqual(byNight);
  expect(unpackRuns(byNight)).toEqual(byNight);
});
