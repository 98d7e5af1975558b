import { QueryClient, QueryObserver } from "@tanstack/react-query";
import { expect, test } from "vitest";
import { refreshCalendar } from "./refresh";

const MARCH = { from: "2027-03-01", to: "2027-03-31" };
const APRIL = { from: "2027-04-01", to: "2027-04-30" };
const keyOf = (input: object) => [["calendar", "packed"], { input, type: "query" }];

function watch(client: QueryClient, input: object) {
  let reads = 0;
  new QueryObserver(client, { queryKey: keyOf(input), queryFn: async () => ++reads }).subscribe(() => {});
}

test("a read that was under way is made again, once for all who asked, and only where nights overlap", async () => {
  const client = new QueryClient();
  watch(client, MARCH);
  watch(client, APRIL);
  const night = { from: "2027-03-10", to: "2027-03-10" };
  await Promise.all([1, 2, 3].map(() => refreshCalendar(client, ["packed"], night)));
  expect([MARCH, APRIL].map((month) => client.getQueryData(keyOf(month)))).toEqual([2, 1]);
});

test("a month that is off screen is forgotten, not kept stale", async () => {
  const client = new QueryClient();
  client.setQueryData(keyOf(MARCH), "old");
  await refreshCalendar(client, ["packed"], null);
  expect(client.getQueryData(keyOf(MARCH))).toBeUndefined();
});
