import { expect, test } from "vitest";
import { inEnglish } from "../render-message";
import { ageGroupsOf, describeParty, partiesOf } from "./parties";

const rules = { childrenAllowed: true, minChildAge: 1, buckets: [{ code: "child", minAge: 0, maxAge: 11 }] };

test("children in no bucket are a group too, and none is younger than the hotel takes", () => {
  expect(ageGroupsOf(rules)).toEqual([
    { minAge: 1, maxAge: 11 },
    { minAge: 12, maxAge: 17 },
  ]);
  expect(ageGroupsOf({ ...rules, childrenAllowed: false })).toEqual([]);
});

test("a room's parties are every mix of those groups that fits", () => {
  expect(
    partiesOf({ maxAdults: 2, maxChildren: 2, maxOccupancy: 3 }, rules).map(describeParty).map(inEnglish),
  ).toEqual([
    "1 adult",
    "2 adults",
    "1 adult and 1 child (aged 17)",
    "2 adults and 1 child (aged 17)",
    "1 adult and 1 child (aged 11)",
    "2 adults and 1 child (aged 11)",
    "1 adult and 2 children (aged 17 and 17)",
    "1 adult and 2 children (aged 17 and 11)",
    "1 adult and 2 children (aged 11 and 11)",
  ]);
});
