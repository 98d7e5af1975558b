import { QueryClient, QueryObserver } from "@tanstack/react-query";
import { expect, test } from "vitest";
import { readStale, refreshCalendar } from "./refresh";

const MARCH = { from: "2027-03-01", to: "2027-03-31" };
const APRIL = { from: "2027-04-01", to: "2027-04-30" };
const keyOf = (input: object) => [["calendar", "stored"], { input, type: "query" }];

function watch(client: QueryClient, input: object) {
  let reads = 0;
  new QueryObserver(client, { queryKey: keyOf(input), queryFn: async () => ++reads }).subscribe(() => {});
}

test("a read that was under way is made again, once for all who asked, and only where nights overlap", async () => {
  const client = new QueryClient();
  watch(client, MARCH);
  watch(client, APRIL);
  const night = { from: "2027-03-10", to: "2027-03-10" };
  await Promise.all([1, 2, 3].map(() => refreshCalendar(client, ["stored"], night)));
  expect([MARCH, APRIL].map((month) => client.getQueryData(keyOf(month)))).toEqual([2, 1]);
});

test("a month that is off screen is forgotten, not kept stale", async () => {
  const client = new QueryClient();
  client.setQueryData(keyOf(MARCH), "old");
  await refreshCalendar(client, ["stored"], null);
  expect(client.getQueryData(keyOf(MARCH))).toBeUndefined();
});

test("a read covers the nights that changed since the last, and all of them after a gap or a failure", async () => {
  const client = new QueryClient();
  const asked: unknown[] = [];
  let failing = false;
  const read = async (nights: unknown) => {
    asked.push(nights);
    if (failing) throw new Error("Offline");
    return asked.length;
  };
  new QueryObserver(client, {
    queryKey: keyOf(MARCH),
    retry: false,
    queryFn: (context) => readStale(context, read),
  }).subscribe(() => {});
  const on = (day: number) => ({ from: `2027-03-${day}`, to: `2027-03-${day}` });
  const refresh = (...ranges: (typeof MARCH | null)[]) =>
    Promise.all(ranges.map((range) => refreshCalendar(client, ["stored"], range)));

  await refresh(on(10), on(12));
  await refresh(null, on(13));
  failing = true;
  await refresh(on(14));
  failing = false;
  await refresh(on(15));
  await refresh(on(16));
  expect(asked).toEqual([null, { from: "2027-03-10", to: "2027-03-12" }, null, on(14), null, on(16)]);
});
