import { expect, test } from "vitest";
import { placeFaults } from "./place-faults";

test("deals several faults to their fields", () => {
  expect(
    placeFaults("name: A name is needed. defaults: price: Too low.", ["name", "defaults.price"]),
  ).toEqual({
    byField: { name: "A name is needed.", "defaults.price": "Too low." },
    rest: "",
  });
});

test("takes no colon within a sentence for a path", () => {
  const words = '"1.234" has too many decimals: EUR has 2.';
  expect(placeFaults(`floor: ${words}`, ["floor"]).byField).toEqual({ floor: words });
});

test("gives an entry's fault to its first field", () => {
  expect(placeFaults("mappings[1]: Mapped twice.", ["roomRate", "mappings[1].channelRoom"]).byField).toEqual({
    "mappings[1].channelRoom": "Mapped twice.",
  });
});

test("shows neither an unknown path nor a field's name in the API", () => {
  expect(placeFaults("defaults: The minimum stay (minStayArrival, 3) is too long.", []).rest).toBe(
    "The minimum stay (Min stay 3) is too long.",
  );
});
