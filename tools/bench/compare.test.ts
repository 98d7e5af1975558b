import { expect, test } from "vitest";
import { ratiosOf, readFigures } from "./compare";

const output = (median: number, messages: number) => `sync: load average 0.1 at the start
| Milliseconds | Samples | Median | p95 | Longest | Target |
| --- | --- | --- | --- | --- | --- |
| Booking.com: full sync (${messages} messages) | 7 | ${median}.0 | 500.0 | 725.0 | median 370 |
| Booking.com: the same again (0 messages) | 0 | – | – | – | no messages |
| Backlog | 1 | 0.0 | 0.0 | 0.0 | none |`;

test("each figure is set beside the other checkout's, by the middle of the rounds", () => {
  const ours = [100, 300, 120].map((median) => readFigures(output(median, 18)));
  const theirs = [480, 400, 900].map((median) => readFigures(output(median, 19)));
  expect(ratiosOf(ours, theirs)).toEqual([
    ["Booking.com: full sync", "120.0", "480.0", "0.25", "500.0", "500.0", "1.00"],
    ["Backlog", "0.0", "0.0", "–", "0.0", "0.0", "–"],
  ]);
});
