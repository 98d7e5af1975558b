import { expect, test } from "vitest";
import { verbatim } from "@/domain/message";
import { placeFaults } from "./place-faults";

const [NEEDED, LOW] = [verbatim("A name is needed."), verbatim("Too low.")];

test("deals several faults to their fields", () => {
  const faults = [
    { ...NEEDED, path: "name" },
    { ...LOW, path: "defaults.price" },
  ];
  expect(placeFaults(faults, ["name", "defaults.price"])).toEqual({
    byField: { name: NEEDED, "defaults.price": LOW },
    rest: [],
  });
});

test("gives an entry's fault to its first field", () => {
  expect(
    placeFaults([{ ...LOW, path: "mappings[1]" }], ["roomRate", "mappings[1].channelRoom"]).byField,
  ).toEqual({
    "mappings[1].channelRoom": LOW,
  });
});

test("keeps apart the faults of the whole, and of a field that the form does not have", () => {
  const faults = [
    { ...NEEDED, path: null },
    { ...LOW, path: "defaults" },
  ];
  expect(placeFaults(faults, ["name"])).toEqual({ byField: {}, rest: [NEEDED, LOW] });
});
